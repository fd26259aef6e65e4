"""The spelling that every fix and completion goes through."""

from datetime import UTC, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cesm_lsp.dataset.times import Duration, parse_duration
from cesm_lsp.edit.start_times import start_speller
from cesm_lsp.targets.reading import imported_seconds
from tests.support.datasets import dataset_of


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("PT24H", "PT24H"),
        ("PT99H", "PT99H"),
        ("PT100H", "P4DT4H"),
        ("PT168H", "P7D"),
        ("PT8760H", "P365D"),
        ("PT90M", "PT90M"),
        ("PT240M", "PT4H"),
        ("PT105M", "PT1H45M"),
        ("PT1441M", "P1DT1M"),
        ("PT0S", "PT0H"),
        ("P1MT2H", "P1MT2H"),
    ],
)
def test_a_duration_is_spelt_for_the_importer(written, expected):
    assert parse_duration(written).text == expected


@settings(derandomize=True)
@given(st.integers(0, 10**5), st.sampled_from([1, 60, 3600, 86400]))
def test_every_duration_is_read_back_by_us_and_by_the_importer(amount, size):
    duration = Duration(0, amount * size)
    assert parse_duration(duration.text) == duration
    assert imported_seconds(duration.text) == duration.seconds


def test_months_become_days_from_a_start():
    assert Duration(2, 0).from_start(datetime(2032, 1, 1, tzinfo=UTC)).text == "P60D"


@pytest.mark.parametrize(
    ("steps", "other", "expected"),
    [
        (("Z", "Z"), None, '"2030-01-01T06:00:00Z"'),
        (("", ""), None, '"2030-01-01T06:00:00"'),
        (("+02:00", "+02:00"), None, '"2030-01-01T06:00:00+02:00"'),
        (("+02:00", "+01:00"), None, '"2030-01-01T04:00:00Z"'),
        (("Z", "Z"), "2030-01-01T07:00:00Z", "2030-01-01T06:00:00Z"),
        (("Z", "Z"), "'2030-01-01T07:00:00'", '"2030-01-01T06:00:00"'),
        (("+02:00", "+02:00"), "'2030-01-01T05:00:00Z'", '"2030-01-01T04:00:00Z"'),
        (("+02:00", "+02:00"), "'2030-01-01T07:00:00'", '"2030-01-01T06:00:00+02:00"'),
    ],
)
def test_a_start_is_written_like_the_others(steps, other, expected):
    text = f'timeline: ["2030-01-01T06:00:00{steps[0]}", "2030-01-01T07:00:00{steps[1]}"]\n'
    if other:
        text += f"solve_pattern:\n  - name: a\n    start_time_durations:\n      - start_time: {other}\n"
    dataset = dataset_of(text)
    assert start_speller(dataset)(dataset.timeline.steps[0]) == expected
