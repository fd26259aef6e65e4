"""Cells pasted from a spreadsheet give one finding, whose first fix makes them a list."""

from datetime import datetime, timedelta
from itertools import product

import pytest

from benchmarks.generate import study
from cesm_lsp.ide.pasting import paste_edit
from cesm_lsp.rules.base import Severity
from cesm_lsp.text.edits import apply_edits
from tests.rules.checking import results_of
from tests.support.datasets import dataset_of

VALUES = {
    "timeline": '["2030-02-01T00:00:00Z", "2030-02-01T01:00:00Z", "2030-02-01T02:00:00Z", "2030-02-01T03:00:00Z"]',
    "flow_profile": "[-70.5, -1085, -96, -90]",
    "availability": "[50, 30, 20.5, 60]",
    "profile_limit_upper": "[0.5, 0.3, 0.205, 0.6]",
}
TEMPLATE = """\
id: 1
timeline: {timeline}
currency: EUR
reference_year: 2030
balance:
  - name: city
    flow_profile: {flow_profile}
    flow_scaling_method: use_profile_directly
unit:
  - name: wind
    availability: {availability}
    units_existing: 1
unit_to_node:
  - name: wind.city
    source: wind
    sink: city
    capacity: 40000
    profile_limit_upper: {profile_limit_upper}
"""
CLEAN = TEMPLATE.format(**VALUES)
FRAMES = ["{}", "[{}]", "[{}\n]", "\n{}", "\n      {}"]
SEPARATORS = ["\n", "\n    ", "\n      ", "\t", ";", "; ", ","]
CELLS = [
    ("flow_profile", ["-70.5", "-1085", "-96", "-90"]),
    ("flow_profile", ["-70,5", "-1.085", "-96", "-90"]),
    ("flow_profile", ["Demand (MW)", "-70.5", "-1,085", "-96", "-90"]),
    ("flow_profile", ["city", "−70,5", "−1 085", "−96", "−90"]),
    ("availability", ["50%", "30%", "20.5%", "60%"]),
    ("availability", ["50", "30", "20,5", "60"]),
    ("profile_limit_upper", ["50 %", "30 %", "20,5 %", "60 %"]),
    ("profile_limit_upper", ["wind", "0,5", "0,3", "0,205", "0,6"]),
    ("timeline", ["Time", *(f"01.02.2030 0{hour}:00" for hour in range(4))]),
    ("timeline", [f"2030-02-01 0{hour}:00:00" for hour in range(4)]),
    ("timeline", [f"1-Feb-30 {hour}:00 AM" for hour in (12, 1, 2, 3)]),
]


def faults(text):
    dataset = dataset_of(text)
    return dataset, [each for each in results_of(dataset) if each.severity is not Severity.HINT]


def with_value(field, value):
    return TEMPLATE.format(**VALUES | {field: value})


def fixes(text):
    dataset, [found] = faults(text)
    assert found.severity is Severity.ERROR
    return found.message, {fix.title: apply_edits(text, fix.edits) for fix in found.finding.fixes(dataset)}


def pastes():
    for (field, cells), separator, frame in product(CELLS, SEPARATORS, FRAMES):
        # With commas and brackets, it is a list already.
        if separator != "," or "[" not in frame:
            written = [f'"{cell}"' if separator in cell else cell for cell in cells]
            yield field, "column" if "\n" in separator else "row", frame.format(separator.join(written))


@pytest.mark.parametrize(("field", "shape", "pasted"), list(pastes()))
def test_one_finding_and_a_list(field, shape, pasted):
    message, mended = fixes(with_value(field, pasted))
    assert f"{field} is a pasted {shape} of 4 cells" in message
    assert list(mended.values()) == [CLEAN]


@pytest.mark.parametrize(
    "heading", ["(MW)", "[MW]", "2030 demand", "% of peak", "Demand\nMW", '"Demand\n(MW)"', "Load [MW]"]
)
def test_any_heading_is_left_out(heading):
    _, mended = fixes(with_value("flow_profile", "\n".join([heading, *CELLS[0][1]])))
    assert list(mended.values()) == [CLEAN]


@pytest.mark.parametrize(
    ("pasted", "listed"),
    [
        ("100,200,300,400", "[100, 200, 300, 400]"),
        ("-70,5, -85, -96, -90,25", "[-70.5, -85, -96, -90.25]"),
        ("[-70,5, -85, -96, -90,25]", "[-70.5, -85, -96, -90.25]"),
        ("[1,5,2,5,3,5,4,25]", "[1.5, 2.5, 3.5, 4.25]"),
        ("[Demand, -70, -85, -96, -90]", "[-70, -85, -96, -90]"),
        ("&load -70\n-85\n-96\n-90", "&load [-70, -85, -96, -90]"),
        ("-70\n-85\n-96\n-90\n", "[-70, -85, -96, -90]"),
        ("-70\n -  \n-96\n-90", '[-70, "-", -96, -90]'),
        ("50%\n30%\n20%\n10%", "[0.5, 0.3, 0.2, 0.1]"),
    ],
)
def test_the_first_fix(pasted, listed):
    first, *_ = fixes(with_value("flow_profile", pasted))[1].values()
    assert first == with_value("flow_profile", listed)


def test_several_columns_are_named_and_not_mended():
    message, mended = fixes(with_value("flow_profile", "a\tb\n-70\t1\n-85\t2\n-96\t3\n-90\t4"))
    assert "a pasted table of 4 rows" in message
    assert not mended


def test_a_zone_in_the_heading_counts():
    [mended] = fixes(with_value("timeline", "\n".join(["Time (UTC+1)", *CELLS[9][1]])))[1].values()
    assert mended == CLEAN.replace("Z", "+01:00")


def test_windows_line_ends():
    text = with_value("flow_profile", "\n".join(CELLS[2][1])).replace("\n", "\r\n")
    assert list(fixes(text)[1].values()) == [CLEAN.replace("\n", "\r\n")]


def test_both_readings_are_offered_where_nothing_tells():
    _, mended = fixes(with_value("flow_profile", "-1,085\n-2,100\n-3,000\n-4,500"))
    assert "[-1085, -2100, -3000, -4500]" in mended["Make the column a list, read with a decimal point"]
    assert "[-1.085, -2.100, -3.000, -4.500]" in mended["Make the column a list, read with a decimal comma"]
    _, mended = fixes(with_value("timeline", "\n".join(f"01/02/2030 0{hour}:00" for hour in range(4))))
    assert mended["Make the column a list, read day first"] == CLEAN


@pytest.mark.parametrize("gap", ["", "#N/A", "n/a"])
def test_a_gap_keeps_its_place(gap):
    [mended] = fixes(with_value("flow_profile", f"-70\n{gap}\n-96\n-90"))[1].values()
    [found] = faults(mended)[1]
    assert found.finding.rule.code == "series-value"
    assert "step 2 " in found.message


def test_a_column_of_times_must_be_the_timeline():
    rows = "Time\tLoad" + "".join(f"\n01/02/2030 0{hour}:00\t{cell}" for hour, cell in enumerate(CELLS[1][1]))
    assert list(fixes(with_value("flow_profile", rows))[1].values()) == [CLEAN]
    message, mended = fixes(with_value("flow_profile", rows.replace("2030", "2031")))
    assert "not the steps of the timeline" in message
    assert not mended


@pytest.mark.parametrize("value", ["38,5", "[50 30, 20, 60]", "[50, 30; 20, 60]", "90 MW", "high"])
def test_a_slip_is_no_paste(value):
    assert not any("pasted" in each.message for each in faults(with_value("availability", value))[1])


@pytest.mark.parametrize("layout", ["inline", "block"])
def test_a_year_comes_in_the_layout_of_the_file(layout):
    text = study(entities=27, series=3, layout=layout)
    dataset = dataset_of(text)
    value = dataset.timed[0].timed[0]
    start, end = dataset.document.end(value.key) + 1, dataset.document.end(value.site)
    column = " Demand\n" + "\n".join(node.value.replace(".", ",") for node in value.site.elements())
    assert list(fixes(text[:start] + column + text[end:])[1].values()) == [text]


def test_a_year_of_dates():
    steps = [datetime(2030, 1, 1) + timedelta(hours=hour) for hour in range(8760)]
    head = "id: 1\ntimeline: {}\ncurrency: EUR\nreference_year: 2030\n"
    [mended] = fixes(head.format("\n".join(f"{step:%m/%d/%Y %H:%M}" for step in steps)))[1].values()
    assert [step.replace(tzinfo=None) for step in dataset_of(mended).timeline.steps] == steps


@pytest.mark.parametrize("before", ["|", "[|]", "|[1, 2]|"])
def test_the_paste_itself_can_arrive_as_a_list(before):
    marked = with_value("flow_profile", before)
    text, start = marked.replace("|", ""), marked.index("|")
    end = max(start, marked.rindex("|") - 1)
    edit = paste_edit(dataset_of(text), start, end, "-70,5\r\n-1085\r\n-96\r\n-90\r\n")
    assert apply_edits(text, [edit]) == CLEAN
    assert paste_edit(dataset_of(text), start, end, "[1, 2, 3, 4]") is None


def test_a_list_of_percentages_is_a_series_with_odd_values():
    message, mended = fixes(with_value("profile_limit_upper", "[50%, 30%, 20.5%, 60%]"))
    assert "pasted" not in message
    assert "profile_limit_upper: [0.5, 0.3, 0.205, 0.6]" in next(iter(mended.values()))
