"""The plain part of YAML, as R code. What R might read in some other way is unsettled."""

from __future__ import annotations

import json
import re
import textwrap

from .blocks import Unsettled

_QUOTED = r"""'(?:[^']|'')*'|"(?:[^"\\]|\\.)*\""""
_ENTRY = re.compile(rf"({_QUOTED}|[^\s:#'\"][^:]*?)\s*:(?:\s+(.*))?")
_WORDS = {
    **dict.fromkeys(["true", "True", "TRUE", "yes", "Yes", "YES", "on", "On", "ON"], "TRUE"),
    **dict.fromkeys(["false", "False", "FALSE", "no", "No", "NO", "off", "Off", "OFF"], "FALSE"),
    **dict.fromkeys(["", "~", "null", "Null", "NULL"], "NULL"),
}


def quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def entries(text: str) -> dict[str, str]:
    """A mapping's values stay YAML, so that one which is of no interest is never read."""
    if (text := _bare(text)).startswith("{") and text.endswith("}"):
        text = "\n".join(_items(text))
    found: dict[str, str] = {}
    key = None
    for line in text.split("\n") if text else []:
        if not line.startswith("- ") and (entry := _ENTRY.fullmatch(line)):
            found[key := entry[1].strip("'\"")] = entry[2] or ""
        elif key is None:
            raise Unsettled(f"the YAML {line.strip()} is not understood")
        else:
            found[key] += f"\n{line}"
    return found


def is_mapping(text: str) -> bool:
    first = _bare(text).split("\n")[0]
    return first.startswith("{") or (first[:1] not in "-[!" and bool(_ENTRY.fullmatch(first)))


def as_r(text: str) -> str:
    text = _bare(text)
    if text.startswith("[") and text.endswith("]"):
        return _vector(_items(text))
    if all(line.startswith("- ") for line in text.split("\n")):
        return _vector([line[2:] for line in text.split("\n")])
    if tagged := re.fullmatch(r"!(?:r|expr) +(.*)", text):
        return _string(tagged[1])
    if text in _WORDS:
        return _WORDS[text]
    if re.fullmatch(r"[-+]?(0|[1-9][0-9]{0,8})", text):
        return f"{text}L"
    if re.fullmatch(r"[-+]?[0-9]*\.[0-9]+([eE][-+][0-9]+)?", text):
        return text
    if re.fullmatch(r"[yYnN]|[-+]?\.?[0-9][0-9a-fA-Fx_.,+]*|[-+]?\.(?i:inf|nan|na\b.*)", text):
        raise Unsettled(f"the YAML {text} can be read in several ways")
    return quoted(_string(text))


def _bare(text: str) -> str:
    """Without comments, blank lines and margin."""
    lines = [
        re.sub(rf"((?<!\w)(?:{_QUOTED}))|(?:^|\s)#.*", r"\1", line).rstrip()
        for line in text.split("\n")
    ]
    return textwrap.dedent("\n".join(filter(None, lines)))


def _items(text: str) -> list[str]:
    item = rf"(?:{_QUOTED}|\[[^\[\]]*\]|\{{[^{{}}]*\}}|[^,'\"])+"
    return [each.strip() for each in re.findall(item, text[1:-1]) if each.strip()]


def _vector(items: list[str]) -> str:
    """Items of one type make a vector, and any others a list."""
    values = [as_r(item) for item in items]
    types = (r'".*"', "TRUE|FALSE", r"[-+\d]+L", r"[-+\d.eE]+")
    is_uniform = values and any(all(re.fullmatch(t, each) for each in values) for t in types)
    if any(item.lstrip().startswith(("[", "!")) for item in items):
        raise Unsettled("YAML lists that hold lists or code are not read")
    return f"{'c' if is_uniform else 'list'}({', '.join(values)})"


def _string(text: str) -> str:
    if "\n" not in text and re.fullmatch(_QUOTED, text):
        try:
            return text[1:-1].replace("''", "'") if text[0] == "'" else str(json.loads(text))
        except ValueError:
            pass
    elif "\n" not in text and text[0] not in "'\"[{|>&*!%@`" and ": " not in text:
        return text
    raise Unsettled(f"the YAML {' '.join(text.split())[:40]} is not understood")
