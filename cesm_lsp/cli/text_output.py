"""Reports for people: `full` and `concise`."""

from __future__ import annotations

import sys
import unicodedata
from typing import TextIO

from cesm_lsp.cli.console import inert, uses_colour
from cesm_lsp.project.report import Diagnostic, Report
from cesm_lsp.rules.checker import Result
from cesm_lsp.text.lines import line_end, line_start
from cesm_lsp.text.wording import printable

_STYLES = {"error": "1;31", "warning": "1;33", "hint": "1;36", "frame": "1;34", "strong": "1"}
_WIDTH = 100
_BEFORE = 40


def _columns(text: str) -> int:
    """How wide a terminal shows it."""
    if text.isascii():
        return len(text)
    spacing = (char for char in text if unicodedata.category(char) not in ("Mn", "Me"))
    return sum(1 + (unicodedata.east_asian_width(char) in ("W", "F")) for char in spacing)


def _shown(text: str) -> str:
    return printable(text.replace("\t", "    "))


class TextReporter:
    def __init__(self, style: str, stream: TextIO) -> None:
        self._is_full = style == "full"
        self._stream = stream
        self._colour = stream is sys.stdout and uses_colour()

    def _paint(self, style: str, text: str) -> str:
        return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if self._colour else text

    def _encodable(self, text: str) -> str:
        """As the console will show it, so that the marks under it line up."""
        encoding = self._stream.encoding or "utf-8"
        return text.encode(encoding, "backslashreplace").decode(encoding)

    def add(self, report: Report) -> None:
        for result in report.results:
            found = report.diagnostic(result)
            place = f"{printable(found.file)}:{found.line}:{found.column}"
            label = self._paint(found.severity, f"{found.severity}[{found.code}]")
            message = printable(found.message)
            if self._is_full:
                lines = [f"{label}: {self._paint('strong', message)}", *self._excerpt(report, result, found, place), ""]
                print(inert("\n".join(lines)), file=self._stream)
            else:
                print(inert(f"{place}: {label} {message}"), file=self._stream)

    def finish(self, summary: str) -> None:
        print(summary, file=self._stream)

    def _excerpt(self, report: Report, result: Result, found: Diagnostic, place: str) -> list[str]:
        source = report.dataset.document.text
        line, first = found.line - 1, result.start - (found.column - 1)
        margin = " " * len(str(line + 1))
        bar = self._paint("frame", f"{margin} |")
        lines = [f"{margin}{self._paint('frame', '-->')} {place}"]
        if not source or source.count("\0", 0, _WIDTH) > 1:
            return lines
        lines.append(bar)
        if line > 0:
            previous = line_start(source, first - 1 - source.endswith("\r\n", 0, first))
            if (above := self._clip(source, previous, previous, 0)[0]).strip():
                lines.append(f"{self._paint('frame', f'{line:>{len(margin)}} |')} {above}")
        text, before, width = self._clip(source, first, result.start, result.end - result.start)
        lines.append(f"{self._paint('frame', f'{line + 1} |')} {text}")
        lines.append(f"{bar} {' ' * before}{self._paint(result.severity, '^' * max(width, 1))}")
        for span, note in result.finding.related:
            other = report.buffer.line(report.dataset.document.start(span)) + 1
            lines.append(f"{self._paint('frame', f'{margin} =')} line {other}: {printable(note)}")
        return lines

    def _clip(self, source: str, first: int, start: int, length: int) -> tuple[str, int, int]:
        """The line from `first`, clipped around a spot; the columns before the spot; and the spot's width."""
        # A line may run to megabytes, and its end matters only if it is near.
        last = start + line_end(source[start : start + _WIDTH + 1], 0)
        left = first if last - first <= _WIDTH else max(first, min(start - _BEFORE, last - _WIDTH))
        right = min(last, left + _WIDTH)
        end = max(min(start + length, right), start)
        head, spot, tail = (
            self._encodable(_shown(source[a:b])) for a, b in ((left, start), (start, end), (end, right))
        )
        head = "..." * (left > first) + head
        return head + spot + tail + "..." * (right < last), _columns(head), _columns(spot)
