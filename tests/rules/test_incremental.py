"""Checking after an edit, with all that is kept from earlier versions, equals checking afresh."""

import re
from random import Random

import pytest

from benchmarks.generate import study
from cesm_lsp.dataset.loader import load
from cesm_lsp.rules.catalogue import RULES
from cesm_lsp.rules.checker import Checker
from tests.rules.annotated import CASES, with_example_head
from tests.rules.checking import results_of, seen
from tests.rules.layouts import as_json
from tests.support.datasets import SMALL, dataset_of

ALIASED = """\
id: 1
currency: EUR
reference_year: 2025
period:
  - name: &first y2030
    description: &start "2030-01-01T00:00:00Z"
timeline: [*start, "2030-01-01T01:00:00Z", "2030-01-01T02:00:00Z"]
balance:
  - &west
    name: west
    flow_profile: &demand [-80, x, -90]
    penalty_upward: &penalty {period: [*first], value: [5]}
  - <<: *west
    name: east
storage:
  - name: battery
    availability: &share [100, 120, 100]
    investment_cost: 300000
    flow_profile: *demand
    fixed_cost: *penalty
unit:
  - name: &plant ocgt
    investment_method: no_limits
    availability: *share
unit_to_node:
  - name: ocgt.west
    source: *plant  # cesm: ignore[unknown-reference]
    sink: wset
    investment_cost: 5 EUR
solve_pattern:
  - name: invest
    start_time_durations: [{start_time: *start, duration: PT3H}]
    periods_realise_investments: [*first]
"""
WORDS = ["west", "wset", "JPY", "0.5", "2031", "03", "*demand", "&demand", "&share [1]", "null", "name", "link", ""]
KEYSTROKES = ["[", "]", '"', ":", " ", "\n", "- ", "#", "\t", ",", "x", "# cesm: partial\n", "---\n"]


def edited(text, random):
    lines = text.splitlines(keepends=True)
    at, line = random.randrange(len(text)), random.randrange(len(lines))
    match random.randrange(8):
        case 0:
            return text[:at] + random.choice(KEYSTROKES) + text[at:]
        case 1:
            return text[:at] + text[at + random.choice((1, 1, 3, 20)) :]
        case 2:
            del lines[line]
        case 3:
            lines.insert(random.randrange(len(lines)), lines[line])
        case 4:
            blocks = re.split(r"(?m)^(?=\w| *- name)", text)
            block = blocks.pop(random.randrange(len(blocks)))
            blocks.insert(random.randint(0, len(blocks)), block * random.randrange(3))
            return "".join(blocks) or text
        case 5:
            words = list(re.finditer(r"\w+", text))
            word = random.choice(words)
            return text[: word.start()] + random.choice(words)[0] + text[word.end() :]
        case _:
            word = random.choice(list(re.finditer(r"[&*]?[^\W_T]+", text)))
            return text[: word.start()] + random.choice(WORDS) + text[word.end() :]
    return "".join(lines)


def everything(dataset, checker=None):
    results = results_of(dataset, checker)
    related = [[dataset.document.range(span) for span, _ in each.finding.related] for each in results]
    fixes = [[fix._replace(edits=list(fix.edits)) for fix in each.finding.fixes(dataset)] for each in results]
    return seen(results), related, fixes


def assert_equal_to_fresh(texts):
    dataset, checker = dataset_of(""), Checker()
    for text in texts:
        dataset = load(text, dataset.model, dataset)
        assert everything(dataset, checker) == everything(dataset_of(text)), text


def series_of_edits(start, random, length):
    history = [start]
    for _ in range(length):
        yield history[-1]
        undoes = len(history) > 1 and random.random() < 0.45
        history = history[:-1] if undoes else [*history, edited(history[-1], random)]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("start", [ALIASED, SMALL, as_json(SMALL, indent=1)], ids=["aliased", "plain", "json"])
def test_random_edits(start, seed):
    assert_equal_to_fresh(series_of_edits(start, Random(seed), 40))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("EUR\n", "JPY\n"),
        ('&start "2030-01-01T00', '&start "2029-12-31T23'),
        ("T01:00", "T01:30"),
        (', "2030-01-01T02:00:00Z"', ""),
        ("[100, 120, 100]", "[1, 1]"),
        ("&first y2030", "&first y2040"),
        ("&plant ocgt", "ocgt"),
        ("    flow_profile: &demand", "    colour: &demand"),
        ("name: east", "name: wsets"),
        ("investment_cost: 5 EUR", "capacity: 5"),
        ("storage:", "link:"),
    ],
)
def test_an_edit_that_matters_far_away(old, new):
    assert old in ALIASED
    assert_equal_to_fresh([ALIASED, ALIASED.replace(old, new, 1), ALIASED])


def test_from_each_case_to_the_next():
    assert_equal_to_fresh(case.text for case in CASES)


@pytest.mark.parametrize("code", RULES)
def test_every_rule_follows_edits_to_its_example(code):
    wrong, right = with_example_head(RULES[code].wrong), with_example_head(RULES[code].right)
    assert_equal_to_fresh([right, wrong, right, *series_of_edits(wrong, Random(code), 25)])


@pytest.mark.parametrize("seed", range(2))
def test_random_edits_among_many_names(seed):
    assert_equal_to_fresh(series_of_edits(study(steps=3, entities=320, series=5, mistakes=3), Random(seed), 20))
