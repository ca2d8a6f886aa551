"""The report, as one web page that needs no network."""

from __future__ import annotations

from html import escape

from .._commands.folder import page
from ..textbook._record import Record
from .contents import CHAPTERS
from .text import tally

_KEY = (
    "A <b>published</b> check sets a source’s figure beside ours, which must round to it, or for "
    "a value read from a drawing, agree as closely as it could be read. "
    "An <b>identity</b> stands in where a source prints no number: two routes must give the same "
    "answer, or an estimate must fall near its theoretical value. An <b>erratum</b> gives the "
    "right value where a source is wrong. The data are from Newton (1988), <i>TIMESLAB: A Time "
    "Series Analysis Laboratory</i>. The code under each example runs as it stands, in a file or a "
    "notebook."
)


def render(records: list[Record]) -> str:
    contents = []
    for chapter, names in CHAPTERS.values():
        if links := [_link(record) for record in records if record.name in names]:
            contents.append(f"<h3>{escape(chapter)}</h3><ul>{''.join(links)}</ul>")
    body = f"""<p>{escape(tally(records))}</p><p>{_KEY}</p>
<nav><h2>Contents</h2>{"".join(contents)}</nav>
{"".join(map(_section, records))}"""
    return page("The textbook, reproduced with timeslab", body)


def _link(record: Record) -> str:
    mark = "" if record.holds else f" {_verdict(False)}"
    return f'<li><a href="#{escape(record.name)}">{escape(record.title)}</a>{mark}</li>'


def _verdict(holds: bool) -> str:
    return '<span class="ok">ok</span>' if holds else '<span class="fail">FAIL</span>'


def _section(record: Record) -> str:
    rows = "".join(
        "<tr>"
        + "".join(f"<td>{escape(cell)}</td>" for cell in (what, kind, expected, ours))
        + f"<td>{_verdict(holds)}</td></tr>\n"
        for kind, what, expected, ours, holds in record.checks
    )
    notes = "".join(f"<p>{escape(note)}</p>\n" for note in record.notes)
    figures = "".join(
        f'<figure><img src="{escape(file)}" alt="{escape(caption)}">'
        f"<figcaption>{escape(caption)}</figcaption></figure>\n"
        for file, caption, _ in record.images
    )
    return f"""<section id="{escape(record.name)}">
<h2>{escape(record.title)} <small>{escape(record.name)}</small></h2>
<p>{escape(record.introduction)}</p>
<div class="scroll"><table>
<tr><th>Quantity</th><th>Check</th><th>Expected</th><th>Ours</th><th>Verdict</th></tr>
{rows}</table></div>
{notes}{figures}<details open><summary>Code</summary><pre>{escape(record.source)}</pre></details>
</section>
"""
