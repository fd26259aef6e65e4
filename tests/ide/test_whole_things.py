"""Technologies, entities, sections and timelines, accepted anywhere."""

import json
import re
from dataclasses import replace
from difflib import ndiff

import pytest
import yaml

import cesm_lsp
from cesm_lsp.dataset.loader import load
from cesm_lsp.ide.completion import complete
from cesm_lsp.ide.completion.placing import REACH
from cesm_lsp.schema.builtin import builtin_model
from tests.rules import layouts
from tests.support.completing import accepted, offered
from tests.support.datasets import CURSOR, HEAD, ROOT, SMALL, changed
from tests.targets.checking import report_of

VILLAGE = (ROOT / "examples" / "village.cesm.yaml").read_text("utf-8")
TWO_NODES = [
    ("new demand", "north", "-40, -45, -50"),
    ("new demand", "south", "-80, -95, -90"),
    ("new fuel-burning plant", "ccgt", "58", "3", "gas", "30", "south", "70"),
    ("new wind or solar plant", "farm", "20", "north", "5", "0.4, 0.6, 0.3"),
    ("new battery with its link", "", "80", "", "south", "20", "95", ""),
    ("new line between two nodes", "north", "south", "60", "98", ""),
    ("new solve with its period and system", "", "", "1", ""),
    ("new plant with a new fuel", "steam", "40", "", "coal", "12", "north", "50"),
    ("new fuel-burning plant", "ocgt", "38", "", "gas", "north", "20"),
    ("new demand", "heat", "-5, -6, -7"),
    ("new converter or heat pump", "", "300", "", "south", "heat", "10"),
    ("new solve with its period and system", "again", ""),
]
TECHNOLOGIES = sorted({label for label, *_ in TWO_NODES})
LAYOUTS = [str, layouts.crlf, layouts.flush, layouts.four_spaces, str.rstrip]


def codes(text):
    return [each.finding.rule.code for each in report_of(text, "importer").results]


def lost_lines(before, after):
    return [line for line in ndiff(before.splitlines(), after.splitlines()) if line.startswith("- ")]


@pytest.mark.parametrize("lead", ["", "  - ", "    ", "    - "])
def test_a_whole_system_from_names_and_numbers(lead):
    text = HEAD
    for label, *answers in TWO_NODES:
        text = accepted(f"{text}{lead}new‸\n", label, *answers)
    data = yaml.safe_load(text)
    assert codes(text) == []
    assert data["unit_to_node"][0] == {"name": "ccgt.south", "source": "ccgt", "sink": "south", "capacity": 70}
    assert [port["name"] for port in data["node_to_unit"]] == ["gas.ccgt", "coal.steam", "gas.ocgt", "south.heat_pump"]
    assert data["system"] == [{"name": "study", "solve_order": ["dispatch", "again"]}]


@pytest.mark.parametrize("text", [HEAD, VILLAGE], ids=["empty", "village"])
def test_no_figure_is_made_up(text):
    for label in offered(f"{text}‸").keys() & TECHNOLOGIES:
        result = accepted(f"{text}‸", label)
        added = "".join(line for line in ndiff(text.splitlines(True), result.splitlines(True)) if line[0] == "+")
        assert set(re.findall(r"(\w+): \[?-?\d", added)) <= {"units_existing", "links_existing", "storages_existing"}
        assert not {"unknown-reference", "duplicate-name", "yaml-syntax", "port-name"} & set(codes(result)), result
        # A second solve has no figures at all.
        assert not cesm_lsp.check(result) if text is VILLAGE and "solve" in label else codes(result)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_wherever_it_is_typed_the_result_is_the_same_data(layout):
    text = layout(VILLAGE)
    newline = "\r\n" if "\r" in text else "\n"
    lines = text.split(newline)

    def unordered(result):
        return {key: sorted(map(str, each)) for key, each in yaml.safe_load(result).items() if isinstance(each, list)}

    labels = "new plant with a new fuel", "new battery with its link", "group"
    expected = [unordered(accepted(f"{text}{newline}‸", label)) for label in labels]
    first = next(index for index, line in enumerate(lines) if line.startswith("balance"))
    for index in range(first, len(lines) + 1, 2):
        which, lead = index % 3, " " * (index % 7) + "- " * (index % 4 < 2)
        result = accepted(newline.join([*lines[:index], f"{lead}{labels[which][:3]}‸", *lines[index:]]), labels[which])
        assert unordered(result) == expected[which], result
        assert lost_lines(text, result) == []
        assert result.count("\n") == result.count(newline)


@pytest.mark.parametrize("lead", ["- ", "  - ", "   - ", "    - ", "    -", "      - ", "        - ", "", "  ", "    "])
def test_an_entity_goes_to_the_depth_of_the_others(lead):
    link = "  - name: west.east\n    node_A: west\n    node_B: east\n"
    assert accepted(changed("period:", f"{lead}‸\nperiod:"), "new link") == changed("period:", f"{link}period:")


def test_what_is_asked_for_inside_an_entity_or_a_collection_goes_after_it():
    assert "gas\n    commodity_type: fuel\n  - name: new_commodity\n" in accepted(
        changed("    commodity_type", "    - ‸\n    commodity_type"), "new commodity"
    )
    section = accepted(changed("  - name: east", "‸\n  - name: east"), "constraint")
    assert section == changed("storage:", "constraint:\n  - name: new_constraint\nstorage:")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("[-80, -95, -90]", "\n      - -80\n      - ‸"),
        ("[-80, -95, -90]", "\n    - ‸"),
        ("[-80, -95, -90]", "[\n      new‸\n    ]"),
        ("capacity: 50", "description: |\n      new‸"),
        ("capacity: 50", "‸\n    capacity: 50"),
        ("timeline: [", "timeline:\n  - ‸\nx: ["),
    ],
)
def test_none_is_offered_in_the_middle_of_a_value(old, new):
    assert not [label for label in offered(changed(old, new)) if label.startswith("new ")]


def test_a_collection_leads_with_its_own_and_any_word_finds_one():
    assert list(offered(changed("link:\n", "link:\n  - ‸\n"), values_only=True))[:3] == [
        "new line between two nodes",
        "new link",
        "name",
    ]
    assert offered(SMALL + "bat‸")["new battery with its link"].filter_text == "battery with its link"
    assert list(offered(SMALL + "  new ba‸")) == ["new battery with its link"]


@pytest.mark.parametrize("empty", ["balance:", "balance: []", "balance: null  # soon", "balance: [{name: west}]"])
def test_collections_that_are_empty_or_in_brackets(empty):
    data = yaml.safe_load(accepted(f"{HEAD}{empty}\nlink:\n  - ‸", "new line between two nodes"))
    assert data["balance"] == [{"name": "west"}, {"name": "east"}]


@pytest.mark.parametrize("order", ["", "    solve_order:\n", "    solve_order:\n    - invest\n"])
def test_a_solve_joins_the_system_and_lists_as_many_periods_as_the_others(order):
    text = changed("    solve_order: [invest]\n", order).replace("realise_investments", "realise_operations")
    result = accepted(changed("system:", "‸\nsystem:", text), "new solve with its period and system")
    assert yaml.safe_load(result)["system"][0]["solve_order"][-1] == "dispatch"
    assert "importer-refusal" not in codes(result)


@pytest.mark.parametrize("node", ["NO", "101", 'a "b" \\ ${c}, d'])
def test_names_that_need_quotes(node):
    text = f"{HEAD}balance:\n  - name: {json.dumps(node)}\n‸"
    [port] = yaml.safe_load(accepted(text, "new wind or solar plant"))["unit_to_node"]
    assert (port["name"], port["sink"]) == (f"wind.{node}", node)


def test_json_stays_json():
    text = changed('"storage": [\n', '"storage": [\n    ‸,\n', layouts.as_json(VILLAGE, indent=2))
    result = accepted(text, "new battery with its link", "40", "")
    data = json.loads(result.replace('": ,', '": null,'))
    assert data["storage"][0] == {"name": "battery_2", "storage_capacity": 40, "storages_existing": 1}
    assert data["link"][1]["name"] == "village.battery_2"


@pytest.mark.parametrize("filler", ["#" * REACH, "#\ta tab"])
@pytest.mark.parametrize("end", ["\n", ""])
def test_a_part_out_of_reach_is_written_without_stops(filler, end):
    above = HEAD + "balance: [{name: a}, {name: b}]\nstorage:\n"
    marked = f"{above}  - ‸\n{filler}\nlink:\n  - name: tie{end}"
    item = offered(marked)["new battery with its link"]
    assert filler not in item.snippet.plain()
    assert [part.snippet.with_stops().count("${1:battery}") for part in item.scattered] == [1, 2]
    link = yaml.safe_load(accepted(marked, item.label, "80", ""))["link"][1]
    assert (link["node_A"], link["node_B"], link["capacity"]) == (None, "battery", None)


def test_a_long_collection_takes_its_part_at_the_near_end():
    ports = f"unit_to_node:\n  - name: old\n    description: {'x' * REACH}\n"
    marked = f"{HEAD}balance: [{{name: a}}]\nunit:\n  - ‸\n{ports}"
    result = accepted(marked, "new wind or solar plant", "pv", "", "", "5", "0, 1, 0")
    assert [port["name"] for port in yaml.safe_load(result)["unit_to_node"]] == ["pv.a", "old"]


def test_efficiency_has_the_name_that_the_target_takes():
    dataset = load(HEAD, replace(builtin_model(), target="importer-regenerated"))
    [line] = [item for item in complete(dataset, len(HEAD)).items if "line" in item.label]
    assert "conversion_rates:" in line.snippet.plain()


@pytest.mark.parametrize(
    ("typed", "label", "first", "count"),
    [
        (CURSOR, "a day of hours", "2030-01-01T00:00:00Z", 24),
        ("[‸]", "a week of hours", "2030-01-01T00:00:00Z", 168),
        ("2028‸", "a year of hours", "2028-01-01T00:00:00Z", 8784),
        ("2031-07-01T06:00+02:00‸", "a day of hours", "2031-07-01T06:00:00+02:00", 24),
    ],
)
def test_a_timeline_of_hours(typed, label, first, count):
    result = accepted(re.sub(r"\[.*\]", typed, HEAD) + "period: [{name: y2030}]\n", label)
    timeline = yaml.safe_load(result)["timeline"]
    assert (timeline[0], len(timeline)) == (first, count)
    assert set(codes(result)) <= {"unused-entity"}
