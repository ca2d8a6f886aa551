"""Whether two texts say opposite things, or only say one thing in other words.

In a text, each number has been replaced by ``#``, and the letters are small.
"""

from __future__ import annotations

import functools
import itertools
import re

_WORD = re.compile(r"[^\W\d_]+")
_ORNAMENT = re.compile(
    r"[-+=]{2,}>*|<[-=]{2,}|<-(?!#)|[-=]>|<{2,}|>{2,}|<\w[^<>#\s]*>|(?m:^\s*[->] )"
)
_SIGN = re.compile(r"[+±]|(?<![^\W\d_])-|-(?![^\W\d_])|(?<=\b[a-z])-(?=[a-z]\b)")
_SIGN_OF_NUMBER = re.compile(r"([-+±]?)\s*$")
_MINUS_APART = re.compile(r"[=:(]\s*-\s*#")
_INEQUALITY = re.compile(r"[<>]=?|!=")
_SPELLINGS = {"≤": "<=", "≥": ">=", "≠": "!=", "−": "-", "+/-": "±", "+-": "±", "’": "'"}
_IN_WORDS = {
    "<=": r"at most|(?:less than|below) or equal",
    ">=": r"at least|(?:greater than|above) or equal",
    "!=": r"differ\w*|unequal",
    "<": r"less|below|under|smaller|lower|fewer|within",
    ">": r"greater|more|above|over|larger|bigger|higher|exceed\w*|beyond",
}
_RELATION = re.compile(
    "|".join([_INEQUALITY.pattern, *(rf"\b(?:{w})\b" for w in _IN_WORDS.values())])
)
_NEGATION = re.compile(
    r"n't\b|\b(?:not|cannot|never|neither|none|without|unable|non|fail(?:s|ed|ure|ing)? to"
    r"|no(?!\.? ?(?:of\b|#)|\. ?\w))\b|\bnon(?=[a-z]{4})"
)
_ACCEPTANCE = re.compile(r"\b(?:accept|retain)(?:s|ed)?\b")
_DOUBLE_NEGATION = re.compile(r"\bnot\W+(?:(?:be|to)\W+)?not\b")
_PREFIXED = re.compile(r"\b(?:un|in|im|ir|il|dis|ab|a(?=symm|period|typ)|anti)-?([a-z]{4,})")
_OPPOSITES = [
    tuple(re.compile(rf"\b(?:{words})\b") for words in pair)
    for pair in (
        (_IN_WORDS["<"], f"{_IN_WORDS['>']}|upper"),
        (r"positive\w*|plus", r"negative\w*|minus"),
        (r"increas\w+|ris(?:es?|ing)|up(?:wards?)?", r"decreas\w+|fall(?:s|ing)?|down(?:wards?)?"),
        (r"max(?:imum)?|largest|highest|high", r"min(?:imum)?|smallest|lowest|low"),
        (r"better|best|good", r"worse|worst|bad|poor"),
        (r"pass(?:e[sd])?|succe\w+|ok", r"fail(?:s|ed|ure)?"),
        (r"inside|within", r"outside"),
        (r"converge\w*", r"diverge\w*"),
        (r"present", r"absent"),
        (r"before", r"after"),
    )
]
_FILLERS = frozenset("a an and are as at by for from in is of on the to was with".split())  # noqa: SIM905


@functools.lru_cache(maxsize=4096)
def contradiction(first: str, second: str) -> str:
    """How the two differ in sense; empty if they are not seen to."""
    if first == second:
        return ""
    first, second = _plain(first), _plain(second)
    if _signs_differ(first, second):
        return "a sign differs"
    if _inequalities_differ(first, second):
        return "an inequality differs"
    first, second = _with_plain_negations(first, second), _with_plain_negations(second, first)
    if _negated(first) != _negated(second) or _are_opposites(first, second):
        return "one denies what the other says"
    return "the labels are in another order" if are_reordered(first, second) else ""


def are_reordered(first: str, second: str) -> bool:
    """Whether labels have changed places. Words may move about within one number's label."""
    a, b = _labels(first), _labels(second)
    said, again = [word for word, _ in a], [word for word, _ in b]
    if said != again and sorted(said) == sorted(again):
        is_turned = f" {' '.join(again)} " in f" {' '.join(said * 2)} "
        return not (is_turned and first.count("#") == 1)
    here, there = dict(reversed(a)), dict(reversed(b))
    places = sorted((here[word], there[word]) for word in here.keys() & there.keys())
    return any(x[1] > y[1] for x, y in itertools.pairwise(places))


def _labels(text: str) -> list[tuple[str, int]]:
    """Each word, with how many numbers come before it."""
    stretches = enumerate(text.split("#"))
    return [(w, k) for k, part in stretches for w in _WORD.findall(part) if w not in _FILLERS]


def _plain(text: str) -> str:
    for sign, spelling in _SPELLINGS.items():
        text = re.sub(rf"(?<![-+]){re.escape(sign)}(?![-+])", spelling, text)
    return _ORNAMENT.sub(" ", text)


def _signs_differ(first: str, second: str) -> bool:
    """A dash may be only punctuation, so it counts where the other text has another sign."""
    a, b = _SIGN.findall(first), _SIGN.findall(second)
    if len(a) == len(b) and a != b:
        return True
    if len(_MINUS_APART.findall(first)) != len(_MINUS_APART.findall(second)):
        return True
    stretches = zip(first.split("#")[:-1], second.split("#")[:-1], strict=False)
    return any(
        len({_SIGN_OF_NUMBER.findall(part)[0] for part in pair} - {""}) > 1 for pair in stretches
    )


def _inequalities_differ(first: str, second: str) -> bool:
    """A sign must be met by the same one, or by words for it."""
    a, b = _INEQUALITY.findall(first), _INEQUALITY.findall(second)
    return a != b if len(a) == len(b) else _relations(first) != _relations(second)


def _relations(text: str) -> list[str]:
    return [
        next((sign for sign, words in _IN_WORDS.items() if re.fullmatch(words, found)), found)
        for found in _RELATION.findall(text)
    ]


def _with_plain_negations(text: str, other: str) -> str:
    """Each as "not". A prefix is one only if the other text has the word without it."""
    stems = set(_WORD.findall(_NEGATION.sub(" ", other)))
    text = _PREFIXED.sub(
        lambda m: f"not {m[1]}" if m[1] in stems and m[0] not in stems else m[0], text
    )
    text = _NEGATION.sub(" not ", text)
    if "reject" in other:
        text = _ACCEPTANCE.sub("not reject", text)
    return _DOUBLE_NEGATION.sub(" ", text)


def _negated(text: str) -> int:
    return _WORD.findall(text).count("not")


def _are_opposites(first: str, second: str) -> bool:
    for pair in _OPPOSITES:
        a, b = ([bool(words.search(text)) for words in pair] for text in (first, second))
        if a[0] != a[1] and a == b[::-1]:
            return True
    return False
