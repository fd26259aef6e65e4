"""Fixes that multiply a number, or every number of some series."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from decimal import Decimal

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Value
from cesm_lsp.edit.fix import Fix
from cesm_lsp.edit.scaling import scaled, scaling
from cesm_lsp.edit.structure import replace
from cesm_lsp.text.edits import Edit, LazyEdits

NEGATED, THOUSANDTH = Decimal(-1), Decimal("0.001")


def _product(dataset: Dataset, value: Value, factor: Decimal) -> Sequence[Edit] | None:
    if value.number is None:
        return scaling(dataset, value, factor)
    return [replace(dataset.document, value.site, scaled(scaled(repr(value.number.value), Decimal(1)), factor))]


def multiplying(dataset: Dataset, title: str, values: Sequence[Value], factor: Decimal) -> Iterator[Fix]:
    """Other users of an anchor keep their numbers: an alias is written out, and a shared anchor gets no fix."""
    document, sites = dataset.document, {value.site for value in values}
    if any(document.resolve(alias) in sites and alias not in sites for alias in document.anchors):
        return
    own = [value for value in values if value.site is value.node or value.node not in sites]
    products = [edits for value in own if (edits := _product(dataset, value, factor)) is not None]
    if len(products) == len(own):
        yield Fix(title, LazyEdits(lambda: [edit for edits in products for edit in edits]))
