"""Fits the solves' windows and durations to new steps."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.times import Duration, parse_duration
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.edit.removal import remove_items
from cesm_lsp.edit.start_times import quote_of, spelt
from cesm_lsp.edit.structure import replace, rewrite_scalar
from cesm_lsp.edit.timeline.steps import Steps, instant, present_step
from cesm_lsp.schema.model import Kind
from cesm_lsp.syntax.tree import Sequence
from cesm_lsp.targets.reading import Start, Zone, all_starts, has_short_offset, starts_of
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.wording import counted, quoted


class _Window(NamedTuple):
    start: Start
    opens: datetime
    closes: datetime | None
    """None where its duration is absent or wrong, and so is left as it is."""


class WindowFitter:
    def __init__(self, dataset: Dataset, steps: Steps) -> None:
        self._dataset, self._steps = dataset, steps
        self._bounds = [*steps.moments, steps.end]
        self._zone = self._zone_of_starts()
        self.edits: list[Edit] = []
        self.notes: list[str] = []
        self.clipped = 0
        for solve in dataset.of_class("Solve_pattern"):
            self._fit_windows(solve)
            if steps.step != present_step(dataset.timeline) and not steps.step.months:
                self._round_durations(solve)
        # Solves may share their windows through an alias.
        self.edits = list(dict.fromkeys(self.edits))

    def _zone_of_starts(self) -> Zone:
        """The importer needs one spelling for all of them, and takes a start without a zone for UTC."""
        offset = self._steps.end.utcoffset()
        zones = {start.zone for start in all_starts(self._dataset)}
        if len(zones) == 1 and not (offset and zones == {Zone(None)}):
            return zones.pop()
        return Zone(offset if self._steps.is_zoned else None)

    def _window(self, start: Start) -> _Window:
        timeline, moment = self._dataset.timeline, start.moment
        if not (timeline and timeline.steps) and not moment.tzinfo:
            moment = moment.replace(tzinfo=self._steps.end.tzinfo)
        opens = instant(None if moment.tzinfo else timeline, moment)
        length = parse_duration(start.duration.text) if start.duration else None
        if length is None or max(length) <= 0:
            return _Window(start, opens, None)
        return _Window(start, opens, length.after(opens) or datetime.max.replace(tzinfo=opens.tzinfo))

    def _covered(self, window: _Window) -> range:
        """The indexes of the new steps that begin in it."""
        moments = self._steps.moments
        return range(bisect_left(moments, window.opens), bisect_left(moments, window.closes or self._steps.end))

    def _fit_windows(self, solve: Entity) -> None:
        windows = list(map(self._window, starts_of(solve)))
        outside = [window for window in windows if not self._covered(window)]
        for window in windows:
            if covered := self._covered(window):
                self._move(window, covered)
        if windows and len(outside) == len(windows):
            # Without any, the solve would cover the whole timeline.
            kept = outside.pop(0)
            length, room = (kept.closes or kept.opens) - kept.opens, self._steps.end - self._bounds[0]
            self._move(kept, range(max(bisect_left(self._bounds, self._bounds[0] + min(length, room)), 1)))
            self.notes.append(
                f"The solve {quoted(solve.name)} had no window in the new timeline, so its first now starts with it."
            )
        listed = solve.record.get("start_time_durations")
        if outside and listed and isinstance(listed.node, Sequence):
            self.edits += remove_items(self._dataset.document, listed.node, set(_indexes(listed, outside)))
            self.notes.append(
                f"The solve {quoted(solve.name)} loses {counted(len(outside), 'window')} outside the new timeline."
            )

    def _move(self, window: _Window, covered: range) -> None:
        document, start = self._dataset.document, window.start
        opens, closes = self._bounds[covered.start], self._bounds[covered.stop]
        has_moved = opens != window.opens
        # One without a zone follows the timeline's, which may now be another.
        is_misspelt = start.zone != self._zone or has_short_offset(start.node) or instant(None, start.moment) != opens
        if has_moved or is_misspelt:
            self.edits.append(replace(document, start.value.site, spelt(opens, self._zone, quote_of(start.node))))
        length = parse_duration(start.duration.text) if start.duration and window.closes else None
        is_resized = length is not None and length.after(opens) != closes
        if start.duration and is_resized:
            self._set_duration(start.duration, round((closes - opens).total_seconds()))
        self.clipped += has_moved or is_resized

    def _set_duration(self, value: Value, seconds: int) -> None:
        self.edits.append(rewrite_scalar(self._dataset.document, value.site, Duration(0, seconds).text))

    def _round_durations(self, solve: Entity) -> None:
        step = self._steps.step.seconds
        for value in solve.record.fields.values():
            duration = parse_duration(value.text) if value.kind is Kind.DURATION else None
            if duration and not duration.months and duration.seconds > 0 and duration.seconds % step:
                seconds = (duration.seconds // step + 1) * step
                self._set_duration(value, seconds)
                self.notes.append(
                    f"{value.label} of the solve {quoted(solve.name)} goes from {value.text} to "
                    f"{Duration(0, seconds).text}, a whole number of steps."
                )


def _indexes(listed: Value, windows: list[_Window]) -> Iterator[int]:
    starts = {window.start.value for window in windows}
    return (index for index, item in enumerate(listed.items) if item.record and item.record.get("start_time") in starts)
