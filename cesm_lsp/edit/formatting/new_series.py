"""Writes new values as a series, in the layout that a file already has."""

from collections import Counter
from collections.abc import Iterable
from datetime import date

from cesm_lsp.edit.formatting.days import Days
from cesm_lsp.edit.formatting.gaps import has_break
from cesm_lsp.edit.formatting.series import SeriesLayout, is_portable_series
from cesm_lsp.edit.formatting.style import DEFAULT_STYLE, Style
from cesm_lsp.edit.formatting.walking import fields_in
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.tree import Sequence


def series_text(
    values: list[str],
    steps: Days | Iterable[date | None],
    key_column: int,
    layout: SeriesLayout,
    style: Style = DEFAULT_STYLE,
    newline: str = "\n",
) -> str:
    """All that follows the key's colon, without a final line break. For many series, make `Days(steps)` once."""
    if layout is SeriesLayout.BLOCK and values:
        dash = f"{newline}{' ' * (key_column + style.dash_offset)}- "
        return dash + dash.join(values)
    lines, done = [], 0
    if layout is SeriesLayout.DAILY:
        for size in (steps if isinstance(steps, Days) else Days(steps)).sizes(len(values)):
            lines.append(", ".join(values[done : done + size]))
            done += size
    if len(lines) < 2:
        return f" [{', '.join(values)}]"
    margin = newline + " " * (key_column + style.width)
    return f" [{margin}{f',{margin}'.join(lines)}]"


def layout_of(sequence: Sequence) -> SeriesLayout:
    """Any list in brackets that is wrapped counts as daily, which is the nearest layout."""
    if not sequence.flow:
        return SeriesLayout.BLOCK
    is_wrapped = has_break(sequence.source.text, sequence.start, sequence.end)
    return SeriesLayout.DAILY if is_wrapped else SeriesLayout.INLINE


def prevailing_layout(document: Document) -> SeriesLayout:
    """The layout that holds most of a file's values. Daily for a file without series."""
    votes: Counter[SeriesLayout] = Counter()
    for _, _, value in fields_in(document.root):
        if isinstance(value, Sequence) and is_portable_series(value):
            votes[layout_of(value)] += value.length
    return max(votes, key=votes.__getitem__, default=SeriesLayout.DAILY)
