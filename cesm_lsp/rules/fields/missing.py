"""Fields that are absent or left blank."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.shapes import describe_shapes
from cesm_lsp.dataset.slips import surplus_dashes
from cesm_lsp.dataset.values import Entity, Record, State, Value
from cesm_lsp.edit.deleting import delete_field
from cesm_lsp.edit.fix import Prompt, Sequel
from cesm_lsp.edit.samples import choices, sample_steps, sample_value, text_value
from cesm_lsp.edit.structure import flow_list, insert_fields, is_json, replace
from cesm_lsp.rules.base import Finding, Fix, Rule, Severity
from cesm_lsp.schema.model import NUMERIC, Field, Kind, Shape
from cesm_lsp.syntax.pieces import Role
from cesm_lsp.syntax.tree import Node, Scalar, Sequence, Span
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import column, indentation, line_end, line_start
from cesm_lsp.text.wording import quoted

MISSING_FIELD = Rule(
    "missing-field",
    Severity.ERROR,
    what="A required field is absent or empty.",
    why="The entity, or the dataset, means nothing without it.",
    cure="Add the field. A file that only adds to a dataset held elsewhere can say `# cesm: partial`.",
    example="commodity:\n  - name: gas\n«→    commodity_type: fuel\n»",
    fix="Inserts the field, or deletes a dash that splits an entity in two.",
    is_absence=True,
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
_WIDEST_MARK = 80


@MISSING_FIELD.each()
def check_fields(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    for record in entity.records:
        for slot in record.cls.required_fields:
            value = record.fields.get(slot.name)
            if (not value or value.is_absent) and not _is_excused(dataset, entity, record, slot, value):
                yield _missing(dataset, entity, record, slot)
        for value in record.fields.values():
            if value.state is State.BLANK and not value.field.required and not value.damaged:
                message = f"{value.label} is left blank, so it counts as absent. Give it a value, or remove it."
                yield EMPTY_VALUE.at(
                    value.key, message, partial(delete_field, record, value.key, title=f"Remove {value.field.name}")
                )


@MISSING_FIELD.each()
def check_dashes(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    for key in surplus_dashes(entity) if entity.broken else ():
        message = (
            f"This {entity.label} has no name. If its fields belong to {quoted(entity.name)} above, delete its dash; "
            "if not, give it a name."
        )
        yield MISSING_FIELD.at(key, message, partial(_delete_dash, entity, key))


def _delete_dash(entity: Entity, key: Node, dataset: Dataset) -> Iterator[Fix]:
    text, start = dataset.document.text, dataset.document.start(key)
    dash = line_start(text, start) + indentation(text, start)
    if text.startswith("-", dash) and column(text, start) == column(text, dataset.position(entity)):
        yield Fix("Delete the dash", [Edit(dash, dash + 1, " ")])


def _first_line(dataset: Dataset) -> Span:
    return dataset.document.span(0, line_end(dataset.document.text[:_WIDEST_MARK], 0))


def _is_excused(dataset: Dataset, entity: Entity, record: Record, slot: Field, value: Value | None) -> bool:
    """Whether another diagnostic already covers the absence."""
    is_top = record.cls is dataset.model.root
    if (is_top and "partial" in dataset.verbs) or record.attempts(slot.name):
        return True
    if value:
        return value.damaged
    if slot.name == "name" and record is entity.record and entity.name:
        return True
    # A key that is glued to its value, as in {node_A:west}.
    if any(re.match(rf"\W*{re.escape(slot.name)}\b", unknown.name) for unknown in record.unknown):
        return True
    if not is_top:
        return entity.broken
    document = dataset.document
    is_unread = bool(document.problems) and (document.root is None or document.pieces[-1].role is Role.WHOLE)
    return is_unread or dataset.loose.has_key(slot.name)


def _missing(dataset: Dataset, entity: Entity, record: Record, slot: Field) -> Finding:
    value = record.fields.get(slot.name)
    subject = f"This {record.cls.label}"
    span: Span = record.mapping.pairs[0][0] if record.mapping and record.mapping.pairs else record.site
    if record.cls is dataset.model.root:
        subject = "The dataset" if record.mapping and record.mapping.pairs else "The file is empty, so the dataset"
        span = _first_line(dataset)
    elif record is entity.record:
        subject = f"The {entity.label} {quoted(entity.name)}" if entity.name else subject
        span = entity.spot
    advice = f"{'Fill it in' if value else 'Add that field'}: it must be {describe_shapes(dataset.model, slot)}."
    if slot.name == "name":
        advice = (
            "Give it one." if value else "Give it one, or if its fields belong to the entry above, delete its dash."
        )
    message = f"{subject} has no {slot.name}. {advice}"
    return MISSING_FIELD.at(
        span, message, partial(insert_value, entity, record, slot, None), subject=(record, slot.name)
    )


def _options(dataset: Dataset, entity: Entity, record: Record, slot: Field, shape: Shape) -> list[str]:
    """Values to offer, as YAML text. A figure of the study is never among them: a made-up one would pass as clean."""
    if slot.name == "name":
        name = dataset.doubts.lost_names().get(entity) or entity.conventional_name or f"new_{entity.collection}"
        return [text_value(dataset, name)] * (name not in dataset.names.get(entity.collection, ()))
    if slot.name == "timeline" and record.cls is dataset.model.root:
        count = next((each.numbers.count for other in dataset.entities for each in other.timed if each.numbers), 3)
        return [flow_list([text_value(dataset, step) for step in sample_steps(count)])]
    names = [] if shape.many else choices(dataset, slot, shape, record.cls)
    if shape.kind is Kind.REFERENCE:
        names = [name for name in names if f".{name}." in f".{entity.name}."] or names
    sample = sample_value(dataset, slot, shape) if record.cls is dataset.model.root else None
    return [text_value(dataset, name) for name in names[:_MOST_CHOICES]] or ([sample] if sample else [])


def insert_value(entity: Entity, record: Record, slot: Field, shape: Shape | None, dataset: Dataset) -> Iterator[Fix]:
    """With each evident value, or else blank, with the cursor on it."""
    document, value, shape = dataset.document, record.fields.get(slot.name), shape or slot.shapes[0]
    if record.mapping is None or entity.broken or (value and not value.is_absent):
        return
    options, after, sequel = _options(dataset, entity, record, slot, shape), None, None
    if record.cls is dataset.model.root:
        sites = (each.site for each in record.fields.values() if not document.problem_in(each.site.source))
        singles = [site for site in sites if isinstance(site, Scalar | Sequence)]
        after = singles[-1] if singles and not record.merges else None
    if not options and not value and slot.name != "name":
        options = ['""' * is_json(dataset.root.record.mapping)]
        if record is entity.record and dataset.owns_name(entity):
            prompt = Prompt.NONE if shape.kind in NUMERIC else Prompt.SUGGEST
            sequel = Sequel(entity.collection, entity.name, slot.name, prompt)
    for text in options:
        if value:
            edit = replace(document, value.site, text)
        else:
            edit = insert_fields(document, record.mapping, [(slot.name, text)], after)
        shown = f": {text}" if text.strip('"') and len(text) < 40 else ""
        yield Fix(f"Add {slot.name}{shown}", [edit], sequel=sequel)
