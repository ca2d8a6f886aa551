"""What the translator takes each field of our results to be, against real results."""

import numpy as np
import pytest

from timeslab._core.results import Result
from timeslab._core.series import is_timed
from timeslab._translate.knowing.results import classes, field_of, result

from .calls import CALLS


@pytest.mark.parametrize("call", CALLS, ids=lambda call: call.name)
def test_a_field_has_the_rank_type_and_labels_that_ports_count_on(call):
    found = call.function(**call.args)
    kind = type(found).__name__
    for name in classes().get(kind, ()):
        fact, value = field_of(result(kind), name)[1], found[name]
        if value is None or not fact.is_number:
            continue
        assert fact.rank in (None, np.ndim(value)), name
        wrap = "ts" if is_timed(value) else "names" if hasattr(value, "iloc") else ""
        assert fact.wrap in (wrap, "any", "array" if wrap != "names" else "any"), name
        dtype = {"i": "int", "f": "float", "c": "complex"}[np.asarray(value).dtype.kind]
        assert fact.dtype in (dtype, "any", "real" if dtype != "complex" else "any"), name


def test_no_two_results_share_a_name():
    """The translator and the check know a result by its class's name alone."""
    kinds, unseen = set(), [Result]
    while unseen:
        kinds |= set(found := unseen.pop().__subclasses__())
        unseen += found
    names = [kind.__name__ for kind in kinds if kind.__module__.startswith("timeslab")]
    assert len(names) == len(set(names)) >= len(classes()) - 1
