"""Finds where a quote or bracket closes, or that it never does, which a YAML parser only notices much later."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import NamedTuple

from cesm_lsp.syntax.mistake import Line
from cesm_lsp.text.lines import indentation, line_end, next_line, skip

CLOSERS = {"[": "]", "{": "}", '"': '"', "'": "'"}
_AFTER_QUOTED = re.compile(r"[ \t]*(?:[\r\n,\]}:#]|\Z)")
_PROPERTIES = re.compile(r"(?>[&!]\S++[ \t]++)*+")
# ASCII, because a no-break space is no space to YAML.
_GAP = re.compile(r"(?>\s++|#[^\r\n]*+)*+", re.ASCII)
_WORD = r"[^\s,\[\]{}:]++|:(?=[^\s,\[\]{}])"
_TOKEN_ON_LINE = re.compile(rf"[:,]|(?>{_WORD}|[ \t]++(?=[^\s#,\[\]{{}}:]))++", re.ASCII)
_SERIES = re.compile(r"""(?>\s*+(?:[\w.+-][\w.:+-]*+|'[^'\r\n]*+'|"[^"\\\r\n]*+"),)++""", re.ASCII)
_TOKEN = re.compile(rf"[:,\[\]{{}}]|\?\s|[&!][^\s,\[\]{{}}]*|(?>{_WORD}|\s++(?=[^\s#,\[\]{{}}:]))++", re.ASCII)
_BLOCK_LINE = re.compile(r"""-(?:\s|\Z)|["']?[^\s,\[\]{}:"']+["']?:(?:\s|\Z)""")
_FLOW_ITEM = re.compile(r"[^\r\n,\]}]*")
_BREAK = re.compile(r"[\r\n]")


class Unclosed(NamedTuple):
    opening: int
    closing: int
    """Where it probably should have closed."""


def quote_end(text: str, start: int) -> int | None:
    """The offset after the quote that closes the one at `start`."""
    quote, at = text[start], start
    while (at := text.find(quote, at + 1)) >= 0:
        escapes = at
        while quote == '"' and text[escapes - 1] == "\\":
            escapes -= 1
        if quote == "'" and text.startswith("''", at):
            at += 1
        elif (at - escapes) % 2 == 0:
            return at + 1
    return None


def find_close(text: str, start: int) -> int | None:
    """The offset after what closes the quote or bracket at `start`, unless the text stops being valid before that."""
    depth = colons = 0
    position = start
    while (token := skip(_GAP, text, position)) < len(text):
        char = text[token]
        if depth and (series := _SERIES.match(text, token)):
            position = series.end()
        elif char in "'\"":
            end = quote_end(text, token)
            if end is None or not _AFTER_QUOTED.match(text, end):
                return None
            position = end
        else:
            position = skip(_TOKEN, text, token)
        depth += (char in "[{") - (char in "]}")
        colons = 0 if text[position - 1] in ",[]{}" else colons + (char == ":")
        if depth == 0:
            return position
        if colons > 1:
            break
    return None


def _quote(text: str, start: int, flow: bool) -> int | Unclosed:
    end = quote_end(text, start)
    if end:
        stolen = _BREAK.search(text, start, end) or (flow and text[start : end - 1].rstrip().endswith((",", ":")))
        if not stolen or _AFTER_QUOTED.match(text, end):
            return end
    stop = skip(_FLOW_ITEM, text, start) if flow else line_end(text, start)
    return Unclosed(start, start + len(text[start:stop].rstrip()))


@dataclass(slots=True)
class _Bracket:
    at: int
    comma: int | None = None
    misfit: int | None = None
    """The comma before the first item that looks like one of the bracket around this one."""

    def note(self, text: str, token: int, previous: int) -> None:
        if text[token] == ",":
            self.comma = token
        pair_in_list = text[self.at] == "[" and text[token] == ":"
        mapping_for_key = text[self.at] == text[token] == "{" and previous == self.comma
        if self.misfit is None and (pair_in_list or mapping_for_key):
            self.misfit = self.comma


def _brackets(text: str, start: int, key_column: int) -> int | Unclosed:
    opened = [_Bracket(start)]
    outdented: Unclosed | None = None
    previous, position = start, start + 1
    while opened:
        inner = opened[-1]
        token = skip(_GAP, text, position)
        if token >= len(text):
            return outdented or Unclosed(inner.at, inner.misfit or position)
        if not outdented and _BREAK.search(text, position, token) and _BLOCK_LINE.match(text, token):
            # Only a suspicion: brackets that do close may hold lines at any indentation.
            outdented = Unclosed(inner.at, position) if indentation(text, token) <= key_column else None
        inner.note(text, token, previous)
        char = text[token]
        previous, position = token, token + 1
        if char in "[{":
            opened.append(_Bracket(token))
        elif char in "]}":
            if CLOSERS[text[opened.pop().at]] != char:
                return outdented or Unclosed(inner.at, inner.misfit or token)
        elif char in "'\"":
            after = _quote(text, token, flow=True)
            if isinstance(after, Unclosed):
                return outdented or after
            position = after
        else:
            position = skip(_TOKEN_ON_LINE, text, token)
    return position


def find_unclosed(text: str, limit: int) -> Unclosed | None:
    """The first one that opens on a line up to `limit`."""
    start = 0
    content_start = skip(_GAP, text, 0)
    while start <= limit and start < len(text):
        line = Line(text, start)
        value = skip(_PROPERTIES, text, line.value_start)
        char = text[value : value + 1]
        after: int | Unclosed = value
        if char in ("[", "{"):
            # A document that is one bracket has no key that a line could be outdented to.
            after = _brackets(text, value, line.column if value > content_start else -1)
        elif char in ("'", '"'):
            after = _quote(text, value, flow=False)
        elif char in ("|", ">"):
            after = next((each.start - 1 for each in line.below() if each.indent <= line.column), len(text))
        if isinstance(after, Unclosed):
            return after
        if after > value and text.startswith(("'", '"'), after):
            return Unclosed(after, after + 1)
        start = next_line(text, after)
    return None
