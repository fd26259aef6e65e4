"""An immutable text with the one mapping between offsets and line/column positions."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from enum import StrEnum
from itertools import accumulate, islice

from cesm_lsp.text.lines import LINE_BREAK

# Lines are counted per block, not stored one by one: a year of data is over a million lines.
_BLOCK = 4096
_LONG_LINE = 32 * _BLOCK


class Encoding(StrEnum):
    """What a column counts."""

    UTF8 = "utf-8"
    UTF16 = "utf-16"
    UTF32 = "utf-32"

    def width(self, text: str) -> int:
        if self is Encoding.UTF32 or text.isascii():
            return len(text)
        if self is Encoding.UTF8:
            return len(text.encode("utf-8", "surrogatepass"))
        return len(text.encode("utf-16-le", "surrogatepass")) // 2


def _count_breaks(text: str, start: int, end: int) -> int:
    breaks = text.count("\n", start, end)
    if text.find("\r", start, end) >= 0:
        breaks += text.count("\r", start, end) - text.count("\r\n", start, end)
    return breaks


def _measure(text: str, start: int, end: int) -> tuple[list[int], list[int]]:
    """The sizes and line-break counts of the blocks of a stretch. No block ends inside CRLF."""
    sizes, breaks = [], []
    while start < end:
        stop = start + _BLOCK if end - start > 2 * _BLOCK else end
        stop += text.startswith("\r\n", stop - 1, end)
        sizes.append(stop - start)
        breaks.append(_count_breaks(text, start, stop))
        start = stop
    return sizes, breaks


class Buffer:
    """Lines end at LF, CRLF or CR and nowhere else, as in LSP. Lines and columns count from 0."""

    def __init__(self, text: str, blocks: tuple[list[int], list[int]] | None = None) -> None:
        self.text = text
        self._sizes, self._breaks = blocks or _measure(text, 0, len(text))
        self._starts = [0, *accumulate(self._sizes)]
        self._lines = [0, *accumulate(self._breaks)]
        self._widths: dict[Encoding, list[int]] = {}

    def replace(self, start: int, end: int, inserted: str) -> Buffer:
        # CPython extends a string in place, which needs less memory than joining three.
        text = self.text[:start]
        text += inserted
        text += self.text[end:]
        # One character more on each side, because an edit can join or part a CRLF.
        first = max(bisect_right(self._starts, start - 1) - 1, 0)
        last = min(bisect_right(self._starts, end), len(self._sizes))
        sizes, breaks = _measure(text, self._starts[first], self._starts[last] + len(text) - len(self.text))
        return Buffer(
            text,
            (self._sizes[:first] + sizes + self._sizes[last:], self._breaks[:first] + breaks + self._breaks[last:]),
        )

    def _clamped(self, offset: int) -> int:
        offset = min(max(offset, 0), len(self.text))
        return offset - (offset > 0 and self.text.startswith("\r\n", offset - 1))

    def line(self, offset: int) -> int:
        offset = self._clamped(offset)
        block = bisect_right(self._starts, offset) - 1
        return self._lines[block] + _count_breaks(self.text, self._starts[block], offset)

    def line_start(self, line: int) -> int:
        if line <= 0:
            return 0
        if line > self._lines[-1]:
            return len(self.text)
        block = bisect_left(self._lines, line) - 1
        breaks = LINE_BREAK.finditer(self.text, self._starts[block])
        return next(islice(breaks, line - self._lines[block] - 1, None)).end()

    def line_end(self, line: int) -> int:
        """Where the line's text stops, before its line break."""
        if line >= self._lines[-1]:
            return len(self.text)
        after = self.line_start(line + 1)
        return after - (2 if self.text.endswith("\r\n", 0, after) else 1)

    def position(self, offset: int, encoding: Encoding = Encoding.UTF32) -> tuple[int, int]:
        text = self.text
        offset = self._clamped(offset)
        line = self.line(offset)
        near = max(offset - _BLOCK, 0)
        start = max(text.rfind("\n", near, offset), text.rfind("\r", near, offset)) + 1 or self.line_start(line)
        if encoding is Encoding.UTF32 or text.isascii():
            return line, offset - start
        if offset - start < _LONG_LINE:
            return line, encoding.width(text[start:offset])
        return line, self._width_before(offset, encoding) - self._width_before(start, encoding)

    def offset(self, line: int, column: int, encoding: Encoding = Encoding.UTF32) -> int:
        """A position past the end of a line or of the text is clamped; one inside a character moves back."""
        start = self.line_start(line)
        end = min(self.line_end(line), start + max(column, 0))
        if encoding is Encoding.UTF32 or self.text.isascii():
            return end
        stretch = self.text[start:end]
        return start + bisect_right(range(1, len(stretch) + 1), column, key=lambda n: encoding.width(stretch[:n]))

    def _width_before(self, offset: int, encoding: Encoding) -> int:
        if encoding not in self._widths:
            blocks = (self.text[start : start + size] for start, size in zip(self._starts, self._sizes, strict=False))
            self._widths[encoding] = [0, *accumulate(map(encoding.width, blocks))]
        block = bisect_right(self._starts, offset) - 1
        return self._widths[encoding][block] + encoding.width(self.text[self._starts[block] : offset])
