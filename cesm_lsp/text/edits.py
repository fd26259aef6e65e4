"""Replacements in a text."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any, NamedTuple


class Edit(NamedTuple):
    start: int
    end: int
    text: str


class LazyEdits(Sequence[Edit]):
    """Worked out when first read. Most fixes are only counted, and one for a whole series takes a while."""

    def __init__(self, make: Callable[[], list[Edit]], size: int = 1) -> None:
        self._edits = cache(make)
        self.size = size
        """The work that they take, in entities or the like."""

    def __len__(self) -> int:
        return len(self._edits())

    def __getitem__(self, index: Any) -> Any:
        return self._edits()[index]


def apply_edits(text: str, edits: Iterable[Edit]) -> str:
    """Applies edits that do not overlap. Insertions at one offset keep their order."""
    parts: list[str] = []
    done = 0
    for edit in sorted(edits, key=lambda edit: (edit.start, edit.end)):
        if edit.start < done:
            raise ValueError(f"overlapping edits at offset {edit.start}")
        parts += (text[done : edit.start], edit.text)
        done = edit.end
    parts.append(text[done:])
    return "".join(parts)


def composed(earlier: list[Edit], text: str, later: list[Edit]) -> list[Edit]:
    """Edits of the first text that do the work of both. `text` is what `earlier` made and `later` applies to."""
    spans: list[tuple[int, int, int, Edit | None]] = [(edit.start, edit.end, 0, edit) for edit in later]
    shift = 0
    for edit in earlier:
        growth = len(edit.text) - (edit.end - edit.start)
        spans.append((edit.start + shift, edit.start + shift + len(edit.text), growth, None))
        shift += growth
    spans.sort(key=lambda span: span[:2])
    edits = []
    index = shift = 0
    while index < len(spans):
        start = end = spans[index][0]
        first, inner = start - shift, []
        while index < len(spans) and spans[index][0] <= end:
            _, stop, growth, member = spans[index]
            end, shift, index = max(end, stop), shift + growth, index + 1
            inner += [Edit(member.start - start, member.end - start, member.text)] if member else []
        edits.append(Edit(first, end - shift, apply_edits(text[start:end], inner)))
    return edits
