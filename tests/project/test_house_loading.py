import socketserver
import threading

import pytest

from cesm_lsp.project.report import check_text
from cesm_lsp.text.files import TextFile
from tests.project.policies import breaches, each
from tests.support.datasets import changed

DESCRIBED = {"required": ["description"]}


def unit_is(reference):
    return each("unit", {"$ref": reference})


def messages_despite_which_checks_go_on(settings):
    report = check_text("a.yaml", TextFile(changed("sink: west", "sink: wset")), settings)
    assert [result.finding.rule.code for result in report.results] == ["unknown-reference"]
    return settings.problems + report.failures


@pytest.mark.parametrize(
    ("policy", "others"),
    [
        (unit_is("#/$defs/u") | {"$defs": {"u": DESCRIBED}}, {}),
        (unit_is("#u") | {"$defs": {"u": DESCRIBED | {"$anchor": "u"}}}, {}),
        (unit_is("#/ours/u") | {"ours": {"u": {"$ref": "u.json"}}}, {"u.json": DESCRIBED}),
        (unit_is("my%20parts/u.yaml"), {"my parts/u.yaml": "$ref: ../v.json", "v.json": DESCRIBED}),
        (unit_is("u.json") | {"$defs": {"u": DESCRIBED}}, {"u.json": {"$ref": "policy.json#/$defs/u"}}),
        (unit_is("u.json") | {"$id": "https://example.invalid/p.json"}, {"u.json": DESCRIBED}),
        (unit_is("urn:ours#/$defs/u") | {"$id": "urn:ours", "$defs": {"u": DESCRIBED}}, {}),
        (unit_is("urn:unit") | {"$defs": {"u": DESCRIBED | {"$id": "urn:unit"}}}, {}),
        (each("unit", DESCRIBED) | {"examples": [{"$ref": "absent.json"}]}, {}),
        (
            unit_is("#/definitions/u")
            | {"$schema": "http://json-schema.org/draft-07/schema#", "definitions": {"u": DESCRIBED}},
            {},
        ),
    ],
    ids=["pointer", "anchor", "own key", "files", "back", "$id", "self", "bundled", "in data", "draft 7"],
)
def test_local_references(with_policy, policy, others):
    settings = with_policy(policy, others)
    assert [found[1] for found in breaches(settings)] == ["ocgt"]
    assert len(settings.files) == 1 + len(others)


def test_rules_in_yaml(with_policy):
    settings = with_policy("properties:\n  unit:\n    items: {required: [description]}\n", name="policy.YML")
    assert [found[1] for found in breaches(settings)] == ["ocgt"]


@pytest.mark.parametrize(
    ("policy", "words"),
    [
        ("", "is empty"),
        ('{\n"required": [],\n}', "line 2 has a comma after the last item"),
        ("// Ours\n{}", "line 1 has a comment"),
        ("{\nrequired: []}", "The line is: required: []}"),
        ('{"minimum": NaN}', "NaN is not a number"),
        ('{"const": "запад"}'.encode("cp1251"), "Save the file as UTF-8"),
        ("5", "not a valid JSON Schema"),
        ("null", "not a valid JSON Schema"),
        ("[" * 100_000, "nested too deeply"),
        ({"$schema": 5}, "at $schema"),
        ({"allOf": [{"$id": "http://["}]}, "$id"),
        ({"required": "name"}, "at required"),
        (each("unit", {"type": "text"}), "at properties/unit/items/type"),
        ({"patternProperties": {"(": {}}}, "regex"),
        (each("group", {"$ref": "#/$defs/absent"}), "#/$defs/absent, which is not there"),
        ({"$ref": "#/allOf/x", "allOf": [{}]}, "which is not there"),
        ({"$ref": "#/title", "title": "x"}, "which is not a schema"),
        ({"$ref": "#/ours", "ours": {"minimum": "x"}}, "not a valid JSON Schema"),
        ({"$ref": "absent.json"}, "Cannot read"),
        ({"$ref": "a%00.json"}, "house rules"),
        ({"$ref": "#"}, "go round in a circle"),
    ],
    ids=lambda value: str(value)[:25],
)
def test_broken_rules_get_one_message(with_policy, policy, words):
    [message] = messages_despite_which_checks_go_on(with_policy(policy))
    assert words in message
    assert ".json" in message


def test_a_broken_file_is_named_and_watched(with_policy):
    settings = with_policy(unit_is("u.yaml"), {"u.yaml": "title: x\nrequired: [a"})
    [message] = messages_despite_which_checks_go_on(settings)
    assert "u.yaml are not valid YAML, on line 2" in message
    assert [path.name for path in settings.files] == ["policy.json", "u.yaml"]


@pytest.fixture(scope="module")
def listener():
    """A loopback server that notes each connection."""
    visits = []
    with socketserver.TCPServer(("127.0.0.1", 0), lambda _, client, __: visits.append(client)) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield f"127.0.0.1:{server.server_address[1]}", visits
        server.shutdown()


@pytest.mark.parametrize(
    "policy",
    [
        '{"$ref": "http://HOST/x.json"}',
        '{"$dynamicRef": "http://HOST/x.json#a"}',
        '{"allOf": [{"$id": "http://HOST/a/", "$ref": "x.json"}]}',
        '{"$id": "http://HOST/p.json", "$ref": "http://HOST/x.json"}',
        '{"$ref": "#/ours", "ours": {"$ref": "http://HOST/x.json"}}',
        '{"$ref": "//HOST/share/x.json"}',
        '{"$ref": "file://HOST/share/x.json"}',
        '{"$ref": "file:/%2FHOST/share/x.json"}',
    ],
)
def test_a_remote_reference_gets_a_message_and_no_visit(with_policy, listener, policy):
    host, visits = listener
    [message] = messages_despite_which_checks_go_on(with_policy(policy.replace("HOST", host)))
    assert "nothing is downloaded" in message
    assert visits == []


def test_a_remote_dialect_is_not_visited(with_policy, listener):
    host, visits = listener
    assert len(breaches(with_policy(each("unit", DESCRIBED) | {"$schema": f"http://{host}/dialect"}))) == 1
    assert visits == []


RUNAWAY = "^([a-z]+_?)+$"
LONG_NAME = "combined_cycle_gas_turbine_at_the_northern_harbour_2"


@pytest.mark.parametrize(
    "rule",
    [
        {"properties": {"description": {"pattern": RUNAWAY}}},
        {"propertyNames": {"not": {"pattern": RUNAWAY}}},
        {"patternProperties": {RUNAWAY: True}},
        {"additionalProperties": False, "patternProperties": {RUNAWAY: True}},
        {"unevaluatedProperties": False, "allOf": [{"patternProperties": {RUNAWAY: True}}]},
    ],
)
def test_a_runaway_pattern_gets_a_message_and_the_built_in_checks_go_on(with_policy, rule):
    text = changed("efficiency: 38", f"efficiency: 38\n    description: {LONG_NAME}\n    {LONG_NAME}: 1")
    report = check_text("a.yaml", TextFile(text), with_policy(each("unit", rule)))
    [failure] = report.failures
    assert f"the pattern {RUNAWAY} takes too long" in failure
    assert [result.finding.rule.code for result in report.results] == ["unknown-field"]
