"""Cuts a document into pieces that parse alone: one for each top-level field, and one for each item of its lists."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache
from typing import NamedTuple

from cesm_lsp.syntax.delimiters import find_close, find_unclosed
from cesm_lsp.syntax.diagnosis import CONFLICT_MARKER
from cesm_lsp.syntax.tree import Tree
from cesm_lsp.text.lines import line_end, skip


class Role(Enum):
    PREAMBLE = auto()
    """Comments, directives and `---` before the content."""
    FIELD = auto()
    HEADER = auto()
    """The key of a list whose items follow as pieces of their own."""
    ITEM = auto()
    STRAY = auto()
    """A top-level line that is no field. The list around it goes on."""
    WHOLE = auto()
    """A document that cannot be cut."""
    TRAILER = auto()
    """From the `---` or `...` that ends the first document."""
    OPENER = auto()
    """This and the next two are the brackets between the pieces of JSON."""
    LIST_END = auto()
    CLOSER = auto()


IN_BRACES = -2
"""In JSON, stands for the column of the dashes and of the top-level keys."""


class Cut(NamedTuple):
    start: int
    end: int
    role: Role
    dash: int
    """The column of the dashes of the list that is open after this piece, or -1."""


@dataclass(slots=True, eq=False)
class Piece:
    role: Role
    dash: int
    tree: Tree
    size: int = 0


_END = r"(?=[ \t\r\n\x85\u2028\u2029]|\Z)"
_MARKER = rf"(?:---|\.\.\.){_END}"
_EMPTY_LINE = r"[ ]*+(?:#[^\r\n]*+|)(?:\r\n?|\n|\Z)"
_PREAMBLE = re.compile(rf"\ufeff?(?>{_EMPTY_LINE}|%YAML[ \t][^\r\n]*|{_MARKER}[ \t]*{_EMPTY_LINE})*+")
_DIRECTIVES = re.compile(rf"(?>%[^\r\n]*+|{_EMPTY_LINE})*+")
_EMPTY_LINES = re.compile(rf"(?>{_EMPTY_LINE})*+")
_TRAILER = re.compile(rf"[\r\n]{_MARKER}")
_AT_MARKER = re.compile(_MARKER)
_DASH = re.compile(rf"( *+)-{_END}")
_NUMBER = r""" ++['"]?[-+.]?[0-9][^\r\n:]{0,99}+(?!:\s)"""
_NUMBER_ITEM = re.compile(rf" *+-{_NUMBER}")
_NAME = r"[^\W\d][\w.-]*+"
_HEADER = re.compile(r""" *+(['"]?)([\w.-]++)\1 *+(:?)(?: ++(?:#[^\r\n]*+|)|)[\r\n]""")
_KEY = re.compile(
    rf"""[ ]*+(?:[?:]{_END}|(?:"(?:[^"\\\r\n]|\\.)*"|'[^\r\n]*?'|[^ \t\r\n'"](?:(?! #)[^\r\n])*?)[ \t]*:{_END})"""
)
_LONGEST_KEY = 1100
# A line of these cannot start a field: it goes on with the text above, or is a mistake in it.
_NEVER_FIRST = r"\]},|>\x85\u2028\u2029"
_NOT_A_PLAIN_START = re.compile(rf"""[ ]*+(?:[-?:]{_END}|[\[{{&!%\t{_NEVER_FIRST}]|{_MARKER})""")
_SPOILT_FIELD = re.compile(rf"""[ ]*+(?:[\]}},\t]|([\[{{"']){_NAME}:\s)""")
_FIELD_LINE = re.compile(rf"( *+)(- ++|){_NAME}:{_END}")
_WHOLE_VALUE = r"""(?:-?[\w.][^\r\n]*+|'[^'\r\n]*+'|"[^"\\\r\n]*+"|\[[^\[\]{}'"#:]*+\])(?= *+[#\r\n])"""
# Also a dash that is mistyped, or has a stray character before it.
_ANY_LEAD = r"(?:[^\s#-](?= *+- )|)[ \t\xa0]*+(?:[-–—−•][ \t\xa0]*+|)"
_WHOLE_FIELD = re.compile(rf"({_ANY_LEAD}){_NAME}: ++{_WHOLE_VALUE}")
"""A field that ends with its value, so that only a field at the same column or further out can follow."""
_OPENER = re.compile(r"""[\[{'"]""")
_SPACES = re.compile(" *")


@cache
def _boundary(root: int, dash: int, lone_cr: bool) -> re.Pattern[str]:
    """Matches the line break before a line that may start a piece."""
    # Rows of numbers at the margin go on with a list above them.
    row = r"""['"]?[-+.]?[0-9](?![^\r\n]*:\s)"""
    field = rf"{' ' * root}(?![ \t\r\n#{_NEVER_FIRST}]|[-:]{_END}|{CONFLICT_MARKER}|{row})(?=.)"
    starts = [field, _MARKER, rf" {{{root + 1},{max(root + 1, dash)}}}{_NAME}:[ \r\n]"]
    if dash >= 0:
        starts += [f"{' ' * dash}-(?!{_NUMBER}){_END}", f"{' ' * root}:{_END}"]
    # Most lines are inside an entity; the look-ahead turns them down in one step.
    quick = f"(?!{' ' * max(root + 2, dash + 1)})"
    return re.compile(("[\r\n]" if lone_cr else "\n") + quick + f"(?={'|'.join(starts)})")


@cache
def _next_entity(root: int, fields: int) -> re.Pattern[str]:
    """Captures the indentation of the next dash that is left of an entity's fields, unless the list ends first."""
    return re.compile(rf"[\r\n](?:( {{{root},{max(root, fields - 2)}}}+)- ++{_NAME}:\s|(?! {{{root + 1}}}|[\s#]))")


@cache
def _field_at(column: int) -> re.Pattern[str]:
    return re.compile(rf"[\r\n] {{{column}}}{_NAME}:\s")


class Cutter:
    """It leaves the rules of YAML only where the text cannot be valid, so that one mistake costs one piece."""

    def __init__(self, text: str, whole_keys: frozenset[str], list_keys: frozenset[str]) -> None:
        self.text = text
        self._whole_keys = whole_keys
        self.list_keys = list_keys
        self._lone_cr = "\r" in text
        self.content_start = skip(_PREAMBLE, text, 0)
        self.root = self._root_column()
        """The column of the top-level keys."""

    def _root_column(self) -> int:
        start = self.content_start
        first = _WHOLE_FIELD.match(self.text, start) or _HEADER.match(self.text, start)
        second = first and _FIELD_LINE.match(self.text, self._below(first.end() - 1))
        return min(self._indent(start), len(second[1])) if second else self._indent(start)

    def _indent(self, start: int) -> int:
        return skip(_SPACES, self.text, start) - start

    def _below(self, offset: int) -> int:
        """The start of the next line with content."""
        return skip(_EMPTY_LINES, self.text, line_end(self.text, offset))

    def _is_key(self, offset: int) -> bool:
        found = _KEY.match(self.text, offset, offset + _LONGEST_KEY)
        return found is not None and found.end() < offset + _LONGEST_KEY

    def is_block_mapping(self) -> bool:
        text, start = self.text, self.content_start
        if text.find("\ufeff", start) >= 0:
            # The parser would drop it from the start of a piece, and keeps it anywhere else.
            return False
        spoilt = _SPOILT_FIELD.match(text, start)
        if spoilt and self._has_later_key() and not (spoilt[1] and find_close(text, spoilt.start(1))):
            return True
        if _NOT_A_PLAIN_START.match(text, start):
            return False
        return self._is_key(start) or (not text.startswith(("'", '"'), start + self.root) and self._has_later_key())

    def _has_later_key(self) -> bool:
        for found in _boundary(self.root, -1, self._lone_cr).finditer(self.text, self.content_start):
            if _AT_MARKER.match(self.text, found.end()):
                break
            line = found.end()
            if self._indent(line) == self.root and self._is_key(line) and self.text[line + self.root] != "?":
                return True
        return False

    def whole(self) -> Iterator[Cut]:
        text = self.text
        opening = skip(_DIRECTIVES, text, self.content_start)
        trailer = _TRAILER.search(text, opening)
        end = trailer.start() + 1 if trailer else len(text)
        # Directives need the `---` after them, but a plain preamble is better left to its own piece.
        start = 0 if opening > self.content_start else self.content_start
        if start:
            yield Cut(0, start, Role.PREAMBLE, -1)
        yield Cut(start, end, Role.WHOLE, -1)
        if trailer:
            yield Cut(end, len(text), Role.TRAILER, -1)

    def cuts(self, start: int, above: Piece | None) -> Iterator[Cut]:
        latest: Cut | Piece | None = above
        while start < len(self.text):
            role, dash = self.classify(start, latest)
            latest = Cut(start, self.end(start, role, dash), role, dash)
            yield latest
            start = latest.end
            if role is Role.ITEM:
                for latest in self._items(start, dash):
                    yield latest
                    start = latest.end

    def _items(self, start: int, dash: int) -> Iterator[Cut]:
        """The usual case in few steps: items that another one follows."""
        text, marker, item = self.text, " " * dash + "- ", Role.ITEM
        if text.startswith(marker, start):
            for found in _boundary(self.root, dash, self._lone_cr).finditer(text, start):
                end = found.end()
                if not text.startswith(marker, end):
                    break
                yield Cut(start, end, item, dash)
                start = end

    def classify(self, start: int, above: Cut | Piece | None) -> tuple[Role, int]:
        text = self.text
        dash = above.dash if above else -1
        if start < self.content_start:
            return Role.PREAMBLE, -1
        if _AT_MARKER.match(text, start):
            return Role.TRAILER, -1
        if (above and above.role is Role.HEADER) or (dash >= 0 and _DASH.match(text, start)):
            return Role.ITEM, dash
        header = _HEADER.match(text, start)
        column = self._list_column(self._below(start))
        is_header = header and (header[3] or dash < 0 or header[2] in self.list_keys)
        if header and is_header and column >= 0 and header[2] not in self._whole_keys:
            return Role.HEADER, column
        if self._is_key(start):
            return Role.FIELD, -1
        return Role.STRAY, column if dash < 0 else dash

    def _list_column(self, start: int) -> int:
        """Of the dashes of a list of entities that starts here, or -1."""
        text = self.text
        first = _WHOLE_FIELD.match(text, start)
        second = first and first[1].strip(" ") and _FIELD_LINE.match(text, self._below(first.end()))
        item = _DASH.match(text, start)
        if first and second and not second[2] and len(second[1]) > self.root:
            at_odds = not item or "\t" in first[1] or len(second[1]) != len(first[1])
            # A first entity that is at odds with itself leaves it to the next one.
            fields = max(len(first[1]), len(second[1]))
            following = at_odds and _next_entity(self.root, fields).search(text, first.end())
            if following and following[1] is not None:
                return len(following[1])
        return len(item[1]) if item and len(item[1]) >= self.root and not _NUMBER_ITEM.match(text, start) else -1

    def end(self, start: int, role: Role, dash: int, beyond: int = 0) -> int:
        """Where the piece at `start` ends, which is after `beyond`."""
        if role is Role.PREAMBLE:
            return self.content_start
        if role is Role.TRAILER:
            return len(self.text)
        if role is Role.HEADER:
            return self._below(start)
        for found in _boundary(self.root, dash, self._lone_cr).finditer(self.text, max(start, beyond)):
            line = found.end()
            indent = self._indent(line)
            if _AT_MARKER.match(self.text, line) or _DASH.match(self.text, line):
                return line
            if indent > self.root:
                if self._is_indented_header(line, start, dash):
                    return line
            elif role is not Role.ITEM or not self._is_outdented(line, dash):
                return line
        return len(self.text)

    def _is_indented_header(self, line: int, above: int, dash: int) -> bool:
        """Whether a line is the key of the next list, with a space or two before it."""
        column = self._list_column(self._below(line)) if _HEADER.match(self.text, line) else -1
        if dash >= 0:
            entity = _FIELD_LINE.match(self.text, above)
            return column == dash and entity is not None and bool(entity[2])
        field = _WHOLE_FIELD.match(self.text, above)
        return column >= 0 and field is not None and self._below(field.end()) == line

    def _is_outdented(self, line: int, dash: int) -> bool:
        """Whether a line at the margin is part of the entity above it, since the list goes on below."""
        text = self.text
        if field := _WHOLE_FIELD.match(text, line):
            following = _FIELD_LINE.match(text, self._below(field.end()))
            return following is not None and len(following[1]) == (dash if following[2] else dash + 2)
        below = self._below(line)
        if self._indent(below) < dash + 2 or self._list_column(below) >= 0:
            return False
        if not self._is_key(line):
            return not text.startswith(("&", "!"), line + self.root)
        header = _HEADER.match(text, line)
        # A known list whose first entity lacks its dash is still a list of its own.
        if not header or (header[2] in self.list_keys and not _DASH.match(text, below)):
            return False
        after = _boundary(self.root, dash, self._lone_cr).search(text, line)
        end = after.end() if after else len(text)
        fields_follow = text.startswith(f"{' ' * (dash + 2)}- ", below) and _field_at(dash + 2).search(text, below, end)
        if not fields_follow and not _DASH.match(text, end):
            return False
        return not _OPENER.search(text, line, end) or find_unclosed(text[line:end], end - line) is None
