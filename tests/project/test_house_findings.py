import json
import random

import jsonschema
import pytest
import yaml

from tests.project.policies import breaches, each, field
from tests.support.datasets import EXAMPLE, MISTAKES, ROOT, SMALL, changed, dataset_of

UNIT = 'the unit "ocgt"'
DRAFT_4 = {"$schema": "http://json-schema.org/draft-04/schema#"}
DESCRIBED = each("unit", {"required": ["description"]})


def profile(rule):
    return field("balance", "flow_profile", rule)


def with_series(values):
    return changed("[-80, -95, -90]", str(values))


@pytest.mark.parametrize(
    ("policy", "line", "marked", "message"),
    [
        ({"required": ["group"]}, 1, "", "the dataset must have group."),
        ({"required": ["id "]}, 1, "", 'must have "id ".'),
        ({"properties": {"currency": {"const": "USD"}}}, 3, "EUR", 'currency must be "USD".'),
        ({"properties": {"id": {"enum": [2, "x"]}}}, 1, "1", 'id must be 2 or "x".'),
        ({"properties": {"unit": {"minItems": 2}}}, 15, "unit", "unit must have at least 2 items."),
        ({"properties": {"link": False}}, 29, "link", "link must be left out."),
        (DESCRIBED, 16, "ocgt", f"{UNIT} must have description."),
        (each("unit", {"required": ["a", "b"], "description": "Ask\nAnn."}), 16, "ocgt", "must have a and b. Ask Ann."),
        (field("unit", "efficiency", {"minimum": 40}), 18, "38", f"efficiency of {UNIT} must be at least 40."),
        (field("unit", "efficiency", {"maximum": 38, "exclusiveMaximum": True}) | DRAFT_4, 18, "38", "less than 38."),
        (field("unit", "efficiency", {"type": ["array", "object"]}), 18, "38", "be a list or a set of fields."),
        (field("unit", "efficiency", False), 18, "38", f"efficiency of {UNIT} must be left out."),
        (field("unit", "name", {"pattern": "^u_"}), 16, "ocgt", f"name of {UNIT} must match the pattern ^u_."),
        (field("unit", "name", {"not": {"enum": ["ocgt"]}}), 16, "ocgt", 'must not be "ocgt".'),
        (each("unit", {"not": {"required": ["efficiency"]}}), 16, "ocgt", f"{UNIT} must not have efficiency."),
        (each("unit", {"anyOf": [{"required": ["a"]}, {"required": ["b"]}]}), 16, "ocgt", "must have a, or have b."),
        (each("unit", {"dependentRequired": {"efficiency": ["a"]}}), 16, "ocgt", "have a, because it has efficiency."),
        (each("unit", {"if": {"required": ["efficiency"]}, "then": {"required": ["a"]}}), 16, "ocgt", "must have a."),
        (each("unit", {"propertyNames": {"maxLength": 12}}), 17, "conversion_method", "at most 12 characters."),
        (
            each("storage", {"properties": {"name": {}}, "additionalProperties": False}),
            11,
            "investment_cost",
            'the storage "battery" must not have investment_cost.',
        ),
        (profile({"items": {"minimum": -90}}), 7, "-95", 'item 2 of flow_profile of the balance "west" must be at'),
        (profile({"anyOf": [{"type": "number"}, {"type": "array", "items": {"minimum": -90}}]}), 7, "-95", "least -90"),
        (profile({"contains": {"const": 0}}), 7, "flow_profile", 'meet the rule "contains" at properties/balance/'),
        ({"properties": {"timeline": {"items": {"pattern": "T0[01]"}}}}, 2, '"2030-01-01T02:00:00Z"', "item 3 of"),
    ],
    ids=lambda value: value[-25:] if isinstance(value, str) else "",
)
def test_each_keyword_is_put_in_words_at_its_place(with_policy, policy, line, marked, message):
    [found] = breaches(with_policy(policy))
    assert found[:2] == (line, marked)
    assert message in found[2]


def test_a_repeat_is_marked_where_it_repeats(with_policy):
    [found] = breaches(with_policy(profile({"uniqueItems": True})), with_series([1, 2, 1.0]))
    assert found[1:] == ("1.0", 'item 3 of flow_profile of the balance "west" must not repeat an earlier item.')


@pytest.mark.parametrize("layout", ["inline", "block", "JSON"])
def test_a_value_deep_in_a_series(with_policy, layout):
    text = with_series([-1.5] * 4999 + [7.25] + [-2] * 1000)
    if layout != "inline":
        text = {"block": yaml.safe_dump, "JSON": json.dumps}[layout](yaml.load(text, yaml.CSafeLoader))
    [(_, marked, message)] = breaches(with_policy(profile({"items": {"type": "number", "maximum": 0}})), text)
    assert (marked, message) == ("7.25", 'item 5,000 of flow_profile of the balance "west" must be at most 0.')


@pytest.mark.parametrize(
    "rule",
    [
        {"minimum": 1},
        {"type": "number", "exclusiveMaximum": 999},
        {"type": "integer"},
        {"type": ["number", "null"], "maximum": 997},
        {"not": {"const": 500}},
    ],
    ids=json.dumps,
)
def test_the_shortcuts_on_series_agree_with_jsonschema(with_policy, rule):
    chance = random.Random(0)
    values = [*chance.choices(range(1000), k=1500), 2.5, *chance.choices(range(1000), k=1500), 500]
    steps = [error.path[0] + 1 for error in jsonschema.Draft202012Validator({"items": rule}).iter_errors(values)]
    found = breaches(with_policy(profile({"items": rule})), with_series(values))
    assert [message.split()[1] for _, _, message in found] == [f"{step:,}" for step in steps[:3]] != []


def test_what_aliases_repeat_is_one_finding_at_the_anchor(with_policy):
    text = changed("  - name: east", "  - name: east\n    flow_profile: *load", changed("[-80", "&load [-80"))
    assert [each[:2] for each in breaches(with_policy(profile({"items": {"minimum": -90}})), text)] == [(7, "-95")]


def test_merged_fields_count(with_policy):
    text = changed("  - name: ocgt\n", "  - &base\n    name: ocgt\n    description: x\n")
    text = changed("node_to_unit:", "  - {<<: *base, name: twin}\nnode_to_unit:", text)
    policy = each("unit", {"required": ["description"], "properties": {"efficiency": {"minimum": 40}}})
    assert [each[:2] for each in breaches(with_policy(policy), text)] == [(20, "38")]


def test_a_repeated_section_is_checked_too(with_policy):
    found = breaches(with_policy(DESCRIBED), SMALL + "unit:\n  - name: coal\n  - efficiency: 30\n")
    assert [each[1:] for each in found] == [
        ("ocgt", f"{UNIT} must have description."),
        ("coal", 'the unit "coal" must have description.'),
        ("efficiency", "item 3 of unit must have description."),
    ]


def test_an_empty_field_is_an_absent_one(with_policy):
    assert len(breaches(with_policy(DESCRIBED), changed("efficiency: 38", "efficiency: 38\n    description:"))) == 1


def test_directives_apply(with_policy):
    assert breaches(with_policy(DESCRIBED), changed("name: ocgt", "name: ocgt  # cesm: ignore[house-rule]")) == []
    assert breaches(with_policy({"required": ["group"]}), "# cesm: partial\n" + SMALL) == []


@pytest.mark.parametrize("text", ["", "- 1", changed("-90]", "-90")], ids=["empty", "list", "broken"])
def test_what_is_no_dataset_is_left_to_the_built_in_rules(with_policy, text):
    assert breaches(with_policy({"type": "object", "required": ["group"]}), text) == []


@pytest.mark.parametrize("value", [".nan", ".inf", "1" + "0" * 400, "{[a]: 1}"], ids=lambda value: value[:8])
def test_odd_values_do_not_derail_the_check(with_policy, value):
    policy = field("unit", "efficiency", {"multipleOf": 0.5, "additionalProperties": False}) | {"required": ["group"]}
    found = breaches(with_policy(policy), changed("efficiency: 38", f"efficiency: {value}"))
    assert found[0] == (1, "", "the dataset must have group.")


def test_our_own_schema_as_the_policy_echoes_no_built_in_rule(with_policy):
    settings = with_policy((ROOT / "schema/cesm.schema.json").read_text("utf-8"))
    texts = [EXAMPLE.read_text("utf-8"), MISTAKES.read_text("utf-8")]
    texts += [changed("currency: EUR\n", ""), changed("    sink: ocgt\n", ""), changed("-95", "oops")]
    texts += [changed("capacity: 50", "capacity: [1]"), changed("cost: 300", "cost: {period: [y2030]}")]
    assert [breaches(settings, text) for text in texts] == [[]] * len(texts)


@pytest.mark.parametrize(
    "rule",
    [{"items": {"multipleOf": 1}}, {"contains": {"const": -1}}, {"$ref": "other.json"}],
    ids=["items", "contains", "other file"],
)
def test_the_heartbeat_goes_on_inside_a_series_and_can_abandon_it(with_policy, rule):
    other = {"$schema": "https://json-schema.org/draft/2020-12/schema", "items": {"multipleOf": 1}}
    rules = with_policy(profile(rule), {"other.json": other}).house_rules
    beats = iter(range(2000))

    def heartbeat():
        if next(beats, None) is None:
            raise TimeoutError

    with pytest.raises(TimeoutError):
        rules.check(dataset_of(with_series(list(range(3000)))), heartbeat)
