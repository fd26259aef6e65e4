"""Tells which lists are series, and which of those can take another layout."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from cesm_lsp.edit.formatting.days import Days
from cesm_lsp.edit.formatting.gaps import COMMENT, GAP, has_break
from cesm_lsp.edit.formatting.walking import fields_in
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.tree import Alias, Mapping, Node, Run, Scalar, Sequence
from cesm_lsp.text.lines import line_end, line_start, skip

DIRECTIVE = re.compile(r"#\s*cesm\s*:\s*ignore(?!-file)")
"""A comment that governs one line, and so ties values to that line."""

_NUMBER = re.compile(r"[-+]?(?:\.?[0-9][0-9_.]*(?:[eE][-+]?[0-9]+)?|\.(?i:inf|nan))")
_TIMESTAMP = re.compile(r"[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}(?:[Tt ][-+0-9:. Zz]+)?")
_MISSING = re.compile(r"~|(?i:null|nan)")
# Means the same after a dash and between commas, and holds nothing that separates values.
_PORTABLE = re.compile(r"""'[^,#\r\n]*'|"[^,#\r\n]*"|(?:[\w+.~*]|-(?=\S))(?:[-\w+./%~ ]|:(?=\w))*""")
_COLON_AND_PROPERTIES = re.compile(r"[ \t]*:(?:[ \t]+[&!][^\s,\[\]]*)*")
_DETACHED_PROPERTY = re.compile(r"[&!]\S*[ \t]*[\r\n]|!<")
_LINE_REST = re.compile(r"[ \t]*(?:#[^\r\n]*)?")


class SeriesLayout(StrEnum):
    KEEP = "keep"
    INLINE = "inline"
    BLOCK = "block"
    DAILY = "daily"


@dataclass(slots=True)
class Series:
    """A series that is not yet in the layout wanted. Offsets are the document's."""

    text: str
    sequence: Sequence
    layout: SeriesLayout
    start: int
    """After the key's colon, anchor and tag."""
    opening: int
    """At the bracket or the first dash."""
    closing: int
    """After the bracket or the last value."""
    end: int
    """After the comment on the last line, if the series has that line to itself."""
    key_is_governed: bool
    """Whether a directive applies to the line of the key."""
    line_sizes: list[int]
    """How many values each line is to hold. Empty but for the daily layout."""

    @property
    def is_annotated(self) -> bool:
        """Whether a comment belongs to some of the values only. One beside the key or the bracket is about all."""
        comments = [found.start() for found in COMMENT.finditer(self.text, self.start, self.end)]
        if self.key_is_governed or len(comments) > 1:
            return True
        if not comments:
            return False
        if comments[0] < self.closing:
            before = self.text[self.start : comments[0]]
            return before.strip(" \t[") != ""
        if not self.sequence.flow or DIRECTIVE.search(self.text, self.closing, self.end):
            return True
        # In a list that is set out in rows, a comment after the last row is about that row.
        in_rows = has_break(self.text, self.opening, skip(GAP, self.text, self.opening + 1))
        return in_rows and self.text[line_start(self.text, self.closing) : self.closing].strip() != "]"


def series_in(document: Document, layout: SeriesLayout) -> Iterator[Series]:
    if layout is SeriesLayout.KEEP:
        return
    days = days_for(document, layout)
    for mapping, key, value in fields_in(document.root):
        if not isinstance(value, Sequence) or (layout is SeriesLayout.BLOCK and _is_beside_periods(mapping, key)):
            continue
        if series := find_series(document, mapping, key, value, layout, days):
            yield series


def days_for(document: Document, layout: SeriesLayout) -> Days | None:
    return Days.of(document) if layout is SeriesLayout.DAILY else None


def find_series(
    document: Document, owner: Mapping, key: Node, sequence: Sequence, layout: SeriesLayout, days: Days | None
) -> Series | None:
    """None if the list is no series, has the layout already, or cannot be given it."""
    in_flow = owner.flow
    if layout is SeriesLayout.KEEP or (layout is SeriesLayout.BLOCK and (in_flow or not sequence.flow)):
        return None
    text = document.text
    header = _COLON_AND_PROPERTIES.match(text, document.end(key))
    if not header or _is_named(key, "period") or not is_portable_series(sequence):
        return None
    opening = skip(GAP, text, header.end())
    if opening != skip(GAP, text, document.start(sequence)):
        return None
    start = opening if in_flow else header.end()
    closing = document.end(sequence if sequence.flow else sequence.items[-1])
    if layout is SeriesLayout.INLINE and not has_break(text, start, closing):
        return None
    written = text[start:closing]
    if ("&" in written or "!" in written) and _DETACHED_PROPERTY.search(COMMENT.sub("", written)):
        return None
    governed = _is_governed(text, document.start(key))
    if in_flow and (governed or "#" in written or _is_governed(text, closing)):
        return None
    end = closing if in_flow else skip(_LINE_REST, text, closing)
    sizes = []
    if days:
        sizes = [sequence.length] if _is_keyed(owner, key) else days.sizes(sequence.length)
    series = Series(text, sequence, layout, start, opening, closing, end, governed, sizes)
    return None if days and _has_its_lines(series) else series


def _has_its_lines(series: Series) -> bool:
    """Whether a series is daily already. Only counts commas."""
    text = series.text
    if len(series.line_sizes) == 1:
        return not has_break(text, series.start, series.closing)
    if not series.sequence.flow or has_break(text, series.start, series.opening) or series.is_annotated:
        return False
    inside = COMMENT.sub("", text[series.opening + 1 : series.closing - 1])
    lines = (inside.rstrip(", \t\r\n") + ",").splitlines()
    is_even = all(line.rstrip().endswith(",") for line in lines[1:]) and not lines[0].strip()
    return is_even and [line.count(",") for line in lines[1:]] == series.line_sizes


def _is_keyed(mapping: Mapping, key: Node) -> bool:
    """Whether the values go with a list of names beside them, and so not with the timeline."""
    return _is_named(key, "value") and any(
        _is_named(sibling, "period") or _is_named(sibling, "constraint") for sibling, _ in mapping.pairs
    )


def _is_named(key: Node, name: str) -> bool:
    return isinstance(key, Scalar) and key.value == name


def _is_beside_periods(mapping: Mapping, key: Node) -> bool:
    """A PeriodFloat's values are read against its periods, so they stay on one line while the periods do."""
    return _is_named(key, "value") and any(
        _is_named(sibling, "period") and (not isinstance(periods, Sequence) or periods.flow)
        for sibling, periods in mapping.pairs
    )


def is_portable_series(sequence: Sequence) -> bool:
    """At least half numbers or timestamps, gaps aside, and nothing that only one layout can spell."""
    measured = odd = 0
    for item in sequence.regular_items():
        if isinstance(item, Run):
            measured += item.count
        elif not isinstance(item, Scalar | Alias) or not _PORTABLE.fullmatch(item.written):
            return False
        elif isinstance(item, Alias):
            odd += 1
        elif _TIMESTAMP.fullmatch(item.value) or (not item.style and _NUMBER.fullmatch(item.value)):
            measured += 1
        elif not _MISSING.fullmatch(item.written):
            odd += 1
    return measured >= max(odd, 1)


def _is_governed(text: str, offset: int) -> bool:
    """Whether a directive is on this line, or among the comments that stand just above it."""
    start = line_start(text, offset)
    if DIRECTIVE.search(text, start, line_end(text, offset)):
        return True
    while start > 0:
        end, start = start, line_start(text, start - 1)
        line = text[start:end].strip("\ufeff \t\r\n")
        if line and not line.startswith("#"):
            break
        if DIRECTIVE.search(line):
            return True
    return False
