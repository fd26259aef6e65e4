"""Finds the place of each part of a completion, and writes it in the file's style."""

from __future__ import annotations

from collections.abc import Iterator

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.sections import Section
from cesm_lsp.edit.removal import dash_of, follows_blank_line
from cesm_lsp.edit.structure import (
    Fields,
    Layout,
    append_entity,
    end_of,
    flow_mapping,
    insert_fields,
    is_json,
    layout_of,
    replace,
)
from cesm_lsp.ide.completion.snippet import Marks
from cesm_lsp.ide.completion.spot import Spot
from cesm_lsp.ide.completion.technologies import Mention, Part
from cesm_lsp.ide.cursor import Range
from cesm_lsp.syntax.tree import Scalar, Sequence
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import column, line_end, line_start, newline_at, next_line

REACH = 50_000
"""How much text may stand between the cursor and a part for one snippet to hold both."""


class NoPlace(Exception):
    """The dataset gives no safe place for a part."""


def _by_collection(dataset: Dataset, parts: list[Part | Mention], marks: Marks) -> dict[str, list[Fields]]:
    found: dict[str, list[Fields]] = {collection: [] for collection in dataset.model.collections}
    for part in parts:
        if isinstance(part, Part):
            found[part.collection].append([(key, marks.text(value)) for key, value in part.body])
    return {collection: entities for collection, entities in found.items() if entities}


def _block(entities: list[Fields], layout: Layout, newline: str) -> str:
    dash, margin = " " * layout.dash + layout.marker, " " * layout.fields
    return "".join(dash + margin.join(f"{key}: {value}{newline}" for key, value in fields) for fields in entities)


def _braces(dataset: Dataset, entities: list[Fields]) -> str:
    return ", ".join(flow_mapping(fields, is_json(dataset.root.record.mapping)) for fields in entities)


def _appended(dataset: Dataset, collection: str, entities: list[Fields]) -> Edit:
    edit = append_entity(dataset, collection, entities[0])
    if edit is None:
        raise NoPlace
    if (first := _braces(dataset, entities[:1])) in edit.text:
        return edit._replace(text=edit.text.replace(first, _braces(dataset, entities)))
    newline = newline_at(dataset.document.text)
    return edit._replace(
        text=(edit.text + newline + _block(entities[1:], layout_of(dataset), newline))[: -len(newline)]
    )


def _mentions(dataset: Dataset, parts: list[Part | Mention], marks: Marks) -> Iterator[Edit]:
    document = dataset.document
    for owner, field, line in (part for part in parts if isinstance(part, Mention)):
        value, name = owner.record.fields.get(field), marks.text(line)
        if value is None and owner.record.mapping:
            yield insert_fields(document, owner.record.mapping, [(field, f"[{name}]")])
        elif value and value.is_absent:
            yield replace(document, value.site, f"[{name}]")
        elif value and isinstance(value.site, Sequence):
            last = value.site.items[-1]
            end, gap = document.end(last), ", "
            if not value.site.flow:
                end = line_end(document.text, end)
                gap = f"{newline_at(document.text)}{' ' * column(document.text, dash_of(document, last))}- "
            yield Edit(end, end, gap + name)
        else:
            raise NoPlace


def _takes_lines(section: Section) -> bool:
    site = section.site
    return (isinstance(site, Sequence) and not site.flow) or (isinstance(site, Scalar) and site.is_blank)


def _in_other_section(spot: Spot, section: Section, entities: list[Fields]) -> Edit:
    """At its end, unless only its beginning is within reach."""
    dataset, document = spot.dataset, spot.dataset.document
    text, newline = document.text, newline_at(document.text)
    lines = _block(entities, layout_of(dataset, section), newline)
    first, last = next_line(text, document.end(section.key)), next_line(text, end_of(document, section.site))
    is_spaced = len(section.entities) > 1 and follows_blank_line(text, dataset.position(section.entities[-1]))
    if abs(first - spot.line.start) <= REACH < abs(last - spot.line.start):
        return Edit(first, first, lines + newline * is_spaced)
    return Edit(last, last, newline * is_spaced + lines)


def from_line(spot: Spot, parts: list[Part | Mention], marks: Marks) -> tuple[Edit, list[Edit]]:
    """The edit of the cursor's line, which may only take it away, and the others. Raises `NoPlace`."""
    dataset, text = spot.dataset, spot.dataset.document.text
    newline = newline_at(text, spot.line.start)
    sections = {section.collection: section for section in (*dataset.sections, *filter(None, [spot.section]))}
    # The cursor's own line is blank in this text, which says nothing of the file's habit.
    starts = (line_start(text, dataset.document.start(each.key)) for each in sections.values())
    is_spaced = not sections or any(
        follows_blank_line(text, spot.line.start if start == spot.line.end else start) for start in starts
    )
    edits, new = list(_mentions(dataset, parts, marks)), ""
    for collection, entities in _by_collection(dataset, parts, marks).items():
        section = sections.get(collection)
        if section is None:
            key = f"{' ' * spot.layout.root}{collection}:{newline}"
            new += newline * is_spaced + key + _block(entities, spot.layout, newline)
        elif not _takes_lines(section):
            edits.append(_appended(dataset, collection, entities))
        elif section is spot.section:
            edits.append(Edit(spot.entity_place, spot.entity_place, _block(entities, spot.layout, newline)))
        else:
            edits.append(_in_other_section(spot, section, entities))
    at_line = [edit for edit in edits if edit.start == spot.line.start]
    here = "".join(edit.text for edit in at_line)
    if new and spot.section_place > spot.line.start:
        edits.append(Edit(spot.section_place, spot.section_place, new))
    elif not here and (spot.line.start == 0 or follows_blank_line(text, spot.line.start)):
        here = new.removeprefix(newline)
    else:
        here += new
    return Edit(*spot.line, here), [edit for edit in edits if edit not in at_line]


def from_brackets(
    dataset: Dataset, word: Range, home: str, parts: list[Part | Mention], marks: Marks
) -> tuple[Edit, list[Edit]]:
    """Likewise for a word in the brackets of a collection, as in JSON."""
    entities = _by_collection(dataset, parts, marks)
    here = Edit(*word, _braces(dataset, entities.pop(home)))
    edits = [*_mentions(dataset, parts, marks), *(_appended(dataset, *each) for each in entities.items())]
    # Editors disagree on where an edit is that follows the cursor on its line.
    if any(word.start <= edit.start <= line_end(dataset.document.text, word.end) for edit in edits):
        raise NoPlace
    return here, edits
