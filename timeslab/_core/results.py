"""The base of every result that is a list in R."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, ClassVar, NoReturn, Self, dataclass_transform

import numpy as np


# Not a real dataclass: generating forty of those would be most of the import time.
@dataclass_transform(frozen_default=True)
class Result(Mapping[str, Any]):
    """Frozen fields that read as ``r.min_SS``, ``r["min_SS"]`` and ``r["min.SS"]``.

    A subclass declares its fields as annotations. ``figure`` and fields with a leading
    underscore are not among the keys, so ``dict(r)`` holds numbers only.
    """

    _fields: ClassVar[tuple[str, ...]] = ()
    _hidden: ClassVar[tuple[str, ...]] = ("figure",)
    # R's names for the fields and its classes, where ours do not tell: see base/_results.py.
    _in_r: ClassVar[str] = ""
    _class_in_r: ClassVar[str] = ""

    def __init_subclass__(cls) -> None:
        cls._fields = (*cls._fields, *inspect.get_annotations(cls))

    def __init__(self, *args: Any, **named: Any) -> None:
        given = dict(zip(self._fields, args, strict=False), **named)
        # A field with a default came after a release, whose calls and pickles lack it.
        if (odd := given.keys() ^ self._fields) and not odd <= vars(
            type(self)
        ).keys() & self._fields:
            raise TypeError(f"{type(self).__name__} has the fields {', '.join(self._fields)}")
        vars(self).update(given)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"{type(self).__name__} is frozen: {name} cannot be set")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"{type(self).__name__} is frozen: {name} cannot be deleted")

    def __getitem__(self, key: str) -> Any:
        name = str(key).replace(".", "_")
        if name in self._fields or isinstance(getattr(type(self), name, None), property):
            return getattr(self, name)
        raise KeyError(f"no field {key!r}; the fields are {', '.join(self)}")

    def __iter__(self) -> Iterator[str]:
        return (name for name in self._fields if name not in self._hidden and name[0] != "_")

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, type(self)):
            return NotImplemented
        return all(_same(self[name], other[name]) for name in self)

    def _replace(self, **changes: object) -> Self:
        return type(self)(**vars(self) | changes)

    def _hint(self) -> str:
        """Which field someone who passed the whole result may have meant."""
        fields = [f".{name}" for name in self if np.ndim(self[name])] or [f".{n}" for n in self]
        return f"pass its field {' or '.join(fields)}"

    def __repr__(self) -> str:
        width = max(map(len, self))
        indent = "\n" + " " * (width + 4)
        rows = [f"  {name:>{width}}: " + indent.join(_brief(self[name])) for name in self]
        return "\n".join([type(self).__name__, *rows])


class Deferring(Result):
    """A result whose dearer fields are found when they are first read."""

    @classmethod
    def _deferred(cls, finders: Mapping[str, Callable[[], dict[str, Any]]], **ready: Any) -> Self:
        """A finder gives the field that it is named for, and perhaps others."""
        result = cls.__new__(cls)
        vars(result).update(ready, _finders=finders)
        return result

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            if (finder := vars(self).get("_finders", {}).get(name)) is None:
                raise AttributeError(f"{type(self).__name__} has no field {name!r}")
            vars(self).update(finder() | vars(self))
            return vars(self)[name]

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._fields})

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self._fields}

    def _replace(self, **changes: object) -> Self:
        copy = type(self).__new__(type(self))
        vars(copy).update(vars(self) | changes)
        return copy


class Flagged(Result):
    """A result with R's error flag: ``error``, or ``ier`` as the CRAN release spells it."""

    @property
    def ier(self) -> int:
        return int(self["error"])


def _same(first: Any, second: Any) -> bool:
    if hasattr(first, "columns"):
        return bool(first.equals(second))
    if isinstance(first, Result):
        return bool(first == second)
    has_nan = all(np.asarray(value).dtype.kind in "fc" for value in (first, second))
    return np.array_equal(first, second, equal_nan=has_nan)


def _brief(value: object) -> list[str]:
    if isinstance(value, float):
        return [f"{value:.7g}"]
    if not hasattr(value, "shape"):
        return str(value).splitlines()
    array = np.asarray(value)
    text = np.array2string(array, precision=5, threshold=12, max_line_width=84)
    if array.size > 12:
        text += f" ({' x '.join(map(str, array.shape))} values)"
    return text.splitlines()
