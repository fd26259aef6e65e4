"""The exported JSON Schema and the checker accept the same shapes."""

import json

import jsonschema
import pytest
import yaml

from cesm_lsp.schema.builtin import builtin_model
from cesm_lsp.schema.json_schema import json_schema
from tests.rules.checking import check
from tests.support.datasets import HEAD

MODEL = builtin_model()
VALIDATOR = jsonschema.Draft7Validator(json_schema(MODEL))
SHAPE_RULES = {"unknown-field", "missing-field", "wrong-type", "invalid-value", "retyped-scalar", "series-value"}
STEP = "2030-01-01T00:00:00Z"
ABSENT = object()
VALUES = [
    *(ABSENT, None, True, 0, 5.0, 50.5, -200, 2025, "", "text", "fuel", "Balance", "no_limits", "EUR", "oeo:x"),
    *("PT1H", "PT0H", "-PT1H", "P", STEP, [], [None], [1, 2, 3], [1, "x", 3], ["x"], [[1]], [{}], {}, {"x": 1}),
    *([STEP], ["2030-02-30T00:00"], ["2030-01-01"], {"forward": 90}, {"forward": [9, 9, 9], "reverse": "x"}),
    *({"period": ["p"], "value": [1]}, {"period": ["p"]}, {"period": [], "value": []}, {"period": "p", "value": 1}),
    *({"constraint": ["c"], "value": [1]}, [{"period": "p", "value": 1}], [{"operating_point": 100}]),
    *([{"operating_point": 100, "conversion_rate": 38}], [{"start_time": STEP, "duration": "PT1H"}]),
    [{"start_time": STEP, "duration": "1h"}],
]
REQUIRED = {"commodity_type": "fuel", "group_type": "node"}
# One field for each combination of shapes and bounds; the others differ only in name.
FIELDS = {
    (bool(collection), slot.shapes, slot.required, slot.minimum, slot.zero_allowed): (collection, slot.name)
    for collection, cls in [("", MODEL.root), *MODEL.collections.items()]
    for slot in cls.fields.values()
    if collection or slot.name not in list(MODEL.collections)[1:]
}


def dataset_with(collection, name, value):
    data = holder = yaml.safe_load(HEAD)
    if collection:
        fields = MODEL.collections[collection].fields.values()
        holder = {slot.name: REQUIRED.get(slot.name, "x") for slot in fields if slot.required}
        data[collection] = [holder]
    holder[name] = value
    if value is ABSENT:
        del holder[name]
    return data


@pytest.mark.parametrize(("collection", "name"), FIELDS.values())
def test_both_give_the_same_verdict(collection, name):
    datasets = [(value, dataset_with(collection, name, value)) for value in VALUES]
    accepted_by_schema = [value for value, data in datasets if VALIDATOR.is_valid(data)]
    accepted_by_checker = [
        value for value, data in datasets if not any(each.code in SHAPE_RULES for each in check(json.dumps(data)))
    ]
    assert repr(accepted_by_checker) == repr(accepted_by_schema)
