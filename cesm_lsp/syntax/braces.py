"""Cuts JSON into the same pieces as other YAML, and reads each between the brackets that it lacks."""

from __future__ import annotations

import re
from collections.abc import Iterator

from cesm_lsp.syntax.delimiters import find_close
from cesm_lsp.syntax.pieces import IN_BRACES, Cut, Piece, Role
from cesm_lsp.syntax.reader import read
from cesm_lsp.syntax.simple import read_simple
from cesm_lsp.syntax.skeleton import Skeleton
from cesm_lsp.syntax.tree import Mapping, Sequence, Tree
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import skip

_GAP = r"[ \t\r\n]*+"
_STRING = r'"(?>[^"\\\r\n]++|\\.)*+"(?=[ \t\r\n]*+[,:\]}])'
_OPENER = re.compile(rf' *+\{{{_GAP}(?=")')
_HEADER = re.compile(rf'"(\w++)" *+:{_GAP}\[{_GAP}(?=\{{)')
_AFTER_ITEM = re.compile(rf"{_GAP}(?:,{_GAP}|(?=\]))")
_AFTER_FIELD = re.compile(rf"{_GAP}(?:,{_GAP}|(?=\}}))")
_CLOSER = re.compile(r"\}[ \r\n]*+\Z")
# An entity ends with its brace, so a square bracket that is left open in it costs no other.
_TO_BRACE, _TO_BRACKET, _TO_COMMA = (
    re.compile(rf"""(?>[^"'#{{}}{more}]++|{_STRING})*+""") for more in ("", r"\[\]", r"\[\],")
)
_MISSING = {
    Role.FIELD: ("{", "}"),
    Role.HEADER: ("{", "]}"),
    Role.ITEM: ("[", "]"),
    Role.OPENER: ("", "}"),
    Role.LIST_END: ("{_: [", "}"),
    Role.CLOSER: ("{", ""),
}


class UncutError(Exception):
    """The text must be read whole: it has more of YAML than JSON does, or a mistake between its pieces."""


def starts_json(text: str, start: int) -> bool:
    return _OPENER.match(text, start) is not None


class BraceCutter:
    root = IN_BRACES

    def __init__(self, text: str, content_start: int, list_keys: frozenset[str]) -> None:
        self.text = text
        self._content_start = content_start
        self._list_keys = list_keys

    def cuts(self, start: int, above: Piece | None) -> Iterator[Cut]:
        role = above.role if above else Role.PREAMBLE
        while role is not Role.CLOSER:
            role, end = self._next(start, role)
            yield Cut(start, end, role, IN_BRACES)
            start = end

    def _next(self, start: int, above: Role) -> tuple[Role, int]:
        text, first = self.text, self.text[start : start + 1]
        if start < self._content_start:
            return Role.PREAMBLE, self._content_start
        if above is Role.PREAMBLE:
            return Role.OPENER, self._past(_OPENER, start)
        if above in (Role.HEADER, Role.ITEM):
            if first == "]":
                return Role.LIST_END, self._past(_AFTER_FIELD, start + 1)
            if first == "{":
                return Role.ITEM, self._past(_AFTER_ITEM, self._stop(start + 1, _TO_BRACE, _TO_BRACE) + 1)
        elif first != '"':
            return Role.CLOSER, self._past(_CLOSER, start)
        elif (header := _HEADER.match(text, start)) and header[1] in self._list_keys:
            return Role.HEADER, header.end()
        else:
            return Role.FIELD, self._past(_AFTER_FIELD, self._stop(start, _TO_COMMA, _TO_BRACKET))
        raise UncutError

    def _past(self, pattern: re.Pattern[str], start: int) -> int:
        if found := pattern.match(self.text, start):
            return found.end()
        raise UncutError

    def _stop(self, at: int, outer: re.Pattern[str], inner: re.Pattern[str]) -> int:
        """Where `outer` stops outside the brackets that open on the way. `inner` passes over their content."""
        text, depth = self.text, 0
        while True:
            at = skip(inner if depth else outer, text, at)
            char = text[at : at + 1]
            if char == '"':
                at = find_close(text, at) or at + 1
            elif char in ("", "'", "#"):
                raise UncutError
            elif depth or char in "[{":
                depth += 1 if char in "[{" else -1
                at += 1
            else:
                return at


def read_in_braces(skeleton: Skeleton, role: Role) -> Tree:
    """The root stands for the list or mapping around the piece, and spans the piece."""
    source, (before, after) = skeleton.source, _MISSING[role]
    size = len(source.text)
    tree = read_simple(skeleton, None, before, after) or read(
        Skeleton(source, skeleton.runs, (Edit(0, 0, before), Edit(size, size, after)))
    )
    root = tree.root
    if isinstance(root, Sequence if role is Role.ITEM else Mapping) and root.flow:
        root.start, root.end = 0, size
        if role is Role.HEADER and isinstance(root, Mapping) and root.pairs:
            root.pairs[-1][1].end = min(root.pairs[-1][1].end, size)
    else:
        tree.root = None
    return tree
