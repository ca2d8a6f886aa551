"""Random variates by the published algorithms that R's help pages cite, on R's stream.

Each takes as many uniforms as its luck requires, so they are drawn one at a time.
"""

from __future__ import annotations

import bisect
import itertools
import math
from collections.abc import Sequence

from .stream import normal, uniform

_LOG_2 = math.log(2)
_LOG_2_SERIES = list(itertools.accumulate(_LOG_2**k / math.factorial(k) for k in range(1, 17)))
# The tables of Ahrens and Dieter's two papers of 1982.
_GAMMA_Q = (0.04166669, 0.02083148, 0.00801191, 0.00144121, -7.388e-5, 2.4511e-4, 2.424e-4)
_GAMMA_A = (0.3333333, -0.250003, 0.2000062, -0.1662921, 0.1423657, -0.1367177, 0.1233795)
_POISSON_A = (-0.5, 0.3333333, -0.2500068, 0.2000118, -0.1661269, 0.1421878, -0.1384794, 0.125006)


def exponential() -> float:
    """Ahrens and Dieter (1972), algorithm SA."""
    whole, u = 0.0, 2 * uniform()
    while u <= 1:
        whole, u = whole + _LOG_2, 2 * u
    if u - 1 <= _LOG_2:
        return whole + (u - 1)
    count = min(bisect.bisect_left(_LOG_2_SERIES, u - 1), 15) + 1
    return whole + min(uniform() for _ in range(count)) * _LOG_2


def gamma(shape: float) -> float:
    """Ahrens and Dieter's algorithm GD (1982), or for a shape under 1 their GS (1974)."""
    if shape < 1:
        return _small_gamma(shape) if shape else 0.0
    s2 = shape - 0.5
    s, t = math.sqrt(s2), normal()
    if t >= 0:
        return (s + t / 2) ** 2
    if (5.656854 - 12 * s) * (u := uniform()) <= t**3:
        return (s + t / 2) ** 2
    if shape <= 3.686:
        b, sigma, c = 0.463 + s + 0.178 * s2, 1.235, 0.195 / s - 0.079 + 0.16 * s
    elif shape <= 13.022:
        b, sigma, c = 1.654 + 0.0076 * s2, 1.68 / s + 0.275, 0.062 / s + 0.024
    else:
        b, sigma, c = 1.77, 0.75, 0.1515 / s
    q0 = _horner(_GAMMA_Q, 1 / shape) / shape

    def quotient(t: float) -> float:
        if abs(v := t / (2 * s)) <= 0.25:
            return q0 + t * t / 2 * _horner(_GAMMA_A, v) * v
        return q0 - s * t + t * t / 4 + 2 * s2 * math.log(1 + v)

    if s + t / 2 > 0 and math.log(1 - u) <= quotient(t):
        return (s + t / 2) ** 2
    while True:
        e, u = exponential(), 2 * uniform() - 1
        t = b + math.copysign(sigma * e, u)
        is_possible = t >= -0.71874483771719 and (q := quotient(t)) > 0
        if is_possible and c * abs(u) <= math.expm1(q) * math.exp(e - t * t / 2):
            return (s + t / 2) ** 2


def _small_gamma(shape: float) -> float:
    b = 1 + shape / math.e
    while True:
        p = b * uniform()
        x = -math.log((b - p) / shape) if p >= 1 else math.exp(math.log(p) / shape)
        if exponential() >= ((1 - shape) * math.log(x) if p >= 1 else x):
            return x


def poisson(mean: float) -> int:
    """Ahrens and Dieter (1982), algorithm PD: inversion for a small mean, else a mended normal."""
    if mean < 10:
        return _inverted(math.exp(-mean), mean, 35) if mean else 0
    s = math.sqrt(mean)
    b1 = 1 / (24 * mean)
    b2 = 0.3 * b1 * b1
    c3 = b1 * b2 / 7
    hermite = 1 - b1 + 3 * b2 - 15 * c3, b1 - 6 * b2 + 45 * c3, b2 - 15 * c3, c3

    def densities(k: int) -> tuple[float, float, float, float]:
        """Of the Poisson law and of the normal, each as a logarithm and a factor."""
        if k < 10:
            px, py = -mean, mean**k / math.factorial(k)
        else:
            delta, v = 1 / (12 * k), (mean - k) / k
            px = (
                k * v * v * _horner(_POISSON_A, v)
                if abs(v) <= 0.25
                else k * math.log(1 + v) - (mean - k)
            )
            px, py = px - (delta - 4.8 * delta**3), 1 / math.sqrt(2 * math.pi * k)
        x = ((k - mean + 0.5) / s) ** 2
        return px, py, -x / 2, _horner(hermite, x) / (s * math.sqrt(2 * math.pi))

    if (k := math.floor(mean + s * normal())) >= 0:
        if k >= math.floor(mean - 1.1484) or 6 * mean**2 * (u := uniform()) >= (mean - k) ** 3:
            return k
        px, py, fx, fy = densities(k)
        if fy * (1 - u) <= py * math.exp(px - fx):
            return k
    while True:
        e, u = exponential(), 2 * uniform() - 1
        if (t := 1.8 + math.copysign(e, u)) > -0.6744:
            px, py, fx, fy = densities(k := math.floor(mean + s * t))
            if 0.1069 / mean * abs(u) <= py * math.exp(px + e) - fy * math.exp(fx + e):
                return k


def _inverted(first: float, mean: float, most: int) -> int:
    while True:
        u, term, total = uniform(), first, first
        for k in range(most + 1):
            if u <= total:
                return k
            term *= mean / (k + 1)
            total += term


def binomial(size: int, prob: float) -> int:
    """Kachitvichyanukul and Schmeiser (1988): BINV for a small mean, else BTPE."""
    p = min(prob, 1 - prob)
    count = 0 if not size * p else _binv(size, p) if size * p < 30 else _btpe(size, p)
    return size - count if prob > 0.5 else count


def _binv(n: int, p: float) -> int:
    odds = p / (1 - p)
    while True:
        u, term = uniform(), (1 - p) ** n
        for k in range(112):
            if u < term:
                return k
            u, term = u - term, term * (odds * (n + 1) / (k + 1) - odds)


def _btpe(n: int, p: float) -> int:
    """A triangle, two parallelograms and two exponential tails cover the law."""
    q, peak = 1 - p, n * p + p
    mode, variance = int(peak), n * p * q
    p1 = int(2.195 * math.sqrt(variance) - 4.6 * q) + 0.5
    middle, c = mode + 0.5, 0.134 + 20.5 / (15.3 + mode)
    left, right = middle - p1, middle + p1
    slopes = (peak - left) / (peak - left * p), (right - peak) / (right * q)
    left_rate, right_rate = (a * (1 + a / 2) for a in slopes)
    p2 = p1 * (1 + 2 * c)
    p3 = p2 + c / left_rate
    while True:
        u, v = uniform() * (p3 + c / right_rate), uniform()
        if u <= p1:
            return int(middle - p1 * v + u)
        if u <= p2:
            x = left + (u - p1) / c
            k, v = int(x), v * c + 1 - abs(middle - x) / p1
        elif u <= p3:
            k, v = int(left + math.log(v) / left_rate), v * (u - p2) * left_rate
        else:
            k, v = int(right - math.log(v) / right_rate), v * (u - p3) * right_rate
        if (
            0 <= k <= n
            and 0 < v <= (1 if u <= p2 else math.inf)
            and _btpe_accepts(n, p, mode, k, v)
        ):
            return k


def _btpe_accepts(n: int, p: float, m: int, k: int, v: float) -> bool:
    q, away, variance = 1 - p, abs(k - m), n * p * (1 - p)
    if away <= 20 or away >= variance / 2 - 1:
        ratio = math.prod(p / q * ((n + 1) / i - 1) for i in range(min(k, m) + 1, max(k, m) + 1))
        return v <= ratio if k > m else v * ratio <= 1
    margin = away / variance * ((away * (away / 3 + 0.625) + 1 / 6) / variance + 0.5)
    if abs(excess := math.log(v) + away * away / (2 * variance)) > margin:
        return excess < 0
    x, f, z, w = k + 1, m + 1, n + 1 - m, n - k + 1
    stirling = (
        sum(_horner((13860, -462, 132, -99, 140), 1 / a**2) / a for a in (x, f, z, w)) / 166320
    )
    bound = (m + 0.5) * math.log(f / x) + (n - m + 0.5) * math.log(z / w)
    return math.log(v) <= bound + (k - m) * math.log(w * p / (x * q)) + stirling


def index(n: int) -> int:
    """One of 0 ... n - 1, by R's "Rejection": bits are drawn, 16 at a time, until they fit."""
    bits = (n - 1).bit_length()
    while True:
        value = 0
        for _ in range(bits // 16 + 1):
            value = value << 16 | int(uniform() * 65536)
        if (value := value % (1 << bits)) < n:
            return value


def indexes(n: int, size: int) -> list[int]:
    """Without replacement: the last of those left takes the place of each one drawn."""
    moved: dict[int, int] = {}
    if n > 10**7 and size <= n / 2:  # R then draws again after a repeat
        while len(moved) < size:
            moved[index(n)] = 0
        return list(moved)
    found = []
    for left in range(n, n - size, -1):
        found.append(moved.get(j := index(left), j))
        moved[j] = moved.get(left - 1, left - 1)
    return found


def weighted_indexes(prob: Sequence[float], size: int, replace: bool) -> list[int]:
    order, found, mass = _heaviest_first(prob), [], 1.0
    totals = list(itertools.accumulate(prob[i] for i in order))
    for _ in range(size):
        j = min(bisect.bisect_left(totals, mass * uniform()), len(order) - 1)
        found.append(order[j])
        if not replace:
            mass -= prob[order.pop(j)]
            totals = list(itertools.accumulate(prob[i] for i in order))
    return found


def _heaviest_first(weights: Sequence[float]) -> list[int]:
    """By Williams's heapsort, since the order that it leaves ties in decides R's draws."""
    heap = list(range(len(weights)))

    def sift(at: int, size: int) -> None:
        while (child := 2 * at + 1) < size:
            child += child + 1 < size and weights[heap[child]] > weights[heap[child + 1]]
            if not weights[heap[at]] > weights[heap[child]]:
                return
            heap[at], heap[child], at = heap[child], heap[at], child

    for at in reversed(range(len(heap) // 2)):
        sift(at, len(heap))
    for size in reversed(range(1, len(heap))):
        heap[0], heap[size] = heap[size], heap[0]
        sift(0, size)
    return heap


def _horner(coefficients: Sequence[float], x: float) -> float:
    total = 0.0
    for coefficient in reversed(coefficients):
        total = total * x + coefficient
    return total
