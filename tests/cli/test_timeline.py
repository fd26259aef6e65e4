import json
import random
from datetime import UTC, datetime, timedelta

import pytest
import yaml

from tests.support.datasets import EXAMPLE, HEAD, changed

START = datetime(2030, 1, 1, tzinfo=UTC)


def stamps(count, start=START, hours=1):
    return [(start + timedelta(hours=hours * n)).isoformat().replace("+00:00", "Z") for n in range(count)]


def study(count=72, windows=((0, "P3D"),)):
    steps = stamps(count)
    listed = [{"start_time": steps[at], "duration": length} for at, length in windows]
    return {
        "id": 1,
        "timeline": steps,
        "currency": "EUR",
        "reference_year": "2025",
        "balance": [{"name": "west", "flow_profile": [-100 - n for n in range(count)]}],
        "constraint": [{"name": "cap", "sense": "equal", "constant": [n / 4 for n in range(count)]}],
        "solve_pattern": [{"name": "run", "start_time_durations": listed}],
    }


LAYOUTS = {
    "block": lambda data: yaml.safe_dump(data, sort_keys=False),
    "inline": lambda data: yaml.safe_dump(data, sort_keys=False, default_flow_style=None, width=10**9),
    "json": lambda data: json.dumps(data, indent=2),
    "minified": lambda data: json.dumps(data, separators=(",", ":")),
    "crlf": lambda data: yaml.safe_dump(data, sort_keys=False).replace("\n", "\r\n"),
}


@pytest.fixture
def retime(cli, write):
    def run(text, start, length, *more):
        path = write("a.yaml", text)
        outcome = cli("timeline", path, "--start", start, "--length", length, *more)
        assert outcome.status == 0, outcome.err
        return path.read_bytes().decode()

    return run


@pytest.fixture
def refusal(cli, write):
    def run(text, *options):
        path = write("a.yaml", text)
        outcome = cli("timeline", path, *options)
        assert (outcome.status, path.read_text()) == (2, text)
        return outcome.err

    return run


def profile(text):
    return yaml.safe_load(text)["balance"][0]["flow_profile"]


@pytest.mark.parametrize(
    "text", ["", "id: 1\ncurrency: EUR\n", "timeline:  # soon\nid: 1\n", "timeline: []", '{"id": 1}', HEAD]
)
def test_a_leap_year_of_hours(retime, text):
    result = retime(text, "2028-01-01", "P1Y", "--step", "PT1H")
    assert yaml.safe_load(result)["timeline"] == stamps(8784, START.replace(2028))
    assert ("# soon" in result) == ("# soon" in text)
    assert max(map(len, result.splitlines())) < 1000


@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_any_cut_is_what_the_same_writer_would_give(retime, layout):
    dice = random.Random(14)
    for _ in range(8):
        first, count, hours = dice.randrange(30), dice.randrange(2, 14), dice.choice([1, 1, 3])
        expected = study(windows=[(first, f"PT{count * hours}H")])
        kept = slice(first, first + count * hours, hours)
        for holder, key in (expected, "timeline"), (expected["balance"][0], "flow_profile"):
            holder[key] = holder[key][kept]
        expected["constraint"][0]["constant"] = expected["constraint"][0]["constant"][kept]
        options = stamps(72)[first], f"PT{count * hours}H", "--step", f"PT{hours}H"
        assert retime(layout(study()), *options) == layout(expected)


def test_a_daily_file_stays_daily(cli, retime, write):
    cli("format", "--series", "daily", path := write("daily.yaml", LAYOUTS["block"](study())))
    for options in ("2030-01-01T06:00", "P2D"), ("2030-01-01", "P7D", "--repeat"):
        retime(path.read_text(), *options)
        assert cli("format", "--series", "daily", "--check", "a.yaml").status == 0


def test_the_present_timeline_changes_nothing(cli, write):
    path = write("a.yaml", text := yaml.safe_dump(study(), default_flow_style=None))
    assert "already has 72 steps" in cli("timeline", path, "--start", "2030-01-01", "--length", "P3D").out
    assert path.read_text() == text


@pytest.mark.parametrize(
    ("series", "expected"),
    [
        ("[-1, -2, -3]  # MW\n", "[-2]  # MW\n"),
        ("# MW\n      - -1  # a\n      # b\n      - -2  # c\n      - -3  # d\n", "# MW\n      # b\n      - -2  # c\n"),
        ("[  # MW\n      -1,  # a\n      -2,  # b\n      -3,  # c\n    ]\n", "[  # MW\n      -2,  # b\n    ]\n"),
        ("[-1,\n      -2,  # b\n      -3]  # MW\n", "[-2  # b\n      ]  # MW\n"),
        ("[&low -1, *low, -3]\n    penalty_upward: *low\n", "[-1]\n    penalty_upward: -1\n"),
        (
            "&load [-1, -2, -3]\n  - {name: b, flow_profile: *load}\n",
            "&load [-2]\n  - {name: b, flow_profile: *load}\n",
        ),
        ("\n      -\n      -\n      - -3\n", "\n      - null\n"),
    ],
)
def test_comments_and_aliases(retime, series, expected):
    above = "balance:\n  - name: a\n    flow_profile: "
    assert retime(HEAD + above + series, "2030-01-01T01:00", "PT1H").partition(above)[2] == expected


@pytest.mark.parametrize(
    ("like", "start", "written"),
    [
        ('"2030-01-01T0{}:00:00+02:00"', "2031-05-01", '["2031-05-01T00:00:00+02:00", "2031-05-01T02:00:00+02:00"]'),
        ("2030-01-01 0{}:00:00", "2031-05", "[2031-05-01 00:00:00, 2031-05-01 02:00:00]"),
        ("'2030-01-01T0{}:00Z'", "2031-05-01T00:00-05", "['2031-05-01T00:00-05:00', '2031-05-01T02:00-05:00']"),
    ],
)
def test_step_zone_and_spelling_follow_the_present_timeline(retime, like, start, written):
    assert retime(f"timeline: [{like.format(0)}, {like.format(2)}]\n", start, "PT4H") == f"timeline: {written}\n"


def test_months(retime):
    steps = yaml.safe_load(retime("", "2030-01-31", "P3M", "--step", "P1M"))["timeline"]
    assert [step[:10] for step in steps] == ["2030-01-31", "2030-02-28", "2030-03-31"]


def test_a_changing_offset_becomes_utc(retime):
    steps = '["2030-03-31T01:00:00+01:00", "2030-03-31T03:00:00+02:00", "2030-03-31T04:00:00+02:00"]'
    text = f"timeline: {steps}\nbalance: [{{name: a, flow_profile: [-1, -2, -3]}}]\n"
    assert "2030-03-31T01:00:00Z" in retime(text, "2030-03-31T01:00", "PT2H")
    later = retime(text, "2030-03-31T03:00", "PT2H")
    assert (profile(later), later.count("+02:00")) == ([-2, -3], 2)


def test_windows_are_clipped_dropped_or_moved(retime):
    def windows(start, length, *more):
        text = LAYOUTS["block"](study(windows=[(0, "PT6H"), (20, "PT10H"), (40, "PT2H"), (46, "PT5H")]))
        listed = yaml.safe_load(retime(text, start, length, *more))["solve_pattern"][0]["start_time_durations"]
        return [(stamps(72).index(each["start_time"]), each["duration"]) for each in listed]

    assert windows("2030-01-02", "P1D") == [(24, "PT6H"), (40, "PT2H"), (46, "PT2H")]
    assert windows("2030-01-03T10:00", "PT12H") == [(58, "PT6H")]
    assert windows("2030-01-01", "P2D", "--step", "PT6H") == [(0, "PT6H"), (24, "PT6H")]


@pytest.mark.parametrize("start", ["2030-01-02", "2030-01-02T02:00+02:00"])
@pytest.mark.parametrize("first", ["'2030-01-01T00:00:00'", "*first"])
def test_what_is_written_passes_for_the_importer(cli, retime, start, first):
    data = study(240, [(0, "P10D")])
    data["solve_pattern"][0]["time_resolution"] = "PT1H"
    text = changed("- '2030-01-01T00", "- &first '2030-01-01T00", LAYOUTS["block"](data))
    result = retime(changed("time: '2030-01-01T00:00:00Z'", f"time: {first}", text), start, "P1W", "--step", "PT2H")
    assert "duration: P7D\n  time_resolution: PT2H" in result
    assert profile(result)[:2] == [-124, -126]
    assert cli("check", "--strict", "--target", "importer", "a.yaml").status == 0


def test_the_example_cut_short_has_no_errors(cli, retime):
    text = EXAMPLE.read_text("utf-8")
    retime(text, str(yaml.safe_load(text)["timeline"][3]), "PT6H")
    assert cli("check", "a.yaml").status == 0


@pytest.mark.parametrize("options", [("2029-12-31", "P2D"), ("2030-01-03", "P2D"), ("2030", "P1D", "--step", "PT30M")])
def test_it_invents_no_data(refusal, options):
    message = refusal(LAYOUTS["inline"](study()), "--start", options[0], "--length", *options[1:])
    assert "cover 2030-01-01T00:00:00Z to 2030-01-03T23:00:00Z" in message
    assert "--repeat" in message


@pytest.mark.parametrize(
    ("options", "indexes"),
    [
        (("2030-01-03T22:00", "PT4H"), [70, 71, 0, 1]),
        (("2029-12-31T22:00", "PT4H"), [70, 71, 0, 1]),
        (("2030-01-01", "PT2H", "--step", "PT30M"), [0, 0, 1, 1]),
        (("2041-01-02", "PT2H"), [24, 25]),
        (("2041-06-01T05:00", "PT2H"), [5, 6]),
        (("2032-02-29", "P4D"), [*range(72), *range(24)]),
    ],
)
def test_repeating(retime, options, indexes):
    assert profile(retime(LAYOUTS["inline"](study()), *options, "--repeat")) == [-100 - n for n in indexes]


@pytest.mark.parametrize("head", [HEAD, "id: 1\n"])
def test_a_series_that_is_not_as_long_as_the_present_timeline(retime, refusal, head):
    text = head + "balance:\n  - name: a\n    flow_profile: [-1, -2, -3, -4]\n"
    assert profile(retime(text, "2040-01-01", "PT4H")) == [-1, -2, -3, -4]
    assert 'flow_profile of the balance "a" has 4 values' in refusal(text, "--start", "2030", "--length", "PT2H")
    assert profile(retime(text, "2030", "PT6H", "--repeat")) == [-1, -2, -3, -4, -1, -2]


def test_lists_by_period_stay_and_nested_or_misspelt_series_are_cut(retime):
    lists = "link:\n  - efficiency: {forward: [97, 98, 99]}\n    availabilty: [1, 2, 3]\n"
    costs = "    fixed_cost: {period: [a, b, c], value: [1, 2, 3]}\n"
    result = retime(HEAD + lists + costs, "2030-01-01", "PT2H")
    assert result.endswith(lists.replace(", 99", "").replace(", 3", "") + costs)


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        (HEAD, ("1.2.2030", "P1D"), "not a date"),
        (HEAD, ("2030-02-30", "P1D"), "not a date"),
        (HEAD, ("2030", "a week"), "P7D for a week"),
        (HEAD, ("2030", "P0D"), "positive"),
        (HEAD, ("2030", "P1D", "--step", "PT0S"), "positive"),
        (HEAD, ("2030", "P1D", "--step", "PT7H"), "not a whole number of steps"),
        (HEAD, ("2030", "PT1M"), "not a whole number of steps"),
        (HEAD, ("2030", "P9000Y"), "would end after"),
        (HEAD, ("2030", "P1Y", "--step", "PT1S"), "31,536,000 steps"),
        (HEAD + "unit: [a\n", ("2030", "P1D"), "Line 5"),
        ("- 1\n", ("2030", "P1D"), "not a CESM dataset"),
        (changed("T01", "T00", HEAD) + "unit: [{availability: [1, 2, 3]}]", ("2030", "PT2H"), "has a mistake"),
    ],
)
def test_refusals(refusal, text, options, words):
    assert words in refusal(text, "--start", options[0], "--length", *options[1:])


def test_diff_and_standard_input_leave_the_file_alone(cli, write):
    options = "--start", "2030-01-01", "--length", "PT1H"
    path = write("a.yaml", HEAD)
    assert '\n+timeline: ["2030-01-01T00:00:00Z"]\n' in cli("timeline", path, *options, "--diff").out
    assert path.read_text() == HEAD
    assert yaml.safe_load(cli("timeline", "-", *options, stdin=HEAD.encode()).out)["timeline"] == stamps(1)
