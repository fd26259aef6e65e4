"""Fields that should not be there, and fields that should."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.editing import flow_list, insert_fields, remove_field, replace
from cesm_lsp.dataset.samples import choices, sample_steps, sample_value, text_value
from cesm_lsp.dataset.shapes import describe_shapes
from cesm_lsp.dataset.values import Entity, Record, State, UnknownField, Value
from cesm_lsp.rules.base import Finding, Fix, Rule, Severity, rewriting
from cesm_lsp.rules.wrong_type import squeezed
from cesm_lsp.schema.model import Class, Field, Kind, Shape
from cesm_lsp.syntax.pieces import Role
from cesm_lsp.syntax.scalars import is_null
from cesm_lsp.syntax.tree import Scalar, Sequence, Span
from cesm_lsp.text.lines import line_end
from cesm_lsp.text.wording import listed, lookalike_note, quoted, sentence_case, with_article

UNKNOWN_FIELD = Rule(
    "unknown-field",
    Severity.ERROR,
    what="There is no such field in this place.",
    why="The value never reaches the model. The key is misspelt, or belongs to another kind of entity.",
    cure="Correct the key, or move the field to where the message says. A team's own fields go in a `schema` file.",
    example="balance:\n  - name: west\n    «penalty_upwards→penalty_upward»: 1000\n",
    fix="Renames the key to the nearest field.",
)
MISSING_FIELD = Rule(
    "missing-field",
    Severity.ERROR,
    what="A required field is absent or empty.",
    why="The entity, or the dataset, means nothing without it.",
    cure="Add the field. A file that only adds to a dataset held elsewhere can say `# cesm: partial`.",
    example="commodity:\n  - name: gas\n«→    commodity_type: fuel\n»",
    fix="Inserts the field.",
)
EMPTY_VALUE = Rule(
    "empty-value",
    Severity.WARNING,
    what="An optional field is left blank.",
    why="A blank counts as absent, and is usually a value that was forgotten.",
    cure="Give a value or remove the line. Write `null` to say that there is none.",
    example="balance:\n  - name: west\n    penalty_upward:«→ 1000»\n",
    fix="Removes the field.",
)
_MOST_CHOICES = 5


def check_fields(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    for record in entity.records:
        for unknown in record.unknown:
            if not dataset.is_damaged(unknown.key):
                yield _unknown(dataset, record, unknown)
        for slot in record.cls.fields.values():
            value = record.fields.get(slot.name)
            if slot.required:
                if (not value or value.is_absent) and not _is_excused(dataset, entity, record, slot, value):
                    yield _missing(dataset, entity, record, slot)
            elif value and value.state is State.BLANK and not value.damaged and not record.unknown:
                message = f"{value.label} is left blank, so it counts as absent. Give it a value, or remove it."
                yield EMPTY_VALUE.at(value.key, message, partial(_remove, record, value))


def _homes(dataset: Dataset, name: str) -> list[str]:
    model = dataset.model
    homes = [f"on {with_article(cls.label)}" for cls in model.collections.values() if name in cls.fields]
    if name in model.root.fields and model.root.fields[name].suggested:
        homes.insert(0, "at the top level, with no indentation")
    inner = (cls for cls in model.classes.values() if name in cls.fields and _is_value_class(dataset, cls))
    return homes or [f"inside {with_article(cls.label)}" for cls in inner]


def _is_value_class(dataset: Dataset, cls: Class) -> bool:
    return cls is not dataset.model.root and not dataset.model.targets[cls.name]


def _unknown(dataset: Dataset, record: Record, unknown: UnknownField) -> Finding:
    cls, name, guess = record.cls, unknown.name, unknown.guess
    if finding := squeezed(unknown.key, cls):
        return finding
    message = f"{sentence_case(with_article(cls.label))} has no field {quoted(name)}."
    homes = _homes(dataset, name)
    if name in cls.misplaced:
        message += f" {cls.misplaced[name]}"
    elif name.isdigit() and is_null(unknown.value) and record.mapping and record.mapping.flow:
        message += " If this is a decimal comma, write a point: 0.38, not 0,38."
    elif guess and not (homes and record.attempts(guess.name) and guess.name in record.fields):
        message += f" Did you mean {guess.name}?"
    elif homes:
        message += f" It belongs {listed(homes)}." if len(homes) < 5 else " Indent it under the entity it belongs to."
    else:
        message += f" Its fields are {listed((each.name for each in cls.fields.values() if each.suggested), 'and')}."
    taken = {key.written.strip("'\"") for key, _ in record.mapping.pairs} if record.mapping else set()
    renames = [guess.name] if guess and guess.name not in taken else []
    return UNKNOWN_FIELD.at(unknown.key, message + lookalike_note(name), rewriting(unknown.key, renames))


def _is_excused(dataset: Dataset, entity: Entity, record: Record, slot: Field, value: Value | None) -> bool:
    """Whether another diagnostic already covers the absence."""
    if entity is dataset.root and record is entity.record:
        unread = dataset.document.root is None or dataset.document.pieces[-1].role is Role.WHOLE
        hidden = any(unknown.name.startswith(slot.name) for unknown in record.unknown)
        hidden |= not value and (slot.name in dataset.loose.mentions or bool(unread and dataset.document.problems))
        return "partial" in dataset.verbs or hidden or record.attempts(slot.name) or bool(value and value.damaged)
    if value:
        return value.damaged or (value.state is State.BLANK and bool(record.unknown) and entity.broken)
    glued = any(unknown.name.strip("\xa0-").startswith(slot.name) for unknown in record.unknown)
    return entity.broken or glued or record.attempts(slot.name)


def _missing(dataset: Dataset, entity: Entity, record: Record, slot: Field) -> Finding:
    value = record.fields.get(slot.name)
    subject = f"This {record.cls.label}"
    span: Span = record.mapping.pairs[0][0] if record.mapping and record.mapping.pairs else record.site
    if record is dataset.root.record:
        subject = "The dataset"
        span = dataset.document.span(0, 0)
        span.end = min(line_end(span.source.text, 0), 80)
    elif record is entity.record:
        subject = f"The {entity.label} {quoted(entity.name)}" if entity.name else subject
        span = entity.spot
    message = (
        f"{subject} has no {slot.name}. {'Give it' if value else 'Add it, as'} {describe_shapes(dataset.model, slot)}."
    )
    return MISSING_FIELD.at(
        span, message, partial(insert_value, entity, record, slot, None), subject=(record, slot.name)
    )


def _options(dataset: Dataset, entity: Entity, record: Record, slot: Field, shape: Shape) -> tuple[list[str], bool]:
    """Values to offer as YAML text, and whether they are mere placeholders."""
    if slot.name == "name":
        name = entity.conventional_name or f"new_{entity.collection}"
        return [text_value(dataset, name)] * (name not in dataset.names.get(entity.collection, ())), False
    if slot.name == "timeline" and record is dataset.root.record:
        count = next((each.numbers.count for other in dataset.entities for each in other.timed if each.numbers), 3)
        return [flow_list([text_value(dataset, step) for step in sample_steps(count)])], True
    names = [] if shape.many else choices(dataset, slot, shape, record.cls)
    if shape.kind is Kind.REFERENCE:
        names = [name for name in names if f".{name}." in f".{entity.name}."] or names
    if names:
        return [text_value(dataset, name) for name in names[:_MOST_CHOICES]], False
    sample = sample_value(dataset, slot, shape)
    return [sample] if sample else [], True


def insert_value(entity: Entity, record: Record, slot: Field, shape: Shape | None, dataset: Dataset) -> Iterator[Fix]:
    document, value = dataset.document, record.fields.get(slot.name)
    if record.mapping is None or entity.broken:
        return
    options, is_placeholder = _options(dataset, entity, record, slot, shape or slot.shapes[0])
    unit = dataset.unit(slot)
    note = f"TODO: your value{unit and f', in {unit}'}" if is_placeholder else ""
    after = None
    if record is dataset.root.record:
        singles = [each.site for each in record.fields.values() if isinstance(each.site, Scalar | Sequence)]
        after = singles[-1] if singles and not record.merges else None
    for text in options:
        edit = insert_fields(document, record.mapping, [(slot.name, text)], after, note)
        if value and value.is_absent:
            edit = replace(document, value.site, text)
        elif value:
            return
        yield Fix(f"Add {slot.name}" + (f": {text}" if len(text) < 40 else ""), [edit])


def _remove(record: Record, value: Value, dataset: Dataset) -> Iterator[Fix]:
    if record.mapping and any(key is value.key for key, _ in record.mapping.pairs):
        yield Fix(f"Remove {value.field.name}", [remove_field(dataset.document, record.mapping, value.key, value.site)])
