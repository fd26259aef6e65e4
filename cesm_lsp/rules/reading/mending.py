"""One finding, and one fix, for all the elements of a list that share a flaw."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.numbers import Fault, Flawed, Numbers
from cesm_lsp.dataset.spellings import Census, Kind, plainly, respelled
from cesm_lsp.edit.structure import coalesced, replace
from cesm_lsp.rules.base import FEW, Fix
from cesm_lsp.rules.reading.quantities import read_quantity, series_unit
from cesm_lsp.schema import model
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.tree import Node, Run, Scalar, unquoted
from cesm_lsp.text.edits import Edit, LazyEdits
from cesm_lsp.text.wording import clipped

Respell = Callable[[str, str], str | None]
"""From an element's value and style to its new text, or None to leave it."""
_MANY = 50
_SEPARATOR = re.compile(r"[ \t\r\n;]+")


def shown_faults(flawed: Flawed) -> Iterator[tuple[Fault, int]]:
    """Each with how many more elements it stands for. Of those that are no number, a few are shown."""
    texts = [fault for fault in flawed.faults if not (fault.flaw.is_ambiguous or fault.flaw.is_certain)]
    hidden = set(texts[FEW:])
    for fault in flawed.faults:
        if fault not in hidden:
            yield (
                fault,
                fault.total - 1 + (sum(each.total for each in hidden) if hidden and fault is texts[FEW - 1] else 0),
            )


def and_the_rest(fault: Fault) -> str:
    return f", and {fault.total - 1:,} more likewise" if fault.total > 1 else ""


def is_text_and_number(dataset: Dataset, node: Node) -> bool:
    """Whether aliases give one scalar both meanings, so that no spelling is right for all."""
    if node not in dataset.document.aliased:
        return False
    values = [value for entity in (dataset.root, *dataset.entities) for value in entity.values]
    in_series = any(
        node in map(dataset.document.resolve, each.numbers.sequence.items) for each in values if each.numbers
    )
    as_number = {bool(value.number) for value in values if value.node is node and value.kind is not model.Kind.YEAR}
    return len(as_number | ({True} if in_series else set())) > 1


def mending(document: Document, fault: Fault, numbers: Numbers | None, respell: Respell) -> LazyEdits:
    # An edit of a whole run would overlap another safe fix of the list, and only one of the two could be applied.
    others = (*numbers.bad.faults, *numbers.ambiguous.faults) if numbers else ()
    is_alone = not any(other.flaw.is_certain for other in others if other is not fault and fault.flaw.is_certain)
    return LazyEdits(partial(_in_bulk if is_alone and fault.total >= _MANY else _singly, document, fault, respell))


def _respelt(document: Document, node: Node, respell: Respell) -> list[Edit]:
    text = respell(node.value, node.style) if isinstance(node, Scalar) and not node.tag else None
    return [replace(document, node, text)] if text else []


def _singly(document: Document, fault: Fault, respell: Respell) -> list[Edit]:
    nodes = dict.fromkeys(node for _, node in fault.elements())
    return [edit for node in nodes for edit in _respelt(document, node, respell)]


def _in_bulk(document: Document, fault: Fault, respell: Respell) -> list[Edit]:
    edits = []
    members = dict.fromkeys(member for _, member in fault.members)
    for member in members:
        if isinstance(member, Run):
            spellings = Census(member).spellings_with(fault.flaw)
            changes = {each: respell(*unquoted(each)) or each for each in spellings}
            edits.append(replace(document, member, member.rewritten(changes)))
        else:
            edits += _respelt(document, member, respell)
    # Through aliases the members may lie far apart, with other things to fix between them.
    return coalesced(document, edits) if document.aliased.isdisjoint(members) else edits


def _with_commas(value: str, style: str) -> str | None:
    numbers = list(map(respelled, _SEPARATOR.split(value.strip(" ;"))))
    return ", ".join(filter(None, numbers)) if all(numbers) else None


def _quantity(unit: str, choice: int, value: str, style: str) -> str | None:
    numbers = read_quantity(value, unit)[0]
    return numbers[choice] if numbers else None


def series_fixes(fault: Fault, numbers: Numbers, measure: model.Field, dataset: Dataset) -> Iterator[Fix]:
    """For elements that are no numbers."""
    first, kind = fault.first, fault.flaw.kind
    if not isinstance(first, Scalar) or first.tag:
        return
    edits = partial(mending, dataset.document, fault, numbers)
    if kind is Kind.WRAPPED:
        title = f"Change to {clipped(plainly(first.value, first.style))}{and_the_rest(fault)}"
        yield Fix(title, edits(plainly), safe=dataset.document.aliased.isdisjoint(each for _, each in fault.members))
    elif kind is Kind.GAP:
        title = "Fill the gap with 0" if fault.total == 1 else f"Fill these {fault.total:,} gaps with 0"
        yield Fix(title, edits(lambda *_: "0"))
    else:
        unit = series_unit(dataset, measure)
        options = read_quantity(first.value, unit)[0]
        for text in options:
            # 1,234 has two readings: the first takes the comma to group digits, the last for a decimal point.
            is_decimal = text == options[-1] and "." in text and "." not in first.value
            yield Fix(
                f"Change to {text}{and_the_rest(fault)}", edits(partial(_quantity, unit, -1 if is_decimal else 0))
            )
        if kind is Kind.SEVERAL and numbers.sequence.flow and _with_commas(first.value[:100].rstrip("eE+-."), ""):
            yield Fix("Separate the numbers with commas", edits(_with_commas))
