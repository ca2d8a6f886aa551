"""The datasets that we do not ship. They are taken from the user's R, and saved beside the port."""

from __future__ import annotations

import functools
import itertools
import os
import re
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from .._commands import engines
from .._core import days, r_format, series
from .._core.r_format import RObject, attribute
from .._r_syntax.tree import Call, Constant, Name, Node, root, walk
from ..base import _datasets
from ..base import _values as v
from ..base._carrying import Uncarried, plain
from .knowing.bounds import exactly
from .knowing.facts import FILE, TEXT, UNKNOWN, Fact, floats, frame
from .python.expressions import Expr, Unsupported, helper

_SECONDS = 120
_NAME = re.compile(r"[A-Za-z0-9.][A-Za-z0-9._-]*")
# The rest of R's datasets package, so that a misspelt variable does not start R.
OF_R = """ability.cov airquality anscombe attenu attitude beaver1 beaver2 beavers BOD cars
ChickWeight chickwts CO2 crimtab DNase esoph euro euro.cross eurodist faithful Formaldehyde freeny
freeny.x HairEyeColor Harman23.cor Harman74.cor Indometh infert InsectSprays iris iris3 islands
LifeCycleSavings Loblolly longley morley mtcars npk occupationalStatus Orange OrchardSprays
PlantGrowth precip pressure Puromycin quakes randu rivers rock sleep stack.loss stack.x stackloss
state state.abb state.area state.center state.division state.name state.region state.x77 sunspot
swiss Theoph Titanic ToothGrowth trees UCBAdmissions UKLungDeaths USArrests UScitiesD
USJudgeRatings USPersonalExpenditure VADeaths volcano warpbreaks women WorldPhones"""


class Package(NamedTuple):
    """Of its data, only what the script names."""

    depends: list[str]
    lazy: dict[str, RObject]
    sets: dict[str, dict[str, RObject]]  # what data(name) defines


class Shelf:
    """`files` has the text of each dataset that was asked for, by its name in `folder`."""

    def __init__(self, statements: Iterable[Node], folder: Path) -> None:
        self.files: dict[str, str] = {}
        self.has_dates = False
        self._statements, self._folder = list(statements), folder
        self._readings: dict[tuple[str, str], Expr] = {}

    def named(self, word: str, packages: Sequence[str]) -> Expr | None:
        """What a bare name means, if one of these packages has it without a call of data."""
        for name, package in self._attached(packages):
            if word in package.lazy:
                return self._reading(name, word, package.lazy[word])
        return None

    def loaded(self, word: str, packages: Sequence[str]) -> dict[str, Expr]:
        """The variables that data(word) sets."""
        for name, package in self._attached(packages):
            if objects := package.sets.get(word):
                return {each: self._reading(name, each, x) for each, x in objects.items()}
        return {}

    def obstacle(self, packages: Sequence[str]) -> str:
        """Why a dataset of these packages may not have been found."""
        if not engines.R.find():
            return "R is not installed"
        named = _mentioned(self._statements)[0]  # and not those that they would have loaded
        missing = [name for name in packages if name in named - self._installed.keys()]
        if len(missing) > 1:
            return f"the packages {', '.join(missing)} are not installed"
        return f"the package {missing[0]} is not installed" if missing else ""

    @functools.cached_property
    def _installed(self) -> dict[str, Package]:
        program = engines.R.find()
        return _asked(program, *_mentioned(self._statements)) if program else {}

    def _attached(self, packages: Sequence[str]) -> Iterator[tuple[str, Package]]:
        for name in packages:
            if package := self._installed.get(name):
                yield name, package
                yield from self._attached(package.depends[::-1])

    def _reading(self, package: str, word: str, x: RObject) -> Expr:
        if (package, word) not in self._readings:
            text = _datasets.to_text(_held(x, word), f"{word}, from R's package {package}")
            file = self._free_name(re.sub(r"[^\w.-]", "_", f"{package}-{word}"), text)
            self.files[file] = text
            fact = fact_of(value := _datasets.from_text(text), (package, word))
            self.has_dates |= holds_dates(value)
            self._readings[package, word] = helper("read_data", fact, file)
        return self._readings[package, word]

    def _free_name(self, stem: str, text: str) -> str:
        """One that no other file has, even where case does not count."""
        taken = {name.casefold() for name in self.files}
        names = (f"{stem}-{k}.txt" if k > 1 else f"{stem}.txt" for k in itertools.count(1))
        free = (name for name in names if name.casefold() not in taken)
        return next(name for name in free if _may_hold(self._folder / name, text))


def _may_hold(path: Path, text: str) -> bool:
    try:
        return not os.path.lexists(path) or (path.is_file() and path.read_bytes() == text.encode())
    except OSError:
        return False


def _mentioned(statements: list[Node]) -> tuple[frozenset[str], frozenset[str]]:
    """The script's packages, and every word in it that could be a dataset's name."""
    packages, words = {"datasets"}, set()
    for node in (node for each in statements for node in walk(each)):
        if isinstance(node, Name | Constant):
            words.add(root(node))
        elif isinstance(node, Call) and node.head in ("library", "require", "::"):
            packages.add(root(node))
        elif isinstance(node, Call) and node.head == "data":
            packages |= {root(x) for key, x in node.arguments if x and key == "package"}
    return frozenset(filter(_NAME.fullmatch, packages)), frozenset(filter(_NAME.fullmatch, words))


@functools.cache  # a port may be translated again in its check
def _asked(program: str, packages: frozenset[str], words: frozenset[str]) -> dict[str, Package]:
    with tempfile.TemporaryDirectory(prefix="timeslab-") as name:
        for file, lines in (("packages", packages), ("words", words)):
            Path(name, file).write_text("".join(f"{line}\n" for line in sorted(lines)))
        ended = engines.run([program, str(Path(__file__).with_suffix(".R"))], Path(name), _SECONDS)
        if ended.verdict:
            return {}
        found = _items(r_format.read(Path(name, "found")))
    return {name: _package(*each.content) for name, each in found.items()}


def _package(depends: RObject, lazy: RObject, sets: RObject) -> Package:
    defined = {name: _items(objects) for name, objects in _items(sets).items()}
    return Package(list(depends.content), _items(lazy), defined)


def _items(x: RObject) -> dict[str, RObject]:
    return dict(zip(attribute(x, "names"), x.content, strict=True))


def _held(x: RObject, word: str) -> Any:
    """Whole numbers are held as floats, as in the series that we ship."""
    try:
        value = plain(x, word)
    except Uncarried as why:
        raise Unsupported(str(why)) from None
    if v.is_frame(value) and value.size:
        return value
    if getattr(value, "ndim", 0) in (1, 2) and value.size and x.kind != r_format.COMPLEX:
        return value.astype(float) if x.kind == r_format.INTEGER and _is_plain(value) else value
    raise Unsupported(f"{word} is not a series, vector, matrix or data frame, so it is not saved")


def _is_plain(x: Any) -> bool:
    return not hasattr(x, "categories")


def holds_dates(x: Any) -> bool:
    if v.is_list(x) or v.is_frame(x):
        return any(map(holds_dates, v.items(x)))
    return bool(days.kind_of(x))


def fact_of(x: Any, origin: object = None) -> Fact:
    if v.is_frame(x):
        if x.attrs.get("times") or (x.index != np.arange(len(x))).any():
            return frame(exactly(len(x)))
        columns = dict(zip(x.columns, map(fact_of, v.items(x)), strict=True))
        return frame(exactly(len(x)), FILE, **columns)
    if not _is_plain(x):
        return Fact(kind="factor")
    if not (isinstance(x, np.ndarray) and x.size) or x.dtype.kind in "Mc" or v.mode(x) == v.LOGICAL:
        return UNKNOWN
    shape, is_whole = tuple(map(exactly, x.shape)), x.dtype.kind == "i"
    if v.mode(x) == v.TEXT:
        return TEXT.but(shape=shape, finite=not v.missing(x).any())
    fact = floats(*shape, finite=bool(np.isfinite(v.bare(x)).all())).but(given="data")
    if series.is_timed(x):
        return fact.but(wrap="ts", origin=origin)
    if not fact.finite:  # R's integers are floats here if one is NA
        return fact.but(integer=None)
    return fact.but(dtype="int", whole=True, integer=True) if is_whole else fact
