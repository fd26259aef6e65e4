"""Text with places to fill in, as an LSP snippet or as plain text."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from cesm_lsp.text.lines import LINE_BREAK

_IN_TEXT = re.compile(r"[\\$}]")
_IN_CHOICE = re.compile(r"[\\,|]")


class Stop:
    """A place to fill in. Used twice in one snippet, it is typed once."""

    def __init__(self, *options: str) -> None:
        self.options = options or ("",)


Line = list[str | Stop]


class Snippet(NamedTuple):
    lines: list[Line]
    """After the first, each is indented relative to the line that the cursor is on, whose indentation editors add."""
    order: tuple[Stop, ...] = ()
    """The stops to visit first. The others follow as they stand."""

    @property
    def is_plain(self) -> bool:
        return len(self.lines) == 1 and all(isinstance(part, str) for part in self.lines[0])

    def spaced(self, before: int, after: int) -> Snippet:
        lines = [list(line) for line in self.lines]
        lines[0][:0] = [" "] * (before if lines[0] else 0)
        lines[-1] += [" "] * after
        return Snippet(lines)

    def plain(self, margin: int = 0, newline: str = "\n") -> str:
        lines = ("".join(part if isinstance(part, str) else part.options[0] for part in line) for line in self.lines)
        return (newline + " " * margin).join(lines)

    def with_stops(self) -> str:
        numbers = {stop: number for number, stop in enumerate(self.order, 1)}

        def render(part: str | Stop) -> str:
            if isinstance(part, str):
                return _IN_TEXT.sub(r"\\\g<0>", part)
            number = numbers.setdefault(part, len(numbers) + 1)
            if len(part.options) > 1:
                choices = ",".join(_IN_CHOICE.sub(r"\\\g<0>", option) for option in part.options)
                return f"${{{number}|{choices}|}}"
            return f"${{{number}:{render(part.options[0])}}}" if part.options[0] else f"${{{number}}}"

        return "\n".join("".join(map(render, line)) for line in self.lines)


class Marks:
    """Stands in for stops while their text goes through edits, which know only strings."""

    def __init__(self, order: Iterable[Stop] = ()) -> None:
        self._stops = list(order)
        self._settled: set[Stop] = set()

    def text(self, line: Line) -> str:
        self._stops += dict.fromkeys(part for part in line if isinstance(part, Stop) and part not in self._stops)
        return "".join(part if isinstance(part, str) else f"\0{self._stops.index(part)}\0" for part in line)

    def line(self, marked: str) -> Line:
        parts: Line = [*marked.split("\0")]
        for index in range(1, len(parts), 2):
            stop = self._stops[int(str(parts[index]))]
            # Nobody has chosen, so a choice is left open.
            parts[index] = stop.options[0] * (len(stop.options) == 1) if stop in self._settled else stop
        return parts

    def settled(self, texts: Iterable[str]) -> Marks:
        """The same, but that the stops of these texts are plain text wherever they stand."""
        marks = Marks(self._stops)
        marks._settled = {part for marked in texts for part in self.line(marked) if isinstance(part, Stop)}
        return marks

    def plain(self, marked: str) -> str:
        return Snippet([self.line(marked)]).plain()

    def snippet(self, parts: Line) -> Snippet:
        """From parts that hold line breaks. Each line starts with text, if only with none."""
        lines: list[Line] = [[""]]
        for part in parts:
            first, *others = LINE_BREAK.split(part) if isinstance(part, str) else [part]
            if isinstance(first, str) and isinstance(lines[-1][-1], str):
                lines[-1][-1] += first
            else:
                lines[-1].append(first)
            lines += [[each] for each in others]
        return Snippet(lines, tuple(stop for stop in self._stops if stop not in self._settled))


def text(written: str) -> Snippet:
    return Snippet([[written]])
