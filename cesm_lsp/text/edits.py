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

    def __init__(self, make: Callable[[], list[Edit]]) -> None:
        self._edits = cache(make)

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
