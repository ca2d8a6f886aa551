"""The manual's pages. ``python -m tests.manual DIR`` writes their examples there, for mypy."""

import doctest
import re
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
PAGES = {
    path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *ROOT.glob("docs/*.md")]
}


def examples(page):
    text = "\n".join(re.findall(r"```pycon\n(.*?)```", PAGES[page], re.S))
    return doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)


if __name__ == "__main__":
    for page in PAGES:
        code = "".join(example.source for example in examples(page).examples)
        Path(sys.argv[1], f"page_{page.stem.replace('-', '_')}.py").write_text(code, "utf-8")
