"""What a field, value, series or entity is."""

from __future__ import annotations

import math
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.numbers import Numbers
from cesm_lsp.dataset.timeline import Timeline
from cesm_lsp.dataset.times import parse_duration, parse_timestamp, timestamp_text
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.ide.balance import balance_facts
from cesm_lsp.ide.card import Card
from cesm_lsp.ide.cursor import Range, entity_at, range_of, symbol_at, touches, value_at
from cesm_lsp.ide.describe import entity_card, enum_card, field_card, unit_of, with_unit
from cesm_lsp.rules.time.series import step_label
from cesm_lsp.schema.currencies import currencies
from cesm_lsp.schema.model import Kind
from cesm_lsp.syntax.tree import Sequence
from cesm_lsp.text.wording import clipped, counted, number_text

_BARS = "▁▂▃▄▅▆▇█"
_CHART_WIDTH = 48


class Hover(NamedTuple):
    range: Range
    cards: list[Card]


def hover(dataset: Dataset, offset: int) -> Hover | None:
    symbol = symbol_at(dataset, offset)
    if symbol and symbol.entities:
        return Hover(range_of(dataset, symbol.site), [_entity_card(dataset, each) for each in symbol.entities])
    for section in dataset.sections:
        if touches(dataset, section.key, offset):
            cls = dataset.model.collections[section.collection]
            card = Card(section.collection, counted(len(section.entities), "entry", "entries"), [cls.description])
            return Hover(range_of(dataset, section.key), [card])
    entity = entity_at(dataset, offset)
    value = value_at(dataset, entity, offset)
    if value is None:
        return None
    if not value.is_element and touches(dataset, value.key, offset):
        cards = [field_card(dataset, value.field, value.measure), *_overview(dataset, entity, value)]
        return Hover(range_of(dataset, value.key), cards)
    if isinstance(value.site, Sequence) and (element := _element(dataset, entity, value, value.site, offset)):
        return element
    cards = _overview(dataset, entity, value) or _single(dataset, entity, value)
    # A pop-up is placed by its range, and a series may start a thousand lines above.
    place = Range(offset, offset) if isinstance(value.site, Sequence) else range_of(dataset, value.site)
    return Hover(place, cards) if cards else None


def _entity_card(dataset: Dataset, entity: Entity) -> Card:
    card = entity_card(dataset, entity)
    if entity.is_a("Balance"):
        card.facts[:0] = balance_facts(dataset, entity)
    return card


def _is_timeline(dataset: Dataset, value: Value) -> bool:
    return dataset.timeline is not None and value.node is dataset.timeline.sequence


def _overview(dataset: Dataset, entity: Entity, value: Value) -> list[Card]:
    if value.numbers and value.is_series:
        return [_series_card(dataset, value.numbers, unit_of(dataset, entity, value))]
    return [_timeline_card(dataset.timeline)] if dataset.timeline and _is_timeline(dataset, value) else []


def _sparkline(values: list[float]) -> str:
    width = min(len(values), _CHART_WIDTH)
    buckets = [values[len(values) * index // width : len(values) * (index + 1) // width] for index in range(width)]
    means = [sum(each / len(bucket) for each in bucket) / 2 for bucket in buckets]
    low, spread = min(means), max(means) - min(means)
    is_flat = spread <= abs(low) * 1e-9
    return "".join(_BARS[3 if is_flat else round((mean - low) / spread * (len(_BARS) - 1))] for mean in means)


def _series_card(dataset: Dataset, numbers: Numbers, unit: str) -> Card:
    card = Card("Series", counted(numbers.count, "value"))
    values = numbers.values()
    good = [each for each in values if not math.isnan(each)]
    if good:
        for label, extreme in ("Minimum", min(good)), ("Maximum", max(good)):
            place = step_label(dataset.timeline, values.index(extreme))
            card.facts.append((label, f"{with_unit(number_text(extreme), unit)} at {place}"))
        mean = sum(each / len(good) for each in good)
        card.facts.append(("Mean", with_unit(number_text(float(f"{mean:.6g}")), unit)))
        card.chart = _sparkline(good)
    return card


def _timeline_card(timeline: Timeline) -> Card:
    card = Card("Timeline", counted(timeline.count, "step"))
    if timeline.steps:
        card.facts += [("First", timestamp_text(timeline.steps[0])), ("Last", timestamp_text(timeline.steps[-1]))]
    if timeline.spacing:
        card.facts.append(("Step", timeline.spacing.words + " (mostly)" * (len(timeline.gap_counts) > 1)))
    return card


def _element(dataset: Dataset, entity: Entity, value: Value, sequence: Sequence, offset: int) -> Hover | None:
    found = sequence.element_at(offset - dataset.document.offsets[sequence.source])
    if found is None or not (value.numbers or _is_timeline(dataset, value)):
        return None
    index, node = found
    text = with_unit(clipped(node.written), unit_of(dataset, entity, value))
    card = Card(f"Step {index + 1:,} of {sequence.length:,}", "", [text] * bool(value.numbers))
    if value.is_series or not value.numbers:
        card.subtitle = (dataset.timeline and dataset.timeline.label(index)) or ""
    else:
        record = next((each for each in entity.records if value in each.fields.values()), None)
        names = record.get(record.cls.parallel[0]) if record and record.cls.parallel else None
        card.subtitle = names.items[index].text if names and index < len(names.items) else ""
        card.title = value.measure.name
    return Hover(range_of(dataset, node), [card, *_overview(dataset, entity, value)])


def _single(dataset: Dataset, entity: Entity, value: Value) -> list[Card]:
    timeline = dataset.timeline
    if value.kind is Kind.ENUM and value.shape:
        chosen = dataset.model.enums[value.shape.target].values.get(value.text)
        if chosen:
            return [enum_card(chosen, entity.record.cls)]
    elif value.kind is Kind.DURATION and (duration := parse_duration(value.text)):
        card = Card(value.text, duration.words)
        spacing = timeline.spacing if timeline else None
        if spacing and not any(duration[index] for index in (0, 1) if not spacing[index]):
            steps = sum(duration) / sum(spacing)
            card.paragraphs.append(f"{number_text(steps)} step{'s' * (steps != 1)} of {spacing.words}")
        return [card]
    elif value.kind is Kind.TIMESTAMP and timeline and timeline.steps and (moment := parse_timestamp(value.text)):
        moment = timeline.comparable(moment)
        if timeline.is_readable and moment in timeline.steps:
            return [Card(f"Step {timeline.steps.index(moment) + 1:,} of {timeline.count:,}", timestamp_text(moment))]
    elif value.kind is Kind.CURRENCY and value.text in currencies():
        return [Card(value.text, currencies()[value.text].name, [value.field.description])]
    return [] if value.record or value.items else [field_card(dataset, value.field, value.measure)]
