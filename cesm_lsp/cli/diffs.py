"""Unified diffs, made from the edits themselves: difflib takes minutes over a million lines."""

from __future__ import annotations

import os
import re
import sys
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from cesm_lsp.cli.console import portable_path, write_data
from cesm_lsp.text.edits import Edit, apply_edits
from cesm_lsp.text.files import TextFile
from cesm_lsp.text.wording import printable

_CONTEXT = 3
_LINE = re.compile(r"[^\n]*\n|[^\n]+")
"""To `patch` and Git, a lone CR ends no line."""


class _Change(NamedTuple):
    first: int
    old: list[str]
    new: list[str]

    @property
    def end(self) -> int:
        return self.first + len(self.old)


def _changes(lines: list[str], edits: list[Edit]) -> Iterator[_Change]:
    """Whole lines, with the edits that share a line taken together."""
    starts = [0, *accumulate(map(len, lines))]
    if lines and not lines[-1].endswith("\n"):
        starts.pop()
    groups: list[tuple[int, int, list[Edit]]] = []
    for edit in sorted(edits, key=lambda edit: (edit.start, edit.end)):
        first, last = bisect_right(starts, edit.start) - 1, bisect_right(starts, edit.end) - 1
        if groups and first <= groups[-1][1]:
            first, _, members = groups.pop()
        else:
            members = []
        members.append(edit)
        groups.append((first, last, members))
    for first, last, members in groups:
        start, old = starts[first], lines[first : last + 1]
        shifted = (Edit(edit.start - start, edit.end - start, edit.text) for edit in members)
        new = _LINE.findall(apply_edits("".join(old), shifted))
        while old and new and old[-1] == new[-1]:
            del old[-1], new[-1]
        same = next(
            (index for index, pair in enumerate(zip(old, new, strict=False)) if pair[0] != pair[1]),
            min(len(old), len(new)),
        )
        if old != new:
            yield _Change(first + same, old[same:], new[same:])


def _marked(mark: str, lines: list[str]) -> list[str]:
    return [mark + line + ("" if line.endswith("\n") else "\n\\ No newline at end of file\n") for line in lines]


def _hunks(text: str, edits: list[Edit]) -> list[str]:
    lines = _LINE.findall(text)
    hunks: list[list[_Change]] = []
    for change in _changes(lines, edits):
        if not hunks or change.first - hunks[-1][-1].end > 2 * _CONTEXT:
            hunks.append([])
        hunks[-1].append(change)
    output = []
    growth = 0
    for hunk in hunks:
        first = done = max(hunk[0].first - _CONTEXT, 0)
        body = []
        for change in hunk:
            body += _marked(" ", lines[done : change.first]) + _marked("-", change.old) + _marked("+", change.new)
            done = change.end
        body += _marked(" ", lines[done : done + _CONTEXT])
        old, new = (sum(line[0] != other for line in body) for other in "+-")
        output += [f"@@ -{first + bool(old)},{old} +{first + growth + bool(new)},{new} @@\n", *body]
        growth += new - old
    return output


def _header(name: str) -> str:
    """In Git's manner, so that `git apply` and `patch -p1` find the file."""
    path = portable_path(name).as_posix().lstrip("/")
    if path.isprintable() and '"' not in path and "\\" not in path:
        end = "\t" * (" " in path)
        return f"--- a/{path}{end}\n+++ b/{path}{end}\n"
    escaped = "".join(
        chr(byte) if 32 <= byte < 127 and byte not in b'"\\' else f"\\{byte:03o}" for byte in os.fsencode(path)
    )
    return f'--- "a/{escaped}"\n+++ "b/{escaped}"\n'


def print_diff(name: str, file: TextFile, edits: list[Edit]) -> None:
    """For a program, the lines are the file's own bytes, or it would not apply. No such diff exists for UTF-16."""
    is_for_patching = not sys.stdout.isatty() and (file.is_legacy or file.encoding == "utf-8")
    mark = file.mark.decode(file.encoding) if is_for_patching else ""
    shifted = [Edit(edit.start + len(mark), edit.end + len(mark), edit.text) for edit in edits]
    body = "".join(_hunks(mark + file.text, shifted)) if edits else ""
    if not body:
        return
    if is_for_patching:
        write_data(_header(name).encode() + file._replace(mark=b"").encode(body))
    elif sys.stdout.isatty():
        print(*map(printable, re.split(r"\t?\r?\n|\r", _header(name) + body)), sep="\n", end="")
    else:
        write_data(_header(name) + body)
