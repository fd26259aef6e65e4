"""The actions that need no finding: those of the value at the cursor, then those of its entity."""

from __future__ import annotations

import re
from collections.abc import Iterator

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity
from cesm_lsp.edit.connecting import add_links, add_ports, is_connected
from cesm_lsp.edit.deleting import delete_entity
from cesm_lsp.edit.duplicating import duplicate
from cesm_lsp.edit.fix import Fix
from cesm_lsp.edit.moving import move_field
from cesm_lsp.edit.naming import follow_ends
from cesm_lsp.edit.removal import field_end
from cesm_lsp.ide.actions.action import Action, rewrite_from
from cesm_lsp.ide.actions.numbers import widenings
from cesm_lsp.ide.actions.series import layouts, scalings
from cesm_lsp.ide.cursor import Range, entities_between, value_at
from cesm_lsp.syntax.tree import Scalar, Sequence
from cesm_lsp.text.lines import line_start, skip

_LEAD = re.compile(r"[ \t-]*")


def _entity_on_line(dataset: Dataset, offset: int) -> Entity:
    """From the dash, the indentation or a comment at the end, an entity is still the one on this line."""
    text = dataset.document.text
    nearby = entities_between(dataset, offset, offset) or entities_between(dataset, offset, skip(_LEAD, text, offset))
    if not nearby and (start := line_start(text, offset)) > offset - 200:
        nearby = entities_between(dataset, start, offset)
    return nearby[-1] if nearby else dataset.root


def rewrites(dataset: Dataset, place: Range, whole_file: bool = False) -> Iterator[Action]:
    """`whole_file` adds those that are too slow for an editor that wants every edit beforehand."""
    entity = _entity_on_line(dataset, place.start)
    if entity.broken and entity is not dataset.root:
        return
    value = value_at(dataset, entity, place.start)
    if value and value.number and isinstance(value.site, Scalar) and not value.is_element:
        yield from widenings(dataset, entity, value)
    if value and isinstance(value.site, Sequence) and (value.is_series or value.field.name == "timeline"):
        yield from layouts(dataset, value.key, value.site, whole_file)
    if value and value.is_series:
        yield from scalings(dataset, value)
    else:
        yield from map(rewrite_from, _reshapings(dataset, entity, place.start))


def _reshapings(dataset: Dataset, entity: Entity, offset: int) -> Iterator[Fix]:
    document = dataset.document
    for field in entity.record.unknown:
        if document.start(field.key) <= offset <= field_end(document, field.key, field.value):
            yield from move_field(entity, field, dataset)
    if entity is dataset.root:
        return
    yield from follow_ends(entity, dataset)
    if entity.is_a("Unit"):
        yield from add_ports(entity, dataset)
    elif entity.is_a("Node") and not is_connected(dataset, entity):
        yield from add_links(entity, dataset)
    yield from duplicate(entity, dataset)
    yield from delete_entity(entity, dataset)
