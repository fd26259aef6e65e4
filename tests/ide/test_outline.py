from cesm_lsp.ide.decorations import unit_hints
from cesm_lsp.ide.outline import folds, outline, selection_ranges
from tests.support.datasets import SMALL, at_cursor, changed, dataset_of


def test_the_outline_lists_collections_and_entities():
    items = {item.name: item for item in outline(dataset_of(SMALL + "group:\n  - group_type: node\n"))}
    assert items["timeline"].detail == "3 steps"
    assert SMALL[slice(*items["balance"].range)].endswith("- name: east")
    assert [SMALL[slice(*child.selection)] for child in items["link"].children] == ["west.east", "charger"]
    assert items["group"].children[0].name == "(group without a name)"


def test_collections_entities_and_series_fold():
    text = changed(" [-80, -95, -90]", "\n      - -80\n      - -95\n      - -90")
    folded = [text[start:end] for start, end in folds(dataset_of(text))]
    series = "flow_profile:\n      - -80\n      - -95\n      - -90"
    assert {series, f"name: west\n    {series}", f"balance:\n  - name: west\n    {series}\n  - name: east"} < set(
        folded
    )


def test_selection_grows_from_a_number_to_the_file():
    dataset, offset = at_cursor(changed("-80, -95, -90", "1, 2, 3, 4‸4, 5, 6, 7, 8, 9, 10"))
    grown = [dataset.document.text[start:end][:8] for start, end in reversed(selection_ranges(dataset, offset))]
    assert grown == ["44", "[1, 2, 3", "flow_pro", "name: we", "- name: ", "balance:", "id: 1\nti"]


def test_a_list_gets_one_unit_hint():
    text = changed(
        "cost: 300", "cost: {period: [y2030, y2040], value: [1, 2]}\n    availability:\n      - 1\n      - 2"
    )
    hints = unit_hints(dataset_of(text), 0, text.index("node_to_unit"))
    assert [(text[offset - 3 : offset], unit) for offset, unit in hints] == [
        (" 2]", "EUR/kWh"),
        ("ty:", "%"),
        (" 38", "%"),
    ]


def test_the_unit_of_a_series_is_beside_its_key_in_every_layout():
    for series in "[1, 2, 3]", "[\n      1, 2,\n      3]", "\n      - 1\n      - 2\n      - 3":
        text = changed("investment_cost: 300", f"availability: {series}")
        key_end = text.index("availability:") + len("availability:")
        assert list(unit_hints(dataset_of(text), key_end - 1, text.index("commodity"))) == [(key_end, "%")]
