"""The blanks, line breaks and comments between two tokens. Line breaks stay where and what they are."""

import re
from collections.abc import Callable

from cesm_lsp.text.lines import column

BOM = "\ufeff"
GAP = re.compile(r"[ \t\r\n]*+(?:#[^\r\n]*+[ \t\r\n]*+)*")
COMMENT = re.compile(r"#[^\r\n]*")
BREAK = re.compile(r"(\r\n?|\n)")


def has_break(text: str, start: int, end: int) -> bool:
    return text.find("\n", start, end) >= 0 or text.find("\r", start, end) >= 0


def visible_column(text: str, offset: int) -> int:
    found = column(text, offset)
    return found - (found == offset > 0 and text.startswith(BOM))


def trailing(comment: str) -> str:
    """A comment, or none, as it follows content on its line."""
    comment = comment.strip(" \t")
    return comment and "  " + comment


def rewrite_lines(
    text: str, first: Callable[[str], str], middle: Callable[[str], str], last: Callable[[str], str]
) -> str:
    """Rewrites each line of a text that has at least two."""
    parts = BREAK.split(text)
    parts[::2] = [first(parts[0]), *map(middle, parts[2:-1:2]), last(parts[-1])]
    if "\r" in parts:
        for index in range(1, len(parts) - 2, 2):
            # With nothing left between them, CR and LF would be one line break.
            if parts[index : index + 3] == ["\r", "", "\n"]:
                parts[index] = "\r\n"
    return "".join(parts)


def reindent_gap(gap: str, indent: int, comment_indent: Callable[[int], int] | None = None) -> str:
    """For a gap with a line break. `comment_indent` gives a lone comment's new column from its old one."""

    def own_line(line: str) -> str:
        comment = line.strip(" \t")
        return comment and " " * (comment_indent(line.index("#")) if comment_indent else indent) + comment

    return rewrite_lines(gap, trailing, own_line, lambda _: " " * indent)
