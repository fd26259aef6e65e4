"""Numbers and dates as spreadsheets show them."""

from datetime import UTC, datetime, time, timedelta

import pytest
import yaml

from cesm_lsp.tables.cells import AmbiguousCell, CellError, Percent
from cesm_lsp.tables.dates import is_time, read_duration, read_times
from cesm_lsp.tables.numbers import multiplied, read_numbers


@pytest.mark.parametrize(
    ("cells", "numbers"),
    [
        (["-602,1", "1,234", "7"], ["-602.1", "1.234", "7"]),
        (["1,234", "1,234.5"], ["1234", "1234.5"]),
        (["1.234", "1.234.567"], ["1234", "1234567"]),
        (["0,125", "1,125"], ["0.125", "1.125"]),
        (["1 234,5", "1\u00a0000", "−3"], ["1234.5", "1000", "-3"]),
        (["1'234.5", "12,34,567"], ["1234.5", "1234567"]),
        (["(5.5)", "6-", "+7", "010", ".5", "5."], ["-5.5", "-6", "7", "10", "0.5", "5"]),
        (["1E3", "1,5E-05"], ["1.0e+03", "1.5E-05"]),
        (["38 %", Percent(0.07), 1e-7, 5.0], ["38", "7", "1.0e-07", "5"]),
    ],
)
def test_a_column_decides_its_decimal_mark(cells, numbers):
    assert read_numbers(cells) == numbers
    assert [yaml.safe_load(each) for each in numbers] == list(map(float, numbers))


@pytest.mark.parametrize("cell", ["1,234", "1.234", "-12.500"])
def test_a_number_is_never_guessed(cell):
    with pytest.raises(AmbiguousCell) as raised:
        read_numbers(["950", cell])
    assert raised.value.index == 1
    assert read_numbers([cell], ".") != read_numbers([cell], ",")


@pytest.mark.parametrize("cell", ["", "n/a", "-", ".", "1,5", "1.2.3", "12 34", "nan", "1e999", "1\n2", "--1", "٣"])
@pytest.mark.parametrize("mark", ["", "."])
def test_what_is_no_number_is_named(cell, mark):
    with pytest.raises(CellError) as raised:
        read_numbers(["2.5", cell], mark)
    assert raised.value.index == 1


def test_a_percent_sign_follows_the_field():
    assert read_numbers(["34,5%", Percent(0.07), "1"], percent="divide") == ["0.345", "0.07", "1"]
    with pytest.raises(CellError, match="percentage"):
        read_numbers(["5%"], percent="refuse")


def test_multiplying_leaves_no_tail():
    assert multiplied(["602.1", "0", "1000", "1.0e-20"], "-0.001") == ["-0.6021", "0", "-1", "-1.0e-23"]
    assert multiplied(["1.5"], "1000") == ["1500"]


@pytest.mark.parametrize(
    "cell",
    [
        *("2030-03-14 15:00", "2030/3/14 15:00:00", "14.3.2030 15.00", "14/03/2030 15:00", "3/14/30 3:00 PM"),
        *("14-Mar-2030 15:00", "March 14, 2030 15:00", "20300314T1500", "47556.625", 47556.625),
        *("14.03.30 15:00 Uhr", "14/03/2030 15h00", "Thursday, March 14, 2030 3:00 PM", "20300314:1500"),
        "14.03.2030 15:00 - 14.03.2030 16:00",
        datetime(2030, 3, 14, 14, 59, 59, 700_000),
    ],
)
def test_dates(cell):
    assert read_times([cell]) == [datetime(2030, 3, 14, 15)]


def test_zones_and_the_end_of_the_day():
    assert read_times(["14.03.2030 24:00 UTC+2"]) == [datetime(2030, 3, 14, 22, tzinfo=UTC)]
    assert read_times(["14.06.2030 15:00 CEST"]) == [datetime(2030, 6, 14, 13, tzinfo=UTC)]


def test_day_and_month_are_told_by_the_column():
    assert read_times(["01/02/2030", "13/02/2030"])[0].month == 2
    assert read_times(["01/02/2030 22:00", "01/02/2030 23:00", "01/03/2030 00:00"])[0].month == 1
    one_day = ["01/02/2030 00:00", "01/02/2030 01:00"]
    assert read_times(one_day, fits=lambda steps: steps[0].month == 2)[0].day == 1
    assert read_times(one_day, "month-first")[0].day == 2
    with pytest.raises(AmbiguousCell, match="1 February or 2 January"):
        read_times(one_day)
    with pytest.raises(CellError, match="other way round"):
        read_times(["13/02/2030", "02/14/2030"])


@pytest.mark.parametrize("cell", ["47556", "20300314", "1.5", "west", "31/31/2030", "2030-01-01 25:00", ""])
def test_what_is_not_plainly_a_date(cell):
    assert not is_time(cell)


@pytest.mark.parametrize("cell", ["PT2H", "0 days 02:00:00", "2:00", "2 h", "120 min", time(2), timedelta(hours=2)])
def test_durations(cell):
    assert read_duration(cell) == (0, 7200)


def test_a_bare_number_is_no_duration():
    assert read_duration("2") is None
