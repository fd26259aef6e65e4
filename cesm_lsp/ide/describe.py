"""Fields, values and entities in words, for hover, completion and the network view."""

from __future__ import annotations

from collections.abc import Iterable

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.methods import describe_need
from cesm_lsp.dataset.shapes import describe_shapes
from cesm_lsp.dataset.values import Entity, State, Value
from cesm_lsp.ide.card import Card
from cesm_lsp.schema.model import MONEY, Class, EnumValue, Field, Kind
from cesm_lsp.text.wording import clipped, counted, listed, number_text

_MOST_NAMES = 12
_NOT_FACTS = ("name", "description")


def with_unit(text: str, unit: str) -> str:
    return f"{text} {unit}" if unit else text


def unit_of(dataset: Dataset, entity: Entity, value: Value) -> str:
    """A flow profile has a unit only where it is used as it stands. Scaled, it is a mere shape."""
    if value.field.name == "flow_profile" and entity.record.text("flow_scaling_method") == "use_profile_directly":
        return "MW"
    return dataset.unit(value.measure)


def some_of(names: Iterable[str]) -> str:
    unique = list(dict.fromkeys(names))
    rest = len(unique) - _MOST_NAMES
    return ", ".join(map(clipped, unique[:_MOST_NAMES])) + (f" and {rest:,} more" if rest > 0 else "")


def field_card(dataset: Dataset, slot: Field, measure: Field) -> Card:
    unit, year = dataset.unit(measure), dataset.root.record.text("reference_year")
    card = Card(slot.name, "required" if slot.required else "", [slot.description])
    if unit:
        card.facts.append(("Unit", f"{unit}, in {year} prices" if MONEY in measure.unit and year else unit))
    card.facts.append(("Written as", describe_shapes(dataset.model, slot)))
    return card


def enum_card(value: EnumValue, owner: Class) -> Card:
    needs = [describe_need(need, "Unit" in owner.ancestors) for need in value.needs]
    return Card(value.name, "", [value.description], [("Needs", "; ".join(needs))] if needs else [])


def summary(dataset: Dataset, entity: Entity, value: Value) -> str:
    """The value on one short line, with its unit."""
    unit = unit_of(dataset, entity, value)
    if value.number:
        return with_unit(number_text(value.number.value), unit)
    if value.numbers:
        extremes = value.numbers.extremes
        spread = f", {with_unit(' to '.join(map(number_text, dict.fromkeys(extremes))), unit)}" if extremes else ""
        return counted(value.numbers.count, "value") + spread
    if value.record:
        names, numbers = map(value.record.get, value.record.cls.parallel or ("", ""))
        if names and numbers and numbers.numbers:
            pairs = zip(names.items, numbers.numbers.values(), strict=False)
            return some_of(f"{name.text}: {with_unit(number_text(number), unit)}" for name, number in pairs)
        return ", ".join(f"{name} {summary(dataset, entity, inner)}" for name, inner in value.record.fields.items())
    if value.items and value.items[0].record:
        return "; ".join(summary(dataset, entity, item) for item in value.items[:4]) + "; …" * (len(value.items) > 4)
    return some_of(item.text for item in value.items) or clipped(value.text)


def facts_of(dataset: Dataset, entity: Entity) -> list[tuple[str, str]]:
    fields = entity.record.fields.items()
    shown = [(name, value) for name, value in fields if value.state is State.FITS and name not in _NOT_FACTS]
    return [(name, summary(dataset, entity, value)) for name, value in shown if value.kind is not Kind.ANY]


def _connection(entity: Entity, user: Entity, reference: Value) -> tuple[str, str]:
    """A heading, and the name of what the user connects the entity to."""
    side, parts = reference.field.name, user.record.cls.name_parts
    other = next((user.record.text(part) for part in parts if part != side), "") if side in parts else ""
    if user.is_a("Port") and other:
        headings = ("Outputs", "Inputs") if entity.is_a("Unit") else ("Consumers", "Producers")
        capacity = user.record.number("capacity")
        return headings[side == "sink"], other if capacity is None else f"{other} ({number_text(capacity)} MW)"
    if user.is_a("Link") and other:
        return "Links", f"{user.name} (to {other})"
    if user.is_a("Group_entity") and other:
        return "Members" if side == "group" else "Groups", other
    return "Used by", user.name or "the dataset"


def entity_card(dataset: Dataset, entity: Entity) -> Card:
    connections: dict[str, list[str]] = {}
    for use in dataset.uses(entity):
        heading, name = _connection(entity, *use)
        connections.setdefault(heading, []).append(name)
    facts = facts_of(dataset, entity) + [(heading, some_of(names)) for heading, names in connections.items()]
    return Card(entity.name, entity.label, [entity.record.text("description")], facts)


def kinds_of(entities: Iterable[Entity]) -> str:
    return listed((entity.label for entity in entities), "and")
