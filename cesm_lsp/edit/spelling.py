"""Writes data as YAML in the style of a dataset."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import datetime
from functools import cached_property

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.edit.content import Data, Fields, Figures, Plain
from cesm_lsp.edit.formatting import Days, SeriesLayout, Style, prevailing_layout, prevailing_style, series_text
from cesm_lsp.edit.structure import flow_list, flow_mapping, is_json
from cesm_lsp.syntax.quoting import scalar_text
from cesm_lsp.text.lines import newline_at

_ONE_DAY = 25
_LONG_LINE = 100


def inline_text(value: Data, quote: str = "", json: bool = False) -> str:
    """On one line. Text has quotes where it needs them, or everywhere if a `quote` is given."""
    if value is None or isinstance(value, Plain):
        return value or "null"
    if isinstance(value, str):
        return scalar_text(value, '"' if json else quote)
    if isinstance(value, dict):
        return flow_mapping([(name, inline_text(each, quote, json)) for name, each in value.items()], json)
    return flow_list(
        value.texts() if isinstance(value, Figures) else [inline_text(each, quote, json) for each in value]
    )


class Speller:
    def __init__(self, dataset: Dataset, steps: Sequence[datetime | None]) -> None:
        """`steps` are those of the timeline that the new series are for."""
        self._dataset = dataset
        self._steps = steps
        self.newline = newline_at(dataset.document.text)
        self.is_json = is_json(dataset.root.record.mapping)

    @cached_property
    def _style(self) -> Style:
        return prevailing_style(self._dataset.document)

    @cached_property
    def _layout(self) -> SeriesLayout:
        return prevailing_layout(self._dataset.document)

    @cached_property
    def _days(self) -> Days:
        return Days(self._steps)

    def inline(self, value: Data, quote: str = "") -> str:
        return inline_text(value, quote, self.is_json)

    def is_series(self, key: str, value: Data) -> bool:
        """The numbers beside a list of periods are none."""
        return isinstance(value, list) and (key == "timeline" or (isinstance(value, Figures) and key != "value"))

    def after_colon(
        self, key: str, value: Data, column: int, in_flow: bool, layout: SeriesLayout | None = None, quote: str = ""
    ) -> str:
        """All that follows the colon of a key at a column, without a final line break."""
        if isinstance(value, list) and self.is_series(key, value):
            texts = value.texts() if isinstance(value, Figures) else [self.inline(each, quote) for each in value]
            chosen = self._fitting(layout or self._layout, len(value), in_flow)
            return series_text(texts, self._days, column, chosen, self._style, self.newline)
        if value and not in_flow:
            if isinstance(value, dict):
                inner = column + self._style.width
                return self.newline + " " * inner + self.block(value, inner)
            if isinstance(value, list) and all(each and isinstance(each, dict) for each in value):
                dash = column + self._style.dash_offset
                blocks = (self.block(each, dash + 2) for each in value if isinstance(each, dict))
                return "".join(f"{self.newline}{' ' * dash}- {block}" for block in blocks)
        return " " + self.inline(value, quote)

    def block(self, fields: Fields, column: int) -> str:
        """A line for each field. The first is not indented."""
        lines = (f"{scalar_text(key)}:{self.after_colon(key, each, column, False)}" for key, each in fields.items())
        return (self.newline + " " * column).join(lines)

    def _fitting(self, layout: SeriesLayout, length: int, in_flow: bool) -> SeriesLayout:
        timeline = self._dataset.timeline
        # One day is written alike in both layouts, so it does not speak for a year on one line.
        if layout is SeriesLayout.INLINE and (timeline.count if timeline else 0) <= _ONE_DAY and length > _LONG_LINE:
            return SeriesLayout.DAILY
        return SeriesLayout.INLINE if in_flow and layout is SeriesLayout.BLOCK else layout
