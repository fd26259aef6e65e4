import json

import pytest
import yaml

import cesm_lsp
from cesm_lsp.ide.completion import complete, dataset_template
from cesm_lsp.ide.completion.snippet import Snippet, Stop
from tests.support.completing import accepted, offered
from tests.support.datasets import HEAD, SMALL, at_cursor, changed

NODES = ["west", "east", "battery", "gas"]
SOLVE = "periods_realise_investments: [y2030, y2040]"


@pytest.mark.parametrize(
    ("old", "new", "labels"),
    [
        ("sink: west", "sink: ‸", NODES),
        ("sink: west", "sink: w‸est", NODES),
        ("sink: west", "sink: '‸'", NODES),
        ("sink: west", 'sink: "we‸', NODES),
        ("sink: west", "sink: ‸ # where to", NODES),
        ("sink: west", "sink:\n      ‸", NODES),
        ("sink: west\n    capacity: 50", "sink: ‸\n    capac", NODES),
        ("sink: west\n    capacity: 50", "sink: ‸\n    profile_limit_upper: [1, 1", NODES),
        ("source: gas", "source: ‸", NODES),
        ("source: ocgt", "source: ‸", ["ocgt"]),
        ("sink: ocgt", "sink: ‸", ["ocgt"]),
        ("node_B: east", "node_B: ‸", NODES),
        ("link:\n", "link:\n  - {name: x, node_A: ‸, node_B: west}\n", NODES),
        ("link:\n", "link:\n  - {name: x, node_A: ‸\n", NODES),
        ("solve_order: [invest]", "solve_order: [‸", ["invest"]),
        ("solve_order: [invest]", "solve_order:\n      - ‸", ["invest"]),
        (SOLVE, "contains_solve_pattern: ‸\n  - name: dispatch", ["dispatch"]),
        (SOLVE, "periods_pass_storage_data: [y2030, ‸]", ["y2040"]),
        (SOLVE, "periods_realise_operations: [\n      y2040,\n      ‸\n    ]", ["y2030"]),
        ("investment_cost: 300", "investment_cost:\n      period: [‸]", ["y2030", "y2040"]),
        ("investment_cost: 300", "investment_cost: {period: ['‸'], value: [1]}", ["y2030", "y2040"]),
        ("commodity_type: fuel", "commodity_type: ‸", ["fuel", "emission"]),
        ("commodity_type: fuel", "node_type: ‸", ["Commodity"]),
        ("name: ocgt.west", "name: ‸", ["ocgt.west"]),
        ("investment_cost: 300", "investment_cost:\n      period: [y2030]\n      ‸", ["value"]),
        ("capacity: 50", "capacity: ‸", []),
        ("capacity: 50", "capacity: 50  # sink: ‸", []),
        ("capacity: 50", "description: |\n      sink: ‸", []),
        ("-95", "-9‸5", []),
        ("[-80", "‸[-80", []),
        ("[-80", "‸&p [-80", []),
        ("[-80, -95, -90]", "‸\n      - -80\n      - -95", []),
        ("[-80, -95, -90]", "‸\n    - -80\n    - -95", []),
        ("investment_cost: 300", "investment_cost: ‸300", []),
        ("investment_cost: 300", "investment_cost: ‸\n      period: [y2030]\n      value: [1]", []),
        ("  - name: battery", "  ‸- name: battery", []),
        ("sink: west", "sink: DE: n‸", []),
    ],
)
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_what_is_offered(old, new, labels, newline):
    assert list(offered(changed(old, new).replace("\n", newline))) == labels


def test_groups_members_and_constraints():
    text = SMALL + "group: [{name: g}]\nconstraint: [{name: cap}]\ngroup_entity:\n  - group: g\n    entity: x\n"
    assert list(offered(changed("group: g", "group: ‸", text))) == ["g"]
    assert {"west", "ocgt", "ocgt.west", "charger"} < offered(changed("entity: x", "entity: ‸", text)).keys()
    assert list(offered(changed("capacity: 50", "constraint_flow_coefficient: {constraint: [‸]}", text))) == ["cap"]


def test_json():
    text = json.dumps(yaml.safe_load(SMALL), indent=2)
    assert list(offered(changed('"sink": "west"', '"sink": "‸"', text))) == NODES
    assert '"efficiency": \n' in accepted(changed('"efficiency": 38', "‸", text), "efficiency")
    assert accepted(changed('"sink": "west"', '"sink": ‸', text), "west") == text


@pytest.mark.parametrize(
    ("name", "typed", "written"),
    [
        ("NO", "‸", '"NO"'),
        ("a, b", "a‸", '"a, b"'),
        ("it's", "'‸'", "'it''s'"),
        ("2030", '"2‸', '"2030"'),
        ("ö", "x‸yz", "ö"),
    ],
)
def test_a_name_is_quoted_where_it_needs_it(name, typed, written):
    text = changed("name: east", f"name: {json.dumps(name)}")
    result = accepted(changed("sink: west", f"sink: {typed}", text), name)
    assert f"sink: {written}\n" in result
    assert yaml.safe_load(result)["unit_to_node"][0]["name"] == f"ocgt.{name}"


def test_a_list_field_gets_its_brackets():
    assert accepted(changed("[invest]", "‸"), "invest") == SMALL


@pytest.mark.parametrize("line", ["‸", "eff‸", "e‸ff", "‸eff"])
@pytest.mark.parametrize("following", ["", "\n    units_existing: 1"])
def test_a_needed_field_comes_first_and_present_ones_are_left_out(line, following):
    found = offered(changed("efficiency: 38", line + following))
    assert list(found)[:2] == ["efficiency", "conversion_rates"]
    assert found["efficiency"].detail == "% · needed by constant_efficiency"
    assert not {"name", "conversion_method"} & found.keys()


def test_a_key_is_replaced_without_a_second_colon():
    assert accepted(changed("efficiency: 38", "eff‸: 38"), "efficiency") == SMALL


@pytest.mark.parametrize(("typed", "written"), [("‸# bus", "west # bus"), ('"we‸ # bus', '"west" # bus')])
def test_a_comment_after_the_value_stays(typed, written):
    assert accepted(changed("sink: west", f"sink: {typed}"), "west") == changed("sink: west", f"sink: {written}")


def test_a_new_link_joins_two_different_nodes():
    assert (
        "name: west.east\n    node_A: west\n    node_B: east\n"
        in accepted(HEAD + "balance: [{name: west}, {name: east}]\n‸", "link") + "\n"
    )


def test_a_value_right_after_its_colon_gets_the_space():
    assert accepted(changed("sink: west", "sink:‸"), "west") == SMALL


@pytest.mark.parametrize("line", ["flow_profile: [-80, -95\n    pen‸", 'flow_profile: [-80, -95]\n    "pen‸"'])
def test_a_key_below_an_open_bracket_or_in_quotes(line):
    assert "penalty_upward" in offered(changed("flow_profile: [-80, -95, -90]", line))


def test_nothing_inside_the_indentation_of_a_field():
    assert offered(changed("    efficiency", "  ‸  efficiency")) == {}


def test_required_fields_lead_after_a_dash_and_in_braces():
    assert list(offered(SMALL + "group_entity:\n  - ‸"))[:4] == ["new group member", "name", "group", "entity"]
    assert next(iter(offered(SMALL + "group: [{name: a, ‸}]"))) == "group_type"


def test_top_level_keys():
    first, *others = (label for label in offered(changed("currency: EUR", "cur‸")) if " " not in label)
    assert (first, set(others)) == ("currency", {"group", "group_entity", "constraint"})


@pytest.mark.parametrize(
    ("old", "new", "label", "expected"),
    [
        (
            "investment_cost: 300",
            "investment_cost: ‸",
            "per-period value",
            {"period": ["y2030", "y2040"], "value": [0, 0]},
        ),
        (
            "investment_cost: 300",
            "investment_cost:\n      ‸",
            "per-period value",
            {"period": ["y2030", "y2040"], "value": [0, 0]},
        ),
        ("investment_cost: 300", "availability: ‸", "series", [100, 100, 100]),
        ("node_B: east", "node_B: east\n    efficiency: ‸", "directional value", {"forward": 100, "reverse": 100}),
        (
            SOLVE,
            SOLVE + "\n    start_time_durations: ‸",
            "time windows",
            [{"start_time": "2030-01-01T00:00:00Z", "duration": "PT1H"}],
        ),
        (
            SOLVE,
            SOLVE + "\n    start_time_durations:\n      - ‸",
            "time window",
            [{"start_time": "2030-01-01T00:00:00Z", "duration": "PT1H"}],
        ),
        (
            SOLVE,
            SOLVE + "\n    start_time_durations: [‸]",
            "time window",
            [{"start_time": "2030-01-01T00:00:00Z", "duration": "PT1H"}],
        ),
    ],
)
def test_complex_values(old, new, label, expected):
    figures = {"per-period value": ("0", "0"), "directional value": ("100", "100")}.get(label, ())
    text = accepted(changed(old, new), label, *figures)
    assert not figures or cesm_lsp.check(accepted(changed(old, new), label)), "No figure is made up."
    assert repr(expected) in repr(yaml.safe_load(text))
    assert {each.code for each in cesm_lsp.check(text) if each.severity != "hint"} <= {"solve-periods"}


@pytest.mark.parametrize("collection", ["group", "group_entity", "constraint"])
def test_a_new_collection_comes_with_a_valid_entity(collection):
    text = SMALL + "group: [{name: g, group_type: node}]\n" * (collection == "group_entity")
    result = accepted(text + "‸", collection)
    assert len(yaml.safe_load(result)[collection]) == 1
    assert [each.code for each in cesm_lsp.check(result) if each.severity != "hint"] == []


@pytest.mark.parametrize("text", ["‸", "# cesm: on\n‸", "ne‸", "\n\n‸\n"])
def test_an_empty_file_is_offered_a_valid_dataset(text):
    assert accepted(text, "new dataset").endswith(dataset_template().plain() + "\n" * text.endswith("\n"))
    assert [each.code for each in cesm_lsp.check(dataset_template().plain())] == []


def test_times_durations_and_currencies():
    window = "start_time_durations:\n      - start_time: {}\n        duration: {}"
    assert list(offered(changed(SOLVE, window.format("‸", "PT1H"))))[1] == "2030-01-01T01:00:00Z"
    durations = offered(changed(SOLVE, window.format("x", "‸")))
    assert list(durations) == ["PT1H", "PT2H", "PT3H"]
    assert durations["PT3H"].detail == "3 hours, 3 steps, the whole timeline"
    currencies = offered(changed("EUR", "‸"))
    assert "NOK" in currencies
    assert "DEM" not in currencies


def test_a_long_timeline_is_offered_by_month_then_by_day(rts_year):
    def steps(typed):
        return list(offered(changed("start_time: '2020-01-01T00:00:00Z'", f"start_time: '{typed}‸'", rts_year)))

    assert [len(steps(typed)) for typed in ("", "2020-02", "2020-02-29")] == [12, 29, 24]


def test_very_many_names_are_narrowed_by_what_is_typed():
    nodes = "".join(f"  - name: n{index}\n" for index in range(1500))
    found = complete(*at_cursor(f"{HEAD}balance:\n{nodes}link:\n  - node_A: n149‸"))
    assert found.is_partial
    assert [item.label for item in found.items][:2] == ["n149", "n1490"]


def test_a_typed_space_offers_values_but_not_fields_or_templates():
    assert list(offered(changed("sink: west", "sink: ‸"), values_only=True)) == NODES
    assert offered(changed("efficiency: 38", "‸"), values_only=True) == {}
    assert offered(changed("investment_cost: 300", "investment_cost: ‸"), values_only=True) == {}


def test_rule_codes_in_a_directive():
    assert "self-link" in offered(SMALL + "# cesm: ignore[port-name, se‸")


def test_names_stay_text_in_a_snippet():
    snippet = Snippet([["$1 \\", Stop("${x}"), Stop("a,b", "c|d")]])
    assert snippet.with_stops() == r"\$1 \\${1:\${x\}}${2|a\,b,c\|d|}"


@pytest.mark.parametrize(("dash", "field"), [("- ", 2), ("  - ", 4), ("-   ", 4), ("    - ", 6)])
@pytest.mark.parametrize("typed", ["", "effi"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_field_chosen_under_the_dash_is_indented_into_the_entity(dash, field, typed, newline):
    def text(line):
        lines = f"{HEAD}unit:\n{dash}name: ocgt\n{line}\n{' ' * field}availability: 90\n{dash}name: other\n"
        return lines.replace("\n", newline)

    marked = text(f"{' ' * dash.index('-')}{typed}‸")
    assert accepted(marked, "efficiency") == text(f"{' ' * field}efficiency: ")
    assert not {"name", "availability"} & offered(marked).keys()
    assert "new unit" in offered(marked)


def test_under_the_dash_of_a_nested_item_its_fields_are_offered():
    above = HEAD + "unit:\n  - name: ocgt\n    conversion_rates:\n      - operating_point: 100\n"
    assert accepted(above + "      ‸\n", "conversion_rate") == above + "        conversion_rate: \n"


def test_a_member_is_offered_what_its_group_may_hold():
    member = "group:\n  - {name: g, group_type: link}\ngroup_entity:\n  - name: m\n    group: g\n    entity: ‸\n"
    assert list(offered(SMALL + member)) == ["west.east", "charger"]


def test_a_start_time_is_written_like_the_others():
    windows = "start_time_durations:\n      - {start_time: 2030-01-01T00:00:00Z, duration: PT1H}\n      - start_time: ‸"
    assert "- start_time: 2030-01-01T01:00:00Z\n" in accepted(changed(SOLVE, windows), "2030-01-01T01:00:00Z")


def test_a_new_series_is_daily_where_the_timeline_is():
    days = ",\n".join(f'  "2030-01-0{day}T00:00:00Z", "2030-01-0{day}T12:00:00Z"' for day in (1, 2))
    above = f"timeline: [\n{days}]\nunit:\n  - name: u\n    availability: "
    assert accepted(above + "‸\n", "series") == above + "[\n      100, 100,\n      100, 100]\n"


@pytest.mark.parametrize(
    ("name", "more", "expected"),
    [
        ("ocgt.", "", "ocgt.east"),
        ("ocgt.west", "", "ocgt.east"),
        ("stack", "", "stack"),
        ("ocgt.west", "  - {name: ocgt.east, source: ocgt, sink: east}\n", "ocgt.west"),
    ],
)
def test_a_conventional_name_follows_the_accepted_end(name, more, expected):
    head = "balance: [{name: west}, {name: east}]\nunit: [{name: ocgt}]\nunit_to_node:\n"
    text = accepted(f"{head}  - name: {name}\n    source: ocgt\n    sink: ‸\n{more}", "east")
    assert yaml.safe_load(text)["unit_to_node"][0] == {"name": expected, "source": "ocgt", "sink": "east"}
