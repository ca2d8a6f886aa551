"""The input rules, applied to every row of calls.py."""

import copy
import pickle
import re
from collections.abc import Mapping

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from matplotlib.axes import Axes

import timeslab as ts

from .calls import CALLS, ON_SERIES, X
from .helpers import close


def each(*traits, slow=()):
    chosen = [call for call in CALLS if all(call.having(trait) for trait in traits)]
    cases = [
        pytest.param(call, id=call.name, marks=[pytest.mark.thorough] * (call.name in slow))
        for call in chosen
    ]
    return pytest.mark.parametrize("call", cases)


def leaves(result):
    if isinstance(result, pd.DataFrame):
        return [result.select_dtypes("number")]
    if isinstance(result, Axes):
        return [line.get_ydata() for line in result.lines]
    if isinstance(result, ts.prediction.ARMA):
        return [result.phi, result.theta, result.sigma2, result.mean]
    if isinstance(result, Mapping | tuple):
        parts = result.values() if isinstance(result, Mapping) else result
        return [leaf for part in parts for leaf in leaves(part)]
    return [] if result is None or isinstance(result, str) else [result]


def numbers(result):
    plt.close("all")
    return np.concatenate([[], *(np.ravel(np.asarray(leaf)) for leaf in leaves(result))])


def vectors(call):
    listed = {name: v for name, v in call.args.items() if isinstance(v, list | np.ndarray)}
    return {name: np.array(v, float) for name, v in listed.items() if np.ndim(v) == 1}


def scalars(call, kind):
    return {name: value for name, value in call.args.items() if type(value) is kind}


def refuses(call, name, value, rule=""):
    with pytest.raises((ValueError, TypeError)) as caught:
        call(**{name: value})
    assert type(caught.value) in (ValueError, TypeError)
    function, message = str(caught.value).split(": ", 1)
    assert function.split(".")[-1] == call.name.split(".")[-1]
    assert re.search(rf"\b{name}\b", message), message
    assert re.search(rule, message), message


def containers(v):
    frozen = v.copy()
    frozen.flags.writeable = False
    yield from (
        v.tolist(),
        tuple(v),
        frozen,
        v.repeat(2)[::2],
        v[:, None],
        v[None],
        v.astype(">f8"),
    )
    yield from (v.astype(np.float32), v.astype(object), np.ma.array(v))
    yield from (pd.Series(v), pd.Series(v, dtype="Float64"), pd.DataFrame({"v": v}))
    if not (v % 1).any():
        yield from (v.astype(np.int8), pd.Series(v).astype("Int64"))
    if len(v) == 1:
        yield v.item()


def test_the_table_has_every_public_function():
    listed = {call.function for call in CALLS}
    for module in (ts, ts.cran, ts.matlab, ts.prediction, ts.stats):
        for name in set(module.__all__) - {*ON_SERIES, "TimeSeries"}:
            item = getattr(module, name)
            is_class = isinstance(item, type) and issubclass(item, Warning | ts.results.Result)
            assert item in listed or not callable(item) or is_class or name == "ClosedForm", name
    methods = {n for n in dir(ts.prediction.ARMA) if callable(getattr(ts.prediction.ARMA, n))}
    assert {f"prediction.ARMA.{n}" for n in methods if n[0] != "_"} <= {c.name for c in CALLS}


@each(slow=["seasest"])
def test_every_container_gives_the_same_numbers(call):
    expected = numbers(call())
    assert np.isfinite(expected).all() or call.name == "stats.ar"  # its first residuals are NA
    forms = [(name, form) for name, v in vectors(call).items() for form in containers(v)]
    for name, n in scalars(call, int).items():
        forms += [(name, form) for form in (float(n), np.int64(n), np.array([[n]]))]
    for name, value in scalars(call, float).items():
        forms += [(name, form) for form in (np.float64(value), np.array([[value]]))]
    for name, form in forms:
        np.testing.assert_array_equal(numbers(call(**{name: form})), expected, f"{name}={form!r}")


@each()
def test_inputs_are_neither_modified_nor_shared(call):
    arrays = {
        n: np.array(v, float) for n, v in call.args.items() if isinstance(v, list | np.ndarray)
    }
    before = copy.deepcopy(arrays)
    result = call(**arrays)
    for name, array in arrays.items():
        assert array.flags.writeable
        np.testing.assert_array_equal(array, before[name])
        if call.name != "matlab.one_based" and not isinstance(result, Axes):
            assert not any(np.shares_memory(array, np.asarray(leaf)) for leaf in leaves(result))


@each()
def test_bad_input_names_the_function_the_argument_and_the_rule(call):
    for name, v in vectors(call).items():
        if [name] in call.having("any"):
            continue
        refuses(call, name, ["a"] * len(v), "numeric, got text")
        refuses(call, name, pd.Series(["1"] * len(v)), "numeric, got text")
        refuses(call, name, {"a": 1}, "numeric, got dict")
        refuses(call, name, [[1], [1, 2]], "unequal length")
        refuses(call, name, np.ones((2, 2, 2)), "shape")
        refuses(call, name, ts.ardt([0.5], 3), r"whole Realisation; pass its field \.x")
        if not call.having("complex"):
            refuses(call, name, v + 1j, "real, got complex")
        if [name] not in call.having("matrix"):
            refuses(call, name, np.ones((24, 2)), "shape")
        if len(v) == len(X) and call.function is not ts.diff:  # of nothing, R gives nothing
            refuses(call, name, [], "empty|at least")
    for name in scalars(call, int) | scalars(call, float):
        if [name] not in call.having("count"):
            refuses(call, name, [1, 2], "single number")
        refuses(call, name, np.nan, "finite")
        refuses(call, name, "many")
    for name in scalars(call, int):
        if name == "seed":
            np.testing.assert_array_equal(numbers(call(seed=2.9)), numbers(call(seed=2)))
            continue
        if [name] in call.having("cut"):
            close(numbers(call(**{name: 2.5}))[0], numbers(call(**{name: 2}))[0])
        else:
            refuses(call, name, 2.5, "whole number, got 2.5|between")
        if call.name not in ("dtar", "dtar2") and not name.startswith("mlag"):
            refuses(call, name, -1, "got -1")
    for name in scalars(call, float).keys() & {
        "rvar",
        "r0",
        "R0",
        "sigma2",
        "conf",
        "level",
        "eps",
    }:
        if call.name != "toepl" and call.name != "cran.toepl":
            refuses(call, name, -1.0, "got -1")
    for name in scalars(call, str):
        refuses(call, name, "xyz", "got 'xyz'")
    for name in scalars(call, bool):
        refuses(call, name, "no", "True or False")
    for (name,) in call.having("count"):
        np.testing.assert_array_equal(numbers(call(**{name: [9, 9]})), numbers(call(**{name: 2})))
    for (name,) in call.having("size"):
        refuses(call, name, 10**9 + 1, r"limit is 10\^9")
    if call.having("varying"):
        refuses(call, next(iter(call.args)), np.full(len(X), 0.1), "constant")


@each()
def test_missing_values(call):
    for name, v in vectors(call).items():
        last = np.arange(len(v)) == len(v) - 1
        gaps = [
            np.where(last, np.nan, v),
            np.ma.array(v, mask=last),
            pd.Series(v, dtype="Float64").mask(last),
            [*v[:-1], None],
            [*v[:-1], pd.NA],
        ]
        if call.having("nan"):
            assert all(np.isnan(numbers(call(**{name: gap}))).any() for gap in gaps)
        elif not call.having("gaps") and [name] not in call.having("any"):
            for gap in [*gaps, np.where(last, np.inf, v)]:
                refuses(call, name, gap, f"finite.* position {len(v)} ")


@each("dated")
@pytest.mark.parametrize(
    "index",
    [
        pd.period_range("1500-01", periods=40, freq="M"),
        pd.period_range("2001", periods=40, freq="2Y"),
        pd.date_range("2020-03-01", periods=40, freq="B", tz="Europe/Paris", name="day"),
        pd.DatetimeIndex(list(pd.date_range("2020-01-01", periods=40, freq="QS"))),
        pd.timedelta_range(0, periods=40, freq="9s"),
        pd.Index(list(range(1900, 2100, 5))),
        pd.Index(1949 + np.arange(40) / 4),
        pd.RangeIndex(80, 0, -2),
    ],
    ids=lambda index: str(index.dtype),
)
def test_a_series_keeps_its_labels(call, index):
    ((*field,),) = call.having("dated")
    name = next(iter(call.args))
    result = call(**{name: pd.Series(call.args[name], index[:24], name="sales")})
    out = result[field[0]] if field else result
    assert out.name == "sales"
    assert out.index.name == index.name
    if call.name == "armapred":
        assert out.index.equals(index[[23, 24, 24, 25]])
    else:
        ahead = call.args.get("h", call.args.get("hl", int("innovations" in call.name)))
        assert out.index.equals(index[24 + ahead - len(out) : 24 + ahead])


@pytest.mark.parametrize(
    "index",
    [
        list("abcd"),
        [1, 2, 4, 8],
        pd.to_datetime(["2020-01-01", "2020-01-02", "2020-01-05", "2020-03-01"]),
    ],
)
def test_an_irregular_index_is_labelled_by_position_with_a_warning(index):
    with pytest.warns(ts.TimeslabWarning, match="^extend: .* by position") as caught:
        out = ts.extend(pd.Series([1, 2, 3, 4], index), 2, 1)
    assert out.to_dict() == {0: 1, 1: 2, 2: 3, 3: 4, 4: 5, 5: 6}
    assert caught[0].filename == __file__


@each("scale")
def test_results_follow_the_units_of_the_data(call):
    ((power, *field),) = call.having("scale")
    name = next(iter(call.args))
    data = np.array(call.args[name], float)

    def output(factor, offset=0.0):
        changes = {name: data * factor + offset}
        if call.name == "seasest":
            changes["coeffs"] = [-0.25, 0.25, 7 * factor + offset]
        result = call(**changes)
        return numbers(result[field[0]] if field else result)

    for factor in (1e-8, 1e8):
        close(output(factor) / factor ** int(power), output(1), 1e-6)
    if call.having("shift"):
        close(output(1, 1e6), output(1), 1e-6)


@each()
def test_results_pickle_print_and_are_frozen(call):
    result = call()
    if not isinstance(result, Mapping):
        assert not isinstance(result, np.generic)
        return
    assert pickle.loads(pickle.dumps(result)) == result
    assert 0 < len(repr(result)) < 4000
    for key, value in dict(result).items():
        assert value is getattr(result, key) is result[key.replace("_", ".")]
        assert not isinstance(value, np.generic)
        with pytest.raises(AttributeError, match="frozen"):
            setattr(result, key, 0)
    if "error" in result:
        assert result.ier == result["ier"] == result.error == 0
    with pytest.raises(KeyError, match="the fields are"):
        result["nothing"]


def test_no_coefficients_is_none_or_an_empty_list():
    assert ts.armacorr(None, None, 2) == ts.armacorr([], [], 2) != ts.armacorr([0.5], [], 2)
    close(ts.filt(None, 2, range(1, 4)), [2, 4, 6])


def test_the_message_of_the_design():
    message = "extend: x has 10 values, but differences of lag 1 and 12 need at least 14"
    with pytest.raises(ValueError, match=f"^{message}$"):
        ts.extend(range(10), 5, 1, 12)


@pytest.mark.parametrize("function", [ts.tsvar, ts.perdgm, lambda x: ts.parcorr(x, 2)])
def test_overflow_is_an_error_and_not_a_nan(function):
    with pytest.raises(ValueError, match="beyond the range of double precision"):
        function(X * 1e200)
