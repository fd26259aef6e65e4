"""Reads the simple YAML that nearly every entity is written in, and JSON, without the YAML parser.

It declines whatever else it meets: anchors, tags, text over several lines, and every mistake.
"""

from __future__ import annotations

import json
import re

from cesm_lsp.syntax.builder import whole_characters
from cesm_lsp.syntax.mistake import Margin
from cesm_lsp.syntax.skeleton import Skeleton
from cesm_lsp.syntax.tree import Mapping, Node, Scalar, Sequence, Tree

_DEEPEST = 16
# YAML looks no further than 1,024 characters for the colon of a key.
_LONGEST_KEY = 200
_UNUSUAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]")

_QUOTED = r"""'(?>[^'\r\n]++|'')*+'|"(?>[^"\\\r\n]++|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*+\""""
_FIRST = r"""(?:[^-?:,\[\]{}#&*!|>'"%@`.\s]|-(?=[^-?:,\[\]{}#\s])|\.(?!\.\.))"""
_BLOCK_PLAIN = rf"{_FIRST}[^\s:#]*+(?> *+(?:[^\s:#]++|:(?=\S)|(?<! )#))*+"
_IN_FLOW = r"[^\s:#?,\[\]{}]"
_WORDS = r"(?>[^\t\r\n:#?,\[\]{}]*(?<! ))"
# NumPy prints an array without commas, which is one long text over many lines.
_FLOW_PLAIN = rf"{_FIRST}{_WORDS}(?>(?: *+\r?\n ++{_IN_FLOW}|:(?=[0-9])){_WORDS})*+"
_TO_NEXT_LINE = r"(?: ++#[^\r\n]*+| *+)(?:\r?\n|\Z)(?> *+(?:#[^\r\n]*+|)(?:\r?\n|\Z))*+( *+)"
_VALUE = rf"(?: ++({_BLOCK_PLAIN}|{_QUOTED})|)(?:{_TO_NEXT_LINE}| ++(?=[\[{{]))"
_GAP = r"[ \t\r\n]*+(?>(?<=\s)#[^\r\n]*+[ \t\r\n]*+)*+"

_FIELD = re.compile(rf"([A-Za-z_][\w.-]{{0,{_LONGEST_KEY}}}+):{_VALUE}", re.ASCII)
_ITEM = re.compile(_VALUE, re.ASCII)
_NEXT_LINE = re.compile(_TO_NEXT_LINE)
_SPACES = re.compile(" *")
_FLOW_GAP = re.compile(_GAP, re.ASCII)
_FLOW_SCALAR = re.compile(rf"{_QUOTED}|{_FLOW_PLAIN}", re.ASCII)
_FLOW_KEY = re.compile(rf"({_QUOTED}|{_FIRST}{_IN_FLOW}*+(?=: )) *+:{_GAP}", re.ASCII)
_FLOW_COMMA = re.compile(rf"{_GAP}(?:,{_GAP}|(?=[\]}}]))", re.ASCII)


class _DeclinedError(Exception):
    pass


class _Reader:
    """Each method starts at an offset, and leaves `at` on what comes next."""

    __slots__ = ("at", "column", "lead", "runs", "source", "text")

    def __init__(self, skeleton: Skeleton, text: str, lead: int) -> None:
        self.source = skeleton.source
        self.text = text
        self.lead = lead
        """How much of the text comes before the source."""
        self.runs = {run.start + lead: run for run in skeleton.runs} if skeleton.runs else {}
        self.at = 0
        self.column = 0
        """Of the line that `at` starts in block style; -1 at the end of the text."""

    def _match(self, pattern: re.Pattern[str], at: int) -> re.Match[str]:
        if found := pattern.match(self.text, at):
            return found
        raise _DeclinedError

    def _scalar(self, written: str, start: int) -> Scalar:
        end, style = start + len(written), written[0]
        if style == "'":
            return Scalar(self.source, start, end, written[1:-1].replace("''", "'"), style)
        if style == '"':
            value = whole_characters(json.loads(written, strict=False)) if "\\" in written else written[1:-1]
            return Scalar(self.source, start, end, value, style)
        if "\n" in written:
            written = " ".join([line.strip(" \r") for line in written.split("\n")])
        return Scalar(self.source, start, end, written)

    def _block_value(self, found: re.Match[str], group: int, depth: int) -> Node | None:
        """What follows a colon or a dash on its line. `group` holds a scalar, and the next one the next indentation."""
        written, indent = found[group], found[group + 1]
        if indent is not None:
            node: Node | None = self._scalar(written, found.start(group)) if written else None
        elif written:
            raise _DeclinedError
        else:
            node = self.flow(found.end(), depth + 1)
            found = self._match(_NEXT_LINE, self.at)
            indent = found[1]
        self.at = at = found.end()
        self.column = len(indent) if at < len(self.text) else -1
        return node

    def block_mapping(self, found: re.Match[str] | None, column: int, depth: int) -> Mapping:
        source, text = self.source, self.text
        pairs: list[tuple[Node, Node]] = []
        while found and depth < _DEEPEST:
            start, end = found.span(1)
            value = self._block_value(found, 2, depth) or self._below(column, end + 1, depth + 1)
            pairs.append((Scalar(source, start, end, found[1]), value))
            if self.column < column:
                return Mapping(source, pairs[0][0].start, value.end, pairs, False)
            found = _FIELD.match(text, self.at) if self.column == column else None
        raise _DeclinedError

    def _below(self, key_column: int, after_colon: int, depth: int) -> Node:
        if self.column >= key_column and self.text.startswith("-", self.at):
            return self.block_sequence(self.at, self.column, depth)
        if self.column > key_column:
            return self.block_mapping(_FIELD.match(self.text, self.at), self.column, depth)
        return Scalar(self.source, after_colon, after_colon, "")

    def block_sequence(self, start: int, column: int, depth: int) -> Sequence:
        text = self.text
        items: list[Node] = []
        at = start + 1
        while True:
            content = self._match(_SPACES, at).end()
            if self.runs and content > at and (run := self.runs.pop(content, None)):
                items.append(run)
                at = run.end
                continue
            if content > at and (field := _FIELD.match(text, content)):
                item: Node = self.block_mapping(field, column + 1 + content - at, depth + 1)
            else:
                item = self._block_value(self._match(_ITEM, at), 1, depth) or Scalar(self.source, at, at, "")
            items.append(item)
            if self.column > column:
                raise _DeclinedError
            if self.column < column or text[self.at] != "-":
                return Sequence(self.source, start, item.end, items, False)
            at = self.at + 1

    def flow(self, start: int, depth: int) -> Node:
        opener = self.text[start : start + 1]
        if opener not in ("[", "{"):
            found = self._match(_FLOW_SCALAR, start)
            self.at = found.end()
            return self._scalar(found[0], start - self.lead)
        if depth >= _DEEPEST:
            raise _DeclinedError
        return (self._flow_sequence if opener == "[" else self._flow_mapping)(start, depth + 1)

    def _flow_sequence(self, start: int, depth: int) -> Sequence:
        items: list[Node] = []
        at = self._match(_FLOW_GAP, start + 1).end()
        while not self.text.startswith("]", at):
            run = self.runs.pop(at, None)
            if run and not run.flow:
                raise _DeclinedError
            items.append(run or self.flow(at, depth))
            at = (self._match(_FLOW_GAP, run.end + self.lead) if run else self._match(_FLOW_COMMA, self.at)).end()
        self.at = at + 1
        return Sequence(self.source, start - self.lead, self.at - self.lead, items, True)

    def _flow_mapping(self, start: int, depth: int) -> Mapping:
        pairs: list[tuple[Node, Node]] = []
        at = self._match(_FLOW_GAP, start + 1).end()
        while not self.text.startswith("}", at):
            key = self._match(_FLOW_KEY, at)
            if self.text.find(":", key.end(1)) - at > _LONGEST_KEY:
                raise _DeclinedError
            pairs.append((self._scalar(key[1], at - self.lead), self.flow(key.end(), depth)))
            at = self._match(_FLOW_COMMA, self.at).end()
        self.at = at + 1
        return Mapping(self.source, start - self.lead, self.at - self.lead, pairs, True)

    def block_document(self, margin: Margin) -> Node:
        text, column = self.text, margin.column
        if not text.startswith(" " * column + "-" * margin.dashed):
            raise _DeclinedError
        if margin.dashed:
            root: Node = self.block_sequence(column, column, 0)
        else:
            root = self.block_mapping(_FIELD.match(text, column), column, 0)
        if self.column >= 0:
            raise _DeclinedError
        return root

    def flow_document(self) -> Node:
        start = self._match(_SPACES, 0).end()
        if not self.text.startswith(("{", "["), start):
            raise _DeclinedError
        root = self.flow(start, 0)
        if self.text[self.at :].strip(" \r\n"):
            raise _DeclinedError
        return root


def read_simple(skeleton: Skeleton, margin: Margin | None, before: str = "", after: str = "") -> Tree | None:
    """Without a margin the text must be in brackets, perhaps with the help of `before` and `after`."""
    if _UNUSUAL.search(skeleton.text):
        return None
    source = skeleton.source
    reader = _Reader(skeleton, f"{before}{source.text}{after}" if before or after else source.text, len(before))
    try:
        root = reader.block_document(margin) if margin else reader.flow_document()
    except _DeclinedError:
        return None
    # A run that is left over lies in a string.
    return None if reader.runs else Tree(source, root)
