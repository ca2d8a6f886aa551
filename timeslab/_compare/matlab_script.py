"""What Octave needs in order to run a MATLAB script: its local functions, and no figures."""

from __future__ import annotations

import re
from pathlib import Path

_DRAWING = """
area axes axis bar barh box cla clf close colorbar colormap contour contourf drawnow errorbar
figure fill gca gcf get grid histogram hold imagesc legend line loglog mesh newplot nexttile pause
plot plot3 print saveas scatter semilogx semilogy set sgtitle shg stairs stem subplot surf text
tiledlayout title xlabel xlim xline xticks ylabel ylim yline yticks zlabel
"""
# What it returns is marked to be passed over, and takes properties as a figure would.
_DRAWS_NOTHING = """function varargout = NAME(varargin)
  varargout = repmat({struct('timeslab_passed_over', 1)}, 1, nargout);
end
"""

# What runs is a copy, but scripts find their data by their own path.
_OWN_NAME = """function name = mfilename(varargin)
  [folder, name] = fileparts(getenv('TIMESLAB_SCRIPT'));
  if nargin, name = fullfile(folder, name); end
end
"""

_NOT_CODE = re.compile(
    r"""^\s*%\{\s*$[\s\S]*?^\s*%\}\s*$ | [%\#].* | \.\.\..*  # comments
        | (?<![\w)\]}.'])'(?:[^'\n]|'')*' | "[^"\n]*"  # text; any other quote transposes""",
    re.VERBOSE | re.MULTILINE,
)
_TOKEN = re.compile(r"[(\[{}\])]|(?<![.\w])[a-z_]\w*")
_OPENS = {"function", "if", "for", "parfor", "while", "switch", "try", "do", "unwind_protect"}
_CLOSES = re.compile(r"until|end(function|if|for|parfor|while|switch|_try_catch|_unwind_protect)?")
_FUNCTION_NAME = re.compile(r"function\s+(?:[^=(\n]*=\s*)?(\w+)")


def prepare(text: str, folder: Path) -> str:
    """Write the functions into `folder`, and return the script without them, its lines in place.

    MATLAB has a script's functions at its end, and Octave wants them before they are called.
    """
    folder.mkdir()
    functions = {name: _DRAWS_NOTHING.replace("NAME", name) for name in _DRAWING.split()}
    functions["mfilename"] = _OWN_NAME
    code = _NOT_CODE.sub(lambda match: re.sub(r".", " ", match[0]), text)
    for first, last in reversed(_function_spans(code)):
        if heading := _FUNCTION_NAME.match(code, first):
            functions[heading[1]] = text[first:last] + "\n"
            text = text[:first] + "\n" * text.count("\n", first, last) + text[last:]
    for name, definition in functions.items():
        (folder / f"{name}.m").write_text(definition, encoding="utf-8")
    return text


def _function_spans(code: str) -> list[tuple[int, int]]:
    spans, blocks, brackets = [], [], 0
    for token in _TOKEN.finditer(code):
        word = token[0]
        brackets += (word in "([{") - (word in ")]}")
        if brackets:  # here "end" is an index
            continue
        if word in _OPENS:
            blocks.append(token)
        elif blocks and _CLOSES.fullmatch(word):
            opened = blocks.pop()
            if opened[0] == "function" and not blocks:
                spans.append((opened.start(), token.end()))
    return spans
