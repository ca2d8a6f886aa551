"""The ``timeslab`` command."""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from . import __version__
from .textbook import _contents, _folder, _html, _text


def main(argv: Sequence[str] | None = None) -> int:
    """Return 0 if every check holds, 1 on a mismatch, and 2 if the command cannot run."""
    options = _parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # not every console has Greek
    try:
        return _list() if options.list else _reproduce(options.names, options.out)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 2
    except OSError as error:
        return _refuse(f"cannot write {error.filename or options.out}: {error.strerror}")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="timeslab", description="Timeslab in R, for Python.")
    command = parser.add_subparsers(dest="command", required=True).add_parser(
        "reproduce",
        help="rework the textbook examples",
        description="Rework the textbook examples, and print each published figure beside ours.",
        epilog="Exit status: 0 if all checks hold, 1 on a mismatch, 2 for a bad name or folder.",
    )
    command.add_argument("names", nargs="*", metavar="NAME", help="examples to run (default: all)")
    command.add_argument("--list", action="store_true", help="list the examples and stop")
    command.add_argument("--out", type=Path, metavar="DIR", help="save the plots and index.html")
    for each in (parser, command):
        each.add_argument("--version", action="version", version=f"timeslab {__version__}")
    return parser


def _list() -> int:
    for name in _contents.NAMES:
        print(f"{name:16}{_contents.blank_page(name).title}")
    return 0


def _reproduce(asked: list[str], folder: Path | None) -> int:
    names = list(dict.fromkeys(name.lower() for name in asked)) or _contents.NAMES
    if unknown := [name for name in names if name not in _contents.NAMES]:
        return _refuse(f"no example named {unknown[0]!r}; see 'timeslab reproduce --list'")
    if folder:
        _folder.prepare(folder)

    import matplotlib

    matplotlib.use("Agg")
    pages = []
    for number, name in enumerate(names, 1):
        print(f"[{number}/{len(names)}] ", end="", flush=True)
        pages.append(_contents.run(name, keep_figures=folder is not None))
        print(_text.render(pages[-1]), flush=True)
    print(_text.tally(pages))
    if folder:
        images = {image.file: image.png for page in pages for image in page.images}
        _folder.write(folder, {**images, "index.html": _html.render(pages).encode()})
        print(f"Wrote {folder / 'index.html'} and {len(images)} plots.")
    else:
        print("Add --out DIR to save the plots and a report.")
    return 0 if all(page.holds for page in pages) else 1


def _refuse(message: str) -> int:
    print(f"timeslab: {message}", file=sys.stderr)
    return 2
