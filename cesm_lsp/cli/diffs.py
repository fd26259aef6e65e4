"""Unified diffs, made from the edits themselves: difflib takes minutes over a million lines."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from typing import NamedTuple

from cesm_lsp.cli.console import write_data
from cesm_lsp.text.buffer import Buffer
from cesm_lsp.text.edits import Edit, apply_edits
from cesm_lsp.text.wording import printable

_CONTEXT = 3
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")


class _Change(NamedTuple):
    first: int
    old: list[str]
    new: list[str]

    @property
    def end(self) -> int:
        return self.first + len(self.old)


def _changes(buffer: Buffer, edits: list[Edit]) -> Iterator[_Change]:
    """Whole lines, with the edits that share a line taken together."""
    groups: list[tuple[int, int, list[Edit]]] = []
    for edit in sorted(edits, key=lambda edit: (edit.start, edit.end)):
        first, last = buffer.line(edit.start), buffer.line(edit.end)
        if groups and first <= groups[-1][1]:
            first, _, members = groups.pop()
        else:
            members = []
        members.append(edit)
        groups.append((first, last, members))
    for first, last, members in groups:
        start, end = buffer.line_start(first), buffer.line_start(last + 1)
        before = buffer.text[start:end]
        after = apply_edits(before, (Edit(edit.start - start, edit.end - start, edit.text) for edit in members))
        old, new = _LINE.findall(before), _LINE.findall(after)
        while old and new and old[-1] == new[-1]:
            del old[-1], new[-1]
        same = next(
            (index for index, pair in enumerate(zip(old, new, strict=False)) if pair[0] != pair[1]),
            min(len(old), len(new)),
        )
        if old != new:
            yield _Change(first + same, old[same:], new[same:])


def _marked(mark: str, lines: list[str]) -> list[str]:
    return [mark + line + ("" if line.endswith(("\n", "\r")) else "\n\\ No newline at end of file\n") for line in lines]


def unified_diff(name: str, text: str, edits: list[Edit]) -> list[str]:
    buffer = Buffer(text)

    def lines(first: int, end: int) -> list[str]:
        return _LINE.findall(text, buffer.line_start(first), buffer.line_start(end))

    hunks: list[list[_Change]] = []
    for change in _changes(buffer, edits):
        if not hunks or change.first - hunks[-1][-1].end > 2 * _CONTEXT:
            hunks.append([])
        hunks[-1].append(change)
    output = [f"--- {printable(name)}\n", f"+++ {printable(name)}\n"] if hunks else []
    growth = 0
    for hunk in hunks:
        first = done = max(hunk[0].first - _CONTEXT, 0)
        body = []
        for change in hunk:
            body += _marked(" ", lines(done, change.first)) + _marked("-", change.old) + _marked("+", change.new)
            done = change.end
        body += _marked(" ", lines(done, done + _CONTEXT))
        old, new = (sum(line[0] != other for line in body) for other in "+-")
        output += [f"@@ -{first + bool(old)},{old} +{first + growth + bool(new)},{new} @@\n", *body]
        growth += new - old
    return output


def print_diff(name: str, text: str, edits: list[Edit]) -> None:
    lines = unified_diff(name, text, edits)
    if sys.stdout.isatty():
        print(*(printable(part) for line in lines for part in line.rstrip("\r\n").split("\n")), sep="\n")
    else:
        write_data("".join(lines))
