"""Reads the tables that have a row for each entity, or for each record of its list."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from cesm_lsp.edit.content import Data, Fields
from cesm_lsp.tables.catalogue import OWN_FIELDS, TIMELINE, TOP, ZONE, Catalogue, Form, Slot, Table, folded, loose_slot
from cesm_lsp.tables.cells import CellError, cell_text
from cesm_lsp.tables.changes import Changes
from cesm_lsp.tables.frame import MISSING, Frame, Heading, Vocabulary, is_blank
from cesm_lsp.tables.numbers import is_number, read_numbers
from cesm_lsp.tables.units import require_unit
from cesm_lsp.tables.values import as_seen, read_values
from cesm_lsp.text.wording import quoted, with_article

_NAME = "name"
Columns = dict[Slot, Heading]


def row_vocabulary(catalogue: Catalogue, table: Table) -> Vocabulary[Slot | str]:
    words: list[tuple[str, Slot | str]]
    if table.slot and table.slot.rows:
        words = [(name, table.slot.inner(field)) for name, field in table.slot.rows.fields.items()]
    else:
        words = [(slot.name, slot) for slot in catalogue.all_slots(table.collection)]
    if table == Table(TOP):
        return Vocabulary(
            [*words, *((name, loose_slot(catalogue.model, name)) for name in (TIMELINE, ZONE, OWN_FIELDS))]
        )
    keys = table.collection, _NAME, catalogue.classes[table.collection].label
    return Vocabulary([*words, *((key, _NAME) for key in keys)])


def is_counter(heading: Heading) -> bool:
    """Whether it numbers the rows, as pandas does."""
    texts = [cell_text(cell).strip() for cell in heading.cells]
    return any(set(texts) == set(map(str, range(first, first + len(texts)))) for first in (0, 1))


def _columns(frame: Frame, changes: Changes, table: Table) -> tuple[Heading | None, Columns]:
    """The column of names, and those of fields."""
    catalogue = changes.catalogue
    vocabulary = row_vocabulary(catalogue, table)
    found: dict[Slot | str, Heading] = {}
    for heading in frame.headings:
        match = vocabulary.get(heading.name)
        if match is None and heading is frame.headings[0] and folded(heading.name) in ("", "index", "unnamed0"):
            if is_counter(heading):
                continue
            match = _NAME, ""
        if match is None:
            owner = table.slot.name if table.slot else with_article(catalogue.classes[table.collection].label)
            raise frame.misfit(heading, f"field of {owner}", vocabulary.exact)
        meaning, unit = match
        if found.setdefault(meaning, heading) is not heading:
            raise frame.error(
                f"the columns {quoted(found[meaning].written)} and {quoted(heading.written)} are the same"
            )
        if isinstance(meaning, Slot):
            heading.has_numbers = meaning.is_numeric
            require_unit(frame, heading, unit, meaning, changes.currency)
    return found.get(_NAME), {slot: heading for slot, heading in found.items() if isinstance(slot, Slot)}


def _values(frame: Frame, slot: Slot, heading: Heading, olds: Sequence[Data]) -> list[Data]:
    return frame.read(heading, lambda habits: read_values(slot, heading.cells, olds, habits))


def _is_footnote(frame: Frame, index: int, name: str) -> bool:
    """A rule, or a sentence that stands alone after an empty row or as a comment."""
    is_apart = frame.numbers[index] > (frame.numbers[index - 1] if index else frame.header_row) + 1
    is_alone = len(frame.headings) > 1 and sum(not is_blank(each.cells[index]) for each in frame.headings) == 1
    is_sentence = " " in name and (is_apart or name.startswith("#") or ": " in name)
    return is_alone and (is_sentence or not folded(name))


def _is_total(frame: Frame, index: int, name: str) -> bool:
    """A last row that is called so, and adds up a column."""
    if index < len(frame.numbers) - 1 or not folded(name).removeprefix("grand").startswith(("total", "sum")):
        return False
    for heading in frame.headings:
        if heading.has_numbers and is_number(heading.cells[index]):
            cells = [cell for cell in heading.cells if is_number(cell)]
            with suppress(CellError):
                *parts, last = map(float, read_numbers(cells, "."))
                if len(parts) > 1 and math.isclose(sum(parts), last, rel_tol=1e-3):
                    return True
    return False


def _known_spellings(names: list[str], known: list[str]) -> list[str]:
    spellings = {as_seen(name): name for name in known} | {name: name for name in known}
    return [spellings.get(name) or spellings.get(as_seen(name), name) for name in names]


def _names(frame: Frame, changes: Changes, collection: str, key: Heading | None, columns: Columns) -> list[str]:
    """A port without a name is the one with its ends, or else gets its conventional name."""
    cls = changes.catalogue.classes[collection]
    by_name = {slot.name: heading for slot, heading in columns.items()}
    ends = [frame.texts(by_name[part]) for part in cls.name_parts if part in by_name]
    can_derive = 0 < len(ends) == len(cls.name_parts)
    if key is None and not can_derive:
        raise frame.error(f'no column holds the names. Head it "name" or {quoted(collection)}')
    names = _known_spellings(frame.texts(key), changes.names(collection)) if key else [""] * len(frame.numbers)
    unclaimed: dict[tuple[Data, ...], list[str]] = {}
    for name in sorted(set(changes.names(collection)) - set(names)) if can_derive and not all(names) else ():
        joined = tuple(str(changes.old(collection, name, (part,))) for part in cls.name_parts)
        unclaimed.setdefault(joined, []).append(name)
    rows: dict[str, int] = {}
    for index, name in enumerate(names):
        if not name:
            own = tuple(column[index] for column in ends)
            if not can_derive or not all(own):
                raise frame.error(f"this {cls.label} has no name", index)
            if len(same := unclaimed.get(own, [])) > 1:
                raise frame.error(f"this row has no name, and can be {quoted(same[0])} or {quoted(same[1])}", index)
            name = names[index] = same[0] if same else ".".join(own)
        if rows.setdefault(name, index) != index:
            raise frame.error(
                f"the {cls.label} {quoted(name)} is repeated from row {frame.numbers[rows[name]]:,}", index
            )
    return names


def read_top(frame: Frame, changes: Changes) -> Fields:
    """Returns what the table says about the tables themselves."""
    if len(frame.numbers) > 1:
        raise frame.error("the top-level fields have one row only", 1)
    notes: Fields = {}
    for heading in list(frame.headings) if frame.numbers else ():
        if heading.name in (ZONE, OWN_FIELDS):
            frame.headings.remove(heading)
            [notes[heading.name]] = _values(frame, loose_slot(changes.catalogue.model, heading.name), heading, [None])
    if isinstance(own := notes.get(OWN_FIELDS), list):
        changes.catalogue.allow(map(str, own))
    _, columns = _columns(frame, changes, Table(TOP))
    _give_cells(frame, changes, TOP, [TOP] * len(frame.numbers), columns)
    return notes


def read_entities(frame: Frame, changes: Changes, collection: str) -> set[str]:
    """Returns the names that have a row."""
    key, columns = _columns(frame, changes, Table(collection))
    names, known = _names(frame, changes, collection, key, columns), set(changes.names(collection))
    unlisted = {name.casefold(): name for name in sorted(known.difference(names))}
    for index, name in enumerate(names):
        if name not in known and (_is_footnote(frame, index, name) or _is_total(frame, index, name)):
            frame.notes.append(f"{frame.place(index)}: {quoted(name)} was taken for a note or a total, and left out.")
            names[index] = ""
        else:
            if name not in known and (other := unlisted.get(name.casefold())):
                frame.notes.append(f"{frame.place(index)}: {quoted(name)} is new, and is not {quoted(other)}.")
            changes.add(collection, name)
    _give_cells(frame, changes, collection, names, columns)
    return set(names)


def _give_cells(frame: Frame, changes: Changes, collection: str, names: list[str], columns: Columns) -> None:
    for slot, heading in columns.items():
        values = _values(frame, slot, heading, [changes.old(collection, name, slot.path) for name in names])
        for index, (name, value) in enumerate(zip(names, values, strict=True)):
            if not name or heading.cells[index] is MISSING or (value is None and slot.name == TIMELINE):
                continue
            if value is not None and not isinstance(value, list) and all(each.many for each in slot.field.shapes):
                value = _listed(frame, changes.old(collection, name, slot.path), value, slot, heading, index)
            changes.give(collection, name, slot, Form.CELL, value, partial(frame.place, index, heading))
    if frame.options.prune:
        for slot in changes.catalogue.all_slots(collection):
            if slot not in columns and not slot.field.required:
                for name in filter(None, names):
                    changes.give(collection, name, slot, Form.CELL, None, frame.place)


def _listed(frame: Frame, old: Data, value: Data, slot: Slot, heading: Heading, index: int) -> Data:
    """One cell for a field that takes a list, as in `y2030, y2040`."""
    if value is old or not isinstance(value, str):
        return value
    if Form.SERIES in slot.forms:
        raise frame.error(f"{slot.name} is a series, which belongs in a table with a row for each step", index, heading)
    return [each.strip() for each in value.replace(";", ",").split(",") if each.strip()]


def read_records(frame: Frame, changes: Changes, table: Table, slot: Slot) -> set[str]:
    """The rows of an entity are its whole list. Returns the names that have a row."""
    collection = table.collection
    key, columns = _columns(frame, changes, table)
    if key is None:
        raise frame.error(f"no column holds the names. Head it {quoted(collection)}")
    names, known = _known_spellings(frame.texts(key), changes.names(collection)), set(changes.names(collection))
    rows: dict[str, list[int]] = {}
    olds: list[Fields] = []
    for index, name in enumerate(names):
        if name not in known:
            raise frame.error(f"there is no {changes.catalogue.classes[collection].label} {quoted(name)}", index)
        old, position = changes.old(collection, name, slot.path), len(rows.setdefault(name, []))
        record = old[position] if isinstance(old, list) and position < len(old) else None
        olds.append(record if isinstance(record, dict) else {})
        rows[name].append(index)
    records = [{} if frame.options.prune else dict(old) for old in olds]
    for inner, heading in columns.items():
        field = inner.field.name
        values = _values(frame, inner, heading, [old.get(field) for old in olds])
        for record, value in zip(records, values, strict=True):
            record[field] = value
    for name, indexes in rows.items():
        filled: list[Data] = [{k: v for k, v in records[index].items() if v is not None} for index in indexes]
        value = list(filter(None, filled)) or None
        changes.give(collection, name, slot, Form.LIST, value, partial(frame.place, indexes[0]))
    return set(rows)
