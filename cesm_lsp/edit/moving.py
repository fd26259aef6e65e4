"""Moves a field to the entity that it belongs on, and an entity to another collection."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial
from itertools import islice

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.loader import load
from cesm_lsp.dataset.values import Entity, Record, UnknownField
from cesm_lsp.edit.carrying import carried_value, keeping_aliases
from cesm_lsp.edit.connecting import INPUT, OUTPUT, Joint, joint, new_ports
from cesm_lsp.edit.deleting import section_of
from cesm_lsp.edit.fix import Fix
from cesm_lsp.edit.lists import append_items, is_own_list
from cesm_lsp.edit.naming import free_name
from cesm_lsp.edit.removal import field_end, outermost, remove_entities, remove_fields
from cesm_lsp.edit.samples import text_value
from cesm_lsp.edit.structure import Fields, append_entity, flow_mapping, insert_fields, is_json, layout_of, replace
from cesm_lsp.syntax.tree import Mapping, Node, Property, Scalar, Sequence
from cesm_lsp.text.edits import Edit, LazyEdits, apply_edits, composed
from cesm_lsp.text.lines import line_start, margin_at, newline_at, next_line, skip
from cesm_lsp.text.wording import clipped, quoted

_MOST_HOMES = 5
_MOST_NEIGHBOURS = 200
_OTHER_NAMES = {"operational_cost": "other_operational_cost", "other_operational_cost": "operational_cost"}
_COMMENT = re.compile(r"[ \t]+#[^\r\n]*")
_WINDOWS = "start_time_durations"


def _own_mapping(dataset: Dataset, entity: Entity) -> Mapping | None:
    """None where a change to its fields would change another entity too, or its extent is a guess."""
    mapping = entity.record.mapping
    is_guess = entity.broken if entity.collection else dataset.document.problems
    return None if is_guess or mapping in dataset.document.aliased else mapping


def _neighbours(dataset: Dataset, entity: Entity) -> Iterator[Entity]:
    """Its ends, ports and links, then what those join it to. Outputs come before inputs."""
    if not entity.collection:
        yield from dataset.of_class("System")
        return
    users = (user for user, _ in dataset.uses(entity) if user.is_a("Port") or user.is_a("Link"))
    joints = sorted(islice(users, _MOST_NEIGHBOURS), key=lambda each: each.is_a("Node_to_unit"))
    ends = [dataset.target(each, part) for each in (entity, *joints) for part in each.record.cls.name_parts]
    yield from joints
    # The other end of a link is another place, with values of its own.
    is_near = partial(_is_near, entity)
    yield from sorted(filter(is_near, filter(None, ends)), key=lambda each: not each.is_a("Unit"))
    yield dataset.root


def _is_near(entity: Entity, end: Entity) -> bool:
    return end is not entity and not (entity.is_a("Node") and end.is_a("Node"))


def _name_on(record: Record, name: str) -> str:
    """What the field is called there; nothing if it has no place there, or the place is taken."""
    fields = record.cls.fields
    there = name if name in fields else _OTHER_NAMES.get(name, "")
    is_open = there in fields and there not in record.fields and not record.attempts(there)
    return there if is_open or (there in record.fields and record.fields[there].is_absent) else ""


class _Move:
    def __init__(self, dataset: Dataset, mapping: Mapping, field: UnknownField) -> None:
        self._dataset, self._document, self._mapping, self._field = dataset, dataset.document, mapping, field

    def _taken(self, at: int, margin: int, in_flow: bool) -> tuple[str, list[Edit]]:
        """The value for its new place, with its comment where one can stand, and the edits of the old place."""
        document, text, (key, _, site, _) = self._document, self._document.text, self._field
        value, anchors = carried_value(document, key, site, at, margin, in_flow)
        removal, end = remove_fields(document, self._mapping, [key]), field_end(document, key, site)
        if not in_flow and not self._mapping.flow and (comment := _COMMENT.match(text, end)):
            value += comment[0]
            start = document.start(key)
            if text[line_start(text, start) : start].strip():
                removal = [Edit(start, skip(re.compile(r"\s*"), text, comment.end()), "")]
            else:
                removal = [Edit(line_start(text, start), next_line(text, end), "")]
        return value, keeping_aliases(document, removal, anchors)

    def onto(self, home: Entity, mapping: Mapping, name: str) -> list[Edit]:
        document, blank = self._document, home.record.fields.get(name)
        singles = (each.site for each in home.record.fields.values() if isinstance(each.site, Scalar))
        after = None if home.collection else max(singles, key=document.start, default=None)
        at = insert_fields(document, mapping, [(name, "")], after).start
        key = blank.key if blank else mapping.pairs[-1][0]
        margin = margin_at(document.text, document.start(key))
        in_flow = mapping.flow or bool(blank and _COMMENT.match(document.text, document.end(blank.site)))
        value, removal = self._taken(document.start(key) if blank else at, margin, in_flow)
        if blank:
            return outermost([*removal, replace(document, blank.site, value)])
        return outermost([*removal, insert_fields(document, mapping, [(name, value)], after)])

    def into(self, new: Joint, name: str) -> list[Edit]:
        dataset = self._dataset
        at, margin, in_flow = _new_place(dataset, new.collection)
        value, removal = self._taken(at, margin, in_flow)
        return _and_append(dataset, removal, new.collection, [*new.fields, (name, value)])


def _new_place(dataset: Dataset, collection: str) -> tuple[int, int, bool]:
    """The offset at which an entity is added, the column of its fields, and whether they are in braces."""
    edit = append_entity(dataset, collection, [("name", "")])
    section = next((each for each in reversed(dataset.sections) if each.collection == collection), None)
    return edit.start if edit else 0, layout_of(dataset, section).fields, bool(edit and "{" in edit.text)


def _and_append(dataset: Dataset, edits: list[Edit], collection: str, fields: Fields) -> list[Edit]:
    added = append_entity(dataset, collection, fields)
    if added and not any(edit.start <= added.end and added.start <= edit.end for edit in edits):
        return sorted([*edits, added])
    # It would be added after something that goes.
    text = apply_edits(dataset.document.text, edits)
    added = append_entity(load(text, dataset.model, dataset), collection, fields)
    return composed(edits, text, [added]) if added else []


def _can_add(dataset: Dataset, collection: str) -> bool:
    return append_entity(dataset, collection, [("name", "")]) is not None


def _new_homes(dataset: Dataset, entity: Entity) -> Iterator[tuple[str, Joint]]:
    if entity.is_a("Unit") and entity.name and not any(port.is_a("Unit_to_node") for port in dataset.ports(entity)):
        yield from ((f"a new output port {words}", port) for words, port in new_ports(dataset, entity, OUTPUT))
    elif not entity.collection and not dataset.names["system"]:
        name = free_name(dataset, "system", "study")
        yield "a new system", Joint("system", name, [("name", text_value(dataset, name))], None)


def move_field(entity: Entity, field: UnknownField, dataset: Dataset) -> Iterator[Fix]:
    """For a field that the entity cannot have. It never takes the place of another value."""
    mapping, name = _own_mapping(dataset, entity), field.name
    if mapping is None or not field.value.written or not any(key is field.key for key, _ in mapping.pairs):
        return
    if entity.is_a("Unit") and name in (INPUT.node_end, OUTPUT.node_end):
        yield from _as_port(dataset, entity, mapping, field)
        return
    yield from _as_window(dataset, entity, mapping, field)
    move, shown = _Move(dataset, mapping, field), clipped(name)
    places = ((home, _own_mapping(dataset, home)) for home in dict.fromkeys(_neighbours(dataset, entity)))
    homes = ((home, own, there) for home, own in places if own and own.pairs and (there := _name_on(home.record, name)))
    for home, own, there in islice(homes, _MOST_HOMES):
        if home.collection or name not in dataset.model.collections:
            where = f"the {home.label} {quoted(home.name)}" if home.collection else "the top level"
            renamed = f", as {there}" if there != name else ""
            yield Fix(f"Move {shown} to {where}{renamed}", LazyEdits(partial(move.onto, home, own, there)))
    for where, new in _new_homes(dataset, entity):
        there = _name_on(Record(dataset.model.collections[new.collection], mapping, None), name)
        if there and there not in dict(new.fields) and _can_add(dataset, new.collection):
            yield Fix(f"Move {shown} to {where}", LazyEdits(partial(move.into, new, there)), sequel=new.sequel)


def _removal(dataset: Dataset, mapping: Mapping, keys: list[Node]) -> list[Edit]:
    return keeping_aliases(dataset.document, remove_fields(dataset.document, mapping, keys))


def _as_port(dataset: Dataset, unit: Entity, mapping: Mapping, field: UnknownField) -> Iterator[Fix]:
    """`source` or `sink` on a unit."""
    node, direction = dataset.document.resolve(field.value), INPUT if field.name == INPUT.node_end else OUTPUT
    if isinstance(node, Scalar) and dataset.named(node.value, direction.nodes) and unit.name:
        ends = {"source": unit.name, "sink": unit.name, field.name: node.value}
        port = joint(dataset, direction.collection, ends)
        if port.name == ".".join(ends.values()) and _can_add(dataset, port.collection):
            edits = partial(_and_append, dataset, _removal(dataset, mapping, [field.key]), port.collection, port.fields)
            yield Fix(f"Move {field.name} to a new {direction.label} port", LazyEdits(edits))


def _as_window(dataset: Dataset, solve: Entity, mapping: Mapping, field: UnknownField) -> Iterator[Fix]:
    """`start_time` and `duration` on a solve."""
    document, record, own = dataset.document, solve.record, dict(mapping.pairs)
    found = {each.name: each for each in record.unknown if each.key in own and isinstance(each.value, Scalar)}
    parts = [found[name] for name in ("start_time", "duration") if name in found and found[name].value.written]
    if len(parts) < 2 or field not in parts or _WINDOWS not in record.cls.fields:
        return
    keys, windows = sorted((each.key for each in parts), key=document.start), record.fields.get(_WINDOWS)
    fields = [(each.name, each.value.written) for each in parts]
    entry, title = flow_mapping(fields, is_json(mapping)), f"Move start_time and duration into {_WINDOWS}"
    if not document.aliased.isdisjoint(own[key] for key in keys):
        return
    if windows is None:
        start, end = document.start(keys[0]), field_end(document, keys[0], own[keys[0]])
        text = flow_mapping([(_WINDOWS, f"[{entry}]")], is_json(mapping))[1:-1]
        if not mapping.flow:
            layout = layout_of(dataset)
            lead = newline_at(document.text, start) + " " * (
                margin_at(document.text, start) + layout.dash - layout.root
            )
            text = f"{_WINDOWS}:{lead}- {fields[0][0]}: {fields[0][1]}{lead}  {fields[1][0]}: {fields[1][1]}"
        yield Fix(title, outermost([Edit(start, end, text), *remove_fields(document, mapping, keys[1:])]))
    elif isinstance(windows.site, Sequence) and is_own_list(document, windows.site):
        yield Fix(title, outermost([append_items(document, windows.site, [entry]), *_removal(dataset, mapping, keys)]))


def move_entity(
    dataset: Dataset, entity: Entity, collection: str, title: str, keys: dict[str, str], more: Fields
) -> Iterator[Fix]:
    """If all its fields fit there. `keys` are those that have another name there, and `more` are added."""
    document, mapping, cls = dataset.document, _own_mapping(dataset, entity), dataset.model.collections[collection]
    record, renamed = entity.record, keys
    if mapping is None or len(record.fields) != len(mapping.pairs) or entity.name in dataset.names[collection]:
        return
    fits = all(renamed.get(name, name) in cls.fields for name in record.fields)
    if not fits or not section_of(dataset, entity) or not _can_add(dataset, collection):
        return

    def edits() -> list[Edit]:
        at, margin, in_flow = _new_place(dataset, collection)
        fields: Fields = []
        anchors: list[Property] = []
        for name, value in record.fields.items():
            text, kept = carried_value(document, value.key, value.site, at, margin, in_flow)
            comment = None if in_flow else _COMMENT.match(document.text, field_end(document, value.key, value.site))
            fields.append((renamed.get(name, name), text + (comment[0] if comment else "")))
            anchors += kept
        removal = keeping_aliases(document, remove_entities(dataset, [entity]), anchors)
        return _and_append(dataset, removal, collection, fields + more)

    yield Fix(title, LazyEdits(edits))
