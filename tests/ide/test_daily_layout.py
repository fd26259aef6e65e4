import json
import lzma
from datetime import UTC, datetime, timedelta, timezone

import pytest

from cesm_lsp.edit.formatting import (
    Days,
    SeriesLayout,
    can_relayout,
    format_edits,
    layout_of,
    prevailing_layout,
    prevailing_style,
    series_edits,
    series_text,
)
from cesm_lsp.edit.formatting.walking import fields_in
from cesm_lsp.syntax.parser import parse
from cesm_lsp.text.edits import apply_edits

KEEP, INLINE, BLOCK, DAILY = SeriesLayout
MIDNIGHT = datetime(2030, 1, 1)


def every(count, start=MIDNIGHT, **step):
    return [start + index * timedelta(**step) for index in range(count)]


def autumn(count, **step):
    change = datetime(2030, 10, 27, 1, tzinfo=UTC)
    steps = every(count, datetime(2030, 10, 26, 22, tzinfo=UTC), **step)
    return [each.astimezone(timezone(timedelta(hours=1 + (each < change)))) for each in steps]


def daily(text):
    result = apply_edits(text, format_edits(parse(text), DAILY))
    assert format_edits(parse(result), DAILY) == format_edits(parse(result)) == []
    return result


def dataset(steps, count):
    return f"timeline: [{', '.join(step.isoformat() for step in steps)}]\nflow: {list(range(count))}\n"


def sizes(text, key):
    written = text.partition(f"{key}: [")[2].partition("]")[0]
    return [len(line.strip(", ").split(",")) for line in written.strip().splitlines()]


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        (every(49, hours=1), [24, 24, 1]),
        (every(40, MIDNIGHT.replace(hour=18), hours=1), [6, 24, 10]),
        (every(20, hours=1) + every(24, datetime(2030, 7, 1), hours=1), [20, 24]),
        (autumn(49, hours=1), [25, 24]),
        (autumn(196, minutes=15), [25] * 4 + [24] * 4),
        (every(48, minutes=30), [24, 24]),
        (every(1440, minutes=1), [24] * 60),
        (every(29, minutes=5), [15, 14]),
        (every(8, hours=6), [4, 4]),
        (every(16, days=1), [7, 7, 2]),
        (every(26, weeks=1), [13, 13]),
        ([datetime(2030 + month // 12, month % 12 + 1, 1) for month in range(24)], [12, 12]),
        ([datetime(year, 1, 1) for year in range(2030, 2045)], [10, 5]),
        (every(24, hours=1) + every(9, datetime(2030, 1, 2), days=1), [24, 7, 2]),
    ],
)
def test_the_timeline_and_its_series_break_at_the_same_steps(steps, expected):
    result = daily(dataset(steps, len(steps)))
    assert sizes(result, "timeline") == sizes(result, "flow") == Days(steps).sizes(len(steps)) == expected


def test_a_series_is_laid_out_whatever_is_wrong_with_the_timeline():
    assert sizes(daily(f"flow: {list(range(50))}\n"), "flow") == [24, 24, 2]
    assert sizes(daily(f"timeline: [a, b]\nflow: {list(range(50))}\n"), "flow") == [24, 24, 2]
    assert sizes(daily(dataset(every(8, hours=6), 14)), "flow") == [4, 4, 4, 2]
    assert sizes(daily(dataset(every(12, hours=6), 5)), "flow") == [4, 1]
    assert sizes(daily(dataset(every(8, hours=6), 8).replace("2030-01-01T06", "2030-13-01T06")), "flow") == [4, 4]


TWO_DAYS = (
    "timeline: [\n  2030-01-01T00:00, 2030-01-01T08:00, 2030-01-01T16:00,\n"
    "  2030-01-02T00:00, 2030-01-02T08:00, 2030-01-02T16:00]\n"
)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("a:\n- 1\n- 2\n- 3\n", "a: [1, 2, 3]\n"),
        ("a: [1, 2, 3, 4]  # MW\n", "a: [  # MW\n  1, 2, 3,\n  4]\n"),
        ("a:\n- 1\n- 2  # peak\n- 3\n- 4\n- 5\n", "a: [\n  1,\n  2,  # peak\n  3,\n  4, 5]\n"),
        ("a:\n- 1\n- 2\n- 3\n# Sunday\n- 4\n- 5\n", "a: [\n  1, 2, 3,\n  # Sunday\n  4, 5]\n"),
        ("a: [\n  1, 2,\n  3, 4,  # cesm: ignore[x]\n  5, 6]\n", None),
        ("a: [1, 2, 3, 4]  # cesm: ignore[x]\n", None),
        ("a:\n  period: [p, q, r, s]\n  value: [1, 2, 3, 4]\n", None),
        ("a:\n  constraint: [p, q, r, s]\n  value: [1, 2, 3, 4]\n", None),
        ("a: {forward: [1, 2, 3, 4]}\n", "a: {forward: [\n  1, 2, 3,\n  4]}\n"),
    ],
)
def test_comments_and_other_lists(before, after):
    assert daily(TWO_DAYS + before) == TWO_DAYS + (after or before)


@pytest.mark.parametrize("indent", [None, 2])
def test_json_stays_json(indent):
    data = {"timeline": [step.isoformat() for step in every(8, hours=6)], "unit": [{"flow": list(range(8))}] * 3}
    result = daily(json.dumps(data, indent=indent))
    assert json.loads(result) == data
    assert result.count(f"\n{' ' * (8 if indent else 2)}4, 5, 6, 7\n") == 3


def test_one_series_is_made_daily_once():
    text = TWO_DAYS + "unit:\n- a:  [1, 2, 3, 4]\n"
    for expected in (TWO_DAYS + "unit:\n- a: [\n    1, 2, 3,\n    4]\n",) * 2:
        document = parse(text)
        _, key, value = list(fields_in(document.root))[-1]
        assert can_relayout(document, key, value, DAILY) == (text != expected)
        text = apply_edits(text, series_edits(document, key, value, DAILY))
        assert text == expected


@pytest.mark.parametrize("layout", [INLINE, BLOCK, DAILY])
def test_new_values_are_written_as_the_formatter_would(layout):
    steps = every(30, hours=1)
    text = dataset(steps, 30).replace("flow", "unit:\n    - flow").replace("\n", "\r\n")
    document = parse(apply_edits(text, format_edits(parse(text), layout)))
    written = series_text(list(map(str, range(30))), steps, 6, layout, prevailing_style(document), "\r\n")
    assert document.text.endswith(f"flow:{written}\r\n")
    assert prevailing_layout(document) is layout_of(list(fields_in(document.root))[-1][2]) is layout


def test_a_real_year_comes_to_fifty_thousand_short_lines(shared_data):
    text = lzma.decompress((shared_data / "rts-gmlc" / "rts-inline.yaml.xz").read_bytes()).decode()
    lines = daily(text).splitlines()
    assert 48_000 < len(lines) < 53_000
    assert max(map(len, lines[368:])) < 300
