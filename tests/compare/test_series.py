import json
import random
import re
from datetime import UTC, datetime, timedelta
from statistics import fmean

import pytest

from tests.compare.comparing import lines, replaced, rows

DEMAND = [-62, -58, -56, -55, -56, -61, -74, -88, -93, -92, -90, -89]


def label(hour):
    return f"{datetime(2030, 1, 1, tzinfo=UTC) + timedelta(hours=hour):%Y-%m-%dT%H:%M:%SZ}"


def dataset(values, hours=None):
    timeline = list(map(label, range(len(values)) if hours is None else hours))
    profile = f"flow_scaling_method: use_profile_directly\n  flow_profile: [{', '.join(map(str, values))}]"
    return f"timeline: {timeline}\nbalance:\n- name: west\n  {profile}\n"


def words(old, new, hours=None):
    [line] = lines(dataset(old), dataset(new, hours))
    return line.removeprefix("~ balance west: flow_profile ").replace("2030-01-01T", "").replace(":00:00Z", "h")


def test_changed_steps_are_summed_up():
    assert words([1, 2, 3], [1, 5, 3]) == "1 of 3 steps differs, at 01h: 2 → 5 MW; mean 2 → 3 MW"
    assert words([1, 2, 3, 4, 5], [1, 3, 3, 0, 5]) == (
        "2 of 5 steps differ, from 01h to 03h; largest change 4 → 0 MW at 03h; mean 3 → 2.4 MW"
    )


@pytest.mark.parametrize(
    ("new", "start"),
    [
        ([each * 1.1 for each in DEMAND], "scaled by 1.1; 12 of 12"),
        ([round(each * 1.1) for each in DEMAND], "scaled by 1.1 and rounded; "),
        ([each / 3 for each in DEMAND], "scaled by 0.333333; "),
        ([-each for each in DEMAND], "scaled by -1; "),
        ([0] * 12, "scaled by 0; "),
        (DEMAND[-2:] + DEMAND[:-2], "shifted 2 steps (2 hours) later; "),
        ([*DEMAND[1:], -5], "shifted 1 step (1 hour) earlier; "),
        ([each - 5 for each in DEMAND], "12 of 12 steps differ"),
        ([each * 2 for each in DEMAND[:-1]] + [-170], "12 of 12 steps differ"),
        (["null", *DEMAND[1:]], "1 of 12 steps differs, at 00h: -62 → null MW"),
        (DEMAND[:-1], "12 → 11 values"),
    ],
)
def test_a_pattern_is_named_only_where_it_holds(new, start):
    assert words(DEMAND, new, range(12)).startswith(start)


def test_gaps_are_compared_too():
    assert lines(dataset([1, "null", ".nan"]), dataset([1.0, "~", ".NaN"])) == []
    assert "null → 0" in words([1, "null", 3], [1, 0, 3])


def test_one_alias_may_stand_for_another_value():
    old = "x: &a 1\n" + dataset(["*a", 2, 3])
    assert [row["field"] for row in rows(old, replaced(old, "&a 1", "&a 7"))] == ["x", "flow_profile"]


def test_other_timelines_are_one_change_and_common_steps_are_compared():
    [timeline] = lines(dataset(DEMAND), dataset(DEMAND[2::2], range(2, 12, 2)))
    assert timeline == (
        f"~ timeline 12 steps of 1 hour from {label(0)} to {label(11)} → 5 steps of 2 hours from {label(2)} to "
        f"{label(10)}; series are compared at the 5 steps in both"
    )
    _, series = lines(dataset(DEMAND), dataset([-90, -80, -1], range(10, 13)))
    assert series.endswith(f"1 of 2 steps differs, at {label(11)}: -89 → -80 MW; mean -89.5 → -85 MW")
    [timeline] = lines(dataset(DEMAND), dataset(DEMAND, range(48, 60)))
    assert timeline.endswith("shifted 2 days later; no step is in both, so the values of series are not compared")


@pytest.mark.parametrize("seed", range(40))
def test_the_figures_are_those_of_a_plain_count(seed):
    rng = random.Random(seed)
    old = [rng.choice([0, 1, rng.randrange(-9, 9) / 4]) for _ in range(rng.choice([2, 9, 200]))]
    new = old.copy()
    places = sorted(rng.sample(range(len(old)), rng.randint(1, len(old))))
    for place in places:
        new[place] += rng.choice([-2, -0.5, 0.25, 2])
    peak = max(places, key=lambda place: abs(new[place] - old[place]))
    [row] = rows(dataset(old), dataset(new))
    for side, values in ("old", old), ("new", new):
        assert row[side]["mean"] == pytest.approx(fmean(values))
        assert row[side]["largest_change"] == {"time": label(peak), "value": values[peak]}
    assert [row["new"][key] for key in ("differing", "first", "last")] == [
        len(places),
        label(places[0]),
        label(places[-1]),
    ]


@pytest.mark.parametrize("seed", range(20))
def test_any_factor_and_any_shift_is_found(seed):
    rng = random.Random(seed)
    old = [round(rng.uniform(100, 900), 2) * (hour % 24 > 6) for hour in range(240)]
    factor, shift = rng.choice([0.5, 0.97, 1.02, 1.25, 1000]), rng.choice([-24, -1, 1, 7, 100])
    [scaled] = rows(dataset(old), dataset([round(each * factor, 2) for each in old]))
    [shifted] = rows(dataset(old), dataset(old[-shift:] + old[:-shift]))
    assert [(row["new"]["factor"], row["new"]["shift"]) for row in (scaled, shifted)] == [(factor, None), (None, shift)]


@pytest.mark.parametrize("seed", range(100))
def test_extreme_values_give_valid_json_and_no_series(seed):
    rng = random.Random(seed)
    pool = rng.sample([0, 1, "1.7e+308", "-1.7e+308", "5.0e-324", "1.0e-300", "9" * 400, ".inf", "x", "-0.0"], 3)
    old, new = (dataset(rng.choices(pool, k=rng.choice([1, 3, 10])), range(rng.choice([0, 3, 3, 10]))) for _ in "ab")
    assert not re.search(r": \[", json.dumps(rows(old, new), allow_nan=False))
    assert lines(old, old + "\n") == []
