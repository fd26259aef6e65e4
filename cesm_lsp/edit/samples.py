"""Valid values to start from, for fixes and snippets."""

from __future__ import annotations

from datetime import UTC, date, datetime, timedelta

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.times import Duration, timestamp_text
from cesm_lsp.edit.start_times import start_speller
from cesm_lsp.edit.structure import Fields, flow_list, flow_mapping, is_json
from cesm_lsp.schema.model import Class, Field, Kind, Shape
from cesm_lsp.syntax.quoting import scalar_text

_STEPS = 3


def text_value(dataset: Dataset, text: str) -> str:
    return scalar_text(text, '"' if is_json(dataset.root.record.mapping) else "")


def choices(dataset: Dataset, slot: Field, shape: Shape, owner: Class | None = None) -> list[str]:
    """Every enum value or entity name that fits, as plain text."""
    if shape.kind is Kind.REFERENCE:
        collections = dataset.model.collections_for(slot)
        return list(dict.fromkeys(name for each in collections for name in dataset.names[each]))
    if shape.kind is not Kind.ENUM:
        return []
    values = list(dataset.model.enums[shape.target].values)
    # An enum of class names, as node_type is, can only name the class that it is on.
    return [value for value in values if owner and value in owner.ancestors] or values


def step_count(dataset: Dataset) -> int:
    return dataset.timeline.count if dataset.timeline else _STEPS


def sample_number(slot: Field) -> str:
    if slot.percentage or slot.unit == "%":
        return "5" if slot.percentage == "rate" else "100"
    if slot.plausible_above is not None:
        return f"{slot.plausible_above + 1:g}"
    return f"{max(slot.minimum or 0, 1 if slot.plausible_maximum == 1 else 0):g}"


def _sample_single(dataset: Dataset, slot: Field, shape: Shape) -> str | None:
    timeline = dataset.timeline
    match shape.kind:
        case Kind.NUMBER | Kind.INTEGER:
            return sample_number(slot)
        case Kind.BOOLEAN:
            return "false"
        case Kind.RECORD:
            fields = sample_fields(dataset, dataset.model.classes[shape.target])
            return flow_mapping(fields, is_json(dataset.root.record.mapping)) if fields else None
        case Kind.ENUM | Kind.REFERENCE:
            text = next(iter(choices(dataset, slot, shape)), "")
        case Kind.TIMESTAMP:
            if timeline and timeline.steps:
                return start_speller(dataset)(timeline.steps[0])
            text = sample_steps(1)[0]
        case Kind.DURATION:
            step = timeline.spacing.from_start(timeline.steps[0]) if timeline and timeline.spacing else None
            text = (step or Duration(0, 3600)).text
        case Kind.YEAR:
            text = str(date.today().year)
        case Kind.CURRENCY:
            text = "EUR"
        case _:
            text = "" if slot.pattern or shape.kind is Kind.URI else slot.name
    return text_value(dataset, text) if text else None


def sample_steps(count: int = _STEPS) -> list[str]:
    first = datetime(date.today().year, 1, 1, tzinfo=UTC)
    return [timestamp_text(first + timedelta(hours=hour)) for hour in range(count)]


def sample_value(dataset: Dataset, slot: Field, shape: Shape | None = None) -> str | None:
    """As one line of YAML; None when nothing valid can be made up."""
    shape = shape or slot.shapes[0]
    single = _sample_single(dataset, slot, shape)
    if single is None or not shape.many:
        return single
    return flow_list([single] * (step_count(dataset) if shape.series else 1))


def sample_fields(dataset: Dataset, cls: Class) -> Fields | None:
    """The required fields other than `name`."""
    fields = []
    for slot in cls.fields.values():
        if slot.required and slot.name != "name":
            recursive = slot.shapes[0].kind is Kind.RECORD
            value = None if recursive else sample_value(dataset, slot)
            if value is None:
                return None
            fields.append((slot.name, value))
    return fields
