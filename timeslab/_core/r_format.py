"""R's serialization, as in .RData and .rds files, read without R.

The format is described in the manual *R Internals*, under "Serialization Formats". Code is
stepped over, never run.
"""

from __future__ import annotations

import bz2
import contextlib
import gzip
import lzma
import struct
import warnings
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from .decoding import Unreadable, decoded
from .r_numbers import written

MISSING_TEXT = "<NA>"
TEXT_TYPE = np.dtypes.StringDType()  # of varying width, so that one long string pads no other
MOST_VALUES = 10**8  # in one array: 800 MB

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
_DTYPES = {LOGICAL: "i4", INTEGER: "i4", DOUBLE: "f8", COMPLEX: "c16", RAW: "u1"}
_MISSING_INTEGER = -(2**31)
_MOST_BYTES, _PIECE = 2**32, 2**22
_DECOMPRESS: dict[bytes, Any] = {b"\x1f\x8b": gzip, b"BZ": bz2, b"\xfd7": lzma}


@dataclass
class RObject:
    """`content` is an array, a list of RObjects, text, or for a pairlist (name, RObject) pairs."""

    kind: int
    content: Any = None
    attributes: dict[str, RObject] = field(default_factory=dict)


def attribute(x: RObject, name: str) -> Any:
    return x.attributes[name].content if name in x.attributes else ()


def require_room(count: float) -> None:
    if count > MOST_VALUES:
        raise Unreadable(f"an array has {count:,.0f} values, but the limit is 10^8")


def read(path: Path) -> RObject:
    """The saved object: for a workspace, a pairlist of its variables."""
    with path.open("rb") as file, plainly():
        compression = _DECOMPRESS.get(file.peek(2)[:2])
        stream = compression.open(file) if compression else file
        if stream.peek(2)[:2] == b"RD":
            stream.readline(8)
        return _next_in(stream)


def each_in(path: Path) -> Iterator[RObject]:
    """Objects that were serialized one after another. A killed R leaves the last one short."""
    with path.open("rb") as stream, contextlib.suppress(EOFError):
        while stream.peek(1):
            yield _next_in(stream)


@contextlib.contextmanager
def plainly() -> Iterator[None]:
    """Damaged bytes can stand for any object in any place, and so lead to any of these."""
    try:
        yield
    except RecursionError:
        raise Unreadable("its lists are nested too deeply") from None
    except (
        EOFError, OSError, ValueError, LookupError, TypeError, AttributeError, ArithmeticError,
        zlib.error, lzma.LZMAError,
    ):  # fmt: skip
        raise Unreadable("it is damaged or cut short") from None


def _next_in(stream: IO[bytes]) -> RObject:
    style = stream.readline(3).strip()
    if style not in (b"X", b"A", b"B"):
        raise Unreadable("it was not written by R's save, save.image or saveRDS")
    reader = (_TextReader if style == b"A" else _Reader)(stream, ">" if style == b"X" else "<")
    version, _, _ = reader.integer(), reader.integer(), reader.integer()
    if version == 3:
        reader.text(reader.integer())  # the name of the native encoding
    return reader.item()


class _Reader:
    def __init__(self, stream: IO[bytes], order: str) -> None:
        self.stream, self.order, self.left = stream, order, _MOST_BYTES
        self.seen: list[RObject] = []
        self._unpack = struct.Struct(f"{order}i").unpack

    def spend(self, count: int) -> None:
        self.left -= count
        if self.left < 0:
            raise Unreadable(f"it holds over {_MOST_BYTES >> 30} GB, which is the limit")

    def text(self, count: int) -> bytes:
        """In pieces, so that a damaged length costs no more memory than the file has."""
        if count < 0:
            raise ValueError(count)
        pieces = [self.stream.read(min(count, _PIECE))]
        while (count := count - len(pieces[-1])) and pieces[-1]:
            self.spend(_PIECE)
            pieces.append(self.stream.read(min(count, _PIECE)))
        if count:
            raise EOFError
        return b"".join(pieces)

    def numbers(self, code: str, count: int) -> NDArray[Any]:
        dtype = np.dtype(self.order + code)
        return np.frombuffer(self.text(count * dtype.itemsize), dtype)

    def integer(self) -> int:
        if len(data := self.stream.read(4)) < 4:
            raise EOFError
        return int(self._unpack(data)[0])

    def length(self) -> int:
        count = self.integer()
        if count == -1:
            count = (self.integer() << 32) + self.integer() % 2**32
        require_room(count)
        return count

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
            array = self.numbers(_DTYPES[kind], self.length())
            if array.dtype.kind == "i":
                return np.where(array == _MISSING_INTEGER, np.nan, array)
            return array.astype(array.dtype.newbyteorder("="))
        if kind in (TEXT, SPECIAL, BUILTIN):
            count = self.integer()
            return MISSING_TEXT if count == -1 else decoded(self.text(count))
        if kind == TEXTS:
            return np.array([text.content for text in self.items(self.length())], dtype=TEXT_TYPE)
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
        if (tail := self.item(flags)).kind != NULL:
            found.content.append(("", tail))
        return found

    def compact(self) -> RObject:
        """R stores 1:n as its length, start and step, and wraps some other vectors."""
        (_, name), *_ = self.item().content
        state, attributes = self.item(), self.attributes()
        if name.content in ("compact_intseq", "compact_realseq"):
            count, first, step = state.content
            require_room(count)
            self.spend(8 * int(count))
            kind = INTEGER if name.content == "compact_intseq" else DOUBLE
            return RObject(kind, first + step * np.arange(count), attributes)
        if not name.content.startswith(("wrap_", "deferred_string")):
            return RObject(_COMPACT)
        inner = state.content[0] if state.kind == LIST else state.content[0][1]
        if name.content == "deferred_string":
            # The state's tail is the scipen of the time. Integers are never scientific.
            penalty = int(state.content[1][1].content[0]) if inner.kind == DOUBLE else 99
            texts = [
                MISSING_TEXT if v != v else written([v], 15, penalty)[0] for v in inner.content
            ]
            return RObject(TEXTS, np.array(texts, dtype=TEXT_TYPE), attributes)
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


class _TextReader(_Reader):
    """What ``ascii = TRUE`` writes: a line for each number, and C's escapes in text."""

    def word(self) -> bytes:
        if not (line := self.stream.readline(_PIECE << 6)).endswith(b"\n"):
            raise EOFError
        return line.strip()

    def text(self, count: int) -> bytes:
        escaped = self.word().replace(b"\\?", b"\\077")
        with warnings.catch_warnings(action="ignore"):  # only damage gives an unknown escape
            return escaped.decode("unicode_escape").encode("latin-1")

    def integer(self) -> int:
        return _MISSING_INTEGER if (word := self.word()) == b"NA" else int(word)

    def numbers(self, code: str, count: int) -> NDArray[Any]:
        if code == "c16":
            return self.numbers("f8", 2 * count).view(complex)
        readers: dict[str, Any] = {"i4": self.integer, "u1": lambda: int(self.word(), 16)}
        return np.array([readers.get(code, self.real)() for _ in range(count)], code)

    def real(self) -> float:
        word = self.word().decode()
        return np.nan if word == "NA" else float.fromhex(word) if "x" in word else float(word)
