"""Actions on a series or the timeline: its layout, its sign and its scale."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Value
from cesm_lsp.edit.formatting import Days, SeriesLayout, can_relayout, format_edits, series_edits
from cesm_lsp.edit.formatting.series import series_in
from cesm_lsp.edit.numbers import NEGATED, THOUSANDTH
from cesm_lsp.edit.scaling import scaling
from cesm_lsp.ide.actions.action import Action, ActionKind
from cesm_lsp.syntax.tree import Node, Sequence
from cesm_lsp.text.edits import LazyEdits
from cesm_lsp.text.wording import counted

_LAYOUTS = {
    SeriesLayout.INLINE: "Put this series on one line",
    SeriesLayout.BLOCK: "Write this series one value a line",
    SeriesLayout.DAILY: "Write this series one day a line",
}
_FACTORS = {"Negate": NEGATED, "Multiply by 1,000": Decimal(1000), "Divide by 1,000": THOUSANDTH}


def lay_out_daily(dataset: Dataset) -> Iterator[Action]:
    """Its edits are those of `format --series daily`, so making them raises `FormatRefused` in a broken file."""
    if any(not series.is_annotated for series in series_in(dataset.document, SeriesLayout.DAILY)):
        edits = LazyEdits(partial(format_edits, dataset.document, SeriesLayout.DAILY))
        yield Action("Write every series one day a line", ActionKind.LAY_OUT, edits)


def layouts(dataset: Dataset, key: Node, series: Sequence, whole_file: bool) -> Iterator[Action]:
    document = dataset.document
    for layout, title in _LAYOUTS.items():
        is_daily = layout is SeriesLayout.DAILY
        # One day on its line is the same as the series on one line.
        if is_daily and len(Days.of(document).sizes(series.length)) < 2:
            continue
        if can_relayout(document, key, series, layout):
            yield Action(title, ActionKind.REWRITE, LazyEdits(partial(series_edits, document, key, series, layout)))
            if is_daily and whole_file and not document.problems:
                yield from (action._replace(kind=ActionKind.REWRITE) for action in lay_out_daily(dataset))


def scalings(dataset: Dataset, value: Value) -> Iterator[Action]:
    document = dataset.document
    aliases = (
        sum(each.node is value.site for each in document.anchors.values()) if value.site in document.aliased else 0
    )
    note = f", with its {counted(aliases, 'alias', 'aliases')}" if aliases else ""
    for title, factor in _FACTORS.items():
        if (edits := scaling(dataset, value, factor)) is not None:
            yield Action(title + note, ActionKind.REWRITE, edits)
