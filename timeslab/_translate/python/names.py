"""What the script's variables are called in Python."""

import keyword
import re
import unicodedata
from collections.abc import Hashable, Iterable

# The modules, and the builtins that ports call.
_TAKEN = """np plt sys warnings scipy timeslab base stats graphics course cran args kwargs
len range print int float bool object isinstance RuntimeError NotImplementedError"""


class Names:
    def __init__(self, variables: Iterable[str]) -> None:
        self._spelt: dict[tuple[str, Hashable], str] = {}
        self.used = {*_TAKEN.split(), *keyword.kwlist}
        for name in sorted(set(variables), key=lambda name: (_plain(name) != name, name)):
            self.of(name)

    def of(self, name: str, purpose: Hashable = None) -> str:
        """With a `purpose`, it is a variable of the port's own, which only resembles R's."""
        if (name, purpose) not in self._spelt:
            spelt = _plain(name)
            while spelt in self.used:
                spelt += "_"
            self._spelt[name, purpose] = spelt
            self.used.add(spelt)
        return self._spelt[name, purpose]

    def spellings(self) -> dict[str, str]:
        return {name: spelt for (name, purpose), spelt in self._spelt.items() if purpose is None}

    def is_variable(self, spelling: str) -> bool:
        return spelling in self._spelt.values()


def keyword_of(name: str) -> str:
    """An argument's name, as our functions spell it."""
    return f"{name}_" if keyword.iskeyword(name) else _plain(name)


def _plain(name: str) -> str:
    """As an identifier: x.bar is x_bar."""
    spelt = re.sub(r"\W", "_", unicodedata.normalize("NFKC", name))
    spelt = "".join(c if f"a{c}".isidentifier() else "_" for c in spelt)
    return spelt if spelt.isidentifier() and not spelt.startswith("__") else f"v{spelt}"
