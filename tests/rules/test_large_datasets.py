"""What only shows in a year of data, or among many names."""

from datetime import UTC, datetime, timedelta

from cesm_lsp.dataset.numbers import Numbers
from tests.rules.checking import faults
from tests.support.datasets import HEAD

HOURS = 8760
START = datetime(2030, 1, 1, tzinfo=UTC)
STEPS = ", ".join((START + timedelta(hours=hour)).isoformat() for hour in range(HOURS))
YEAR = f"id: 1\ncurrency: EUR\nreference_year: 2025\ntimeline: [{STEPS}]\n"


def series(*parts):
    return f"[{', '.join(text for text, count in parts for _ in range(count))}]"


def test_a_leap_day_is_mentioned():
    [found] = faults(f"{YEAR}balance: [{{name: west, flow_profile: {series(('-5.5', HOURS + 24))}}}]")
    assert found.message.startswith(
        "flow_profile has 8,784 values, the timeline 8,760 steps: 24 too many (a leap day?)."
    )


def test_thousands_of_bad_elements_are_counted():
    found = faults(f"{YEAR}balance: [{{name: west, flow_profile: {series(('5', 5000), ('.nan', HOURS - 5000))}}}]")
    assert [each.code for each in found] == ["series-value"]
    assert "step 5,001 (2030-07-28T08:00:00Z)" in found[0].message and "3,759 more" in found[0].message


def test_aliases_of_a_doubtful_series_convert_it_once(monkeypatch):
    conversions, convert = [], Numbers.values
    monkeypatch.setattr(Numbers, "values", lambda numbers: conversions.append(numbers) or convert(numbers))
    first = f"unit:\n  - {{name: first, availability: &a {series(('90', HOURS - 1), ('120', 1))}}}\n"
    found = faults(YEAR + first + "".join(f"  - {{name: u{index}, availability: *a}}\n" for index in range(200)))
    assert [each.code for each in found] == ["implausible-value"]
    assert len(conversions) == 1


def test_a_name_is_suggested_from_among_many():
    nodes = "".join(f"  - name: bus_{index}_north\n" for index in range(300))
    [found] = faults(f"{HEAD}balance:\n{nodes}link: [{{name: tie, node_A: bus_1_north, node_B: bus_217_nroth}}]")
    assert found.message.endswith('Did you mean the balance "bus_217_north"?')
