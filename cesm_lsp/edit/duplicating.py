"""Copies a unit, node or link with its ports and group memberships. Each copy follows its original."""

from __future__ import annotations

import re
from collections.abc import Iterator

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.queries import query
from cesm_lsp.dataset.sections import Section
from cesm_lsp.dataset.values import Entity
from cesm_lsp.edit.carrying import copied
from cesm_lsp.edit.deleting import company, section_of
from cesm_lsp.edit.fix import Fix, Prompt, Sequel
from cesm_lsp.edit.lists import flow_gap
from cesm_lsp.edit.naming import free_name, free_names
from cesm_lsp.edit.removal import dash_of, first_line, follows_blank_line, outer_start
from cesm_lsp.edit.samples import text_value
from cesm_lsp.edit.structure import end_of, insert_fields, rewrite_scalar
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.tree import Alias, Mapping, Node, Sequence
from cesm_lsp.text.edits import Edit, LazyEdits
from cesm_lsp.text.lines import column, line_end, line_start, newline_at, next_line, skip
from cesm_lsp.text.wording import quoted

_ATTACHING = {"Port": ("source", "sink"), "Group_entity": ("entity",)}
_Changes = dict[str, str]
"""The fields in which a copy differs, each with its text."""


def _attached(dataset: Dataset, entity: Entity) -> Iterator[tuple[Entity, str]]:
    """Its ports and memberships, each with the field that names it."""
    for user, reference in dataset.uses(entity):
        name = reference.field.name
        is_attached = any(user.is_a(kind) and name in fields for kind, fields in _ATTACHING.items())
        if is_attached and user.record.fields.get(name) is reference and dataset.meant(user, reference) == [entity]:
            yield user, name


def _family(dataset: Dataset, entity: Entity) -> dict[Entity, tuple[Entity, str]]:
    """All that is copied with it, each with what it is attached to and by which field."""
    family: dict[Entity, tuple[Entity, str]] = {}
    pending = [entity]
    for each in pending:
        for user, field in _attached(dataset, each):
            if user not in family and user is not entity:
                family[user] = each, field
                pending.append(user)
    return family


def _changes(dataset: Dataset, entity: Entity, name: str) -> dict[Entity, _Changes]:
    changes = {entity: {"name": name}}
    given = {name}
    for member, (owner, field) in _family(dataset, entity).items():
        end = changes[owner]["name"]
        wanted = ".".join(end if part == field else member.record.text(part) for part in member.record.cls.name_parts)
        own = next(each for each in free_names(dataset, member.collection, wanted) if each not in given)
        given.add(own)
        changes[member] = {"name": own, field: end}
    return changes


def _edits_within(dataset: Dataset, entity: Entity, changes: _Changes) -> list[Edit]:
    """A field that comes from a merge key is overridden."""
    document, record = dataset.document, entity.record
    own = {key for key, _ in record.mapping.pairs} if record.mapping else set()
    edits, inherited = [], []
    for name, text in changes.items():
        value = record.fields[name]
        if value.key in own or value.key is value.site:
            edits.append(rewrite_scalar(document, value.site, text))
        else:
            inherited.append((name, text_value(dataset, text)))
    return edits + ([insert_fields(document, record.mapping, inherited)] if inherited and record.mapping else [])


def _last_line_end(document: Document, site: Node, dash: int) -> int:
    """Comments that are indented under it are part of it."""
    comments = re.compile(rf"(?:(?:\r\n?|\n) {{{dash + 1},}}#[^\r\n]*)*")
    return skip(comments, document.text, line_end(document.text, end_of(document, site)))


def _copy(dataset: Dataset, section: Section, entity: Entity, changes: _Changes) -> Edit:
    document, text, site = dataset.document, dataset.document.text, entity.record.site
    edits = _edits_within(dataset, entity, changes)
    if isinstance(section.site, Sequence | Mapping) and section.site.flow:
        start, end = outer_start(document, site), document.end(site)
        return Edit(end, end, flow_gap(text, start) + copied(document, start, end, end, edits))
    is_item = isinstance(section.site, Sequence)
    dash = dash_of(document, site) if is_item else document.start(site)
    start = first_line(document, site) if is_item else line_start(text, dash)
    end = _last_line_end(document, site, column(text, dash))
    if entity is not section.entities[0] or len(section.entities) == 1:
        stands_apart = follows_blank_line(text, start)
    else:
        below = next_line(text, end)
        stands_apart = not text[below : line_end(text, below)].strip()
    return Edit(end, end, newline_at(text, start) * (1 + stands_apart) + copied(document, start, end, end, edits))


@query
def _duplication(dataset: Dataset, entity: Entity) -> Fix | None:
    family = _family(dataset, entity)
    sections = {each: section for each in (entity, *family) if (section := section_of(dataset, each))}
    if len(sections) <= len(family) or any(isinstance(each.record.site, Alias) for each in sections):
        return None
    if not all(each.record.get("name") for each in sections):
        return None
    name = free_name(dataset, entity.collection, entity.name)

    def edits() -> list[Edit]:
        return sorted(
            _copy(dataset, sections[each], each, new) for each, new in _changes(dataset, entity, name).items()
        )

    title = f"Duplicate {quoted(entity.name)} as {quoted(name)}{company(family)}"
    sequel = Sequel(entity.collection, name, "name", Prompt.RENAME)
    return Fix(title, LazyEdits(edits, len(sections)), sequel=sequel)


def duplicate(entity: Entity, dataset: Dataset) -> Iterator[Fix]:
    if any(map(entity.is_a, ("Unit", "Node", "Link"))) and (fix := _duplication(dataset, entity)):
        yield fix
