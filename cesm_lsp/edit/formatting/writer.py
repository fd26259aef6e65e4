"""Steps through a text token by token, rewrites the gap before each, and records what changed."""

from typing import NamedTuple

from cesm_lsp.edit.formatting.gaps import BOM, BREAK, GAP, reindent_gap, visible_column
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import line_start, newline_at, skip

# Editors slow down on many small edits, so beyond this neighbours are merged.
_MAX_EDITS = 2000


class Level(NamedTuple):
    """The column of a block's keys or dashes, before and after formatting."""

    old: int
    new: int


class Writer:
    def __init__(self, text: str) -> None:
        self.text = text
        self.edits: list[Edit] = []
        self.position = self._origin = int(text.startswith(BOM))
        """The end of the last token."""
        self.ahead = skip(GAP, text, self.position)
        """The start of the next token."""
        self.line_indent = 0
        """The new column from which brackets that open on this line are indented."""
        self.closed: list[Level] = []
        """The blocks that ended since the last token, innermost first."""

    def at(self, prefix: str | tuple[str, ...]) -> bool:
        return self.text.startswith(prefix, self.ahead)

    @property
    def starts_line(self) -> bool:
        gap = self.text[self.position : self.ahead]
        return "\n" in gap or "\r" in gap or self.position == self._origin

    @property
    def old_column(self) -> int:
        return visible_column(self.text, self.ahead)

    def new_column(self) -> int:
        """The column at which the last token now ends."""
        width, end = 0, self.position
        start = line_start(self.text, end)
        for edit in reversed(self.edits):
            if edit.end < start:
                break
            width += end - edit.end
            kept = line_start(edit.text, len(edit.text))
            width += len(edit.text) - kept
            if kept:
                return width
            end = edit.start
            start = line_start(self.text, end) if end < start else start
        return width + end - max(start, self._origin)

    def token(self, end: int, indent: int, spacing: str = " ", written: str | None = None) -> None:
        """Passes the next token: at column `indent` if it starts a line, else after `spacing`."""
        self.gap(indent, spacing)
        self.replace(end, written)

    def gap(self, indent: int, spacing: str, comment_indent: int | None = None) -> None:
        gap = self.text[self.position : self.ahead]
        if self.position == self._origin:
            spacing = reindent_gap("\n" + gap, indent)[1:]
        elif "\n" in gap or "\r" in gap:
            self.line_indent = indent
            if gap.rstrip(" ") in ("\n", "\r\n"):
                spacing = gap.rstrip(" ") + " " * indent
            elif comment_indent is not None:
                spacing = reindent_gap(gap, indent, lambda _: comment_indent)
            else:
                spacing = self._with_comments(gap, self.old_column, indent)
        if spacing != gap:
            self.edits.append(Edit(self.position, self.ahead, spacing))
        self.position = self.ahead
        self.closed.clear()

    def replace(self, end: int, written: str | None) -> None:
        """Passes everything up to `end`, and puts `written` in its place if given."""
        if written is not None and written != self.text[self.position : end]:
            self.edits.append(Edit(self.position, end, written))
        self.position = end
        self.ahead = skip(GAP, self.text, end)

    def merge_edits(self, first: int) -> None:
        """Makes one edit of those from the given index on."""
        if len(self.edits) > first + 1:
            self.edits[first:] = [self._merged(self.edits[first:])]

    def finish(self, final_newline: bool) -> list[Edit]:
        if final_newline:
            self.replace(len(self.text), self._ending())
        size = len(self.edits) // _MAX_EDITS + 1
        return [self._merged(self.edits[index : index + size]) for index in range(0, len(self.edits), size)]

    def _ending(self) -> str:
        is_empty = self.position == self._origin
        newline = newline_at(self.text, max(line_start(self.text, len(self.text)) - 2, 0))
        gap = "\n" * is_empty + self.text[self.position :]
        if not gap.endswith(("\r", "\n")):
            gap += newline
        gap = self._with_comments(gap, 0, 0)
        last_break = BREAK.search(gap, len(gap.rstrip("\r\n")))
        return gap[is_empty : last_break.end() if last_break else len(gap)]

    def _with_comments(self, gap: str, old_indent: int, indent: int) -> str:
        """A comment belongs to what follows, unless it is indented as part of a block that has just ended."""
        deeper = [level for level in reversed(self.closed) if level.old > old_indent]

        def comment_indent(old: int) -> int:
            holders = (level for level in deeper if level.old <= old)
            return max(holders, key=lambda level: level.old, default=Level(old_indent, indent)).new

        return reindent_gap(gap, indent, comment_indent)

    def _merged(self, edits: list[Edit]) -> Edit:
        parts: list[str] = []
        done = edits[0].start
        for edit in edits:
            parts += (self.text[done : edit.start], edit.text)
            done = edit.end
        return Edit(edits[0].start, done, "".join(parts))
