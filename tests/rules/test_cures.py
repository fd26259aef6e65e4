"""Wherever a message names a cure there is a fix for it, unless only the author can know what to write."""

import random
import re
from datetime import datetime, timedelta

import pytest
import yaml

from cesm_lsp.text.edits import apply_edits
from tests.rules.annotated import CASES, with_example_head
from tests.rules.checking import results_of
from tests.rules.slips import slips
from tests.support.datasets import ROOT, dataset_of

WITHOUT_FIX = {
    "it names no cure": r"but this (file )?is [^.]*(\.\d)?\.$|are short in|is short in",
    "it asks for a check": r"Check (its sign|the month|their efficiencies|that no step)|a calendar year|from nothing",
    "it needs a number": r"Write a (finite )?number|one number here|the number alone|write 6 for 6%|write 0.4 for",
    "it needs a step's value": r"has 0 values|Give one value for each step",
    "it needs a word or a time": r"Write it like PT|a duration such as|Write year-month|a web address|Name the rules",
    "the field is there to fill in": r"Fill it in|regular_linear, this link needs",
    "it needs a reason": r"explain",
    "nothing of the right kind is there to name": r"must name a solve pattern",
    "either of two may be wrong": r"Correct one of the two|clocks went back|List the points|correct source and sink",
    "the value is not in the file": r"Write the value itself|Before dumping|under link|Write it out|extra levels",
    "an alias or another layout is in the way": r"Demand is written negative|Move its entries into the first",
}
VILLAGE = (ROOT / "examples" / "village.cesm.yaml").read_text(encoding="utf-8")


def fixes(text, code):
    dataset = dataset_of(text)
    found = [each.finding for each in results_of(dataset) if each.finding.rule.code == code]
    return {fix.title: apply_edits(text, fix.edits) for finding in found[:1] for fix in finding.fixes(dataset)}


def test_every_message_has_a_fix_or_a_reason():
    lacking = set()
    for dataset in (dataset_of(case.text) for case in CASES):
        lacking |= {each.message for each in results_of(dataset) if not each.finding.fixes(dataset)}
    assert [message for message in lacking if not re.search("|".join(WITHOUT_FIX.values()), message)] == []


UNDONE = {"no colon", "no space", "equals sign", "tab", "one space less", "one space more", "no dash", "surplus dash"}
UNDONE |= {"no space after the dash", "open bracket", "two commas", "line twice"}


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_fix_undoes_a_slip_of_the_keyboard(newline):
    right, missed = VILLAGE.replace("\n", newline), []
    chosen = [each for each in slips(VILLAGE, random.Random(1)) if each[0] in UNDONE]
    # Inside a solve's window, one tab could stand for either of two depths.
    chosen = [each for each in chosen if not re.match(r"\t(- start_time|duration)", each[1])]
    for kind, line, text in chosen[len(newline) - 1 :: 2]:
        dataset = dataset_of(text := text.replace("\n", newline))
        results = (apply_edits(text, fix.edits) for each in results_of(dataset) for fix in each.finding.fixes(dataset))
        missed += [(kind, line)] * (right not in results)
    assert missed == []


SERIES = "".join(f"      - {number}\n" for number in range(12))


@pytest.mark.parametrize(
    "above",
    [
        "    penalty_upward: 5\n",
        "    penalty_upward:\n",
        "    flow_profile:\n    - -1\n    - -2\n    - -3\n",
        "    flow_profile: [-1, -2, -3]\n",
        "    alternative_names:\n    - W\n",
    ],
)
@pytest.mark.parametrize("fields", ["", "    penalty_upward: 9  # dear\n", f"    flow_profile:\n{SERIES}"])
def test_an_entity_that_is_too_deep_is_lined_up(above, fields):
    head, entity = with_example_head(f"balance:\n  - name: west\n{above}"), f"  - name: east\n{fields}"
    text = head + re.sub(r"(?m)^(?=.)", "  ", entity) + "unit: []\n"
    dataset = dataset_of(text)
    offered = (fix for each in results_of(dataset) for fix in each.finding.fixes(dataset))
    lined_up = {apply_edits(text, fix.edits) for fix in offered if fix.title == "Line the dash up with the others"}
    assert lined_up == {head + entity + "unit: []\n"}


def test_all_tabs_go_at_once():
    tabbed = re.sub(r"(?m)^(  )+(?=[-a-z])", lambda found: "\t" * (len(found[0]) // 2), VILLAGE)
    assert fixes(tabbed, "yaml-syntax") == {"Indent with spaces": VILLAGE}


def test_either_side_of_a_conflict_is_kept():
    line = "    penalty_upward: 5000\n"
    conflict = f"<<<<<<< HEAD\n{line}=======\n{line.replace('5', '6')}>>>>>>> other\n"
    assert fixes(VILLAGE.replace(line, conflict), "yaml-syntax") == {
        "Keep the first version": VILLAGE,
        "Keep the second version": VILLAGE.replace("5000", "6000"),
    }


def test_quoting_never_loses_the_numbers_in_a_text():
    words = f"Loads: {list(range(20))}"
    results = fixes(with_example_head(f"balance:\n  - name: west\n    description: {words}\n"), "yaml-syntax")
    assert all(yaml.safe_load(each)["balance"][0]["description"] == words for each in results.values())


@pytest.mark.parametrize(
    ("year", "count", "title", "expected"),
    [
        (2030, 366, "Delete the values of 29 February", [*range(59), *range(60, 366)]),
        (2028, 365, "Repeat the values of 28 February for the 29th", [*range(59), *range(58, 365)]),
    ],
)
def test_a_leap_day_comes_or_goes_at_its_place(year, count, title, expected):
    days = [f"{datetime(year, 1, 1) + timedelta(days=n):%Y-%m-%dT%H:%M}:00Z" for n in range(len(expected))]
    text = with_example_head(f"timeline: {days}\nbalance:\n  - name: west\n    flow_profile: {list(range(count))}\n")
    assert yaml.safe_load(fixes(text, "series-length")[title])["balance"][0]["flow_profile"] == expected


UNIT = "balance:\n  - name: west\nunit:\n  - name: u\n"
PORT = "unit_to_node:\n  - name: u.west\n    source: u\n    sink: west\n"
SOLVE = "solve_pattern:\n  - name: s\n"


@pytest.mark.parametrize(
    ("example", "title"),
    [
        (
            f"{UNIT}«    capacity: 5  # MW\n→\n{PORT}    capacity: 5  # MW\n»",
            'Move capacity to a new output port to "west"',
        ),
        (f"{UNIT}«    sink: west\n→\n{PORT}»", "Move sink to a new output port"),
        (f"{UNIT}«    capacity: 5\n→»{PORT}    capacity:«→ 5»\n", 'Move capacity to the output port "u.west"'),
        (
            f"{UNIT}«    operational_cost: 5\n→»{PORT}«→    other_operational_cost: 5\n»",
            'Move operational_cost to the output port "u.west", as other_operational_cost',
        ),
        (
            "«inflation_rate: 2\n→\nsystem:\n  - name: study\n    inflation_rate: 2\n»",
            "Move inflation_rate to a new system",
        ),
        (
            SOLVE
            + "    «→start_time_durations:\n      - »start_time: 2030-01-01T00:00:00Z\n«→    »    duration: PT2H\n",
            "Move start_time and duration into start_time_durations",
        ),
        (
            "period:\n  - name: a\nbalance:\n  - name: b\n    penalty_upward:\n"
            "«→  »    period: [a]\n«→  »    value: [1]\n",
            "Indent them under penalty_upward",
        ),
        ("balance:\n  - «west:→name: west»\n«  →»    penalty_upward: 5\n", "Change to name: west"),
        ("balance:\n  - name: a\n  « →-» name: b\n", "Start a new entity here"),
        (SOLVE + "    time_resolution: «PT90M→PT2H»\n", "Change to PT2H"),
        (
            f"{UNIT}«→»{PORT}    capacity: 1\n    profile_limit_upper: [«40, 5, 100→0.4, 0.05, 1»]\n",
            "Divide all its values by 100",
        ),
    ],
)
def test_what_a_fix_writes(example, title):
    wrong, right = (with_example_head(re.sub(r"(?s)«(.*?)→(.*?)»", side, example)) for side in (r"\1", r"\2"))
    dataset = dataset_of(wrong)
    offered = {fix.title: fix for each in results_of(dataset) for fix in each.finding.fixes(dataset)}
    assert apply_edits(wrong, offered[title].edits) == right


def test_a_field_never_takes_the_place_of_a_value():
    text = with_example_head(f"{UNIT}    capacity: 5\n{PORT}    capacity: 6\n")
    assert list(fixes(text, "unknown-field")) == ["Delete capacity"]


@pytest.mark.parametrize(
    ("line", "code"),
    [("    efficiency: 42\n", "missing-parameter"), ("    storage_capacity: 8\n", "incomplete-entity")],
)
def test_a_figure_is_left_blank_and_stays_a_problem(line, code):
    field = line.split(":")[0].strip()
    added = fixes(VILLAGE.replace(line, ""), code)[f"Add {field}"]
    assert f"    {field}: \n" in added
    assert any(field in each.message for each in results_of(dataset_of(added)))
