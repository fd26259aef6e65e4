from datetime import date
from pathlib import Path

import pytest
from jsonschema import Draft7Validator
from ruamel.yaml import YAML

from cesm_lsp.schema.builtin import builtin_model
from cesm_lsp.schema.json_schema import json_schema

EXAMPLES = Path(__file__).parents[2] / "examples"
VALIDATOR = Draft7Validator(json_schema(builtin_model()))
MINIMAL = {"id": 0, "timeline": ["2030-01-01T00:00:00Z"], "currency": "EUR", "reference_year": "2025"}
LINK = "name: l, node_A: a, node_B: b"


def load(source):
    return YAML(typ="safe").load(source)


def faults(data):
    return sorted(error.json_path for error in VALIDATOR.iter_errors(data))


def test_it_is_draft_7():
    assert Draft7Validator(Draft7Validator.META_SCHEMA).is_valid(VALIDATOR.schema)


@pytest.mark.parametrize(
    "name", ["samples/cesm-sample", "doc-examples/minimal", "doc-examples/simple-electricity", "doc-examples/skeleton"]
)
def test_official_datasets_are_accepted(shared_data, name):
    assert faults(load(shared_data / f"reference/{name}.yaml")) == []


def test_the_example_is_accepted_and_uses_every_collection():
    data = load(EXAMPLES / "island.cesm.yaml")
    assert faults(data) == []
    assert builtin_model().collections.keys() <= data.keys()


def test_the_mistakes_of_shape_in_the_other_example_are_found():
    expected = ["$.link[0].capacity", "$.solve_pattern[1].rolling_jump", "$.unit_to_node[5]"]
    assert faults(load(EXAMPLES / "island-mistakes.cesm.yaml")) == expected


@pytest.mark.parametrize(
    "text",
    [
        "reference_year: 2025",
        "currency: DEM",
        "timeline: ['2030-01-01 00:00', '2030-01-01T01:00:00.5+02:00']",
        "{balance: null, unit: [], entity: [a]}",
        "unit: [{name: u, efficiency: null, conversion_method: null, discount_rate: null}]",
        "unit: [{name: u, conversion_rates: [{operating_point: 100, conversion_rate: 38}]}]",
        "unit: [{name: u, semantic_id: 'oeo:turbine', efficiency: -5}]",
        "storage: [{name: s, node_type: Storage, latitude: -90, fixed_cost: {period: [p], value: [1]}}]",
        f"link: [{{{LINK}, efficiency: {{forward: [98], reverse: 95}}}}]",
        "solve_pattern: [{name: s, rolling_jump: P1DT2H, rolling_additional_horizon: PT0H}]",
    ],
)
def test_accepted(text):
    assert faults(MINIMAL | load(text)) == []


@pytest.mark.parametrize(
    "text",
    [
        "id: null",
        "id: 1.5",
        "timeline: []",
        "timeline: ['2030-01-01T24:30']",
        "currency: EURO",
        "currency: ABC",
        "reference_year: 25",
        "reference_year: '20250'",
        "units: []",
        "unit: [{}]",
        "unit: [{name: ''}]",
        "unit: [{name: 2030}]",
        "unit: [{name: u, capacity: 5}]",
        "unit: [{name: u, efficiency: [38]}]",
        "unit: [{name: u, conversion_method: constant}]",
        "unit: [{name: u, semantic_id: not a uri}]",
        "unit: [{name: u, discount_rate: [{period: p, value: 5}]}]",
        "unit: [{name: u, discount_rate: {period: [p]}}]",
        "balance: [{name: b, node_type: Storage}]",
        "balance: [{name: b, latitude: 91}]",
        "balance: [{name: b, flow_profile: 5}]",
        "balance: [{name: b, flow_profile: [1, null]}]",
        f"link: [{{{LINK}, efficiency: {{backward: 95}}}}]",
        "solve_pattern: [{name: s, rolling_jump: PT0H}]",
        "solve_pattern: [{name: s, rolling_jump: -PT1H}]",
        "solve_pattern: [{name: s, rolling_additional_horizon: PT}]",
    ],
)
def test_rejected(text):
    assert len(faults(MINIMAL | load(text))) == 1


@pytest.mark.parametrize("year", [2000, 2023, 2024, 2100])
def test_only_days_of_the_calendar_are_accepted(year):
    days = [f"{year}-{month:02}-{day:02}" for month in range(14) for day in range(33)]
    accepted = [day for day in days if not faults(MINIMAL | {"timeline": [f"{day}T00:00"]})]
    ordinals = range(date(year, 1, 1).toordinal(), date(year + 1, 1, 1).toordinal())
    assert accepted == [date.fromordinal(ordinal).isoformat() for ordinal in ordinals]
