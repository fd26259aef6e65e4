import json
import random

import pytest
import yaml

import cesm_lsp
from cesm_lsp.edit.renaming import RenameRefused, rename_edits
from cesm_lsp.ide.navigation import definitions, prepare_rename, rename
from cesm_lsp.text.edits import apply_edits
from tests.support.datasets import EXAMPLE, HEAD, SMALL, at_cursor, changed, dataset_of

GROUP = "group: [{name: g, group_type: node, invest_max_total: 1}]\ngroup_entity:\n"
AWKWARD = [
    "NO",
    "2030",
    "a, b",
    "it's",
    'say "hi"',
    "a.b",
    "x: y",
    "#1",
    " pad ",
    "ö😀",
    "tab\t",
    "line\nbreak",
    "*a",
    "-",
    "~",
    "1e3",
    "[x]",
    "a\\b",
    "a\u2028b",
]


def renamed(marked, name):
    dataset, offset = at_cursor(marked)
    return apply_edits(dataset.document.text, rename(dataset, offset, name))


def member(entity):
    return f"  - {{name: g.{entity}, group: g, entity: {entity}}}\n"


def test_derived_names_follow_to_any_depth():
    text = SMALL + GROUP + member("ocgt.west") + member("g.ocgt.west") + member("west.east")
    assert renamed(changed("sink: west", "sink: w‸est", text), "north") == text.replace("west", "north")


def test_everything_else_is_left_alone():
    extra = "  - name: west  # west\n    description: west\n    alternative_names: [west]\n"
    text = changed("name: charger", "name: west.side", changed("unit:\n", f"unit:\n{extra}"))
    expected = text.replace("name: west\n", "name: n\n").replace("t.west", "t.n").replace("west.east", "n.east")
    assert renamed(changed("name: west\n", "name: we‸st\n", text), "n") == expected.replace("k: west", "k: n").replace(
        "A: west", "A: n"
    )


def test_whole_names_are_compared_so_dots_are_safe():
    text = HEAD + "balance: [{name: a}, {name: a.b}, {name: b.c}, {name: c}]\nlink:\n"
    links = "  - {name: a.b.c, node_A: a.b, node_B: c}\n  - {name: a.c, node_A: a, node_B: c}\n"
    result = renamed(changed("name: a}", "name: a‸}", text + links), "z")
    assert [link["name"] for link in yaml.safe_load(result)["link"]] == ["a.b.c", "z.c"]


def test_quoting_is_kept_and_added():
    text = changed("node_A: west", 'node_A: "west"', changed("sink: west", "sink: 'w‸est'"))
    result = renamed(text, "NO")
    assert all(each in result for each in ("sink: 'NO'", 'node_A: "NO"', 'name: "NO"', "name: ocgt.NO"))


def test_a_block_scalar_keeps_its_style_and_comment():
    text = changed("node_A: west", "node_A: >- # keep\n      west")
    assert renamed(changed("sink: west", "sink: w‸est", text), "n") == text.replace("west", "n")


def test_an_alias_of_a_name_follows_it():
    text = changed("sink: west", "sink: *w", changed("name: west", "name: &w west"))
    assert renamed(text.replace("*w", "*‸w"), "n") == text.replace("west", "n")
    dataset, offset = at_cursor(text.replace("*w", "*‸w"))
    assert definitions(dataset, offset) == [(text.index("&w"), text.index("&w") + 2)]


def test_a_groups_type_settles_which_namesake_is_its_member():
    text = changed("unit:\n", "unit:\n  - name: east\n") + GROUP + member("east")
    assert "entity: z" in renamed(changed("name: east", "name: e‸ast", text), "z")
    assert "entity: east" in renamed(changed("unit:\n  - name: east", "unit:\n  - name: e‸ast", text), "z")


def test_a_syntax_error_that_hides_nothing_is_no_obstacle():
    text = changed("name: y2040", "name: y2040\n    years_represented: [")
    assert renamed(changed("sink: west", "sink: w‸est", text), "n") == text.replace("west", "n")


@pytest.mark.parametrize(
    ("text", "name", "reason"),
    [
        (SMALL, "", "cannot be empty"),
        (SMALL, " ", "cannot be empty"),
        (SMALL, "east", 'already a balance named "east"'),
        (changed("name: charger", "name: n.east"), "n", 'already a link named "n.east"'),
        (SMALL, "battery", "would name both a storage and a balance"),
        (SMALL + GROUP + member("ocgt"), "ocgt", "would name both a unit and a balance"),
        (changed("efficiency: 38", "description: *w", changed("name: west", "name: &w west")), "n", "alias shares"),
        (changed("unit:\n", "unit:\n  - name: *w\n", changed("name: west", "name: &w west")), "n", "alias shares"),
        (changed("node_A: west", "node_A: 'west"), "n", "line 31 could hide a reference"),
        (changed("node_A: west", "node_A: [west]"), "n", "line 31 hides a reference"),
        (changed("node_A: west", "nod_A: west"), "n", "line 31 hides a reference"),
        (changed("name: east", "name: west"), "n", "More than one balance"),
        (changed("name: battery", "name: west"), "n", "could mean a balance or a storage"),
        (changed("name: west", "name: north"), "n", "nothing to rename"),
    ],
    ids=lambda value: value[:25],
)
def test_refusals(text, name, reason):
    with pytest.raises(RenameRefused, match=reason):
        renamed(changed("sink: west", "sink: w‸est", text), name)


def test_prepare_gives_the_name_without_its_quotes():
    text = changed("sink: west", "sink: 'west'")
    start = text.index("'west'") + 1
    assert prepare_rename(dataset_of(text), start + 1) == ((start, start + 4), "west")
    assert prepare_rename(dataset_of(text), text.index("capacity")) is None


@pytest.mark.parametrize(
    "write",
    [
        str,
        lambda text: json.dumps(yaml.safe_load(text)),
        lambda text: yaml.safe_dump(yaml.safe_load(text), default_flow_style=True),
    ],
)
def test_a_rename_and_its_inverse_restore_the_data(write):
    text = write(EXAMPLE.read_text("utf-8"))
    dataset, data = dataset_of(text), yaml.safe_load(text)
    chance = random.Random(1)
    for name in AWKWARD:
        entity = chance.choice(dataset.entities)
        there = apply_edits(text, rename_edits(dataset, entity, name))
        assert name in [each["name"] for each in yaml.safe_load(there)[entity.collection]]
        assert {each.code for each in cesm_lsp.check(there)} <= {"port-name"}
        after = dataset_of(there)
        back = apply_edits(there, rename_edits(after, after.names[entity.collection][name], entity.name))
        assert yaml.safe_load(back) == data
