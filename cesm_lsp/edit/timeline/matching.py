"""Which of a series' values each new step gets."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import datetime, timedelta
from functools import cached_property

from cesm_lsp.dataset.timeline import Timeline
from cesm_lsp.edit.timeline.refusal import NotCovered
from cesm_lsp.edit.timeline.steps import Steps, instant, mean_seconds, present_step
from cesm_lsp.text.wording import counted


def _as_range(indexes: list[int]) -> Sequence[int]:
    stretch = range(indexes[0], indexes[0] + len(indexes))
    return stretch if indexes == list(stretch) else indexes


class Matching:
    def __init__(self, timeline: Timeline | None, steps: Steps, repeat: bool) -> None:
        self._timeline, self._steps, self._repeat = timeline, steps, repeat
        self._length = timeline.count if timeline else 0
        self._present = [instant(timeline, each) for each in timeline.steps] if timeline and timeline.is_sound else []
        self._spacing = mean_seconds(present_step(timeline) if self._present else steps.step)
        indexes = {moment: index for index, moment in enumerate(self._present)}
        self.origins = list(map(indexes.get, steps.moments))
        """For each new step, its index in the present timeline."""
        self.repeats = False
        """Whether any series has been given values for steps that it lacked."""
        self._picks: dict[int, Sequence[int]] = {}

    @cached_property
    def stretch(self) -> range | None:
        """The present steps that the new ones are, if they follow each other."""
        known = [index for index in self.origins if index is not None]
        picks = _as_range(known) if len(known) == len(self.origins) else None
        return picks if isinstance(picks, range) else None

    def picks(self, length: int, name: str) -> Sequence[int]:
        """Indexes into a series of this length; a `range` if they follow each other. Raises `NotCovered`."""
        if length not in self._picks:
            self._picks[length] = _as_range(self._indexes(length, name))
        return self._picks[length]

    def _indexes(self, length: int, name: str) -> list[int]:
        count = len(self.origins)
        if length == count != self._length:
            # It was written for the timeline that is now being set.
            return list(range(count))
        if length == self._length and None not in self.origins:
            return [index for index in self.origins if index is not None]
        if not self._repeat:
            raise NotCovered(self._shortage(length, name))
        self.repeats = True
        return [index % length for index in self._continued()]

    def _shortage(self, length: int, name: str) -> str:
        steps, timeline = self._steps, self._timeline
        values = f"{name} has {counted(length, 'value')}"
        if not timeline or not timeline.count:
            return f"{values}, and the timeline would have {counted(len(steps.moments), 'step')}."
        if not self._present:
            return 'The present timeline has a mistake, so the values have no times. "cesm-lsp check" shows it.'
        last = min(length, self._length) - 1
        extent = f"{timeline.label(0)} to {timeline.label(last)}"
        if length != self._length:
            return (
                f"{values}, which fits neither the present {counted(self._length, 'step')} nor the new "
                f"{len(steps.moments):,}. By position it covers {extent}."
            )
        lacking = [moment for moment, origin in zip(steps.moments, self.origins, strict=True) if origin is None]
        spacing = f", in steps of {timeline.spacing.words}" if timeline.spacing else ""
        return (
            f"The series cover {extent}{spacing}. They have no value for {len(lacking):,} of the "
            f"{counted(len(self.origins), 'step')} asked for, the first at {steps.label(lacking[0])}."
        )

    def _continued(self) -> Iterator[int]:
        """A step that is not there counts on from the last that is, past either end of the present timeline."""
        step = mean_seconds(self._steps.step)
        known = ((place, origin) for place, origin in enumerate(self.origins) if origin is not None)
        at, index = next(known, None) or (0, self._likest(self._steps.moments[0]))
        for place, origin in enumerate(self.origins):
            if origin is not None:
                at, index = place, origin
            yield index + (place - at) * step // self._spacing

    def _likest(self, start: datetime) -> int:
        """The present step at that time, else on that day of another year, else at that time of day."""
        if not self._present:
            return 0
        first, last = self._present[0], self._present[-1]
        days = (first.year, start.month, start.day), (last.year, start.month, start.day), first.timetuple()[:3]
        for year, month, day in (start.timetuple()[:3], *days):
            # Not every year has 29 February.
            with suppress(ValueError):
                moment = start.replace(year, month, day)
                if first <= moment and moment - last < timedelta(seconds=self._spacing):
                    return bisect_right(self._present, moment) - 1
        return 0
