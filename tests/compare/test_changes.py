import json

import pytest

from cesm_lsp.compare import markdown, summary
from tests.compare.comparing import ISLAND, changes, island_data, lines, replaced, rows
from tests.support.datasets import HEAD, SMALL


@pytest.mark.parametrize(
    "edit",
    [
        ("efficiency: 91", "efficiency: 91.0  # measured"),
        ("efficiency: 91", "'efficiency': 9.1e+1"),
        ("efficiency: 91", "<<: {efficiency: 91}"),
        ("efficiency: 91", "efficiency: 91\n    description: null"),
        (
            "capacity: 6",
            "capacity: &six 6",
            "payback_time: 40",
            "payback_time: 40.0",
            "rate: 6\n    payback_time: 15\n\ng",
            "rate: *six\n    payback_time: 15\n\ng",
        ),
        ('"2025"', "2025"),
        ("PT3H", "PT180M", "PT24H", "P1D"),
        ('start_time: "2030-04-15T00:00:00Z"', "start_time: 2030-04-15 02:00:00+02:00"),
        ('start_time: "2030-04-15T00:00:00Z"', "start_time: 2030-04-15T00:00"),
        ('"2030-04-15T23:00:00Z"]', "2030-04-16T00:00+01:00]"),
        ("[-62, -58,", "[-62.0, -5.8e1,"),
        ("-87, -93,", "-87, -093.0,"),
        ("[y2030, y2040]\n      value: [260, 170]", "[y2040, y2030]\n      value: [170, 260]"),
        ("operations: [y2030, y2040]", "operations: [y2040, y2030]"),
    ],
)
def test_another_spelling_is_no_change(edit):
    assert lines(ISLAND, replaced(ISLAND, *edit)) == []


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("capacity: 6", "capacity: 6.5", "~ unit_to_node diesel_engine.harbour: capacity 6 → 6.5 MW"),
        ("[260, 170]", "[260, 150]", "~ storage battery: investment_cost y2040 170 → 150 EUR/kWh"),
        ("forward: 96", "forward: 95", "~ link battery_inverter: efficiency forward 96 → 95 %"),
        ("efficiency: 91", "efficiency:", "~ unit hydro_turbine: efficiency 91 % → (none)"),
        ("efficiency: 91", "efficiency: 91.00000000001", "~ unit hydro_turbine: efficiency 91 → 91.00000000001 %"),
        ("efficiency: 91", "efficiency: 91\n    colour: [red]", "~ unit hydro_turbine: colour (none) → [red]"),
        ("y: 91", "y: 91\n    efficiency: 91", "~ unit hydro_turbine: efficiency (again) (none) → 91"),
        ("PT3H", "PT4H", "~ solve_pattern invest: time_resolution PT3H → PT4H"),
        ("EUR", "USD", "~ currency EUR → USD"),
        ("sink: harbour", "sink: town", "~ unit_to_node diesel_engine.harbour: sink harbour → town"),
        (
            "[invest, dispatch]",
            "[dispatch, invest]",
            "~ system skarvoy: solve_order [invest, dispatch] → [dispatch, invest]",
        ),
        ("y: 94", f"y: {[94] * 24}", "~ unit diesel_engine: availability 94 % → a series of 24 steps with mean 94 %"),
        (
            "\nperiod:",
            "\nperiod:\n  - {name: y2020, years_represented: 1}",
            "+ period y2020 added: years_represented 1 year",
        ),
        (
            "\nperiod:",
            "\nperiod: []\nperiod:",
            '~ period (again) (none) → "a section that most readers take for the only one"',
        ),
    ],
)
def test_a_change_is_one_line(old, new, line):
    assert lines(ISLAND, replaced(ISLAND, old, new)) == [line]


def test_the_order_of_periods_counts():
    data = island_data()
    data["period"].reverse()
    assert lines(ISLAND, json.dumps(data)) == ["~ period: order [y2030, y2040] → [y2040, y2030]"]


def test_json_rows():
    new = replaced(
        SMALL,
        "id: 1",
        "id: 2",
        "ocgt",
        "peaker",
        "capacity: 50",
        "capacity: 60",
        "\nperiod:",
        "\nperiod:\n  - name: y2020",
    )
    new = replaced(new, "  - name: charger\n    node_A: east\n    node_B: battery\n", "")
    found = rows(SMALL, new)
    assert {tuple(row) for row in found} == {("change", "collection", "name", "field", "old", "new")}
    assert [tuple(row.values()) for row in found] == [
        ("changed", None, None, "id", 1, 2),
        ("renamed", "unit", "peaker", None, "ocgt", "peaker"),
        ("changed", "unit_to_node", "peaker.west", "capacity", 50, 60),
        ("removed", "link", "charger", None, {"node_A": "east", "node_B": "battery"}, None),
        ("added", "period", "y2020", None, None, {}),
    ]


def test_many_entities_that_changed_alike_share_a_line():
    old = HEAD + "unit:\n" + "".join(f"- {{name: u{index}, efficiency: 38}}\n" for index in range(40))
    new = old.replace("38}", "40}")
    [line] = lines(old, new)
    assert line.startswith("~ unit (40 entities): efficiency 38 → 40 % in u0, u1,")
    assert (len(rows(old, new)), summary(changes(old, new))) == (40, "40 entities changed")


def test_markdown_keeps_users_text_as_text():
    new = replaced(SMALL, "  - name: east\n", '  - name: east\n  - {name: "<b>*x*", description: "[a](b) @me\\n# |"}\n')
    assert markdown(changes(SMALL, new)).splitlines() == [
        "1 entity added.",
        "",
        "### balance",
        "",
        r'- Added **\<b\>\*x\***: description "\[a\](b) \@me\\n\# \|"',
    ]
