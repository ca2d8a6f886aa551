import pytest

from .choices import HALVES, ROWS, difference

NUMBERS = {row["call"]: number for number, row in ROWS.items()}


@pytest.mark.parametrize("given", ["LakeHuron", "WWWusage", "lh", "presidents", "Nile, ic = 'bic'"])
def test_auto_arima_chooses_rs_model(given):
    assert not difference(NUMBERS[f"auto.arima({given})"])


@pytest.mark.thorough
@pytest.mark.parametrize("half", HALVES)
def test_it_does_so_for_nearly_all_of_each_half(half):
    others = list(filter(None, map(difference, HALVES[half])))
    assert len(others) <= 3, others
