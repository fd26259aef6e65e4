"""Writes values that a target cannot take in a way that it can, throughout the file."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.edit.structure import end_of, flow_list, remove_field, rewrite_scalar
from cesm_lsp.rules.base import Fix
from cesm_lsp.syntax.builder import COLON
from cesm_lsp.syntax.tree import Scalar
from cesm_lsp.targets.objections import taken_forms, taken_synonym
from cesm_lsp.targets.target import Target, target_of
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import skip
from cesm_lsp.text.wording import counted, listed

_CLOSE = re.compile(r"\s*}")
_LAST_COMMA = re.compile(r",\s*\Z")


class Place(NamedTuple):
    entity: Entity
    value: Value


def _one_number(dataset: Dataset, value: Value) -> str | None:
    """The number that the value comes down to at every step, in every period or in both directions."""
    if value.number:
        return None if value.number.is_ambiguous or value.node.tag else value.node.written
    if value.numbers:
        numbers, timeline = value.numbers, dataset.timeline
        is_whole = not value.is_series or (timeline and timeline.count == numbers.count)
        if not is_whole or numbers.bad or numbers.ambiguous or len(set(numbers.values())) != 1:
            return None
        return dataset.document.resolve(numbers.sequence.element(0)).written
    record = value.record
    if record is None or record.unknown or record.repeated:
        return None
    if record.cls.name == "PeriodFloat":
        periods, amounts = record.get("period"), record.get("value")
        is_paired = periods and amounts and amounts.numbers and amounts.numbers.count == len(periods.items)
        if periods and amounts and is_paired and "partial" not in dataset.verbs:
            covers_all = {each.text for each in periods.items} == dataset.names["period"].keys()
            return _one_number(dataset, amounts) if covers_all else None
    elif record.cls.name == "DirectionalValue":
        sides = {_one_number(dataset, side) if side else None for side in map(record.get, record.cls.fields)}
        return sides.pop() if len(sides) == 1 else None
    return None


def _is_movable(dataset: Dataset, place: Place) -> bool:
    """Whether the field's text can go, with no comment or anchor lost and no alias changed."""
    document, value = dataset.document, place.value
    start, end = document.start(value.key), end_of(document, value.site)
    mapping = place.entity.record.mapping
    is_own = mapping is not None and (value.key, value.site) in mapping.pairs
    return is_own and not {"#", "&"} & set(document.text[start:end]) and value.key.source not in dataset.damage


def _with_value(dataset: Dataset, value: Value, text: str) -> Edit:
    document = dataset.document
    return Edit(skip(COLON, document.text, document.end(value.key)), end_of(document, value.site), f" {text}")


def _respelt(dataset: Dataset, target: Target, place: Place) -> tuple[str, list[Edit]] | None:
    """What the value is then written as, and the edits."""
    (entity, value), document = place, dataset.document
    record, number = entity.record, _one_number(dataset, value)
    if value.is_absent and record.mapping and _is_movable(dataset, place):
        return "nothing", [remove_field(document, record.mapping, value.key, value.site)]
    if number is None or not isinstance(value.key, Scalar):
        return None
    taken = taken_forms(target, dataset.model, record.cls, value.field)
    if value.number and "series" in taken and dataset.timeline and _is_movable(dataset, place):
        return "a series", [_with_value(dataset, value, flow_list([number] * dataset.timeline.count))]
    if not value.number and not _is_movable(dataset, place):
        return None
    edits = [] if value.number else [_with_value(dataset, value, number)]
    if "number" in taken:
        return "one number", edits
    other = taken_synonym(target, record.cls, value.field.name)
    if other is None:
        return None
    if other not in record.fields:
        return other, [rewrite_scalar(document, value.key, other), *edits]
    if record.number(other) == float(number) and record.mapping and _is_movable(dataset, place):
        return other, [remove_field(document, record.mapping, value.key, value.site)]
    return None


def _joined(dataset: Dataset, edits: set[Edit]) -> list[Edit]:
    """Fields that leave the end of a pair of braces go as one, with the comma before them."""
    text = dataset.document.text
    joined: list[Edit] = []
    for start, end, new in sorted(edits):
        if not new and _CLOSE.match(text, end):
            while joined and not joined[-1].text and not text[joined[-1].end : start].strip():
                start = joined.pop().start
            comma = _LAST_COMMA.search(text, max(start - 200, 0), start)
            start = comma.start() if comma else start
        joined.append(Edit(start, end, new))
    return joined


def removals(places: list[Place], dataset: Dataset) -> Iterator[Fix]:
    """For what the target takes in no form."""
    yield from respellings(places, dataset)
    edits = {
        remove_field(dataset.document, place.entity.record.mapping, place.value.key, place.value.site)
        for place in places
        if place.entity.record.mapping and _is_movable(dataset, place)
    }
    if edits and not all(place.value.is_absent for place in places):
        names = listed(dict.fromkeys(place.value.field.name for place in places), "and")
        extent = f", in {len(edits):,} places" if len(edits) > 1 else ""
        yield Fix(f"Take out {names}{extent}", _joined(dataset, edits))


def respellings(places: list[Place], dataset: Dataset) -> Iterator[Fix]:
    target = target_of(dataset.model)
    found = [(place, each) for place in places if target and (each := _respelt(dataset, target, place))]
    if not found:
        return
    (_, value), (form, _) = next((each for each in found if not each[0].value.is_absent), found[0])
    names = {place.value.field.name for place, _ in found}
    what = value.field.name if len(names) == 1 else "these values"
    title = f"Take out {what} where it is empty" if value.is_absent else f"Write {what} as {form}"
    if len(found) < len(places):
        title += f", in the {counted(len(found), 'place')} where that means the same"
    elif len(found) > 1:
        title += f", in all {len(found):,} places"
    yield Fix(title, _joined(dataset, {edit for _, (_, edits) in found for edit in edits}), safe=True)
