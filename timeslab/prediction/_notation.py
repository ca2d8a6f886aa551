"""Writing models and closed forms the way a textbook does, as text or LaTeX."""

from __future__ import annotations

import re
from collections.abc import Iterable

import numpy as np

from .._core.types import Array
from .._numerics.homogeneous import Term

_NEGLIGIBLE = 1e-10


def signed_sum(terms: Iterable[tuple[float, str]]) -> str:
    """'a x - b y' from (a, 'x') and (-b, 'y'), without zeros or factors of 1."""
    text = ""
    for coefficient, symbol in terms:
        if coefficient:
            size = f"{abs(coefficient):.6g}"
            sign = (" - " if text else "-") if coefficient < 0 else " + " if text else ""
            text += sign + (symbol if symbol and size == "1" else f"{size} {symbol}".strip())
    return text or "0"


def equation(ar: Array, ma: Array, sigma2: float, mean: float) -> str:
    left, right = (
        signed_sum((c, f"{letter}_{{t-{j}}}" if j else f"{letter}_t") for j, c in enumerate(side))
        for letter, side in (("Y" if mean else "X", ar), ("Z", ma))
    )
    centring = f", Y_t = {signed_sum([(1, 'X_t'), (-mean, '')])}" if mean else ""
    return f"{left} = {right}{centring}, Var Z_t = {sigma2:.6g}"


def real_form(terms: tuple[Term, ...], first: int) -> str:
    """A sum of polynomials times root^t, each conjugate pair as a cosine and a sine."""
    sizes = [np.abs(term.coefficients) * abs(term.root) ** first for term in terms]
    noise = _NEGLIGIBLE * max((size.max() for size in sizes), default=0)
    pieces = []
    for root, _, coefficients in terms:
        if root.imag < 0:
            continue
        floor = noise / abs(root) ** first
        base = f"{abs(root) if root.imag else root.real:.6g}"
        growth = "" if base == "1" else f"({base})^t" if "-" in base or "e" in base else f"{base}^t"
        waves = [("", coefficients.real)]
        if root.imag:
            angle = signed_sum([(float(np.angle(root)), "t")])
            waves = [
                (f"cos({angle})", 2 * coefficients.real),
                (f"sin({angle})", -2 * coefficients.imag),
            ]
        inner = [
            (c, " ".join(filter(None, [("", "t", f"t^{j}")[min(j, 2)], wave])))
            for wave, polynomial in waves
            for j, c in enumerate(polynomial)
            if abs(c) > floor
        ]
        if not growth:
            pieces += inner
        elif len(inner) > 1:
            pieces.append((1.0, f"({signed_sum(inner)}) {growth}"))
        elif inner:
            size, symbol = inner[0]
            bare = not symbol and f"{abs(size):.6g}" != "1"
            pieces.append((size, f"* {growth}" if bare else f"{symbol} {growth}".strip()))
    return signed_sum(pieces)


def latex(text: str) -> str:
    text = re.sub(r"e([-+]\d+)", lambda match: rf"\times10^{{{int(match[1])}}}", text)
    text = re.sub(r"\^(\d\d+)", r"^{\1}", text)
    text = re.sub(r"(?<=[\w)]) (?=[\w(])", r"\\,", text)
    replacements = {
        "cos": r"\cos",
        "sin": r"\sin",
        "*": r"\cdot",
        "Var": r"\mathrm{Var}",
        ", ": r",\quad ",
        ">=": r"\geq",
    }
    for plain, typeset in replacements.items():
        text = text.replace(plain, typeset)
    return f"${text}$"
