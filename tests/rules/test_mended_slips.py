"""A slip gives one finding, whose first fix gives what was meant."""

import pytest

from cesm_lsp.rules.base import Severity
from cesm_lsp.rules.fixing import combined, safe_fixes
from cesm_lsp.text.edits import apply_edits
from tests.rules.annotated import with_example_head
from tests.rules.checking import results_of
from tests.support.datasets import dataset_of

PLANT = """\
balance:
  - name: west
    description: The town
    penalty_upward: 1000
commodity:
  - name: gas
    commodity_type: fuel
unit:
  - name: ocgt
    units_existing: 1
node_to_unit:
  - name: gas.ocgt
    source: gas
    sink: ocgt
"""
DAYS = 'timeline: ["2030-01-01T00:00:00Z", "2030-01-02T00:00:00Z", "2030-01-03T00:00:00Z"]\n'
HOURS = 'timeline: ["2030-01-01T23:00:00+02:00", "2030-01-02T00:00:00+02:00", "2030-01-02T01:00:00+02:00"]\n'


def faults(text):
    dataset = dataset_of(with_example_head(text))
    return dataset, [each for each in results_of(dataset) if each.severity is not Severity.HINT]


@pytest.mark.parametrize(
    ("right", "old", "new", "code"),
    [
        (PLANT, "    commodity_type", "  - commodity_type", "missing-field"),
        (PLANT, "    source", "  - source", "missing-field"),
        (PLANT, "commodity:\n", "    commodity:\n", "unknown-field"),
        (PLANT, "name: ocgt", "name:", "missing-field"),
        (DAYS, "T00:00:00Z", "", "invalid-value"),
        (HOURS, "T00:00:00+02:00", "", "invalid-value"),
        (PLANT.replace("The town", '"Feeder #4 and #5"  # old'), '"', "", "cut-text"),
        (
            PLANT.replace("gas\n", '"gas #2"\n').replace("gas.ocgt", '"gas #2.ocgt"'),
            'e: "gas #2"\n    s',
            "e: gas #2\n    s",
            "unknown-reference",
        ),
    ],
)
def test_one_finding_and_its_fix(right, old, new, code):
    assert old in right
    dataset, [found] = faults(right.replace(old, new))
    assert found.finding.rule.code == code
    assert apply_edits(dataset.document.text, found.finding.fixes(dataset)[0].edits) == with_example_head(right)


def test_a_year_of_unquoted_dates_is_mended_safely():
    days = "".join(f"- 2030-{month:02}-{day:02}\n" for month in range(1, 13) for day in range(1, 29))
    dataset, found = faults(f"timeline:\n{days}")
    assert [each.message for each in found] == [
        "2030-01-01 is a date with no time. Write it as 2030-01-01T00:00:00Z. The same goes for 335 more steps."
    ]
    mended = apply_edits(dataset.document.text, combined(safe_fixes(dataset, found)))
    assert faults(mended)[1] == []


def test_a_cut_name_is_quoted_wherever_it_stands():
    dataset, found = faults(PLANT.replace("ocgt", "ocgt #1"))
    assert {each.finding.rule.code for each in found} == {"cut-text"}
    assert faults(apply_edits(dataset.document.text, found[0].finding.fixes(dataset)[0].edits))[1] == []


@pytest.mark.parametrize("written", ["Feeder  #4", "Feeder # 4", "Feeder #four", "Feeder#4", '"Feeder" #4'])
def test_a_comment_is_not_cut_text(written):
    assert faults(PLANT.replace("The town", written))[1] == []


@pytest.mark.parametrize(
    ("limits", "count"),
    [
        ("upper: [0.5, -1.0e-07, 1.0000004]", 0),
        ("upper: [0.5, -1.0e-05, 1]", 1),
        ("upper: [0.3, 0.3, 0.3], profile_limit_lower: [0, 0.30000000000000004, 0.3000009]", 0),
        ("upper: [0.3, 0.3, 0.3], profile_limit_lower: [0, 0.30001, 0]", 1),
    ],
)
def test_noise_from_a_solver_is_no_mistake(limits, count):
    port = f"unit_to_node: [{{name: ocgt.west, source: ocgt, sink: west, capacity: 5, profile_limit_{limits}}}]\n"
    port += "# cesm: ignore-file[dead-end]\n"
    assert [each.finding.rule.code for each in faults(PLANT + port)[1]] == ["implausible-value"] * count


def test_a_fraction_of_a_second_is_no_gap():
    steps = ", ".join(f'"2030-01-01T0{hour}:00:00{".004" * (hour == 3)}Z"' for hour in range(4))
    assert results_of(dataset_of(with_example_head(f"timeline: [{steps}]\n"))) == []
