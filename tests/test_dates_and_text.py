import datetime
import re

import numpy as np
import pytest

from timeslab import TimeslabWarning, base, diff
from timeslab._compare.judge import matching
from timeslab._compare.judge.findings import Rules
from timeslab._compare.values import Block


@pytest.mark.parametrize("form", ["%Y-%m-%d", "%d/%m/%Y", "%d %b %Y", "%B %d, %Y", "%Y%j"])
def test_dates_are_read_as_python_writes_them(form):
    days = np.random.default_rng(1).integers(-25_000, 25_000, 200)
    dates = [datetime.date(1970, 1, 1) + datetime.timedelta(int(day)) for day in days]
    texts = np.array([date.strftime(form) for date in dates], object)
    read = base.as_Date(texts, form)
    assert read.tolist() == dates
    assert base.as_numeric(diff(read)).tolist() == np.diff(days).tolist()


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (("31/12/2001", "%m/%d/%Y"), "'31/12/2001' does not fit the format '%m/%d/%Y'"),
        (("2001-03", "%Y-%m"), "is not a whole date"),
        (("March 3",), "so give a format"),
    ],
)
def test_a_date_that_cannot_be_read_is_an_error(given, words):
    with pytest.raises(ValueError, match=re.escape(words)):
        base.as_Date(*given)


def test_one_bad_date_among_good_ones_is_missing_as_in_r():
    with pytest.warns(TimeslabWarning, match="'2001-02-30' .* 1 of the 2 dates are missing"):
        read = base.as_Date(base.c("2001-02-28", "2001-02-30"))
    assert np.isnat(read).tolist() == [False, True]


def test_a_pattern_that_r_reads_by_its_locale_is_refused():
    with pytest.raises(ValueError, match="depends on R's locale"):
        base.gsub("[[:alpha:]]", "", "año")


def test_of_alternatives_the_longest_is_taken_as_in_r():
    assert base.gsub("a|ab", "X", "abc a") == "Xc X"
    assert base.strsplit("1--2-3", "-|--")[0].tolist() == ["1", "2", "3"]


def test_the_check_of_a_translation_tells_a_date_from_its_count():
    count = np.array([18262.0])
    date, number = Block(count, days=count), Block(count)
    assert matching.agree("", date, date, Rules(is_translation=True))
    assert not matching.agree("", date, number, Rules(is_translation=True))
    assert matching.agree("", date, number, Rules())
