"""R's binary serialization, as in .RData and .rds files, read without R.

The format is described in the manual *R Internals*, under "Serialization Formats". Code is
stepped over, never run.
"""

from __future__ import annotations

import bz2
import gzip
import io
import lzma
import zlib
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .values import MISSING_TEXT, Unreadable, decoded

SYMBOL, PAIRLIST, CLOSURE, ENVIRONMENT, PROMISE, CALL, SPECIAL, BUILTIN, TEXT, LOGICAL = range(
    1, 11
)
INTEGER, DOUBLE, COMPLEX, TEXTS, DOTS = range(13, 18)
LIST, EXPRESSION, BYTECODE, POINTER, WEAK_REFERENCE, RAW, S4 = range(19, 26)
_COMPACT, _PAIRLIST_WITH_ATTRIBUTES, _CALL_WITH_ATTRIBUTES = range(238, 241)
_SHARED_CODE, _NEW_SHARED_CODE, NULL, _REFERENCE = 243, 244, 254, 255
_KNOWN_BY_NAME = (247, 248, 249)  # packages and namespaces
_CONSTANTS = (241, 242, 250, 251, 252, 253, NULL)  # R's own environments, and the like
_LINKED = (PAIRLIST, CLOSURE, PROMISE, CALL, DOTS)
_LINKED_CODE = (PAIRLIST, CALL, _PAIRLIST_WITH_ATTRIBUTES, _CALL_WITH_ATTRIBUTES)
_HAS_ATTRIBUTES, _HAS_TAG = 1 << 9, 1 << 10
_DTYPES = {LOGICAL: ">i4", INTEGER: ">i4", DOUBLE: ">f8", COMPLEX: ">c16", RAW: "u1"}
_MISSING_INTEGER = -(2**31)
_DECOMPRESS: dict[bytes, Any] = {b"\x1f\x8b": gzip, b"BZ": bz2, b"\xfd7": lzma}


@dataclass
class RObject:
    """`content` is an array, a list of RObjects, text, or for a pairlist (name, RObject) pairs."""

    kind: int
    content: Any = None
    attributes: dict[str, RObject] = field(default_factory=dict)


def read(data: bytes) -> RObject:
    """The saved object: for a workspace, a pairlist of its variables."""
    try:
        if compression := _DECOMPRESS.get(data[:2]):
            data = compression.decompress(data)
        return _Reader(data).whole()
    except (EOFError, OSError, ValueError, LookupError, TypeError, zlib.error, lzma.LZMAError):
        raise Unreadable("it is damaged or cut short") from None
    except RecursionError:
        raise Unreadable("its lists are nested too deeply") from None


class _Reader:
    def __init__(self, data: bytes) -> None:
        self.stream = io.BytesIO(data[5:] if data.startswith(b"RD") else data)
        self.seen: list[RObject] = []

    def whole(self) -> RObject:
        if (style := self.stream.read(2)) in (b"A\n", b"A\r", b"B\n"):
            raise Unreadable("it is not in R's default format; save it again without ascii or xdr")
        if style != b"X\n":
            raise Unreadable("it was not written by R's save, save.image or saveRDS")
        version, _, _ = self.integer(), self.integer(), self.integer()
        if version == 3:
            self.take(self.integer())  # the name of the native encoding
        return self.item()

    def take(self, count: int) -> bytes:
        if len(data := self.stream.read(count)) != count:
            raise EOFError
        return data

    def integer(self) -> int:
        return int.from_bytes(self.take(4), "big", signed=True)

    def length(self) -> int:
        count = self.integer()
        return int.from_bytes(self.take(8), "big") if count == -1 else count

    def items(self, count: int) -> list[RObject]:
        return [self.item() for _ in range(count)]

    def item(self, flags: int | None = None) -> RObject:
        flags = self.integer() if flags is None else flags
        found = RObject(kind := flags & 0xFF)
        if kind in _CONSTANTS:
            return found
        if kind == _REFERENCE:
            return self.seen[((flags >> 8) or self.integer()) - 1]
        if kind in _LINKED:
            return self.linked(flags)
        if kind == _COMPACT:
            return self.compact()
        if kind in (SYMBOL, ENVIRONMENT, POINTER, WEAK_REFERENCE, *_KNOWN_BY_NAME):
            self.seen.append(found)
        found.content = self.content(kind)
        if flags & _HAS_ATTRIBUTES:
            found.attributes = self.attributes()
        return found

    def content(self, kind: int) -> Any:
        if kind in _DTYPES:
            dtype = np.dtype(_DTYPES[kind])
            array = np.frombuffer(self.take(self.length() * dtype.itemsize), dtype)
            if dtype.kind == "i":
                return np.where(array == _MISSING_INTEGER, np.nan, array)
            return array.astype(dtype.newbyteorder("="))
        if kind in (TEXT, SPECIAL, BUILTIN):
            count = self.integer()
            return MISSING_TEXT if count == -1 else decoded(self.take(count))
        if kind == TEXTS:
            return np.array([text.content for text in self.items(self.length())], dtype=str)
        if kind in (LIST, EXPRESSION):
            return self.items(self.length())
        if kind == SYMBOL:
            return self.item().content
        return self.skip(kind)

    def skip(self, kind: int) -> None:
        if kind == ENVIRONMENT:
            self.integer()
            self.items(4)
        elif kind in _KNOWN_BY_NAME:
            self.integer()
            self.items(self.integer())
        elif kind == POINTER:
            self.items(2)
        elif kind == BYTECODE:
            self.integer()
            self.skip_bytecode()
        elif kind not in (WEAK_REFERENCE, S4):
            raise ValueError(kind)

    def attributes(self) -> dict[str, RObject]:
        return dict(self.item().content or ())

    def linked(self, flags: int) -> RObject:
        """By a loop, because a workspace is one chain as long as it has variables."""
        found = RObject(flags & 0xFF, [])
        while flags & 0xFF in _LINKED:
            if flags & _HAS_ATTRIBUTES:
                self.item()
            name = self.item().content if flags & _HAS_TAG else ""
            found.content.append((name, self.item()))
            flags = self.integer()
        self.item(flags)
        return found

    def compact(self) -> RObject:
        """R stores 1:n as its length, start and step, and wraps some other vectors."""
        (_, name), *_ = self.item().content
        state, attributes = self.item(), self.attributes()
        if name.content in ("compact_intseq", "compact_realseq"):
            count, first, step = state.content
            return RObject(DOUBLE, first + step * np.arange(count), attributes)
        if not name.content.startswith(("wrap_", "deferred_string")):
            return RObject(_COMPACT)
        inner = state.content[0] if state.kind == LIST else state.content[0][1]
        if name.content == "deferred_string":
            texts = [MISSING_TEXT if np.isnan(v) else f"{v:.15g}" for v in inner.content]
            return RObject(TEXTS, np.array(texts, dtype=str), attributes)
        return RObject(inner.kind, inner.content, attributes)

    def skip_bytecode(self) -> None:
        self.item()
        for _ in range(self.integer()):
            self.skip_constant(self.integer())

    def skip_constant(self, kind: int) -> None:
        while kind == _NEW_SHARED_CODE or kind in _LINKED_CODE:
            if kind == _NEW_SHARED_CODE:
                _, kind = self.integer(), self.integer()
            self.items(1 if kind in (PAIRLIST, CALL) else 2)
            self.skip_constant(self.integer())
            kind = self.integer()
        if kind == BYTECODE:
            self.skip_bytecode()
        elif kind == _SHARED_CODE:
            self.integer()
        else:
            self.item()
