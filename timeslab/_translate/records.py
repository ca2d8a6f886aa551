"""R's functions, a record each, and R's way of finding one by its name."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, TypeVar

from .python.expressions import Expr

F = TypeVar("F", bound=Callable[..., Expr])

R_ITSELF = ("stats", "graphics", "utils", "base")
DIALECTS = {"book": "timeslab", "course": "timeslab.course", "cran": "timeslab.cran"}
# Loading the first loads the others.
_DEPENDING = {"fpp": ["forecast", "tseries", "lmtest"], "fpp2": ["forecast"]}


class Record(NamedTuple):
    """All that is known of one function. Its `rule` turns a call's `Arguments` into Python."""

    name: str
    package: str
    formals: str | None  # R's, in order; None if the rule reads the call itself
    rule: Callable[..., Expr]
    python: str = ""  # our function of the same meaning, if there is one
    dots: Callable[[], set[str]] = set  # the names that go to the dots, though they begin a formal
    draws: bool = False
    prints: bool = True  # its value, at the top level; a rule may say otherwise
    is_random: bool = False
    is_set_up: bool = False  # it only sets up a session, and so becomes a comment
    quotes: bool = False  # R runs its argument as if that were the body of a function
    reads_names: bool = False  # so that a script which calls it must keep them
    is_shared_name: bool = False  # another package has this name too, so it does not select ours
    is_method: bool = False  # of R's generic, which any use of the package changes


_TABLE: dict[str, dict[str, Record]] = {}


def enter(record: Record) -> None:
    _TABLE.setdefault(record.name, {})[record.package] = record


def rule(names: str, formals: str | None, package: str = "base", **traits: Any) -> Callable[[F], F]:
    """Make a record of the function below. An argument that it never reads is refused."""

    def entered(function: F) -> F:
        for name in names.split():
            enter(Record(name, package, formals, function, **traits))
        return function

    return entered


def every(name: str) -> list[Record]:
    return list(_TABLE.get(name, {}).values())


def record_of(name: str, *packages: str) -> Record:
    """That of one of the packages, or with none R's own, whatever the script has loaded."""
    return next(each for each in every(name) if each.package in (packages or R_ITSELF))


def names() -> list[str]:
    return list(_TABLE)


def is_package(name: str) -> bool:
    """Whether loading it may change what a name that we know means."""
    is_known = name in _DEPENDING or any(name in known for known in _TABLE.values())
    return is_known and name not in DIALECTS


class SearchPath:
    """The script's packages, last loaded first, and then R's own."""

    def __init__(self) -> None:
        self._packages = list(R_ITSELF)
        self._sourced: list[str] = []  # what a file defines hides every package
        self._used: list[str] = []  # loaded, or named before ::, in that order

    def load(self, package: str, is_sourced: bool = False) -> None:
        for each in (*_DEPENDING.get(package, ()), package):
            self.use(each)
            if each not in self._packages:
                (self._sourced if is_sourced else self._packages).insert(0, each)

    def use(self, package: str) -> None:
        """Its first use brings its methods, though only `load` brings its names."""
        if package not in self._used:
            self._used.append(package)

    def newest(self, *packages: str) -> str | None:
        """The one whose methods hold, where they have the same ones."""
        return next((each for each in reversed(self._used) if each in packages), None)

    @property
    def attached(self) -> list[str]:
        """The packages that the script has loaded, other than R's own and Timeslab."""
        return [each for each in self._packages if each not in (*R_ITSELF, *DIALECTS, "datasets")]

    def has(self, package: str) -> bool:
        return package in (*self._sourced, *self._packages)

    def find(self, name: str, package: str = "") -> Record | None:
        """A package that is not on the path may have been loaded by one that we do not know."""
        known = _TABLE.get(name, {})
        methods = [p for p in reversed(self._used) if p in known and known[p].is_method]
        if package in (*R_ITSELF, "grDevices"):
            return _first(known, (*methods, *R_ITSELF))
        if package:
            return known.get(package)
        unloaded = (
            p for p, record in known.items()
            if not (p in DIALECTS or record.is_shared_name or record.is_method)
        )  # fmt: skip
        return _first(known, (*self._sourced, *methods, *self._packages, *unloaded))


def dialect_of(called: Iterable[str]) -> tuple[str, str] | None:
    """The Timeslab that some name selects, since nothing else has it; and that name."""
    for name in called:
        known = _TABLE.get(name, {})
        is_shared = any(record.is_shared_name for record in known.values())
        if known and known.keys() <= DIALECTS.keys() and not is_shared:
            return "book" if "book" in known else "cran", name
    return None


def _first(known: dict[str, Record], packages: Iterable[str]) -> Record | None:
    return next((known[package] for package in packages if package in known), None)
