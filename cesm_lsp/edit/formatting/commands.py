"""Formatting a whole document, and laying out one series."""

import re

from cesm_lsp.edit.formatting.printer import Printer
from cesm_lsp.edit.formatting.refusal import refuse_problems
from cesm_lsp.edit.formatting.relayout import Relayout, plan_relayout
from cesm_lsp.edit.formatting.series import Series, SeriesLayout, days_for, find_series, series_in
from cesm_lsp.edit.formatting.style import key_column, prevailing_style
from cesm_lsp.edit.formatting.verification import verify_unchanged
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.parser import parse
from cesm_lsp.syntax.tree import Mapping, Node, Sequence, path_to
from cesm_lsp.text.edits import Edit, apply_edits
from cesm_lsp.text.lines import line_start, skip

_INDENT_AND_DASHES = re.compile(r" *(?:- +)*")


def format_edits(document: Document, series: SeriesLayout = SeriesLayout.KEEP, indent: int | None = None) -> list[Edit]:
    """Sorted edits that do not overlap. Without `indent`, the file's prevailing width. Raises `FormatRefused`."""
    refuse_problems(document)
    relayouts: dict[Node, Relayout] = {}
    for each in series_in(document, series):
        if relayout := plan_relayout(each):
            relayouts[each.sequence] = relayout
    # A list that is about to lose its dashes has no say, or a second run could choose another style.
    style = prevailing_style(document, ignored=relayouts)
    if indent is not None:
        style = style._replace(width=max(indent, 1))
    edits = Printer(document, style, relayouts).edits()
    if edits:
        verify_unchanged(document, parse(apply_edits(document.text, edits)))
    return edits


def can_relayout(document: Document, key: Node, sequence: Sequence, layout: SeriesLayout) -> bool:
    """Whether `series_edits` has something to do, without reading the values."""
    return _movable(document, key, sequence, layout) is not None


def series_edits(document: Document, key: Node, sequence: Sequence, layout: SeriesLayout) -> list[Edit]:
    """Lays out the series that is the value of `key`, and touches nothing else."""
    series = _movable(document, key, sequence, layout)
    relayout = series and plan_relayout(series)
    if not relayout:
        return []
    is_json = isinstance(document.root, Mapping | Sequence) and document.root.flow
    text = relayout.render(_margin(document, key), prevailing_style(document), closes_apart=is_json)
    return [Edit(relayout.start, relayout.end, text)]


def _margin(document: Document, key: Node) -> int:
    """The column from which a field's lines are indented. In braces, that of the first thing on the key's line."""
    owner = _owner(document, key)
    if owner and not owner.flow:
        return key_column(document, owner)
    start = line_start(document.text, document.start(key))
    return skip(_INDENT_AND_DASHES, document.text, start) - start


def _owner(document: Document, key: Node) -> Mapping | None:
    root = document.pieces[document.piece_index(document.start(key))].tree.root
    path = path_to(root, key.start) if root else []
    return next((node for node in reversed(path) if isinstance(node, Mapping)), None)


def _movable(document: Document, key: Node, sequence: Sequence, layout: SeriesLayout) -> Series | None:
    owner = _owner(document, key)
    if owner is None or any(map(document.problem_in, {key.source, *(item.source for item in sequence.items)})):
        return None
    series = find_series(document, owner, key, sequence, layout, days_for(document, layout))
    return series if series and not series.is_annotated else None
