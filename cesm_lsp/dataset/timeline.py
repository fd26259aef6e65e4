"""The steps of the timeline, as instants."""

from __future__ import annotations

from calendar import monthrange
from collections import Counter
from datetime import UTC, datetime, timedelta
from functools import cached_property
from itertools import groupby
from operator import sub

from cesm_lsp.dataset.times import Duration, parse_timestamp, timestamp_text
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.tree import Run, RunKind, Scalar, Sequence

_DAY = timedelta(days=1)


def _read(document: Document, sequence: Sequence) -> list[datetime | None]:
    steps: list[datetime | None] = []
    for item in map(document.resolve, sequence.items):
        if not isinstance(item, Run):
            steps.append(parse_timestamp(item.value) if isinstance(item, Scalar) else None)
        elif item.numeric:
            steps += [None] * item.count
        elif item.kind is RunKind.ODD or "T24:" in item.written or " 24:" in item.written:
            # Python would read a bare date, and newer versions this hour.
            steps += map(parse_timestamp, item.texts())
        else:
            try:
                steps += list(map(datetime.fromisoformat, item.texts()))
            except ValueError:
                steps += map(parse_timestamp, item.texts())
    return steps


class Timeline:
    def __init__(self, document: Document, sequence: Sequence) -> None:
        self.sequence = sequence
        self.written = _read(document, sequence)
        """Each step as it is written, with or without a zone; None for one that is no timestamp."""
        self.count = len(self.written)
        self.steps = list(filter(None, self.written))
        """The good steps. They all have a zone or all have none, so that they compare."""
        self.is_readable = len(self.steps) == self.count
        self.zoned = len([step for step in self.steps if step.tzinfo])
        self.zone = next((step.tzinfo for step in self.steps if step.tzinfo), None) if self.zoned else None
        if self.has_mixed_zones:
            self.steps = [step if step.tzinfo else step.replace(tzinfo=self.zone) for step in self.steps]

    @property
    def has_mixed_zones(self) -> bool:
        return 0 < self.zoned < len(self.steps)

    @cached_property
    def gaps(self) -> list[timedelta]:
        """From each good step to the next."""
        return list(map(sub, self.steps[1:], self.steps))

    @cached_property
    def gap_counts(self) -> Counter[timedelta]:
        counts: Counter[timedelta] = Counter()
        # Comparing neighbours is several times faster than hashing each.
        for gap, alike in groupby(self.gaps):
            counts[gap] += len(list(alike))
        return counts

    @cached_property
    def is_sound(self) -> bool:
        """Whether every step is a timestamp, and later than the one before."""
        return self.is_readable and self.is_rising

    @cached_property
    def is_rising(self) -> bool:
        """Whether each good step is later than the good one before."""
        return all(gap > timedelta(0) for gap in self.gap_counts)

    @cached_property
    def ordered(self) -> list[datetime]:
        """The good steps in order, each once."""
        return self.steps if self.is_rising else sorted(set(self.steps))

    @cached_property
    def faults(self) -> int:
        """How many steps are no timestamp, a repeat or out of order."""
        backward = sum(count for gap, count in self.gap_counts.items() if gap < timedelta(0))
        return self.count - len(self.ordered) + backward

    @cached_property
    def _usual_gap(self) -> tuple[timedelta, int] | None:
        counts = self.gap_counts if self.is_rising else Counter(map(sub, self.ordered[1:], self.ordered))
        forward = [(gap, count) for gap, count in counts.items() if gap >= timedelta(seconds=1)]
        return max(forward, key=lambda each: (each[1], -each[0]), default=None)

    @property
    def has_clear_spacing(self) -> bool:
        """Whether the spacing can be trusted, despite any faults."""
        return self.is_sound or (self._usual_gap is not None and 2 * self._usual_gap[1] >= self.count)

    @cached_property
    def spacing(self) -> Duration | None:
        """The usual time from one step to the next."""
        if self._usual_gap is None:
            return None
        usual = self._usual_gap[0]
        if usual >= 27 * _DAY:
            ends_months = all(step.day == monthrange(step.year, step.month)[1] for step in self.steps)
            if ends_months or len({step.day for step in self.steps}) == 1:
                return Duration(round(usual / _DAY / 30.44), 0)
        return Duration(0, round(usual.total_seconds()))

    @cached_property
    def has_one_offset(self) -> bool:
        return all(step.tzinfo == self.zone for step in self.steps)

    def comparable(self, moment: datetime) -> datetime:
        """A moment without a zone is in the timeline's, and a timeline without one is in UTC."""
        if self.zone is None:
            offset = moment.utcoffset() or timedelta(0)
            bare = moment.replace(tzinfo=None)
            return bare - offset if datetime.min + abs(offset) <= bare <= datetime.max - abs(offset) else bare
        if moment.tzinfo:
            return moment
        if moment.replace(tzinfo=self.zone) == self.steps[0]:
            return self.steps[0]
        return self._by_clock.get(moment) or moment.replace(tzinfo=self.zone)

    @cached_property
    def _by_clock(self) -> dict[datetime, datetime]:
        """Empty unless the offset changes, as it does with summer time."""
        if self.has_one_offset:
            return {}
        return {step.replace(tzinfo=None): step for step in reversed(self.steps)}

    def label(self, index: int) -> str | None:
        step = self.written[index] if index < self.count else None
        return timestamp_text(step) if step else None

    @cached_property
    def labels(self) -> list[str]:
        return list(map(timestamp_text, self.steps))

    def epoch_seconds(self) -> list[float]:
        return [(step if step.tzinfo else step.replace(tzinfo=UTC)).timestamp() for step in self.steps]
