"""Cuts a document into pieces that parse alone: one for each top-level field, and one for each item of its lists."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache
from typing import NamedTuple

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
    """A document that cannot be cut, such as JSON."""
    TRAILER = auto()
    """From the `---` or `...` that ends the first document."""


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


_END = r"(?=[ \t\r\n]|\Z)"
_MARKER = rf"(?:---|\.\.\.){_END}"
_EMPTY_LINE = r"[ ]*+(?:#[^\r\n]*+)?(?:\r\n?|\n|\Z)"
_PREAMBLE = re.compile(rf"\ufeff?(?>{_EMPTY_LINE}|%YAML[ \t][^\r\n]*|{_MARKER}[ \t]*{_EMPTY_LINE})*")
_EMPTY_LINES = re.compile(rf"(?>{_EMPTY_LINE})*")
_TRAILER = re.compile(rf"[\r\n]{_MARKER}")
_AT_MARKER = re.compile(_MARKER)
_DASH = re.compile(rf"( *+)-{_END}")
_NUMBER_ITEM = re.compile(r""" *- +['"]?[-+.]?[0-9][^\r\n:]*+(?!:\s)""")
_HEADER = re.compile(rf""" *(['"]?)([\w.-]+)\1 *:(?: ++(?:#[^\r\n]*+)?)?[\r\n]""")
_KEY = re.compile(
    rf"""[ ]*+(?:[?:]{_END}|(?:"(?:[^"\\\r\n]|\\.)*"|'[^\r\n]*?'|[^\s'"](?:(?! #)[^\r\n])*?)[ \t]*:{_END})"""
)
_LONGEST_KEY = 1100
_NOT_A_PLAIN_START = re.compile(rf"""[ ]*+(?:[-?:]{_END}|[\[{{&!|>%\t]|{_MARKER})""")
_SPACES = re.compile(" *")


@cache
def _boundary(root: int, dash: int, lone_cr: bool) -> re.Pattern[str]:
    # Rows of numbers and closing brackets at the margin go on with a list above them.
    field = rf"""{" " * root}(?![ \t\r\n#\]}},]|[-:]{_END}|{CONFLICT_MARKER}|['"]?[-+.]?[0-9](?![^\r\n]*:\s))(?=.)"""
    starts = [field, _MARKER, *([f"{' ' * dash}-{_END}", f"{' ' * root}:{_END}"] if dash >= 0 else [])]
    # Most lines are inside an entity; the look-ahead turns them down in one step.
    quick = f"(?!{' ' * (max(root, dash) + 1)})"
    return re.compile(("[\r\n]" if lone_cr else "\n") + quick + f"(?={'|'.join(starts)})")


class Cutter:
    def __init__(self, text: str, whole_keys: frozenset[str]) -> None:
        """The lists under `whole_keys` stay in one piece."""
        self.text = text
        self._whole_keys = whole_keys
        self._lone_cr = "\r" in text
        self.content_start = skip(_PREAMBLE, text, 0)
        self.root = skip(_SPACES, text, self.content_start) - self.content_start
        """The column of the top-level keys."""

    def _is_key(self, offset: int) -> bool:
        found = _KEY.match(self.text, offset, offset + _LONGEST_KEY)
        return found is not None and found.end() < offset + _LONGEST_KEY

    def is_block_mapping(self) -> bool:
        text, start = self.text, self.content_start
        if _NOT_A_PLAIN_START.match(text, start):
            return False
        if self._is_key(start):
            return True
        if text.startswith(("'", '"'), start + self.root):
            return False
        for found in _boundary(self.root, -1, self._lone_cr).finditer(text, start):
            if _AT_MARKER.match(text, found.end()):
                break
            if self._is_key(found.end()):
                return True
        return False

    def whole(self) -> Iterator[Cut]:
        text = self.text
        opening = skip(re.compile(rf"(?:%[^\r\n]*+|{_EMPTY_LINE})*"), text, self.content_start)
        trailer = _TRAILER.search(text, opening)
        end = trailer.start() + 1 if trailer else len(text)
        # Directives need the `---` after them, but a plain preamble is better left to its own piece.
        start = 0 if opening > self.content_start else self.content_start
        if start:
            yield Cut(0, start, Role.PREAMBLE, -1)
        yield Cut(start, end, Role.WHOLE, -1)
        if trailer:
            yield Cut(end, len(text), Role.TRAILER, -1)

    def cuts(self, start: int = 0, dash: int = -1) -> Iterator[Cut]:
        text = self.text
        if start < self.content_start:
            yield Cut(0, self.content_start, Role.PREAMBLE, -1)
            start = self.content_start
        while start < len(text):
            if _AT_MARKER.match(text, start):
                yield Cut(start, len(text), Role.TRAILER, -1)
                return
            role, dash = self._classify(start, dash)
            found = _boundary(self.root, dash, self._lone_cr).search(text, start)
            end = found.end() if found else len(text)
            yield Cut(start, end, role, dash)
            start = end

    def _classify(self, start: int, dash: int) -> tuple[Role, int]:
        text = self.text
        if dash >= 0 and _DASH.match(text, start):
            return Role.ITEM, dash
        below = skip(_EMPTY_LINES, text, line_end(text, start))
        item = _DASH.match(text, below)
        opens_list = item and len(item[1]) >= self.root and not _NUMBER_ITEM.match(text, below)
        if not self._is_key(start):
            return Role.STRAY, len(item[1]) if item and opens_list and dash < 0 else dash
        header = _HEADER.match(text, start)
        if item and opens_list and header and header[2] not in self._whole_keys:
            return Role.HEADER, len(item[1])
        return Role.FIELD, -1
