"""Finds the quote or bracket that never closed, which a YAML parser only notices much later."""

from __future__ import annotations

import re
from typing import NamedTuple

from cesm_lsp.text.lines import indentation, line_end, next_line, skip

QUOTED = re.compile(r"""(?>"(?:[^"\\]+|\\.)*)"|(?>'(?:[^']+|'')*)'""", re.DOTALL)
AFTER_QUOTED = re.compile(r"[ \t]*(?:[\r\n,\]}:#]|\Z)")
_BEFORE_VALUE = re.compile(
    r"""([ \t]*(?:-[ \t]+)*)(?:(?:"[^"\r\n]*"|'[^'\r\n]*'|[^\s'"\[{#][^:#\r\n]*)[ \t]*:(?:[ \t]+|$))?(?:[&!]\S+[ \t]+)*"""
)
_FLOW_GAP = re.compile(r"(?:\s+|#[^\r\n]*)*")
_FLOW_PLAIN = re.compile(r"(?:[^\s,\[\]{}:]+|:(?=[^\s,\[\]{}])|[ \t]+(?=[^\s#,\[\]{}:]))+|.", re.DOTALL)
_BLOCK_LINE = re.compile(r"""-(?:\s|\Z)|["']?[^\s,\[\]{}:"']+["']?:(?:\s|\Z)""")
_FLOW_ITEM = re.compile(r"[^\r\n,\]}]*")
CLOSERS = {"[": "]", "{": "}", '"': '"', "'": "'"}


class Unclosed(NamedTuple):
    opening: int
    closing: int
    """Where it probably should have closed."""


def _quote(text: str, start: int, flow: bool) -> int | Unclosed:
    found = QUOTED.match(text, start)
    end_of_line = line_end(text, start)
    if found:
        stolen = found.end() > end_of_line or (flow and found[0][:-1].rstrip().endswith((",", ":")))
        if not stolen or AFTER_QUOTED.match(text, found.end()):
            return found.end()
    stop = skip(_FLOW_ITEM, text, start) if flow else end_of_line
    return Unclosed(start, start + len(text[start:stop].rstrip()))


def _brackets(text: str, start: int, key_column: int) -> int | Unclosed:
    opened: list[int] = []
    outdented: Unclosed | None = None
    position = start
    while True:
        token = skip(_FLOW_GAP, text, position)
        if token >= len(text):
            return outdented or Unclosed(opened[-1], position)
        gap = text[position:token]
        if not outdented and ("\n" in gap or "\r" in gap) and _BLOCK_LINE.match(text, token):
            # Only a suspicion: brackets that do close may hold lines at any indentation.
            outdented = Unclosed(opened[-1], position) if indentation(text, token) <= key_column else None
        char = text[token]
        position = token + 1
        if char in "[{":
            opened.append(token)
        elif char in "]}":
            opening = opened.pop()
            if CLOSERS[text[opening]] != char:
                return outdented or Unclosed(opening, token)
            if not opened:
                return position
        elif char in "'\"":
            after = _quote(text, token, flow=True)
            if isinstance(after, Unclosed):
                return outdented or after
            position = after
        else:
            position = skip(_FLOW_PLAIN, text, token)


def find_unclosed(text: str, limit: int) -> Unclosed | None:
    """The first one that opens on a line up to `limit`."""
    line = 0
    while line <= limit and line < len(text):
        lead = _BEFORE_VALUE.match(text, line, line_end(text, line))
        value = lead.end() if lead else line
        key_column = len(lead[1]) if lead else 0
        char = text[value : value + 1]
        after: int | Unclosed = value
        if char in ("[", "{"):
            # A document that is one bracket has no key that a line could be outdented to.
            after = _brackets(text, value, key_column if text[:value].strip() else -1)
        elif char in ("'", '"'):
            after = _quote(text, value, flow=False)
        if isinstance(after, Unclosed):
            return after
        line = next_line(text, after)
        while char in ("|", ">") and line < len(text):
            if text[line : line_end(text, line)].strip() and indentation(text, line) <= key_column:
                break
            line = next_line(text, line)
    return None
