"""What Octave needs in order to run a MATLAB script under watch, with no figures."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

from .._core.decoding import Unreadable

_DRAWING = """
area axes axis bar barh box cla clf close colorbar colormap contour contourf datetick drawnow
errorbar figure fill gca gcf get grid histogram hold imagesc legend line loglog mesh newplot
nexttile pause plot plot3 print saveas scatter semilogx semilogy set sgtitle shg stairs stem
subplot surf text tiledlayout title xlabel xlim xline xtickangle xticklabels xticks ylabel ylim
yline yticklabels yticks zlabel
"""
_DRAWS_NOTHING = """function varargout = NAME(varargin)
  varargout = timeslab_draw('NAME', varargin, nargout);
end
"""
_PRINTS = """function varargout = NAME(varargin)
  [varargout{1:nargout}] = timeslab_print('NAME', varargin);
end
"""
_ON_FILES = """
__magick_ping__ __magick_read__ __magick_write__ __mkdir__ __wglob__ audiowrite bzip2
canonicalize_file_name cd chdir copyfile diary dlmread exec file_in_path fopen glob gzip isfile
isfolder link lstat make_absolute_filename mkfifo mkstemp movefile popen popen2 pwd readdir
readlink rename rmdir stat symlink system unlink urlwrite
"""
_REDIRECTS = """function varargout = NAME(varargin)
  [varargout{1:nargout}] = timeslab_files('NAME', varargin);
end
"""
_REDIRECTS_IN_CALLER = """function varargout = NAME(varargin)
  timeslab_in_caller('NAME', varargin);
  call = 'builtin("NAME", timeslab_in_caller(){:});';
  if nargout || strcmp('NAME', 'exist')
    varargout = {evalin('caller', call)};
  else
    evalin('caller', call);
  end
end
"""
# Octave shows an unsuppressed result by its class's own method, which no plain function can hide.
_CLASSES = (
    "double single logical char cell struct int8 int16 int32 int64 uint8 uint16 uint32 uint64"
)

_NOT_CODE = re.compile(
    r"""^\s*%\{\s*$[\s\S]*?^\s*%\}\s*$ | [%\#].* | \.\.\..*  # comments
        | (?<![\w)\]}.'])'(?:[^'\n]|'')*' | "[^"\n]*"  # text; any other quote transposes""",
    re.VERBOSE | re.MULTILINE,
)
_TOKEN = re.compile(r"[(\[{}\]);,\n]|(?<![.\w])[a-z_]\w*")
_OPENS = {"function", "if", "for", "parfor", "while", "switch", "try", "do", "unwind_protect"}
_CLOSES = re.compile(r"until|end(function|if|for|parfor|while|switch|_try_catch|_unwind_protect)?")
_FUNCTION_NAME = re.compile(r"function\s+(?:[^=(\n]*=\s*)?(\w+)")
_ASSIGNMENT = re.compile(r"(?:^|[;,])\s*(\w+|\[[^\]=]*\])\s*=(?!=)([^;\n]*)", re.MULTILINE)


def prepare(text: str, folder: Path) -> str:
    """Write the functions into `folder`, and return the script without them, its lines in place.

    MATLAB has a script's functions at its end, and Octave wants them before they are called.
    """
    # What runs is a copy, but scripts find their data by their own path.
    for word in reversed(list(re.finditer(r"\bmfilename\b", _code(text)))):
        text = f"{text[: word.start()]}timeslab_{text[word.start() :]}"
    code = _code(text)
    if re.match(r"\s*function\b", code) and not _has_commands(code):
        raise Unreadable("it is a function file; compare a script that calls it")
    files = {name: _DRAWS_NOTHING.replace("NAME", name) for name in _DRAWING.split()}
    files |= {name: _PRINTS.replace("NAME", name) for name in ("fprintf", "printf", "puts")}
    for names, text_of in (
        (_ON_FILES, _REDIRECTS),
        ("exist load save source", _REDIRECTS_IN_CALLER),
    ):
        files |= {f"files/{name}": text_of.replace("NAME", name) for name in names.split()}
    for name in ("disp", "display"):
        files |= {f"@{kind}/{name}": _PRINTS.replace("NAME", name) for kind in _CLASSES.split()}
    pieces, counters = [], counters_of(text)
    for step, (first, last) in enumerate(_statements(code), 1):
        statement, own = code[first:last], text[first:last]
        if heading := _FUNCTION_NAME.match(statement.lstrip()):
            files[heading[1]] = "\n" * text.count("\n", 0, first) + own + "\n"
            own = "\n" * own.count("\n")
        elif statement.strip(" \t\n;,"):
            names = ", ".join(f"'{name}'" for name in _replaced(statement) if name not in counters)
            clears = int(bool(re.match(r"\s*clear(vars)?\b", statement)))
            own = f"timeslab_step({step}, {{{names}}}, {clears}); {own}"
        pieces.append(own)
    for name, definition in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / f"{name}.m").write_text(definition, encoding="utf-8")
    return "".join(pieces)


def counters_of(text: str) -> set[str]:
    return set(re.findall(r"\bfor\s*\(?\s*(\w+)\s*=", _code(text)))


def counters_with_a_break(text: str) -> set[str]:
    code = _code(text)
    loops = (code[first:last] for first, last in _statements(code))
    return {name for loop in loops if re.search(r"\bbreak\b", loop) for name in counters_of(loop)}


def set_from(text: str, line: int) -> set[str]:
    """The names that may be set by the statement at `line` or a later one."""
    code = _code(text)
    first = next((a for a, b in _statements(code) if code.count("\n", 0, b - 1) + 1 >= line), 0)
    return set(re.findall(r"(?<![.\w])([A-Za-z]\w*)(?=[^=;\n]*=(?!=))", code[first:]))


def _code(text: str) -> str:
    """With comments and text blanked, and continued lines joined, all in their places."""
    code = _NOT_CODE.sub(lambda m: re.sub(".", "\0" if m[0][:3] == "..." else " ", m[0]), text)
    return re.sub("\0+\n?", lambda match: " " * len(match[0]), code)


def _has_commands(code: str) -> bool:
    parts = (code[first:last].strip(" \t\n;,") for first, last in _statements(code))
    return any(part and not re.match(r"function\b", part) for part in parts)


def _statements(code: str) -> Iterator[tuple[int, int]]:
    """Spans that cover the code, each a top-level statement with what ends it."""
    first = blocks = brackets = 0
    for token in _TOKEN.finditer(code):
        word = token[0]
        brackets += (word in "([{") - (word in ")]}")
        if brackets:  # here "end" is an index
            continue
        blocks += (word in _OPENS) - bool(blocks and _CLOSES.fullmatch(word))
        if not blocks and word in ";,\n":
            yield first, token.end()
            first = token.end()
    yield first, len(code)


def _replaced(statement: str) -> Iterator[str]:
    """The names that it sets before it reads them."""
    for assignment in _ASSIGNMENT.finditer(statement):
        read = statement[: assignment.start()] + " " + assignment[2]
        for name in re.findall(r"(?<![.(\w])[A-Za-z]\w*\b(?![.({])", assignment[1]):
            if not re.search(rf"\b{name}\b", read):
                yield name
