"""Names that the importer takes for something else, or cannot tell apart."""

from __future__ import annotations

import string
from collections.abc import Iterator
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.queries import query
from cesm_lsp.dataset.values import Entity
from cesm_lsp.edit.naming import rename_to
from cesm_lsp.rules.base import Finding, Fix, Later, Rule
from cesm_lsp.rules.importer.outcomes import IMPORTER_MISREAD, IMPORTER_REFUSAL, who
from cesm_lsp.rules.importer.tables import name_lists
from cesm_lsp.targets.quirks import Quirk
from cesm_lsp.targets.reading import TIME_COLUMN, imported_seconds, looks_like_duration
from cesm_lsp.targets.target import Fate, form_of, load_target, minds
from cesm_lsp.text.wording import quoted

_WINDOWS = "start_time_durations"
_JOINER = "::"
# The database ignores the case of these letters only.
_LOWER = str.maketrans(string.ascii_uppercase, string.ascii_lowercase)


def _other_name(dataset: Dataset, entity: Entity) -> str:
    plain = entity.name.replace(_JOINER, "_").replace(":", "_").strip()
    name = plain if ":" in entity.name else f"{plain}_{'node' if entity.is_a('Node') else entity.collection}"
    while dataset.named(name):
        name += "_2"
    return name


def _rename(entity: Entity, dataset: Dataset) -> Iterator[Fix]:
    return rename_to(entity, _other_name(dataset, entity), dataset)


def _misnamed(rule: Rule, entity: Entity, outcome: str) -> Finding:
    def wording(dataset: Dataset) -> str:
        return f"{who(dataset)} {outcome}. Give it another name, such as {quoted(_other_name(dataset, entity))}."

    return rule.at(entity.spot, wording, partial(_rename, entity))


def _is_lost(name: str) -> bool:
    return looks_like_duration(name) and imported_seconds(name) is None


@query
def _loses_a_column(dataset: Dataset, class_name: str, field: str) -> bool:
    """The importer needs the names and the ends of a collection, and fails when not one is left."""
    return all(_is_lost(each.record.text(field)) for each in dataset.of_class(class_name))


@IMPORTER_MISREAD.each(having="name")
def check_name(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    name = entity.name
    if not (name.startswith("P") and looks_like_duration(name) and minds(dataset.model, Quirk.DURATION_NAMES)):
        return
    if (entity.is_a("Port") and entity.ends) or not entity.record.get("name") or not dataset.owns_name(entity):
        return
    mistake = f"takes the name {quoted(name)} for a duration, and will"
    if not _is_lost(name):
        yield _misnamed(IMPORTER_MISREAD, entity, f"{mistake} silently store a length of time in its place")
        return
    ends = [(user.record.cls, reference.field.name) for user, reference in dataset.uses(entity)]
    columns = {(entity.record.cls.name, "name"), *((cls.name, end) for cls, end in ends if end in cls.name_parts)}
    if any(_loses_a_column(dataset, *column) for column in columns):
        yield _misnamed(IMPORTER_REFUSAL, entity, f"{mistake} stop with an error")
    else:
        yield _misnamed(IMPORTER_MISREAD, entity, f"{mistake} silently store it as null")


@IMPORTER_MISREAD.whole
def check_outside_names(dataset: Dataset) -> Iterator[Finding]:
    """A file that adds to a dataset may use such a name without defining it."""
    if "partial" in dataset.verbs and minds(dataset.model, Quirk.DURATION_NAMES):
        for user, reference in dataset.unsettled:
            # A list is converted only if its first name is such a one.
            is_converted = looks_like_duration(reference.text) and (
                not reference.is_element or any(each.items[0] is reference for each in name_lists(user))
            )
            if is_converted and not dataset.named(reference.text):
                message = (
                    f"{who(dataset)} takes the name {quoted(reference.text)} for a duration, and will not store it. "
                    "Give it another name, here and where it is defined."
                )
                yield IMPORTER_MISREAD.at(reference.site, message, subject=reference.text)


def _columns(entity: Entity) -> Iterator[tuple[str, bool]]:
    """The fields that the importer stores in a column named after the entity, and whether the rows are times."""
    fields = entity.record.fields
    for value in entity.timed:
        if value.numbers and fields.get(value.field.name) is value:
            yield value.field.name, True
    if not entity.record.cls.name_parts:
        yield from ((value.field.name, False) for value in name_lists(entity))
        if entity.record.get(_WINDOWS):
            yield _WINDOWS, True


def _has_columns(entity: Entity) -> bool:
    if entity.record.cls.name_parts:
        return bool(entity.timed and entity.ends) and entity.name == entity.conventional_name
    return bool((entity.timed or entity.references) and entity.name)


@IMPORTER_MISREAD.later
def check_columns(dataset: Dataset, later: Later) -> Iterator[Finding]:
    if not minds(dataset.model, Quirk.COLUMN_NAMES):
        return
    tables: dict[tuple[str, str, bool], dict[str, Entity]] = {}
    for entity in dataset.where(_has_columns):
        later.heartbeat()
        for column in _columns(entity):
            tables.setdefault((entity.collection, *column), {}).setdefault(entity.name, entity)
    for (_, field, is_timed), entities in tables.items():
        found = list(_clashes(dataset, entities, field, is_timed))
        if found and _is_stored(dataset, next(iter(entities.values())), field):
            yield from found


def _is_stored(dataset: Dataset, entity: Entity, field: str) -> bool:
    """No other name helps a series that is refused anyway."""
    shape, target = entity.record.fields[field].shape, load_target(dataset.model.target or "importer")
    return shape is not None and target.fate(entity.record.cls, field, form_of(shape)) is Fate.TAKEN


def _clashes(dataset: Dataset, entities: dict[str, Entity], field: str, is_timed: bool) -> Iterator[Finding]:
    rows = TIME_COLUMN if is_timed else "level_0" if "index" in entities else "index"
    first: dict[str, Entity] = {}
    for name, entity in entities.items():
        folded = name.lower() if name.isascii() else name.translate(_LOWER)
        if folded == rows:
            yield _reserved(entity, field, is_timed, name == rows)
        elif first.setdefault(folded, entity) is not entity:
            yield from _twin(dataset, entity, first[folded], field)
        elif _is_split_wrongly(entity) and (end := _end(dataset, entity, [":" in each for each in entity.ends])):
            outcome = f"joins names with {_JOINER}, and will silently garble the ends of {quoted(name)} in {field}"
            yield _misnamed(IMPORTER_MISREAD, end, outcome)


def _is_split_wrongly(port: Entity) -> bool:
    parts = [port.name, *port.ends]
    return ":" in port.name and _JOINER.join(parts).split(_JOINER) != parts


def _reserved(entity: Entity, field: str, is_timed: bool, is_exact: bool) -> Finding:
    clash = f"has a column of its own named {quoted(entity.name.lower())}, and will"
    if not is_exact:
        return _misnamed(IMPORTER_MISREAD, entity, f"{clash} silently file {field} under {quoted(entity.name + '_1')}")
    if is_timed and field != _WINDOWS:
        return _misnamed(IMPORTER_MISREAD, entity, f"{clash} silently replace the times in it with this {field}")
    return _misnamed(IMPORTER_REFUSAL, entity, f"{clash} stop with an error")


def _end(dataset: Dataset, port: Entity, at_fault: list[bool]) -> Entity | None:
    parts = zip(port.record.cls.name_parts, at_fault, strict=False)
    return next((dataset.target(port, part) for part, is_at_fault in parts if is_at_fault), None)


def _twin(dataset: Dataset, entity: Entity, first: Entity, field: str) -> Iterator[Finding]:
    end = _end(dataset, entity, [ours != theirs for ours, theirs in zip(entity.ends, first.ends, strict=False)])
    outcome = (
        f"cannot tell {quoted(entity.name)} from {quoted(first.name)}, "
        f"and will silently file its {field} under {quoted(entity.name + '_1')}"
    )
    finding = _misnamed(IMPORTER_MISREAD, end or entity, outcome)
    finding.related = [(first.spot, "This name differs only in case.")]
    yield finding
