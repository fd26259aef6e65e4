"""Moves scalars that span several lines sideways, without changing their values."""

import re
from typing import NamedTuple

from cesm_lsp.edit.formatting.gaps import rewrite_lines, trailing
from cesm_lsp.text.lines import line_end, next_line, skip

_HEADER = re.compile(r"[|>][-+]?([1-9]?)[-+]?")
_MARGINS = re.compile(r"[ \r\n]*")
_SPACES = re.compile(" *")


def reindent_wrapped(written: str, indent: int) -> str:
    """For plain and quoted scalars, where the blanks around a line break mean nothing."""

    def trimmed(line: str) -> str:
        bare = line.rstrip(" \t")
        # A backslash may escape the blank after it.
        return line[: len(bare) + 1] if bare.endswith("\\") else bare

    def indented(line: str) -> str:
        line = line.lstrip(" \t")
        return line and " " * indent + line

    return rewrite_lines(written, trimmed, lambda line: indented(trimmed(line)), indented)


class BlockScalar(NamedTuple):
    end: int
    text: str
    needs_open_end: bool
    """It ends the file, and a final line break would become part of its value."""


def reindent_block(text: str, start: int, old_parent: int, new_parent: int, step: int) -> BlockScalar:
    """For `|` and `>` scalars. The parent is the column of their key or dash."""
    found = _HEADER.match(text, start)
    header, stated = (found[0], found[1]) if found else ("", "")
    if stated:
        old, new = max(old_parent, 0) + int(stated), max(new_parent, 0) + int(stated)
    else:
        below = next_line(text, start)
        margins = text[below : skip(_MARGINS, text, below)].splitlines()
        old, new = max(old_parent + 1, 1, *map(len, margins)), max(new_parent, 0) + step
    header_end = line_end(text, start)
    end = _content_end(text, header_end, old, keeps_blank_lines="+" in header)
    heading = header + trailing(text[start + len(header) : header_end])
    if end == header_end:
        return BlockScalar(end, heading, False)

    def moved(line: str) -> str:
        return line[old:] and " " * new + line[old:]

    rewritten = rewrite_lines(text[start:end], lambda _: heading, moved, moved)
    if rewritten.endswith("\r") and text.startswith("\n", end):
        # Or the last, emptied line would vanish into a CRLF.
        rewritten += "\n"
    return BlockScalar(end, rewritten, end == len(text) and "-" not in header)


def _content_end(text: str, end: int, indent: int, keeps_blank_lines: bool) -> int:
    position = end
    while (start := next_line(text, position)) < len(text):
        position = line_end(text, start)
        spaces = skip(_SPACES, text, start) - start
        if spaces >= indent and position - start > indent:
            end = position
        elif start + spaces < position:
            break
        elif keeps_blank_lines and position < len(text):
            end = position
    return end
