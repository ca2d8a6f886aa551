"""What translate knows of a port that it wrote, which lets the check go to the end."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Literal, NamedTuple

from .._commands.scripts import Script

# How R is to run a statement:
#   plain     as at the prompt
#   sourced   without printing, since it is from a sourced file
#   set-up    it only sets up a session, so it may fail
#   inlined   not at all: it sources the statements that follow, and R makes sure of that
#   timeslab  it sources Timeslab's own file
Role = Literal["plain", "sourced", "set-up", "inlined", "timeslab"]


class Variable(NamedTuple):
    """How the port holds one of R's variables after some statement."""

    name: str
    is_array: bool = False
    is_int: bool = False


class Step(NamedTuple):
    """A top-level statement. `source` is the file that translate took it to mean."""

    line: int
    role: Role = "plain"
    is_left: bool = False
    source: Path | None = None
    words: frozenset[str] = frozenset()  # the names in it, unless it is left
    sets: Mapping[str, Variable] = {}


class Plan(NamedTuple):
    """Steps count from 1, and are the same on both sides."""

    script: Script  # with sourced files in place, and the user's calls at its end
    steps: list[Step]
    port_steps: list[int]  # for each line of the port, and then of the epilogue; 0 for an import
    epilogue: str  # the user's calls, in Python
    names: Mapping[str, str]  # Python's spelling of R's variables
    calls: Mapping[str, str]  # the variable that holds a call's value, and the call
    unloaded: Path | None = None  # Timeslab's file, which the script needs and does not load

    def write_for_r(self, scratch: Path) -> None:
        (scratch / "roles").write_text("".join(f"{step.role}\n" for step in self.steps))
        if self.unloaded:
            (scratch / "source-0").write_bytes(self.unloaded.read_bytes())
        for number, step in enumerate(self.steps, 1):
            if step.source:
                (scratch / f"source-{number}").write_bytes(step.source.read_bytes())
