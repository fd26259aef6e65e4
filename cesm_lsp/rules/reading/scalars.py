"""Values that YAML reads as something other than what they look like."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import islice

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.numbers import Fault, Numbers
from cesm_lsp.dataset.spellings import flaw_of, plainly, readings
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.edit.structure import replace
from cesm_lsp.rules.base import FEW, Finding, Fix, Rule, Severity, more_note
from cesm_lsp.rules.reading.mending import and_the_rest, is_text_and_number, mending, shown_faults
from cesm_lsp.schema.model import Kind
from cesm_lsp.syntax.quoting import scalar_text
from cesm_lsp.syntax.scalars import Type, read_number, scalar_type
from cesm_lsp.syntax.tree import Node, Scalar, Source
from cesm_lsp.text.wording import clipped, number_text

RETYPED_SCALAR = Rule(
    "retyped-scalar",
    Severity.ERROR,
    what="Unquoted text is read as a boolean, a number or a date where text is meant.",
    why="The CESM importer reads YAML 1.1, in which `NO` is false and `2030` and `101_1` are numbers, and fails.",
    cure="Put the text in quotes.",
    example='balance:\n  - name: «NO→"NO"»\n',
    fix="Safe: adds the quotes.",
    safe_fixes=True,
)
AMBIGUOUS_NUMBER = Rule(
    "ambiguous-number",
    Severity.WARNING,
    what="YAML 1.1 and 1.2 read the number differently, or it is in quotes.",
    why="The CESM importer silently takes `1e3` for text, `010` for 8 and `1:30` for 90. Other tools do not.",
    cure="Write plain digits, or an exponent with a decimal point and a sign: `1.0e+3`.",
    example="balance:\n  - name: west\n    penalty_upward: «1e3→1.0e+3»\n",
    fix="Safe where only one number can be meant: respells it. Otherwise it offers each reading. "
    "In a series, one fix mends all that are spelt alike.",
    safe_fixes=True,
)
_READ_AS = {Type.BOOLEAN: "a true/false value", Type.INTEGER: "a number", Type.FLOAT: "a number", Type.DATE: "a date"}


@RETYPED_SCALAR.each()
def check_scalars(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    for value in entity.values:
        node = value.node
        if value.number and value.number.is_ambiguous and (flaw := flaw_of(node)):
            yield _ambiguous(Fault(flaw, 0, node, 1, [(0, node)]), None, 0)
        elif value.numbers and value.numbers.ambiguous.faults:
            yield from (_ambiguous(fault, value.numbers, more) for fault, more in shown_faults(value.numbers.ambiguous))
        elif isinstance(node, Scalar) and not node.style and not value.number:
            reading = _READ_AS.get(scalar_type(node))
            if reading and _means_text(dataset, value):
                shown = clipped(node.value)
                message = f'YAML reads {shown} as {reading}, not as text. Put it in quotes: "{shown}".'
                yield RETYPED_SCALAR.at(node, message, None if node.tag else partial(_quote, node))


def _means_text(dataset: Dataset, value: Value) -> bool:
    if value.kind is Kind.ENUM and value.shape:
        return value.text in dataset.model.enums[value.shape.target].values
    return value.kind is Kind.TEXT or (value.kind is Kind.REFERENCE and not (value.shape and value.shape.numbered))


def _quote(node: Scalar, dataset: Dataset) -> list[Fix]:
    edit = replace(dataset.document, node, scalar_text(node.value, '"'))
    return [Fix("Put it in quotes", [edit], safe=not is_text_and_number(dataset, node))]


def _readings(node: Node) -> list[str]:
    """The ways to write what may be meant, likeliest first."""
    return readings(node.value, read_number(node)) if isinstance(node, Scalar) else []


def _ambiguous(fault: Fault, numbers: Numbers | None, more: int) -> Finding:
    node, spellings = fault.first, _readings(fault.first)
    shown, number = clipped(node.written), read_number(node)
    if number is None or number.is_quoted:
        cause = f"the tag {node.tag}" if node.tag else "its quotes"
        message = f"{shown} is text, not a number, because of {cause}. Write {clipped(spellings[0])} alone."
    else:
        old, new = ("text" if each is None else number_text(each) for each in (number.yaml_11, number.yaml_12))
        options = " or ".join(map(clipped, spellings))
        message = f"The CESM importer reads {shown} as {old}, and newer YAML tools as {new}. Write {options}."
    # Bounds say nothing about a number that may not be the one meant.
    doubtful = () if fault.flaw.is_certain else tuple(each for _, each in islice(fault.elements(), FEW))
    fixer = None if node.tag else partial(_respell, fault, numbers)
    return AMBIGUOUS_NUMBER.at(node, message + more_note(more, "number"), fixer, covers=doubtful)


def _respell(fault: Fault, numbers: Numbers | None, dataset: Dataset) -> Iterator[Fix]:
    spellings = _readings(fault.first)
    if fault.flaw.is_certain:
        title = f"Change to {spellings[0]}" if fault.total == 1 else f"Respell these {fault.total:,} numbers"
        is_safe = not any(is_text_and_number(dataset, member) for _, member in fault.members)
        yield Fix(title, mending(dataset.document, fault, numbers, plainly), is_safe)
        return
    for choice, text in enumerate(spellings):
        edits = mending(dataset.document, fault, numbers, partial(_reading, choice))
        yield Fix(f"Change to {text}{and_the_rest(fault)}", edits)


def _reading(choice: int, value: str, style: str) -> str:
    return readings(value, read_number(Scalar(Source(value), 0, len(value), value, style)))[: choice + 1][-1]
