import json

import pytest
import yaml

import cesm_lsp
from cesm_lsp.ide.actions import rewrites
from cesm_lsp.ide.cursor import Range
from cesm_lsp.text.edits import apply_edits
from tests.support.datasets import HEAD, SMALL, at_cursor, changed

STYLES = {
    "indented": str,
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "flush": lambda text: yaml.safe_dump(yaml.safe_load(text), sort_keys=False),
    "wide": lambda text: yaml.safe_dump(yaml.safe_load(text), sort_keys=False, indent=4),
    "json": lambda text: json.dumps(yaml.safe_load(text), indent=2),
}


def outcomes(marked):
    dataset, offset = at_cursor(marked)
    return {
        action.title: apply_edits(dataset.document.text, action.edits)
        for action in rewrites(dataset, Range(offset, offset))
    }


@pytest.mark.parametrize("style", STYLES)
def test_ports_and_widened_numbers_are_valid_in_every_style(style):
    text = STYLES[style](changed("investment_cost: 300", "investment_cost: 300\n    availability: 97"))
    results = [
        outcomes(changed("38", "3‸8", text))['Add an output port to "east"'],
        outcomes(changed("300", "3‸00", text))["Turn into a value for each period"],
        outcomes(changed("97", "9‸7", text))["Turn into a series of 3 values"],
    ]
    ports, periods, series = map(json.loads if style == "json" else yaml.safe_load, results)
    assert ports["unit_to_node"][1] == {"name": "ocgt.east", "source": "ocgt", "sink": "east"}
    assert periods["storage"][0]["investment_cost"] == {"period": ["y2030", "y2040"], "value": [300, 300]}
    assert series["storage"][0]["availability"] == [97, 97, 97]
    before = [each.message for each in cesm_lsp.check(text)]
    assert [[each.message for each in cesm_lsp.check(result)] for result in results] == [before] * 3
    assert all(("\r\n" in text) == (result.count("\n") == result.count("\r\n")) for result in results)


@pytest.mark.parametrize("section", ["", "node_to_unit:\n", "node_to_unit: []  # none yet\n"])
def test_the_first_port_makes_its_collection(section):
    text = HEAD + f"{section}commodity:\n- name: gas\n  commodity_type: fuel\nunit:\n-‸ name: 'NO'"
    result = outcomes(text)['Add an input port from "gas"']
    assert yaml.safe_load(result)["node_to_unit"] == [{"name": "gas.NO", "source": "gas", "sink": "NO"}]
    assert ("# none yet" in result) == ("# none yet" in text)


def test_among_many_nodes_the_choice_is_left_to_completion():
    result = outcomes(changed("unit:\n  - name: ocgt", "unit:\n  - name: n‸ew\n  - name: ocgt"))
    assert "  - name: new.\n    source: new\n    sink: \n" in result["Add an output port to a node of your choice"]


def test_a_comment_stays_on_its_field():
    result = outcomes(changed("cost: 300", "cost: 3‸00  # guess"))["Turn into a value for each period"]
    assert "    investment_cost:  # guess\n      period: [y2030, y2040]\n" in result


def test_a_series_goes_to_one_value_a_line_and_back():
    block = outcomes(changed("-95", "-9‸5"))["Write this series one value a line"]
    assert "flow_profile:\n      - -80\n      - -95\n" in block
    assert outcomes(changed("-95", "-9‸5", block))["Put this series on one line"] == SMALL


def test_a_plain_number_field_has_only_the_actions_of_its_entity():
    assert list(outcomes(changed("capacity: 50", "capacity: 5‸0"))) == ['Delete the output port "ocgt.west"']
