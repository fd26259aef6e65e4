"""A fix removes its diagnostic, keeps the file well-formed, and changes nothing else."""

import json
import re
from collections import Counter

import pytest

from cesm_lsp.rules.base import Severity
from cesm_lsp.rules.catalogue import RULES
from cesm_lsp.rules.fixing import combined, safe_fixes
from cesm_lsp.rules.suppression import ignore_here
from cesm_lsp.syntax.data import DataBuilder, fields_of
from cesm_lsp.text.edits import apply_edits
from tests.rules import layouts
from tests.rules.annotated import CASES
from tests.rules.checking import ON_WHOLE_SYSTEMS, results_of, seen
from tests.support.datasets import HEAD, dataset_of

LAYOUTS = [str, layouts.crlf, layouts.flush, layouts.four_spaces, layouts.flow]
# A swap changes source, sink and name; a new commodity has a name and a type; a rename follows references.
MOST_FIELDS_CHANGED = {
    "wrong-reference-kind": 3,
    "unknown-reference": 2,
    "port-name": 3,
    "free-energy": 3,
    "merge-key": 0,
    "wrong-type": 2,
    "ambiguous-reference": 4,
    "unknown-field": 3,
}
# These add, remove or split whole entities. What they change is tested in tests/ide/test_reshaping.py.
ON_WHOLE_ENTITIES = re.compile(
    r"Delete the [a-z ]+ \"|Connect|Add an? \w+ (port|of)|Start a new|Turn this|Make it a comm"
)
# These choose between two ways to go on, and the next finding says what the chosen one needs.
OPENING = re.compile(r"of your choice|no_limits|^Delete (this line|conversion_rates|efficiency)$")
# No figure is made up, so the field is a problem until it is filled in.
LEAVES_A_BLANK = re.compile(r'Add (\w+)(?: to ".*")?')


def own_results(case, dataset):
    is_whole = case.name.startswith("system")
    return [each for each in results_of(dataset) if is_whole or each.finding.rule.code not in ON_WHOLE_SYSTEMS]


def with_fixes(case):
    dataset = dataset_of(case.text)
    return [each for each in own_results(case, dataset) if each.finding.fixes(dataset)]


FIXABLE = [case for case in CASES if with_fixes(case)]


def data_of(dataset):
    """Every field of every entity, with repeated sections joined."""
    builder, fields = DataBuilder(dataset.document), Counter()
    for entity in (dataset.root, *dataset.entities):
        mapping = entity.record.mapping
        for name, (_, value) in fields_of(dataset.document, mapping).items() if mapping else ():
            if entity.collection or name not in dataset.model.collections:
                fields[entity.collection, name, repr(builder.convert(value))] += 1
    return fields


def comments(text):
    return Counter(re.findall(r"(?<!\S)#(?! ?cesm:|[0-9])[^\r\n]*", text))


def errors(results):
    return sum(each.severity is Severity.ERROR for each in results)


def assert_sound(before, results, result, fix):
    code, old = result.finding.rule.code, before.document.text
    text = apply_edits(old, fix.edits)
    after = dataset_of(text)
    remaining = results_of(after)
    context = f"{code}: {fix.title}\n{text}"
    assert len(after.document.problems) <= len(before.document.problems), context
    messages_before, messages_after = ([each.message for each in seen(found)] for found in (results, remaining))
    if blank := LEAVES_A_BLANK.fullmatch(fix.title) if fix.sequel else None:
        assert any(blank[1] in message or '""' in message for message in messages_after), context
    else:
        assert messages_after.count(result.message) < messages_before.count(result.message), context
    # Written-out fields repeat their mistakes, and a fix may bring out what its finding covered.
    may_add = code == "merge-key" or result.finding.covers or blank or OPENING.search(fix.title)
    assert errors(remaining) <= errors(results) or may_add, context
    assert not comments(old) - comments(text), context
    assert not re.search(r"(?<!\r)\n|\r(?!\n)" if "\r" in old else "\r", text), context
    if (code == "merge-key" or "*" not in old) and not (ON_WHOLE_ENTITIES.match(fix.title) or before.document.problems):
        lost, gained = data_of(before) - data_of(after), data_of(after) - data_of(before)
        assert max(lost.total(), gained.total()) <= MOST_FIELDS_CHANGED.get(code, 1), context


@pytest.mark.parametrize("case", FIXABLE, ids=lambda case: case.name)
def test_every_fix_in_every_layout(case):
    for layout in LAYOUTS if layouts.can_be_restyled(case.text) else LAYOUTS[:2]:
        dataset = dataset_of(layout(case.text))
        results = results_of(dataset)
        for result in results:
            for fix in result.finding.fixes(dataset):
                assert_sound(dataset, results, result, fix)


def test_json_stays_json():
    for case in FIXABLE:
        if layouts.can_be_restyled(case.text) and ".nan" not in case.text and not re.search("!|02-29", case.text):
            text = layouts.as_json(case.text, indent=2)
            dataset = dataset_of(text)
            for result in results_of(dataset):
                for fix in result.finding.fixes(dataset):
                    assert json.loads(apply_edits(text, fix.edits)) != json.loads(text), (case.name, fix.title)


def test_every_rule_that_promises_a_fix_has_a_case_with_one():
    fixed = {each.finding.rule.code for case in FIXABLE for each in with_fixes(case)}
    assert fixed == {code for code, rule in RULES.items() if rule.fix}


def safely_fixed(text):
    dataset = dataset_of(text)
    return apply_edits(text, combined(safe_fixes(dataset, results_of(dataset))))


def test_safe_fixes_settle_in_one_pass():
    for case in FIXABLE:
        fixed = safely_fixed(case.text)
        assert safely_fixed(fixed) == fixed, case.name


def test_safe_fixes_leave_a_number_with_two_readings():
    entity = "balance:\n  - name: {}\n    flow_profile: [{}]\n"
    wrong, right = (
        entity.format("NO", "1e3, 010, 1:30, '5', 1_000"),
        entity.format('"NO"', "1.0e+3, 010, 1:30, 5, 1000"),
    )
    assert safely_fixed(HEAD + wrong) == HEAD + right


@pytest.mark.parametrize("layout", LAYOUTS[:2])
def test_ignoring_silences_that_rule_on_that_line_only(layout):
    for case in (each for each in CASES if each.name != "directives: mistakes in directives"):
        text = layout(case.text)
        dataset = dataset_of(text)
        results = results_of(dataset)
        # Silencing one of these changes the count on another, or brings out the hint that it stood for.
        on_system = (each for each in results if each.finding.rule.code in ON_WHOLE_SYSTEMS)
        if dataset.document.problems or any("same goes" in each.message or each.finding.covers for each in on_system):
            continue
        for result in results[:: len(results) - 1 or 1]:
            after = results_of(dataset_of(apply_edits(text, ignore_here(dataset, result.finding).edits)))
            place = result.finding.rule.code, text.count("\n", 0, result.start)
            kept = [each.message for each in seen(results) if (each.code, text.count("\n", 0, each.start)) != place]
            assert [each.message for each in seen(after)] == kept, case.name


@pytest.mark.parametrize("spelling", ["1e3", "2030"])
def test_no_fix_is_safe_for_an_anchor_that_is_both_name_and_number(spelling):
    dataset = dataset_of(f"{HEAD}balance:\n  - name: &n {spelling}\n    flow_annual: *n\n")
    results = results_of(dataset)
    assert any(result.finding.fixes(dataset) for result in results)
    assert safe_fixes(dataset, results) == []
