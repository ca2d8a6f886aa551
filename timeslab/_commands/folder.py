"""Writing a report into a folder, over none but its own earlier files."""

from __future__ import annotations

import errno
import tempfile
from html import escape
from pathlib import Path

SIGNATURE = "Written by timeslab reproduce"  # compare's page has it too: released folders do
_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff;
       max-width: 58rem; margin: 2rem auto; padding: 0 1rem; }
h2 { margin-top: 3rem; border-bottom: 1px solid #ccc; }
h3 { margin-bottom: 0; } small { display: block; } details { margin-top: 1rem; }
table { border-collapse: collapse; width: 100%; font-size: 0.9rem; }
th, td { text-align: left; vertical-align: top; padding: 0.3rem 0.6rem;
         border-bottom: 1px solid #e2e2e2; }
td:nth-child(3), td:nth-child(4), pre { font: 0.8rem/1.5 ui-monospace, monospace; }
.scroll, pre { overflow-x: auto; }
.ok { color: #1d7038; } .fail { color: #b3261e; font-weight: bold; }
figure { margin: 1.2rem 0; } img { max-width: 100%; }
figcaption, small { color: #555; font-size: 0.9rem; font-weight: normal; }
pre { background: #f5f5f2; padding: 0.8rem; }
"""


def page(title: str, body: str, style: str = "") -> str:
    """One web page that needs no network. `body` is HTML, and `title` is text."""
    return f"""<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="generator" content="{SIGNATURE}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(title)}</title><style>{_STYLE}{style}</style></head>
<body><h1>{escape(title)}</h1>
{body}</body></html>
"""


def prepare(folder: Path) -> None:
    """Fail now, and not after the run, if the report cannot go here."""
    if folder.exists() and not folder.is_dir():
        raise OSError(errno.ENOTDIR, "it is not a folder", str(folder))
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(folder)) from None
    _require_ours(folder / "index.html")


def write(folder: Path, files: dict[str, bytes]) -> None:
    for name in files:
        _require_ours(folder / name)
    for name, content in files.items():
        (folder / name).write_bytes(content)


def _require_ours(path: Path) -> None:
    if path.is_file() and not path.is_symlink():
        with path.open("rb") as file:
            if SIGNATURE.encode() in file.read(256):
                return
    if path.exists() or path.is_symlink():
        raise OSError(errno.EEXIST, "it exists, and timeslab did not write it", str(path))
