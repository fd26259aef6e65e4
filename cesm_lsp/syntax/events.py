"""ruamel.yaml's two parsers behind one face. The pure one is the judge; the C one is a faster way to agree with it."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

from ruamel.yaml.parser import Parser
from ruamel.yaml.reader import Reader
from ruamel.yaml.scanner import Scanner

EventSource = Callable[[], Any]
"""Gives the next event, or None after the last."""


def _load_c_parser() -> Any:
    if os.environ.get("CESM_LSP_PURE_PYTHON"):
        return None
    try:
        from _ruamel_yaml import CParser
    except ImportError:
        return None
    return CParser


C_PARSER = _load_c_parser()
# Up to the last line break, which the scanner has to see for itself.
_COMMENT_LINES = re.compile(r"(?>[ \r\n]*+#[^\0\r\n\x85\u2028\u2029]*+(?=[\r\n]))++")
_BREAKS = "\r\n\x85\u2028\u2029"


class _Scanner(Scanner):
    """Accepts the valid YAML that the C parser does and the pure one does not, most of it to do with tabs."""

    def scan_to_next_token(self) -> None:
        self._skip_comment_lines()
        super().scan_to_next_token()
        while self.reader.peek() == "\t" and not self.allow_simple_key:
            self.reader.forward()
            super().scan_to_next_token()

    def _skip_comment_lines(self) -> None:
        """In one step: a series that is commented out is 100,000 characters, and the scanner takes them singly."""
        reader = self.reader
        if found := _COMMENT_LINES.match(reader.buffer, reader.pointer):
            reader.index += found.end() - reader.pointer
            reader.pointer = found.end()
            reader.line += 1

    def scan_plain_spaces(self, indent: int, start_mark: Any) -> Any:
        reader = self.reader
        blanks = self._take(" \t")
        if reader.peek() not in _BREAKS:
            return [blanks] if blanks else []
        folded = super().scan_plain_spaces(indent, start_mark)
        while folded and reader.peek() == "\t" and reader.column >= indent:
            self._take(" \t")
            if reader.peek() in _BREAKS:
                more = super().scan_plain_spaces(indent, start_mark)
                folded = more and [each for each in (*folded, "\n", *more) if each != " "]
        return folded

    def scan_block_scalar_indentation(self) -> Any:
        breaks: list[str] = []
        deepest, end_mark = 0, self.reader.get_mark()
        while True:
            deepest = max(deepest, len(self._take(" ")))
            if self.reader.peek() not in _BREAKS:
                return breaks, deepest, end_mark
            breaks.append(self.scan_line_break())
            end_mark = self.reader.get_mark()

    def check_value(self) -> Any:
        return (self.flow_level and self.reader.peek(-1) in "\"'}]") or super().check_value()

    def _take(self, characters: str) -> str:
        taken = ""
        while self.reader.peek() in characters:
            taken += self.reader.peek()
            self.reader.forward()
        return taken


class _Parser(Parser):
    def parse_node(self, block: bool = False, indentless_sequence: bool = False) -> Any:
        # It would start the event at an anchor that follows a tag.
        start_mark = self.scanner.peek_token().start_mark
        event = super().parse_node(block, indentless_sequence)
        event.start_mark = start_mark
        return event


def pure_events(text: str) -> EventSource:
    # YAML() would look for plug-ins on disk and build a resolver for every piece.
    loader = SimpleNamespace(processing_version=(1, 2), doc_infos=[SimpleNamespace()])
    Reader(text, loader)
    # The scanner drops comments when its loader has no comment_handling, the parser when it is None.
    return _Parser(SimpleNamespace(_scanner=_Scanner(loader), _resolver=loader, comment_handling=None)).get_event


def c_events(text: str) -> EventSource:
    next_event: EventSource = C_PARSER(text).get_event
    return next_event
