"""The manual's examples run, its links lead somewhere, and its tables follow the code."""

import doctest
import inspect
import re
from pathlib import Path

import pytest

import timeslab as ts
from compat import recorded

from .calls import CALLS

ROOT = Path(__file__).parents[1]
PAGES = {
    path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *ROOT.glob("docs/*.md")]
}
WITH_CODE = [path for path, text in PAGES.items() if "```py" in text]
REFERENCE, VALIDATION = PAGES[ROOT / "docs/reference.md"], PAGES[ROOT / "docs/validation.md"]


@pytest.mark.parametrize("page", WITH_CODE, ids=lambda path: path.name)
def test_the_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "```python" not in PAGES[page], "use a pycon block, so that it is tested"
    text = "\n".join(re.findall(r"```pycon\n(.*?)```", PAGES[page], re.S))
    examples = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples)
    assert outcome.attempted
    assert not outcome.failed


def test_links_lead_somewhere():
    for page, text in PAGES.items():
        for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text):
            path = (page.parent / target).resolve() if target else page
            assert path.exists(), (page.name, target)
            if anchor:
                assert f"# {anchor.replace('-', ' ')}\n" in PAGES[path].lower(), (page.name, anchor)


def reference_row(call):
    shown = [
        ("*, " if p.kind is p.KEYWORD_ONLY else "") + str(p.replace(annotation=p.empty))
        for p in inspect.signature(call.function).parameters.values()
    ]
    head, star, tail = ", ".join(shown).replace("'", '"').partition("*, ")
    summary = call.function.__doc__.splitlines()[0].replace("``", "`").replace("|", r"\|")
    name = call.name.removeprefix("prediction.")
    return f"| `{name}({head}{star}{tail.replace('*, ', '')})` | {summary} |"


def test_the_reference_lists_every_function_as_it_is():
    rows = {line for line in REFERENCE.splitlines() if re.match(r"\| `[\w.]+\(", line)}
    assert rows == {reference_row(call) for call in CALLS}
    assert all(
        f"`{name}`" in REFERENCE for name in ts.cran.__all__ if f"cran.{name}(" not in REFERENCE
    )
    assert all(f"| `{name}` | {len(x)} |" in REFERENCE for name, x in ts.datasets().items())


def recorded_sources(name):
    short = {"CRAN": "original", "base": "base R", "R, f": "definition in R"}
    found = {
        "original, repaired" if "restored" in case.source else short[case.source[:4]]
        for case in CASES
        if case.call == name
    }
    return "; ".join(sorted(found))


CASES = recorded.cases()


def test_the_validation_table_says_what_was_recorded_for_every_function():
    table = {}
    for line in VALIDATION.splitlines():
        if line.startswith("| `") and len(cells := line.split("|")) == 6:
            table |= dict.fromkeys(re.findall(r"`([\w.]+)`", cells[1]), cells[2].strip())
    assert table == {c.name.removeprefix("prediction."): recorded_sources(c.name) for c in CALLS}
