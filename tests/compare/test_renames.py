import pytest

from cesm_lsp.edit.renaming import rename_edits
from cesm_lsp.text.edits import apply_edits
from tests.compare.comparing import ISLAND, changes, lines, replaced
from tests.support.datasets import HEAD, dataset_of

DATASET = dataset_of(ISLAND)


def actions(old, new):
    return [(each.change, each.name) for each in changes(old, new)]


def plants(*names, efficiency=38, capacity=50, fuel="gas"):
    text = HEAD + "balance: [{name: west}]\ncommodity: [{name: gas}, {name: coal}]\n"
    for collection, entity in {
        "unit": f"name: N, conversion_method: constant_efficiency, efficiency: {efficiency}, units_existing: 1",
        "node_to_unit": f"name: {fuel}.N, source: {fuel}, sink: N",
        "unit_to_node": f"name: N.west, source: N, sink: west, capacity: {capacity}",
    }.items():
        text += f"{collection}:\n" + "".join(f"- {{{entity.replace('N', name)}}}\n" for name in names)
    return text


@pytest.mark.parametrize("entity", DATASET.entities, ids=lambda entity: entity.name)
def test_any_rename_is_one_change(entity):
    new = apply_edits(ISLAND, rename_edits(DATASET, entity, "other"))
    assert lines(ISLAND, new) == [f"> {entity.collection} renamed: {entity.name} → other"]


def test_neighbours_are_renamed_together():
    new = replaced(ISLAND, "wind_turbine", "mill", "headland", "cape", "moor_corridor", "moor")
    assert actions(ISLAND, new) == [("renamed", "cape"), ("renamed", "mill"), ("renamed", "moor")]


def test_references_that_did_not_follow_are_counted():
    assert lines(ISLAND, replaced(ISLAND, "name: wind_turbine\n", "name: mill\n")) == [
        "> unit renamed: wind_turbine → mill; the old name is left in 1 reference"
    ]


def test_a_renamed_entity_may_have_changed_a_little():
    assert actions(plants("ocgt"), plants("peaker", capacity=60)) == [("renamed", "peaker"), ("changed", "peaker.west")]


def test_twins_are_told_apart_by_their_names():
    assert lines(plants("gas_ct_1", "gas_ct_2"), plants("gas_old_ct_2", "gas_old_ct_1")) == [
        "> unit renamed: gas_ct_2 → gas_old_ct_2",
        "> unit renamed: gas_ct_1 → gas_old_ct_1",
    ]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (plants("ocgt"), plants("ccgt", efficiency=58, capacity=400)),
        (plants("ocgt"), plants("steam", fuel="coal")),
        (plants("ocgt"), plants("north", "south")),
        (plants("ocgt"), plants("ocgt_a", "ocgt_new")),
        (plants("plant_a", "plant_b"), plants("plant_c", "plant_d")),
        (HEAD + "unit: [{name: a, efficiency: 38}]", HEAD + "unit: [{name: b, efficiency: 58}]"),
        (HEAD + "balance: [{name: a}]", HEAD + "storage: [{name: b}]"),
        (ISLAND, replaced(ISLAND, "sink: harbour", "sink: town", "engine.harbour", "engine.town")),
    ],
    ids=range(8),
)
def test_what_is_in_doubt_is_removed_and_added(old, new):
    assert {action for action, _ in actions(old, new)} == {"added", "removed"}
