"""Gives a series other values, in the layout that it has. A comment among them stays with the values of its line."""

from __future__ import annotations

import re
from collections import abc
from dataclasses import dataclass, field
from itertools import chain, groupby, repeat
from statistics import mode

from cesm_lsp.edit.formatting import Days
from cesm_lsp.edit.removal import dash_of, outer_start
from cesm_lsp.edit.structure import end_of
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.tree import Mapping, Node, Run, Sequence
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import LINE_BREAK, column, indentation, line_end, line_start, newline_at, skip

_COMMENT = re.compile(r"(?:^|[ \t]+|(?<=,))#.*")
_REST_OF_ROW = re.compile(r"(?:[ \t]*,)?(?:[ \t]*#[^\r\n]*)?")
_INDENT_AND_DASHES = re.compile(r" *(?:- +)*")
_ONE_DAY = 25
_LONG_LINE = 100


@dataclass(slots=True)
class _Row:
    """A line of values."""

    count: int
    above: list[str] = field(default_factory=list)
    comment: str = ""


def _spelling(document: Document, item: Node) -> str:
    """Without an anchor or an alias, since the value that has the anchor may go."""
    node = document.resolve(item)
    tags = [tag.written for tag in document.tree_of(node.source).tags if tag.node is node] if node.tag else []
    return " ".join([*tags, node.written or "null"])


def spellings(document: Document, sequence: Sequence) -> list[str]:
    found: list[str] = []
    for item in sequence.items:
        if not isinstance(item, Run):
            found.append(_spelling(document, item))
        else:
            found += item.texts() if item.numeric else [each or "null" for each in item.spellings()]
    return found


class ListEditor:
    """Of one list that is not empty."""

    def __init__(self, document: Document, sequence: Sequence, old_days: Days, new_days: Days) -> None:
        self._document, self._sequence, self._text = document, sequence, document.text
        self._old_days, self._new_days = old_days, new_days
        self._length = sequence.length
        self._first, self._last = sequence.element(0), sequence.element(self._length - 1)
        self._start = outer_start(document, self._first) if sequence.flow else dash_of(document, self._first)
        self._end = skip(_REST_OF_ROW, self._text, end_of(document, self._last))

    def picking(self, picks: abc.Sequence[int]) -> list[Edit]:
        """Leaves the values at these indexes, in this order."""
        if picks == range(self._length):
            return []
        if isinstance(picks, range) and (edits := self._trimming(picks)):
            return edits
        return [self.writing(list(map(spellings(self._document, self._sequence).__getitem__, picks)), picks)]

    def _trimming(self, kept: range) -> list[Edit] | None:
        """Takes off both ends without reading the values, where there is nothing but values."""
        document = self._document
        first, last = self._sequence.element(kept[0]), self._sequence.element(kept[-1])
        is_marked = any(self._text.find(mark, self._start, self._end) >= 0 for mark in "#&*!")
        if is_marked or not all(each.written for each in (self._first, first, last, self._last)):
            return None
        head = Edit(document.start(self._first), document.start(first), "")
        tail = Edit(end_of(document, last), end_of(document, self._last), "")
        return [edit for edit in (head, tail) if edit.start < edit.end]

    def writing(self, values: list[str], origins: abc.Sequence[int | None]) -> Edit:
        """`origins` has the index of each value that was there before."""
        text, is_flow, newline = self._text, self._sequence.flow, newline_at(self._text, self._start)
        body = text[self._start : self._end]
        if not is_flow and "#" not in body:
            return Edit(self._start, self._end, "- " + f"{newline}{' ' * column(text, self._start)}- ".join(values))
        old = self._rows(body)
        rows = self._new_rows(old, origins)
        comma = "," if "," in body[:200] and ", " not in body[:200] and old[0].count > 1 else ", "
        has_last_comma = text[end_of(self._document, self._last) : self._end].lstrip().startswith(",")
        lines, done = [], 0
        for row in rows:
            cells = comma.join(values[done : done + row.count])
            done += row.count
            written = cells + "," * (done < len(values) or has_last_comma) if is_flow else f"- {cells}"
            lines += [*row.above, written + row.comment]
        starts_line = not text[line_start(text, self._start) : self._start].strip()
        if not starts_line and (rows[0].above or len(old) == 1 < len(rows)):
            lines.insert(0, "")
        if rows[-1].comment and text[self._end : line_end(text, self._end)].strip():
            lines.append("")
        margin = newline + " " * self._margin(starts_line, len(old) > 1)
        return Edit(self._start, self._end, margin.join(lines))

    def _margin(self, starts_line: bool, is_wrapped: bool) -> int:
        text = self._text
        if starts_line:
            return column(text, self._start)
        if is_wrapped:
            return indentation(text, self._document.start(self._last))
        start = line_start(text, self._start)
        return skip(_INDENT_AND_DASHES, text, start) - start + 2

    def _rows(self, body: str) -> list[_Row]:
        rows: list[_Row] = []
        above: list[str] = []
        for line in LINE_BREAK.split(body):
            comment = _COMMENT.search(line) if "#" in line else None
            cells = (line[: comment.start()] if comment else line).strip(" \t,")
            if cells:
                rows.append(
                    _Row(cells.count(",") + 1 if self._sequence.flow else 1, above, comment[0] if comment else "")
                )
                above = []
            elif comment:
                above.append(comment[0].strip())
        return rows

    def _new_rows(self, old: list[_Row], origins: abc.Sequence[int | None]) -> list[_Row]:
        if not any(row.above or row.comment for row in old):
            return list(map(_Row, self._sizes(old, len(origins))))
        # A value that is spread over lines, or holds a comma, upsets the count. Only comments can be misplaced by that.
        row_of = list(chain(*(repeat(index, row.count) for index, row in enumerate(old)), repeat(0, self._length)))
        is_stretch = isinstance(origins, range)
        sources = [-1 if origin is None else row_of[origin] for origin in origins]
        sizes = [len(list(group)) for _, group in groupby(sources)] if is_stretch else self._sizes(old, len(origins))
        rows, done, unplaced = [], 0, dict(enumerate(old))
        for size in sizes:
            met = [unplaced.pop(each) for each in dict.fromkeys(sources[done : done + size]) if each in unplaced]
            rows.append(_Row(size, [line for row in met for line in row.above], "".join(row.comment for row in met)))
            done += size
        return rows

    def _sizes(self, old: list[_Row], count: int) -> list[int]:
        counts = [row.count for row in old]
        if not self._sequence.flow or (len(counts) > 1 and max(counts) == 1):
            return [1] * count
        if len(counts) == 1:
            root = self._document.root
            # One day is written alike on one line and a day a line, and a year on one line is hard to edit.
            is_draft = self._length <= _ONE_DAY and count > _LONG_LINE and not (isinstance(root, Mapping) and root.flow)
            return self._new_days.sizes(count) if is_draft else [count]
        if counts == self._old_days.sizes(self._length):
            return self._new_days.sizes(count)
        usual = mode(counts[1:-1] or counts)
        return [min(usual, count - done) for done in range(0, count, usual)]
