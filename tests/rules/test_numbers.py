import math
import random

import pytest

from cesm_lsp.dataset.loader import load_document
from cesm_lsp.rules.checker import Checker, select
from cesm_lsp.rules.fixing import combined, safe_fixes
from cesm_lsp.schema.builtin import builtin_model
from cesm_lsp.syntax import limits
from cesm_lsp.syntax.parser import parse
from cesm_lsp.text.edits import apply_edits
from tests.support.datasets import dataset_of
from tests.syntax.generators import odd_series

SPELLINGS = ["0", "1", "0.0", "1.0", "-0.5", "10.25", "1.001", "01.5", "0.5e+3", "2.0e-3", "100", "-7", "1e3", "null"]


@pytest.mark.parametrize(
    "separator", [", ", ",", ",\r\n      ", " ,\t", ", # 9.9\n      ", "\n    - ", "  # 7\r\n    -  "]
)
def test_the_envelope_is_the_extremes_widened_to_zero_and_one(separator):
    chance = random.Random(separator)
    for _ in range(60):
        numbers = [f"0.{chance.randrange(100)}" for _ in range(30)]
        numbers[chance.choice([0, 1, 15, 28, 29])] = chance.choice(SPELLINGS)
        body = separator.join(numbers)
        series = f"\n    - {body}" if "-" in separator else f" [{body}]"
        found = dataset_of(f"balance:\n  - flow_profile:{series}\n").entities[0].record.fields["flow_profile"].numbers
        assert found.envelope == (min(0, found.extremes[0]), max(1, found.extremes[1]))


def results_of(dataset):
    return select(dataset, Checker().findings(dataset), {})


def everything_about(dataset):
    document = dataset.document
    numbers = dataset.entities[0].record.fields["flow_profile"].numbers
    places = [[(index, document.range(node)) for index, node in each] for each in (numbers.bad, numbers.ambiguous)]
    values = [None if math.isnan(value) else value for value in numbers.values()]
    findings = [
        (
            result.start,
            result.message,
            [(fix.title, fix.safe, apply_edits(document.text, fix.edits)) for fix in result.finding.fixes(dataset)],
        )
        for result in results_of(dataset)
        if result.finding.rule.code in ("series-value", "ambiguous-number")
    ]
    return numbers.count, places, values, numbers.extremes, numbers.envelope, numbers.is_countable, findings


@pytest.mark.parametrize("seed", range(4))
def test_a_run_is_judged_and_mended_as_its_elements_would_be_one_by_one(seed):
    chance = random.Random(seed)
    for _ in range(40):
        text = f"balance:\n- name: west\n  flow_profile:{odd_series(chance, chance.choice([12, 130]))}\n"
        one_by_one = load_document(parse(text, shortest_run=None), builtin_model())
        assert everything_about(dataset_of(text)) == everything_about(one_by_one), text


STEPS = [f"'2030-01-{day:02}T{hour:02}:00:00Z'" for day in range(1, 11) for hour in range(24)]
LAYOUTS = {
    "flow": lambda items: " [" + ", ".join(items) + "]",
    "wrapped": lambda items: " [" + ",\r\n    ".join(items) + "]",
    "block": lambda items: "".join(f"\n  - {item}" for item in items),
}


def study(layout, *spellings):
    """The spellings take turns with a plain number."""
    series = LAYOUTS[layout](["-0.25", *spellings] * (len(STEPS) // (len(spellings) + 1)))
    head = f"id: 1\ntimeline: [{', '.join(STEPS)}]\ncurrency: EUR\nreference_year: '2030'\n"
    return f"{head}balance:\n- name: west\n  flow_scaling_method: use_profile_directly\n  flow_profile:{series}\n"


def about_numbers(dataset):
    return [result for result in results_of(dataset) if result.start > dataset.document.text.index("flow_profile:")]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    ("spelling", "code", "mended", "is_safe"),
    [
        ("1e-05", "ambiguous-number", "1.0e-05", True),
        ("1E-05", "ambiguous-number", "1.0E-05", True),
        ("1.0e10", "ambiguous-number", "1.0e+10", True),
        ("-.5", "ambiguous-number", "-0.5", True),
        ("'0.50'", "ambiguous-number", "0.50", True),
        ('"1e-05"', "ambiguous-number", "1.0e-05", True),
        ("010", "ambiguous-number", "10", False),
        ("np.float64(0.5)", "series-value", "0.5", True),
        ("np.float32(1e-05)", "series-value", "1.0e-05", True),
        ("np.int64(-3)", "series-value", "-3", True),
        ("Decimal('0.50')", "series-value", "0.50", True),
        ("1.5f-5", "series-value", "1.5e-5", True),
        ("5L", "series-value", "5", True),
        ('"0,5"', "series-value", "0.5", False),
        ("'1,234.5'", "series-value", "1234.5", False),
        *[(gap, "series-value", "0", False) for gap in ("null", "NA", "NaN", ".nan", "None", "missing", "<NA>", "''")],
    ],
)
def test_one_cause_is_one_finding_with_one_fix_and_no_structure(monkeypatch, layout, spelling, code, mended, is_safe):
    monkeypatch.setattr(limits, "MAX_STRUCTURE", 40)
    text = study(layout, spelling)
    dataset = dataset_of(text)
    [result] = about_numbers(dataset)
    fix = result.finding.fixes(dataset)[0]
    assert (result.finding.rule.code, text[result.start : result.end]) == (code, spelling)
    assert "The same goes for 119 more" in result.message
    assert (apply_edits(text, fix.edits), fix.safe) == (study(layout, mended), is_safe)


@pytest.mark.parametrize("cell", ["", "#N/A"])
def test_a_column_pasted_from_a_spreadsheet_has_one_finding_for_its_empty_cells(monkeypatch, cell):
    monkeypatch.setattr(limits, "MAX_STRUCTURE", 40)
    text = study("block", cell)
    dataset = dataset_of(text)
    [result] = about_numbers(dataset)
    [fix] = result.finding.fixes(dataset)
    assert fix.title == "Fill these 120 gaps with 0"
    assert apply_edits(text, fix.edits) == study("block", f"0 {cell}")


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_safe_fixes_of_several_causes_in_one_series_apply_together(layout):
    dataset = dataset_of(study(layout, "1e-05", "'0.5'", "np.float64(2.0)", "NA"))
    results = about_numbers(dataset)
    assert len(results) == 4
    fixed = apply_edits(dataset.document.text, combined(safe_fixes(dataset, results)))
    assert fixed == study(layout, "1.0e-05", "0.5", "2.0", "NA")


def test_an_array_printed_without_commas_is_offered_them():
    text = study("flow", "0.5")
    head, series = text.split("flow_profile:")
    dataset = dataset_of(f"{head}flow_profile:{series.replace(',', '')}")
    [result] = about_numbers(dataset)
    assert apply_edits(dataset.document.text, result.finding.fixes(dataset)[0].edits) == text


@pytest.mark.parametrize("spelling", ["sqrt(2)", "int(0.5)", "Inf", "TRUE"])
def test_what_holds_no_certain_number_has_no_fix(spelling):
    dataset = dataset_of(study("flow", spelling))
    [result] = about_numbers(dataset)
    assert not result.finding.fixes(dataset)


@pytest.mark.parametrize(("written", "plain"), [("-5 MW, -6.5 MW", "-5, -6.5"), ("-500 kW, -60 kW", "-0.5, -0.06")])
def test_a_unit_is_taken_out_of_a_whole_flow_profile(written, plain):
    dataset = dataset_of(text := f"balance:\n- name: west\n  flow_profile: [{written}]\n")
    [found] = [each.finding for each in results_of(dataset) if each.finding.rule.code == "series-value"]
    assert apply_edits(text, found.fixes(dataset)[0].edits) == text.replace(written, plain)
