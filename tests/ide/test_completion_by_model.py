"""Completion and actions under a target, and with a team's own schema."""

from dataclasses import replace

import pytest

from cesm_lsp.dataset.loader import load
from cesm_lsp.ide.actions import rewrites
from cesm_lsp.ide.completion import complete
from cesm_lsp.ide.cursor import Range
from cesm_lsp.schema.builtin import builtin_model
from cesm_lsp.schema.extension import extended_model
from tests.support.datasets import CURSOR, HEAD, changed

TEAM = """
classes:
  Company: {is_a: Entity, attributes: {share: {range: float}}}
  Part: {attributes: {id: {identifier: true}, mass: {range: float}, note: {}}}
  Dataset: {attributes: {company: {range: Company, multivalued: true, inlined: true}}}
  Unit: {attributes: {parts: {range: Part, multivalued: true, inlined: true}}}
"""


def offered(marked, model):
    return complete(load(marked.replace(CURSOR, ""), model), marked.index(CURSOR)).items


def under(target):
    return replace(builtin_model(), target=target)


def test_a_field_that_the_target_refuses_comes_last_and_says_so():
    marked = changed("efficiency: 38", CURSOR)
    items = {item.label: item for item in offered(marked, under("importer-regenerated"))}
    assert next(iter(items)) == "conversion_rates"
    assert items["efficiency"].detail.startswith("refused by the target")
    assert "It takes conversion_rates" in items["efficiency"].card.render(False)
    assert offered(marked, builtin_model())[0].label == "efficiency"


def test_a_shape_that_the_target_does_not_take_is_marked():
    marked = changed("cost: 300", f"cost: {CURSOR}")
    [item] = offered(marked, under("importer"))
    assert "by the target" in item.detail
    offset = marked.index(CURSOR)
    actions = rewrites(load(marked.replace(CURSOR, "3"), under("importer")), Range(offset, offset))
    assert any(action.title.startswith("Turn into a value for each period (") for action in actions)


@pytest.mark.parametrize(
    ("text", "field"),
    [
        ("company:\n  acme:\n    description: Old\n    ‸\n", "share"),
        ("company:\n  acme:\n    ‸\n", "share"),
        ("unit:\n  - name: u\n    parts:\n      blade:\n        note: Old\n        ‸\n", "mass"),
        ("unit:\n  - name: u\n    parts: {blade: {‸}}\n", "mass"),
    ],
)
def test_fields_are_offered_in_a_dictionary_of_records(tmp_path, text, field):
    (tmp_path / "ours.yaml").write_text(TEAM)
    assert field in [item.label for item in offered(HEAD + text, extended_model(tmp_path / "ours.yaml")[0])]
