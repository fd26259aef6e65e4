"""Whole datasets: the project's examples, the CESM project's, and a real year."""

import pytest

from tests.rules.checking import check, faults
from tests.support.datasets import EXAMPLE, MISTAKES, SMALL

ADD_ON = "samples/rts_psy5_additional.yaml"
EXPECTED = {
    "samples/cesm-sample.yaml": [],
    "doc-examples/minimal.yaml": [],
    "doc-examples/simple-electricity.yaml": [("supply-shortfall", "west")],
    "doc-examples/skeleton.yaml": [],
    "doc-examples/complete-example.yaml": [("unknown-reference", name) for name in ("wind", "north", "east", "east")],
    "samples/cesm-sample_old_with_heat.yaml": [("unknown-field", "start_time"), ("unknown-field", "duration")],
}


def marked(text):
    return [(each.code, text[each.start : each.end]) for each in faults(text)]


def reference(shared_data, name):
    return (shared_data / "reference" / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("name", EXPECTED)
def test_reference_file(shared_data, name):
    assert marked(reference(shared_data, name)) == EXPECTED[name]


def test_the_cross_sector_example(shared_data):
    found = faults(reference(shared_data, "doc-examples/cross-sector.yaml"))
    assert sorted(each.code for each in found) == ["duplicate-key"] * 2 + ["missing-parameter"] * 2 + [
        "supply-shortfall"
    ]
    assert all("efficiency" in each.message for each in found if each.code == "missing-parameter")


def test_the_add_on_sample(shared_data):
    text = reference(shared_data, ADD_ON)
    found = {each.code: each.message for each in faults(text)}
    assert found.keys() == {"missing-field", "unknown-reference", "percent-as-fraction"}
    assert "timeline" in found["missing-field"] and "2010" in found["unknown-reference"]
    assert marked("# cesm: partial\n" + text) == [("percent-as-fraction", "0.03")]


def test_the_rts_year_is_clean(rts_year):
    assert faults(rts_year) == []


def test_the_clean_examples_have_not_even_a_hint():
    assert check(EXAMPLE.read_text(encoding="utf-8")) == check(SMALL) == []


def test_the_example_with_mistakes():
    assert marked(MISTAKES.read_text(encoding="utf-8")) == [
        ("series-length", "flow_profile"),
        ("parallel-length", "[260]"),
        ("percent-as-fraction", "0.91"),
        ("missing-parameter", "no_limits"),
        ("unknown-reference", "haedland"),
        ("unknown-field", "other_operational_costs"),
        ("wrong-type", "12 MW"),
        ("invalid-value", "6h"),
    ]
