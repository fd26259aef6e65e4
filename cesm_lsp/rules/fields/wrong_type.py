"""Values that have none of their field's shapes."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from cesm_lsp.dataset.binder import dictionary_shape, key_text
from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.shapes import describe_shapes
from cesm_lsp.dataset.times import parse_timestamp
from cesm_lsp.dataset.values import Entity, State, Value
from cesm_lsp.edit.deleting import delete_entity
from cesm_lsp.edit.fix import either
from cesm_lsp.edit.indenting import outdent_entity, unlist
from cesm_lsp.edit.shapes import columns_of, make_entity, make_item, make_list, numbers_in, write_as_columns
from cesm_lsp.edit.structure import replace
from cesm_lsp.rules.base import Finding, Fix, Fixer, Rule, Severity, replacing
from cesm_lsp.rules.reading.quantities import read_quantity
from cesm_lsp.rules.reading.yaml import YAML_SYNTAX
from cesm_lsp.schema.model import NUMERIC, Class, Kind, Shape
from cesm_lsp.syntax.diagnosis import squeezed_message
from cesm_lsp.syntax.scalars import is_null, is_unreadable, read_number
from cesm_lsp.syntax.tree import Mapping, Node, Scalar, Sequence, Span
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.wording import clipped, lookalike_note, quoted

WRONG_TYPE = Rule(
    "wrong-type",
    Severity.ERROR,
    what="The value has none of the shapes that the field allows.",
    why="A number with a unit, a percent sign or a decimal comma is text to YAML, and one value is not a list.",
    cure="Write it in one of the shapes that the message lists. Units are fixed, and never written.",
    example="unit:\n  - name: ocgt\n    efficiency: «38%→38»\n",
    fix="Rewrites `0,38`, `38%`, `500 MW`, one value for a list, per-period rows, and cells pasted from a spreadsheet.",
)
_SQUEEZED = re.compile(r"([^\W\d]\w*):(?![ /])")


def squeezed(node: Node, cls: Class) -> Finding | None:
    """`key:value` that YAML takes for text, because nothing around it is a field either."""
    found = _SQUEEZED.match(node.value) if isinstance(node, Scalar) and not node.style else None
    if not found or found[1] not in cls.fields:
        return None
    note = lookalike_note(node.written)
    key = Span(node.source, node.start, node.start + found.end())
    return YAML_SYNTAX.at(key, squeezed_message(found[1]) + note, partial(_add_space, node, key))


def _add_space(node: Node, key: Span, dataset: Dataset) -> Iterator[Fix]:
    end = dataset.document.end(key)
    if not node.source.text.startswith(":", node.end) and "\n" not in node.written:
        yield Fix("Add the space", [Edit(end, end + dataset.document.text[end].isspace(), " ")])


def describe(node: Node) -> str:
    if isinstance(node, Sequence):
        return (
            "an empty list"
            if not node.items
            else "a list of lists"
            if isinstance(node.items[0], Sequence)
            else "a list"
        )
    if not isinstance(node, Scalar):
        return "a set of fields"
    if is_null(node):
        return "empty"
    return clipped(node.value) if read_number(node) else f"the text {quoted(node.value)}"


@WRONG_TYPE.each()
def check_types(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    record = entity.record
    if (
        record.mapping is None
        and not record.fields
        and not entity.broken
        and not is_unreadable(node := dataset.document.resolve(record.site))
        and not _is_bare_name(dataset, entity, node)
    ):
        yield squeezed(node, record.cls) or _not_an_entity(entity, node)
    for value in entity.values:
        if value.state is State.MISFIT or (value.is_element and value.is_absent):
            yield _misfit(dataset, entity, value)


@WRONG_TYPE.whole
def check_sections(dataset: Dataset) -> Iterator[Finding]:
    for section in dataset.sections:
        node = dataset.document.resolve(section.site)
        slot = dataset.model.root.fields[section.collection]
        fits = isinstance(node, Sequence) or is_null(node) or dictionary_shape(dataset.document, slot, node)
        if not (fits or is_unreadable(node) or dataset.is_damaged(node)):
            shapes = describe_shapes(dataset.model, slot)
            spot = node.pairs[0][0] if isinstance(node, Mapping) and node.pairs else section.site
            message = f"{section.collection} must be {shapes}, but this is {describe(node)}."
            is_entity = isinstance(section.site, Mapping) and bool(section.entities)
            yield WRONG_TYPE.at(spot, message, partial(make_item, section.site) if is_entity else None)


def _is_bare_name(dataset: Dataset, entity: Entity, node: Node) -> bool:
    """To LinkML, a list that is not said to be inlined holds names alone."""
    shapes = dataset.model.root.fields[entity.collection].shapes if entity.collection else ()
    return (
        isinstance(node, Scalar) and entity.name == node.value and any(each.kind is Kind.REFERENCE for each in shapes)
    )


def _not_an_entity(entity: Entity, node: Node) -> Finding:
    if not entity.collection:
        message = f"A dataset is a set of fields such as id, timeline and currency, but this file is {describe(node)}."
        return WRONG_TYPE.at(Span(node.source, node.start, min(node.end, node.start + 1)), message)
    message = f'Each {entity.label} is a set of fields that starts with "- name: …", but this is {describe(node)}.'
    is_name = isinstance(node, Scalar) and node is entity.name_site and "\n" not in node.written
    fixer = partial(make_entity, node) if is_name else partial(delete_entity, entity) if is_null(node) else None
    return WRONG_TYPE.at(entity.record.site, message, fixer)


def _could_be_item(node: Scalar, shape: Shape) -> bool:
    if shape.kind in NUMERIC:
        return bool(numbers_in(node))
    return parse_timestamp(node.value) is not None if shape.kind is Kind.TIMESTAMP else shape.kind is not Kind.RECORD


def _only_item(node: Node) -> Node | None:
    """The value in `[value]`, unless a comment or anchor would be lost with the brackets."""
    if isinstance(node, Sequence) and node.flow and node.length == 1 and not re.search("[#&]", node.written):
        return node.items[0] if isinstance(node.items[0], Scalar) else None
    return None


def _misfit(dataset: Dataset, entity: Entity, value: Value) -> Finding:
    model, node, slot = dataset.model, value.node, value.field
    classes = [model.classes[shape.target] for shape in slot.shapes if shape.kind is Kind.RECORD]
    for cls in classes:
        if finding := squeezed(node, cls):
            return finding
    if value.is_element and key_text(value.key) != slot.name and any(shape.key for shape in slot.shapes):
        entry = quoted(key_text(value.key))
        return WRONG_TYPE.at(
            value.site, f"In {value.label}, {entry} must be followed by its fields, but this is {describe(node)}."
        )
    subject = f"Each item of {value.label}" if value.is_element else value.label
    message = f"{subject} must be {describe_shapes(model, slot, value.is_element)}, but this is {describe(node)}."
    fixer: Fixer | None = None
    lists = [shape for shape in slot.shapes if shape.many and not value.is_element]
    if isinstance(node, Scalar) and node.value:
        if any(shape.kind in NUMERIC and not shape.many for shape in slot.shapes):
            numbers, advice = read_quantity(node.value, dataset.unit(value.measure))
            if slot.shapes[0].kind is Kind.INTEGER and not all(each.lstrip("-").isdigit() for each in numbers):
                numbers, advice = [], ""
            message += advice or lookalike_note(node.value)
            fixer = partial(_rewrite, value.site, numbers)
        elif lists and _could_be_item(node, lists[0]):
            is_constant = lists[0].series and read_number(node)
            message += " Repeat a constant for every step." if is_constant else " Put it in square brackets."
            fixer = partial(make_list, value)
    elif isinstance(node, Sequence) and (rows := columns_of(node, classes)):
        message += f" Write two lists, {' and '.join(rows)}, in place of one row for each {next(iter(rows))}."
        fixer = partial(write_as_columns, value, rows)
    elif isinstance(node, Sequence) and not lists and classes and any(isinstance(each, Mapping) for each in node.items):
        message += " Write its fields with no dash or square bracket before them."
        fixer = partial(unlist, value.site)
    elif isinstance(node, Mapping) and any(shape.kind is Kind.RECORD for shape in lists):
        message += ' Start each item with "- ".'
        fixer = partial(make_list, value)
    elif not lists and (only := _only_item(node)):
        message += " Remove the square brackets."
        fixer = replacing(value.site, only.written)
    fixer = either(partial(outdent_entity, entity, value.site), fixer)
    # A block of many lines is better shown by its key.
    spot = value.key if isinstance(value.site, Mapping | Sequence) and len(value.site.written) > 400 else value.site
    return WRONG_TYPE.at(spot, message, fixer, subject=(node, slot.name))


def _rewrite(site: Node, texts: list[str], dataset: Dataset) -> list[Fix]:
    return [Fix(f"Change to {text}", [replace(dataset.document, site, text)]) for text in texts]
