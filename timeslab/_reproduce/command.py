"""The command's options, and its run."""

from __future__ import annotations

import argparse
from pathlib import Path

from .._commands import folder
from .._commands.console import refuse, say
from . import contents, html, text


def add_to(
    commands: argparse._SubParsersAction[argparse.ArgumentParser],
) -> argparse.ArgumentParser:
    parser = commands.add_parser(
        "reproduce",
        help="rework the textbook examples",
        description="Rework the textbook examples, and print each published figure beside ours.",
        epilog="Exit status: 0 if all checks hold, 1 on a mismatch, 2 for a bad name or folder.",
    )
    add = parser.add_argument
    add(
        "names",
        nargs="*",
        metavar="NAME",
        help="examples, or chapters such as chapter-2 (default: all)",
    )
    add("--list", action="store_true", help="list the examples and stop")
    add("--out", type=Path, metavar="DIR", help="save the plots and index.html")
    parser.set_defaults(run=run)
    return parser


def run(options: argparse.Namespace) -> int:
    asked = [name.lower() for name in options.names] or contents.NAMES
    if unknown := [n for n in asked if n not in contents.CHAPTER_OF and n not in contents.CHAPTERS]:
        return refuse(f"no example named {unknown[0]!r}; see 'timeslab reproduce --list'")
    names = [name for name, chapter in contents.CHAPTER_OF.items() if {name, chapter} & {*asked}]
    try:
        return _list(names) if options.list else _reproduce(names, options.out)
    except OSError as error:
        return refuse(f"cannot write {error.filename or options.out}: {error.strerror}")


def _list(names: list[str]) -> int:
    for key, chapter in contents.CHAPTERS.items():
        if chosen := [name for name in chapter.names if name in names]:
            say(f"{key:18}{chapter.title}")
            say("\n".join(f"  {name:16}{contents.blank_record(name).title}" for name in chosen))
    return 0


def _reproduce(names: list[str], out: Path | None) -> int:
    if out:
        folder.prepare(out)

    import matplotlib

    matplotlib.use("Agg")
    records = []
    for number, name in enumerate(names, 1):
        say(f"[{number}/{len(names)}] ", end="")
        records.append(contents.run(name, keep_figures=out is not None))
        say(text.render(records[-1]))
    say(text.tally(records))
    if out:
        images = {image.file: image.png for record in records for image in record.images}
        folder.write(out, {**images, "index.html": html.render(records).encode()})
        say(f"Wrote {out / 'index.html'} and {len(images)} plots.")
    else:
        say("Add --out DIR to save the plots and a report.")
    return 0 if all(record.holds for record in records) else 1
