"""Multiplies a series by a factor, exactly, and keeps all that stands between its numbers."""

from __future__ import annotations

from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.numbers import Numbers
from cesm_lsp.dataset.spellings import Kind, judged, plainly, respelled
from cesm_lsp.dataset.values import Value
from cesm_lsp.edit.content import Figures
from cesm_lsp.edit.formatting import SeriesLayout, layout_of
from cesm_lsp.edit.spelling import Speller
from cesm_lsp.edit.structure import coalesced, replace
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.tree import Alias, Node, Run, Scalar, unquoted
from cesm_lsp.text.edits import Edit, LazyEdits
from cesm_lsp.text.lines import column

_EXACT = Context(prec=MAX_PREC, Emax=MAX_EMAX, Emin=MIN_EMIN)
# Beyond these powers of ten the zeros cannot be counted by eye, and a whole number outgrows the importer's 64 bits.
_WRITTEN_OUT = range(-12, 16)
_NUMBERS_AN_ENTITY = 20


def scaled(number: str, factor: Decimal) -> str:
    """The product of a plain number, spelt so that every version of YAML reads it."""
    product = _EXACT.multiply(Decimal(number), factor).normalize(_EXACT)
    if not product:
        return number.lstrip("-") if factor else "0"
    if factor == -1:
        return number[1:] if number.startswith("-") else f"-{number}"
    return f"{product:f}" if product.adjusted() in _WRITTEN_OUT else respelled(f"{product:e}") or number


def _scaled_element(spelling: str, factor: Decimal) -> str | None:
    """None for a gap, which stays one."""
    flaw, _ = judged(spelling)
    return None if flaw and flaw.kind is Kind.GAP else scaled(plainly(*unquoted(spelling)), factor)


def _scaled_item(document: Document, item: Node, factor: Decimal) -> str | None:
    if not isinstance(item, Run):
        return _scaled_element(document.resolve(item).written, factor)
    scale = scaled if item.numeric else _scaled_element
    return item.rewritten({each: new for each in set(item.spellings()) if (new := scale(each, factor))})


def _in_place(document: Document, numbers: Numbers, factor: Decimal) -> list[Edit]:
    texts = ((item, _scaled_item(document, item, factor)) for item in numbers.sequence.items)
    return coalesced(document, [replace(document, item, text) for item, text in texts if text and text != item.written])


def _written_out(dataset: Dataset, value: Value, numbers: Numbers, factor: Decimal) -> list[Edit]:
    """In the place of an alias, so that the series which it repeats stays as it is."""
    document, (start, end) = dataset.document, dataset.document.range(value.site)
    texts = Figures(_scaled_item(document, each, factor) or "null" for each in numbers.sequence.elements())
    speller = Speller(dataset, dataset.timeline.written if dataset.timeline else [])
    margin = column(document.text, document.start(value.key))
    layout = SeriesLayout.INLINE if layout_of(numbers.sequence) is SeriesLayout.INLINE else SeriesLayout.DAILY
    # Brackets can stand wherever an alias can.
    text = speller.after_colon(value.field.name, texts, margin, True, layout)
    return [Edit(start - (document.text[start - 1] == " "), end, text)]


def _is_own_number(document: Document, item: Node) -> bool:
    """Not one that an alias repeats elsewhere, or whose meaning is not all in its digits."""
    node = document.resolve(item)
    is_plain = isinstance(node, Run) or (isinstance(node, Scalar) and node.value == unquoted(node.written)[0])
    return is_plain and not node.tag and item not in document.aliased


def scaling(dataset: Dataset, value: Value, factor: Decimal) -> LazyEdits | None:
    """None unless every element is a gap or can mean only one number. Aliases of the series change with it."""
    document, numbers = dataset.document, value.numbers
    if numbers is None or value.damaged or numbers.count == len(numbers.bad):
        return None
    flaws = (fault.flaw for fault in (*numbers.bad.faults, *numbers.ambiguous.faults))
    if not all(flaw.is_certain or flaw.kind is Kind.GAP for flaw in flaws):
        return None
    if not all(_is_own_number(document, item) for item in numbers.sequence.items):
        return None
    size = numbers.count // _NUMBERS_AN_ENTITY
    if isinstance(value.site, Alias):
        return LazyEdits(partial(_written_out, dataset, value, numbers, factor), size)
    return LazyEdits(partial(_in_place, document, numbers, factor), size)
