import random
import re
import sys

import pytest

from cesm_lsp.text import patterns
from cesm_lsp.text.patterns import Matcher, RunawayPattern

LONG = "combined_cycle_gas_turbine_at_the_northern_harbour_2"


def test_the_answers_are_those_of_re():
    chance, matcher = random.Random(1), Matcher()
    for pattern in "^[a-z]+$", "^[a-z]+(_[a-z]+)*$", r"(?i)(ä|\d)+\n", "(?x) (a b) +", "^(?!a).*_", "\ud800|😀":
        for _ in range(50):
            text = "".join(chance.choices("ab_Ä1\n\ud800😀", k=chance.randrange(6)))
            assert matcher.matches(pattern, text) == bool(re.search(pattern, text)), (pattern, text)


@pytest.mark.parametrize(
    "pattern",
    ["^([a-z]+_?)+$", "(a|aa){1,}$", "(?x)(a+) +$", "(a+)(?#note)*$", "a*" * 12 + "b", "a?" * 40 + "b", "(a|a)" * 40],
)
def test_no_slow_pattern_is_taken_for_a_quick_one(pattern):
    assert patterns._most_steps(pattern, 40) > patterns._FEW_STEPS


def test_a_plain_pattern_starts_no_process(monkeypatch):
    monkeypatch.delattr(patterns, "_take_helper")
    assert Matcher().matches("^[a-z][a-z0-9_]*$", LONG)


def test_a_runaway_pattern_is_given_up_and_others_go_on():
    matcher = Matcher()
    for text in LONG, f"another_{LONG}":
        with pytest.raises(RunawayPattern, match='takes too long on "combined_cycle'):
            matcher.matches("^([a-z]+_?)+$", text)
    assert matcher.matches("^([a-z]+_)+2$", LONG)


def test_many_slow_searches_add_up(monkeypatch):
    monkeypatch.setattr(patterns, "_PATIENCE", 0.1)
    matcher = Matcher()
    with pytest.raises(RunawayPattern):
        for number in range(1000):
            matcher.matches("^(a+)+$", f"{'a' * 19}{number}")


def test_a_helper_that_was_killed_is_replaced():
    assert Matcher().matches("(k)+", "k1")
    for helper in patterns._idle_helpers:
        helper.kill()
        helper.wait()
    assert Matcher().matches("(k)+", "k2")


@pytest.mark.parametrize("program", ["", "/absent/python"])
def test_patterns_work_where_no_python_can_be_started(monkeypatch, program):
    monkeypatch.setattr(sys, "executable", program)
    monkeypatch.setattr(patterns, "_idle_helpers", [])
    assert Matcher().matches("(e)+", f"e{program}")
