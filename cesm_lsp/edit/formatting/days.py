"""How many values go on each line of the daily layout. It depends on the timeline alone, so all series break alike."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from datetime import date
from functools import cache
from itertools import chain, groupby, pairwise, repeat
from statistics import median_low

from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.tree import Mapping, Run, Scalar, Sequence

_HOURS = 24
_LONGEST_LINE = _HOURS + 1
"""The day on which summer time ends has 25 hours."""
_JOINED = ((1, 7), (7, 13), (92, 12))
"""For steps of up to so many days, how many share a line: a week of days, a quarter of weeks, a year of months."""
_DECADE = 10


class Days:
    def __init__(self, steps: Iterable[date | None]) -> None:
        """A step's day is the one on its own clock. None, for a step that is no timestamp, stays in the day before."""
        self._sizes = list(_line_sizes(_count_by_day(steps)))

    @classmethod
    def of(cls, document: Document) -> Days:
        read = cache(_date)
        return cls(read(text[: len("2030-01-01")]) for text in _timeline_texts(document))

    def sizes(self, count: int) -> list[int]:
        """The number of values on each line of a series. Past the timeline's end, lines are as long as its longest."""
        sizes = []
        for size in chain(self._sizes, repeat(max(self._sizes) if len(self._sizes) > 1 else _HOURS)):
            if count <= 0:
                break
            sizes.append(min(size, count))
            count -= size
        return sizes


def _timeline_texts(document: Document) -> Iterator[str]:
    pairs = document.root.pairs if isinstance(document.root, Mapping) else []
    lists = (document.resolve(value) for key, value in pairs if isinstance(key, Scalar) and key.value == "timeline")
    timeline = next(lists, None)
    for item in map(document.resolve, timeline.items if isinstance(timeline, Sequence) else []):
        if isinstance(item, Run):
            yield from item.texts()
        else:
            yield item.value if isinstance(item, Scalar) else ""


def _date(text: str) -> date | None:
    try:
        return date.fromisoformat(text) if text.count("-") == 2 else None
    except ValueError:
        return None


def _count_by_day(steps: Iterable[date | None]) -> list[tuple[int, int]]:
    """Each day's ordinal with its number of steps."""
    written = [step.toordinal() if step else None for step in steps]
    day = next(filter(None, written), None)
    if day is None:
        return []
    days = [day := each or day for each in written]
    return [(each, len(list(group))) for each, group in groupby(days)]


def _line_sizes(days: list[tuple[int, int]]) -> Iterator[int]:
    for is_single, group in groupby(days, key=lambda day: day[1] == 1):
        if is_single:
            yield from _joined([ordinal for ordinal, _ in group])
        else:
            for _, count in group:
                yield from _split(count)


def _joined(ordinals: list[int]) -> list[int]:
    gap = median_low([later - earlier for earlier, later in pairwise(ordinals)] or [1])
    size = next((size for longest, size in _JOINED if gap <= longest), _DECADE)
    return [min(size, len(ordinals) - done) for done in range(0, len(ordinals), size)]


def _split(count: int) -> list[int]:
    """Into equal lines where that leaves them at least half full, else into lines that differ by one."""
    if count <= _LONGEST_LINE:
        return [count]
    sizes = (_HOURS, _LONGEST_LINE, *range(_HOURS - 1, _HOURS // 2 - 1, -1))
    lines = next((count // size for size in sizes if count % size == 0), -(-count // _HOURS))
    return [count // lines + (index < count % lines) for index in range(lines)]
