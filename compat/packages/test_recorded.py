import pytest

from .recorded import HERE, calls, replay

EVERY = 8  # one call in so many is in the quick run
CASES = [
    pytest.param(path.stem, line, marks=pytest.mark.thorough if k % EVERY else ())
    for path in sorted(HERE.glob("*.txt"))
    for k, line in enumerate(calls(path.stem)[1])
]


@pytest.mark.parametrize(("name", "line"), CASES)
def test_the_port_gives_what_r_gave(name, line, tmp_path):
    replay(name, line, tmp_path)


@pytest.mark.parametrize("spoil", [lambda x: x * (1 + 1e-7), lambda x: x[:]])
def test_other_values_or_lost_times_are_found(spoil, tmp_path, monkeypatch):
    from timeslab.packages import forecast

    tail = forecast.tail
    monkeypatch.setattr(forecast, "tail", lambda *given, **named: spoil(tail(*given, **named)))
    with pytest.raises(AssertionError):
        replay("forecast_methods", "tail(AirPassengers, 14)", tmp_path)
