"""Puts the rows of series in the order of the timeline, and decides what the timeline is."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from datetime import UTC, datetime, tzinfo

from cesm_lsp.dataset.timeline import Timeline
from cesm_lsp.dataset.times import timestamp_text
from cesm_lsp.tables.dates import first_gap
from cesm_lsp.tables.frame import Frame
from cesm_lsp.text.wording import counted


class Clock:
    """Makes instants of times, of which those without a zone are in the timeline's."""

    def __init__(self, timeline: Timeline | None) -> None:
        self.zone: tzinfo = (timeline and timeline.zone) or UTC
        self.steps = [self._aware(step) for step in timeline.steps] if timeline and timeline.is_sound else []
        self._by_clock: dict[datetime, list[datetime]] = {}
        for step in self.steps if timeline and not timeline.has_one_offset else ():
            self._by_clock.setdefault(step.replace(tzinfo=None), []).append(step)

    def move(self, steps: list[datetime]) -> None:
        """To a new timeline, which has one offset."""
        offsets = {step.utcoffset() for step in steps}
        self.zone = (len(offsets) == 1 and steps[0].tzinfo) or UTC
        self.steps, self._by_clock = steps, {}

    def _aware(self, moment: datetime) -> datetime:
        return moment if moment.tzinfo else moment.replace(tzinfo=self.zone)

    def instants(self, times: list[datetime]) -> list[datetime]:
        if not self._by_clock:
            return list(map(self._aware, times))
        # When summer time ends, the clock shows one hour twice.
        seen: Counter[datetime] = Counter()
        instants = []
        for time in times:
            steps = self._by_clock.get(time) or [self._aware(time)]
            instants.append(steps[min(seen[time], len(steps) - 1)])
            seen[time] += 1
        return instants

    def fits(self, times: list[datetime]) -> bool:
        return set(self.instants(times)) <= set(self.steps)


@dataclass
class Times:
    """The time column of a table."""

    frame: Frame
    rows: dict[datetime, int]
    """The index of each instant's row."""

    @classmethod
    def of(cls, frame: Frame, instants: list[datetime]) -> Times:
        rows: dict[datetime, int] = {}
        for index, instant in enumerate(instants):
            if rows.setdefault(instant, index) != index:
                first = frame.numbers[rows[instant]]
                raise frame.error(f"the step {timestamp_text(instant)} is repeated from row {first:,}", index)
        return cls(frame, rows)

    def are(self, steps: list[datetime]) -> bool:
        return len(steps) == len(self.rows) and all(map(self.rows.__contains__, steps))

    def order(self, steps: list[datetime], note: str = "") -> list[int]:
        """The row of each step."""
        if self.are(steps):
            return [self.rows[step] for step in steps]
        known = set(steps)
        if stray := next((time for time in self.rows if time not in known), None):
            span = f"{timestamp_text(steps[0])} to {timestamp_text(steps[-1])}"
            cause = f"{timestamp_text(stray)} is not a step of the timeline, which runs from {span}."
            raise self.frame.error(cause + note, self.rows[stray])
        missing = [step for step in steps if step not in self.rows]
        following = min((time for time in self.rows if time > missing[0]), default=None)
        others = f", and so are {counted(len(missing) - 1, 'other')}" if len(missing) > 2 else ""
        cause = f"the step {timestamp_text(missing[0])} is missing {'before' if following else 'after'} this row"
        index = self.rows[following or max(self.rows)] if self.rows else None
        raise self.frame.error(f"{cause}{others}.{'' if following else note}", index)

    def even_steps(self) -> list[datetime]:
        steps = sorted(self.rows)
        if (gap := first_gap(steps)) is not None:
            between = f"between {timestamp_text(steps[gap - 1])} and {timestamp_text(steps[gap])}"
            advice = "If the steps are meant to be uneven, list them in a table named timeline too."
            raise self.frame.error(f"a step is missing {between}. {advice}", self.rows[steps[gap]])
        return steps


def chosen_steps(old: list[datetime], listed: Times | None, series: list[Times], kept: list[str]) -> list[datetime]:
    """The timeline after the import. `listed` is the timeline's own table, and `kept` the series that are not given."""
    if listed and not listed.are(old):
        steps = sorted(listed.rows)
        # Series that still have the old times speak for a slip in the timeline's table.
        if (kept and old and len(steps) != len(old)) or (old and any(times.are(old) for times in series)):
            listed.order(old, _why_not(kept) or " The tables of series still have that timeline.")
        return steps
    if not series or (old and any(times.are(old) for times in series)):
        return old
    if kept and old:
        series[0].order(old, _why_not(kept))
    longest = max(series, key=lambda times: len(times.rows))
    if listed and longest.rows.keys() < listed.rows.keys():
        longest.order(old, " To shorten the timeline, delete the same rows from its own table.")
    if old and min(longest.rows) == old[0] and max(longest.rows) == old[-1] and first_gap(sorted(longest.rows)):
        longest.order(old)
    return longest.even_steps()


def _why_not(kept: list[str]) -> str:
    if not kept:
        return ""
    others = f" and {len(kept) - 1:,} more" if len(kept) > 1 else ""
    return f" The timeline changes only when the tables replace every series, and they lack {kept[0]}{others}."
