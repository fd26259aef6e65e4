"""Values that YAML reads as something other than what they look like."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.edit.structure import coalesced, replace
from cesm_lsp.rules.base import FEW, Finding, Fix, Rule, Severity, first_few
from cesm_lsp.schema.model import Kind
from cesm_lsp.syntax.quoting import scalar_text
from cesm_lsp.syntax.scalars import Number, Type, scalar_type
from cesm_lsp.syntax.tree import Node, Scalar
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
    fix="Safe where only one number can be meant: respells it. Otherwise it offers each reading.",
    safe_fixes=True,
)
_READ_AS = {Type.BOOLEAN: "a true/false value", Type.INTEGER: "a number", Type.FLOAT: "a number", Type.DATE: "a date"}
_DECIMAL = re.compile(r"\+?(-?)0*([0-9]*)(?:(\.)([0-9]*))?(?:([eE])([-+]?)([0-9]+))?")


@RETYPED_SCALAR.each()
def check_scalars(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    for value in entity.values:
        node = value.node
        if value.number and value.number.is_ambiguous:
            yield from _ambiguous([(node, value.number)])
        elif value.numbers and value.numbers.ambiguous:
            yield from _ambiguous(value.numbers.ambiguous)
        elif isinstance(node, Scalar) and not node.style and _means_text(dataset, value):
            reading = _READ_AS.get(scalar_type(node))
            if reading:
                shown = clipped(node.value)
                message = f'YAML reads {shown} as {reading}, not as text. Put it in quotes: "{shown}".'
                yield RETYPED_SCALAR.at(node, message, None if node.tag else partial(_quote, node))


def _means_text(dataset: Dataset, value: Value) -> bool:
    if value.kind is Kind.ENUM and value.shape:
        return value.text in dataset.model.enums[value.shape.target].values
    return value.kind is Kind.TEXT or value.kind is Kind.REFERENCE


def _is_text_and_number(dataset: Dataset, node: Node) -> bool:
    """Whether aliases give one scalar both meanings, so that no spelling is right for all."""
    if node not in dataset.document.aliased:
        return False
    values = [value for entity in (dataset.root, *dataset.entities) for value in entity.values]
    in_series = any(
        node in map(dataset.document.resolve, each.numbers.sequence.items) for each in values if each.numbers
    )
    as_number = {bool(value.number) for value in values if value.node is node and value.kind is not Kind.YEAR}
    return len(as_number | ({True} if in_series else set())) > 1


def _quote(node: Scalar, dataset: Dataset) -> list[Fix]:
    edit = replace(dataset.document, node, scalar_text(node.value, '"'))
    return [Fix("Put it in quotes", [edit], safe=not _is_text_and_number(dataset, node))]


def respelled(text: str) -> str | None:
    """A decimal number as both versions of YAML read it, with its digits kept."""
    found = _DECIMAL.fullmatch(text.replace("_", ""))
    if not found or not any(map(str.isdigit, text.lower().partition("e")[0])):
        return None
    sign, whole, point, fraction, letter, exponent_sign, exponent = found.groups()
    mantissa = f"{sign}{whole or 0}" + (f".{fraction or 0}" if point or letter else "")
    return mantissa + (f"{letter}{exponent_sign or '+'}{exponent}" if letter else "")


def _plain(number: float) -> str:
    return respelled(repr(number).removesuffix(".0")) or "0"


def _spellings(node: Node, number: Number) -> tuple[list[str], bool]:
    """The ways to write what may be meant, likeliest first, and whether it is certain."""
    text = node.value if isinstance(node, Scalar) else ""
    readings = [each for each in (number.yaml_12, number.yaml_11) if each is not None]
    spellings = [
        respelled(text) or _plain(readings[0]),
        *(_plain(each) for each in readings[1:] if each != readings[0]),
    ]
    return spellings, len(spellings) == 1 and ":" not in text


def _ambiguous(found: Sequence[tuple[Node, Number]]) -> Iterator[Finding]:
    for index, ((node, number), rest) in enumerate(first_few(found, "number"), 1):
        shown, (spellings, is_certain) = clipped(node.written), _spellings(node, number)
        if number.is_quoted:
            cause = f"the tag {node.tag}" if node.tag else "its quotes"
            message = f"{shown} is text, not a number, because of {cause}. Write {clipped(spellings[0])} alone."
        else:
            old, new = ("text" if each is None else number_text(each) for each in (number.yaml_11, number.yaml_12))
            options = " or ".join(map(clipped, spellings))
            message = f"The CESM importer reads {shown} as {old}, and newer YAML tools as {new}. Write {options}."
        mended = found[index - 1 :] if index == FEW else [(node, number)]
        # Bounds say nothing about a number that may not be the one meant.
        doubtful = () if is_certain else (node,)
        yield AMBIGUOUS_NUMBER.at(node, message + rest, partial(_respell, mended), covers=doubtful)


def _respell(found: Sequence[tuple[Node, Number]], dataset: Dataset) -> Iterator[Fix]:
    document = dataset.document
    options = {node: _spellings(node, number) for node, number in found if not node.tag}
    certain = [replace(document, node, spellings[0]) for node, (spellings, is_certain) in options.items() if is_certain]
    first = found[0][0]
    if first in options and not options[first][1]:
        yield from (Fix(f"Change to {text}", [replace(document, first, text)]) for text in options[first][0])
    if certain:
        title = f"Change to {certain[0].text}" if len(certain) == 1 else f"Respell these {len(certain):,} numbers"
        yield Fix(
            title, coalesced(document, certain), safe=not any(_is_text_and_number(dataset, each) for each in options)
        )
