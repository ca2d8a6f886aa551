"""The recorded calls, run through the user's own copy of Timeslab and compared with ours."""

from __future__ import annotations

import inspect
import json
import tempfile
from collections import defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

import timeslab as ts

from .. import engines
from . import known, recorded
from .comparison import Outcome, compare, relative_error
from .recorded import Case

_CRAN_NAMES = {"corr": "acf", "corr1": "acf1", "parcorr": "pacf", "poly": "tlpoly"}
_R_NAMES = {"ar_eigen": "ar.eigen", "gram_schmidt": "gram.schmidt"}


class Copy:
    """A user's R source file, and perhaps the compiled library that it calls."""

    def __init__(self, source: Path, library: Path | None, seconds: float) -> None:
        self.files = [str(path.resolve()) for path in (source, library) if path]
        self.seconds = seconds
        ended, answers = self._evaluate([])
        loaded = answers.get("formals", {"failure": [ended.remark]})
        if "failure" in loaded:
            raise engines.Unusable(f"R cannot load {source}: {self._advised(loaded['failure'])}")
        self.formals: dict[str, list[str]] = loaded["value"]

    def outcomes(self) -> Iterator[Outcome]:
        by_function = defaultdict(list)
        for case in recorded.cases("core", "library", "corrections"):
            if translated := self._in_this_dialect(case):
                by_function[translated.call].append(translated)
        if not by_function:
            raise engines.Unusable(f"{self.files[0]} defines no Timeslab function")
        for cases in by_function.values():
            yield from self._compare(cases)

    def _in_this_dialect(self, case: Case) -> Case | None:
        if case.call == "armapart":  # the dialects have the same formals, but CRAN's m no default
            case = case._replace(args={"m": len(case.expect["theta"])} | case.args)
        if case.call.startswith("cran."):
            return case if self._speaks_cran(case.call.removeprefix("cran.")) else None
        if self._speaks_cran(name := _CRAN_NAMES.get(case.call, case.call)):
            return _for_cran(case, name)
        if _R_NAMES.get(case.call, case.call) not in self.formals:
            return None
        if case.args.get("start") == "first":  # our addition, which no original has
            return None
        return case

    def _speaks_cran(self, name: str) -> bool:
        """Whether the copy has this function with CRAN's formals and not the book's."""
        book, cran = getattr(ts, name, None), getattr(ts.cran, name, None)
        if name not in self.formals or cran is None or cran is book:
            return False

        def likeness(function: Any) -> tuple[int, bool]:
            ours, theirs = _positional(function), self.formals[name]
            return sum(a == b for a, b in zip(ours, theirs, strict=False)), len(ours) == len(theirs)

        return book is None or likeness(cran) > likeness(book)

    def _compare(self, cases: list[Case]) -> Iterator[Outcome]:
        """One process for each function; after a crash, a new one for its remaining cases."""
        name, against = cases[0].call.removeprefix("cran."), "your copy of Timeslab"
        ended, answers = self._evaluate([self._call(case) for case in cases])
        for number, case in enumerate(cases):
            answer = answers.get(str(number))
            if answer is None:
                why = known.failure_explanation(name, case.args, "") * (ended.verdict != "timeout")
                verdict = "known" if why else ended.verdict or "crash"
                yield Outcome(case.call, against, verdict, None, why or ended.remark)
                if ended.verdict != "timeout" and cases[number + 1 :]:
                    yield from self._compare(cases[number + 1 :])
                return
            if "failure" in answer:
                message = self._advised(answer["failure"])
                why = known.failure_explanation(name, case.args, message)
                yield Outcome(case.call, against, "known" if why else "error", None, why or message)
                continue
            ours, theirs = _aligned(case, answer["value"])
            outcome = compare(case.call, against, ours, theirs, case.tol)
            if outcome.verdict != "ok":
                why = _as_the_course_file(case, answer["value"])
                why = why or known.explanation(name, case.args, ours, theirs)
                verdict, remark = ("known", why) if why else ("MISMATCH", f"case {case.id}")
                outcome = outcome._replace(verdict=verdict, remark=remark)
            yield outcome

    def _advised(self, failure: list[str]) -> str:
        is_missing = known.LIBRARY_MISSING.search(" ".join(failure)) and len(self.files) == 1
        return _one_line(failure) + "; give its compiled library with --r-library" * bool(
            is_missing
        )

    def _call(self, case: Case) -> str:
        name = _R_NAMES.get(case.call, case.call.removeprefix("cran."))
        formals, ours, arguments = self.formals[name], _positional(case.function), []
        for key, value in case.args.items():
            if key in ours and value is not None:
                # By name if the copy has that name, else by position: `option` stands for `iopt`.
                by_position = key not in formals and ours.index(key) < len(formals)
                formal = formals[ours.index(key)] if by_position else key
                arguments.append(f"`{key if formal == '...' else formal}` = {_literal(value)}")
        seeding = "" if case.set_seed is None else f"set.seed({case.set_seed}); "
        return f"{{{seeding}copy${name}({', '.join(arguments)})}}"

    def _evaluate(self, calls: list[str]) -> tuple[engines.Ended, dict[str, Any]]:
        with tempfile.TemporaryDirectory() as name:
            scratch = Path(name)
            lines = [f"answer({number}, {call})" for number, call in enumerate(calls)]
            (scratch / "calls.R").write_text("\n".join(lines))
            command = [*engines.RSCRIPT, str(engines.SCRIPTS / "run_own_copy.R"), *self.files]
            ended = engines.run(command, scratch, self.seconds)
            texts = {path.stem: path.read_text() for path in scratch.glob("*.json")}
        return ended, {
            stem: json.loads(text, object_hook=_array)
            for stem, text in texts.items()
            if text.endswith("\n")
        }


def _for_cran(case: Case, name: str) -> Case:
    """The same case under CRAN's signature, which has fewer defaults."""
    args = dict(case.args)
    match name:
        case "arcorr" | "macorr" | "armacorr":
            args.setdefault("m", len(case.expect["corr"]))
        case "ardt" | "madt" | "armadt":
            args.setdefault("rvar", 1)
        case "diffeq":
            args.setdefault("p", len(args["alpha"]))
        case "corrar":
            args["p"] = len(args["rho"])
        case "toepl":
            args["M"] = args.pop("m", len(args["R"]) + 1)
        case "swp":
            args = {"a": args["A"], "k1": args.get("k1", 1), "k2": args.get("k2", len(args["A"]))}
        case "wn" if isinstance(args["dist"], str):
            prefixes = ["norm", "unif", "expo", "logi", "cauc", "extv", "logn", "dexp"]
            args["dist"] = prefixes.index(args["dist"][:4]) + 1
    return case._replace(call=f"cran.{name}", args=args)


def _as_the_course_file(case: Case, theirs: Any) -> str:
    """The course file's departure, if the answer is just what `timeslab.course` gives."""
    if case.call not in known.COURSE_DEPARTURES:
        return ""
    args = {"option" if name == "iopt" else name: value for name, value in case.args.items()}
    try:
        expected, theirs = _aligned(case._replace(call=f"course.{case.call}", args=args), theirs)
    except ValueError:
        return ""
    agrees = relative_error(theirs, expected) <= case.tol
    return f"the course file {known.COURSE_DEPARTURES[case.call]}" if agrees else ""


def _aligned(case: Case, theirs: Any) -> tuple[Any, Any]:
    """Our result and theirs, cut to the recorded fields, and in one shape and one spelling."""
    ours = case.run()
    if not isinstance(ours, Mapping):
        return ours, _shaped_like(ours, theirs)
    fields = [_spelling(field) for field in case.expect]
    ours = {field: ours[field] for field in fields}
    if not isinstance(theirs, Mapping):
        return ours, theirs
    theirs = {_spelling(field): value for field, value in theirs.items()}
    if "roots" in theirs and np.shape(theirs["roots"]) == ours["roots"].shape:
        # The originals differ in the order of the roots.
        theirs["roots"] = theirs["roots"][
            np.abs(ours["roots"][:, None] - theirs["roots"]).argmin(axis=1)
        ]
    theirs.setdefault("error", 0)  # not every original has a flag
    return ours, {field: _shaped_like(ours[field], theirs.get(field)) for field in fields}


def _spelling(field: str) -> str:
    return "error" if field == "ier" else field.replace(".", "_")


def _shaped_like(ours: Any, theirs: Any) -> Any:
    """R does not tell a number from a vector of one, nor a vector from a column."""
    if isinstance(theirs, np.ndarray) and theirs.squeeze().shape == np.squeeze(ours).shape:
        return theirs.reshape(np.shape(ours))
    return theirs


def _positional(function: Any) -> list[str]:
    parameters = inspect.signature(function).parameters.values()
    return [p.name for p in parameters if p.kind is not p.KEYWORD_ONLY]


def _literal(value: Any) -> str:
    if isinstance(value, str):
        return json.dumps(value)
    array = np.asarray(value)
    if np.iscomplexobj(array):
        return f"complex(real = {_literal(array.real)}, imaginary = {_literal(array.imag)})"
    vector = f"as.double(c({', '.join(map(repr, array.ravel(order='F').tolist()))}))"
    return f"matrix({vector}, {len(array)})" if array.ndim == 2 else vector


def _array(value: dict[str, Any]) -> Any:
    if "@re" not in value:
        return value
    array = np.array(value["@re"], dtype=float)
    if value["@im"]:
        array = array + 1j * np.array(value["@im"])
    return array.reshape(value["@dim"] or -1, order="F")


def _one_line(lines: list[str]) -> str:
    return " ".join(" ".join(lines).split())[:120]
