"""Text with places to fill in, as an LSP snippet or as plain text."""

from __future__ import annotations

import re
from typing import NamedTuple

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
        numbers: dict[Stop, int] = {}

        def render(part: str | Stop) -> str:
            if isinstance(part, str):
                return _IN_TEXT.sub(r"\\\g<0>", part)
            number = numbers.setdefault(part, len(numbers) + 1)
            if len(part.options) > 1:
                choices = ",".join(_IN_CHOICE.sub(r"\\\g<0>", option) for option in part.options)
                return f"${{{number}|{choices}|}}"
            return f"${{{number}:{render(part.options[0])}}}" if part.options[0] else f"${{{number}}}"

        return "\n".join("".join(map(render, line)) for line in self.lines)


def text(written: str) -> Snippet:
    return Snippet([[written]])
