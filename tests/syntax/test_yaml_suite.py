"""The cases of yaml/yaml-test-suite. docs/reading.md states the counts that are pinned here."""

import json
import textwrap
from collections import Counter

import pytest

from cesm_lsp.syntax.data import to_data
from cesm_lsp.syntax.parser import parse
from cesm_lsp.syntax.tree import ProblemKind
from tests.syntax.equalities import assert_parsers_agree, assert_shortcuts_agree

SETTINGS = {
    "alone": lambda text: text,
    "as a value": lambda text: f"id: 0\nunit:\n- name: a\n  x:\n{textwrap.indent(text, '    ')}\n- name: b\nz: 1\n",
    "among fields": lambda text: f"id: 0\n{text}\nz: 1\n",
    "among entities": lambda text: f"id: 0\nunit:\n- a: 1\n{text}\nz: 1\n",
}


@pytest.fixture(scope="module")
def cases(shared_data):
    return json.loads((shared_data / "yaml-test-suite" / "cases.json").read_bytes())


@pytest.mark.parametrize("check", [assert_shortcuts_agree, assert_parsers_agree])
@pytest.mark.parametrize("setting", SETTINGS)
def test_every_way_of_reading_agrees(cases, setting, check):
    for case in cases:
        check(SETTINGS[setting](case["yaml"]))


def outcome(case):
    document = parse(case["yaml"])
    kinds = {problem.kind for problem in document.problems}
    if case["invalid"]:
        return "invalid, refused" if kinds else "invalid, accepted"
    if kinds - {ProblemKind.EXTRA_DOCUMENT}:
        return "valid, refused"
    if not case["json"]:
        return "valid, no data given"
    expected, _ = json.JSONDecoder().raw_decode(case["json"])
    return "valid, same data" if to_data(document) == expected else "valid, other data"


def test_agreement_with_the_suite(cases):
    assert Counter(map(outcome, cases)) == {
        "valid, same data": 250,
        "valid, no data given": 33,
        "valid, other data": 5,
        "valid, refused": 20,
        "invalid, refused": 77,
        "invalid, accepted": 17,
    }
