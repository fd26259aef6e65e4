"""A diagnosed mistake, and the view of a line that diagnosing works with."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from cesm_lsp.syntax.tree import ProblemKind
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import line_end, line_start, next_line, skip

KEY = re.compile(r"""(?:"[^"]*+"[ \t]*+|'[^']*+'[ \t]*+|[^\s'"\[{#][^#]*?):(?:[ \t]+|$)""")
_LEAD = re.compile(r"[ \t]*+(?>-[ \t]++)*+")


class Diagnosis(NamedTuple):
    start: int
    end: int
    message: str
    repairs: list[Edit]
    reach: int | None = None
    """Where the damage ends, if the repair leaves everything after that as the author meant it."""
    kind: ProblemKind = ProblemKind.SYNTAX
    cure: str = ""
    """The title of the repairs as a quick fix. Without one, they only let reading go on."""


class Margin(NamedTuple):
    """How a piece that was cut out of a document has to begin."""

    column: int
    dashed: bool


class Line:
    """Indentation and dashes are its lead, and the rest is its content."""

    def __init__(self, text: str, offset: int) -> None:
        self.text = text
        self.start = line_start(text, offset)
        self.end = line_end(text, offset)
        self.whole = text[self.start : self.end]
        self.column = skip(_LEAD, self.whole, 0)
        self.lead = self.whole[: self.column]
        self.content = self.whole[self.column :].rstrip(" \t")
        self.content_start = self.start + self.column
        self.content_end = self.content_start + len(self.content)
        self.indent = len(self.lead) - len(self.lead.lstrip(" \t"))
        self.first = self.start + self.indent
        self.dashed = "-" in self.lead or self.content == "-"
        key = KEY.match(self.content)
        self.key = key[0].rstrip(" \t:") if key else ""
        self.value_start = self.content_start + (key.end() if key else 0)
        self.value = text[self.value_start : self.content_end]

    @property
    def is_empty(self) -> bool:
        return not self.dashed and self.content[:1] in ("", "#")

    @property
    def opens_block(self) -> bool:
        return bool(self.key) and self.value[:1] in ("", "#")

    def above(self) -> Iterator[Line]:
        line = self
        while line.start > 0:
            line = Line(self.text, line.start - 1)
            if not line.is_empty:
                yield line

    def below(self) -> Iterator[Line]:
        line = self
        while line.end < len(self.text):
            line = Line(self.text, next_line(self.text, line.end))
            if not line.is_empty:
                yield line

    def blanked(self, start: int | None = None) -> list[Edit]:
        return [Edit(self.start if start is None else start, self.end, "")]
