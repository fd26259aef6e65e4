"""Writes a series in another layout, keeping each comment with the values that it is about."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from itertools import accumulate, pairwise

from cesm_lsp.edit.formatting.gaps import COMMENT, has_break, trailing
from cesm_lsp.edit.formatting.series import DIRECTIVE, Series, SeriesLayout
from cesm_lsp.edit.formatting.style import Style
from cesm_lsp.text.lines import line_end, line_start, newline_at

_VALUE = re.compile(r"(?:[^ \t\r\n,-]|-[^ \t\r\n])(?:[^,\r\n]*[^ \t\r\n,])?")
_PROPERTIES = re.compile(r"(?:^|(?<=, ))(?:[&!]\S*[ \t]+)+")
_SEPARATOR = ", "


@dataclass(slots=True)
class Row:
    """Values that share a line when the series is in brackets."""

    values: str
    above: list[str] = field(default_factory=list)
    comment: str = ""

    @property
    def is_governed(self) -> bool:
        return any(map(DIRECTIVE.search, [*self.above, self.comment]))


@dataclass(slots=True)
class Relayout:
    start: int
    end: int
    layout: SeriesLayout
    newline: str
    rows: list[Row]
    heading: str
    """The comment beside the key."""
    is_annotated: bool
    follows_key: bool

    @property
    def is_in_rows(self) -> bool:
        return self.is_annotated or len(self.rows) > 1

    def render(self, key_column: int, style: Style, *, closes_apart: bool = False) -> str:
        """`closes_apart` gives the bracket after the last row a line of its own, as is usual in JSON."""
        if self.layout is SeriesLayout.BLOCK:
            return self._block(self.newline + " " * (key_column + style.dash_offset))
        opening = " [" if self.follows_key else "["
        if self.is_in_rows:
            closing = f"{self.newline}{' ' * key_column}]" if closes_apart else "]"
            return opening + self._in_rows(self.newline + " " * (key_column + style.width), closing)
        return f"{opening}{self.rows[0].values}]{trailing(self.heading)}"

    def _block(self, margin: str) -> str:
        parts = [trailing(self.heading)]
        for row in self.rows:
            parts += [margin + comment for comment in row.above]
            parts += (margin, "- ", row.values.replace(_SEPARATOR, margin + "- "), trailing(row.comment))
        return "".join(parts)

    def _in_rows(self, margin: str, closing: str) -> str:
        parts = [trailing(self.heading)]
        for row in self.rows:
            parts += [margin + comment for comment in row.above]
            parts += (margin, row.values, closing if row is self.rows[-1] else ",", trailing(row.comment))
        return "".join(parts)


def plan_relayout(series: Series) -> Relayout | None:
    """None where a comment would lose its place."""
    text = series.text
    body = text[series.start : series.end]
    if series.sequence.flow:
        # Commas in place of the brackets leave only values, separators and comments.
        opening, closing = series.opening - series.start, series.closing - series.start
        body = f"{body[:opening]},{body[opening + 1 : closing - 1]},{body[closing:]}"
    annotated = series.is_annotated
    content = _annotated_rows(body, series) if annotated else _single_row(body)
    if content is None:
        return None
    heading, rows = content
    if series.layout is SeriesLayout.BLOCK and any(row.is_governed and _SEPARATOR in row.values for row in rows):
        return None
    if series.line_sizes:
        rows = _cut_into_days(rows, series.line_sizes)
    follows_key = series.start < series.opening or text[series.start - 1] == ":"
    newline = newline_at(text, series.start)
    return Relayout(series.start, series.end, series.layout, newline, rows, heading, annotated, follows_key)


def _cut_into_days(rows: list[Row], sizes: list[int]) -> list[Row]:
    """A row that a directive governs stays whole. Elsewhere only a comment breaks a line early."""
    starts = list(accumulate(sizes, initial=0))
    lines: list[Row] = []
    done = 0
    for row in rows:
        values = row.values.split(_SEPARATOR)
        inside = [] if row.is_governed else starts[bisect_right(starts, done) : bisect_left(starts, done + len(values))]
        cuts = [0, *(start - done for start in inside), len(values)]
        parts = [Row(_SEPARATOR.join(values[start:end])) for start, end in pairwise(cuts)]
        parts[0].above, parts[-1].comment = row.above, row.comment
        is_mid_line = starts[bisect_left(starts, done)] != done
        if is_mid_line and not (parts[0].above or parts[0].comment or lines[-1].comment or lines[-1].is_governed):
            lines[-1].values += _SEPARATOR + parts.pop(0).values
        lines += parts
        done += len(values)
    return lines


def _values(stretch: str) -> str:
    values = _SEPARATOR.join(_VALUE.findall(stretch))
    if "&" in values or "!" in values:
        return _PROPERTIES.sub(lambda found: " ".join(found[0].split()) + " ", values)
    return values


def _single_row(body: str) -> tuple[str, list[Row]]:
    if "#" not in body:
        return "", [Row(_values(body))]
    return "".join(COMMENT.findall(body)), [Row(_values(COMMENT.sub("", body)))]


def _annotated_rows(body: str, series: Series) -> tuple[str, list[Row]] | None:
    if series.key_is_governed and _values(body[: line_end(body, 0)].partition("#")[0]):
        return None
    rows = _Rows()
    heading = ""
    done = 0
    for found in COMMENT.finditer(body):
        line = line_start(body, found.start())
        rows.add_lines(body[done:line])
        before, comment = body[line : found.start()], found[0].rstrip(" \t")
        if values := _values(before):
            rows.add(values, comment)
        elif not has_break(body, 0, line):
            heading = comment
        elif before.strip():
            return None
        else:
            rows.above.append(comment)
        done = found.end()
    rows.add_lines(body[done:])
    return None if rows.above else (heading, rows.rows)


class _Rows:
    def __init__(self) -> None:
        self.rows: list[Row] = []
        self.above: list[str] = []
        """Comments that wait for their values."""

    def add(self, values: str, comment: str = "") -> None:
        self.rows.append(Row(values, self.above, comment))
        self.above = []

    def add_lines(self, stretch: str) -> None:
        """Lines without comments make one row, except that a directive keeps the line that it governs apart."""
        first = _VALUE.search(stretch)
        if first and any(map(DIRECTIVE.search, self.above)):
            end = line_end(stretch, first.start())
            self.add(_values(stretch[:end]))
            stretch = stretch[end:]
        if values := _values(stretch):
            self.add(values)
