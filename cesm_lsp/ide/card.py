"""Text for a pop-up, as Markdown or plain. Whatever goes in stays text."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from cesm_lsp.text.wording import printable

_MARKUP = re.compile(r"[\\`*\[\]<>&|~#$@]|(?<![^\W_])_|_(?![^\W_])|^[-+=](?![0-9])|:(?=//)|(?<=www)\.")
_NUMBERED = re.compile(r"^(\d+)([.)])(?= |$)")
_LONGEST = 1000


def _one_line(text: str) -> str:
    return printable(" ".join(text[:_LONGEST].split()))


def _escaped(text: str) -> str:
    return _NUMBERED.sub(r"\1\\\2", _MARKUP.sub(r"\\\g<0>", _one_line(text)))


@dataclass
class Card:
    title: str = ""
    subtitle: str = ""
    paragraphs: list[str] = field(default_factory=list)
    facts: list[tuple[str, str]] = field(default_factory=list)
    chart: str = ""
    """A line of block characters."""

    def render(self, markdown: bool) -> str:
        text = _escaped if markdown else _one_line
        title = f"**{text(self.title)}**" if markdown and self.title.strip() else text(self.title)
        blocks = [" · ".join(filter(None, (title, text(self.subtitle)))), *map(text, self.paragraphs)]
        blocks.append(f"`{self.chart}`" if markdown and self.chart else self.chart)
        blocks.append("\n".join(f"- {text(label)}: {text(value)}" for label, value in self.facts))
        return "\n\n".join(filter(None, blocks))
