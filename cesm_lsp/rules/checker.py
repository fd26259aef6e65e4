"""Chooses which findings are shown, and at what level."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Mapping
from itertools import accumulate
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.rules.base import Finding, Severity, more_note
from cesm_lsp.rules.engine import Checker
from cesm_lsp.rules.suppression import Suppression
from cesm_lsp.syntax.pieces import Role

__all__ = ["Checker", "Levels", "Result", "select"]
Levels = Mapping[str, Severity | None]
"""The rules whose level is not their usual one; None turns a rule off."""


class Result(NamedTuple):
    """A finding that is to be shown, at its offsets in one version."""

    start: int
    end: int
    severity: Severity
    finding: Finding
    dataset: Dataset
    folded: int = 0
    """How many later findings of the same cause it stands for."""

    @property
    def message(self) -> str:
        wording, cause = self.finding.wording, self.finding.cause
        note = more_note(self.folded, cause.noun) if cause else ""
        return (wording if isinstance(wording, str) else wording(self.dataset)) + note


def _cut_short(dataset: Dataset) -> set[object]:
    """The sources of entities that a broken top-level line follows. The rest of the entity may be on that line."""
    document = dataset.document
    broken = (document.index_of(source) for source in dataset.damage)
    pairs = (document.pieces[index - 1 : index + 1] for index in broken if index > 0)
    return {above.tree.source for above, piece in pairs if above.role is Role.ITEM and piece.role is not Role.ITEM}


def _without_consequences(dataset: Dataset, findings: list[Finding]) -> list[Finding]:
    document = dataset.document
    covered = sorted(document.range(span) for finding in findings for span in finding.covers)
    reach = list(accumulate((end for _, end in covered), max))

    def is_within(start: int, end: int) -> bool:
        index = bisect_right(covered, start, key=lambda each: each[0])
        return index > 0 and end <= reach[index - 1]

    def is_covered(finding: Finding) -> bool:
        start, end = document.range(finding.span)
        if not finding.covers:
            return is_within(start, end)
        # Only a cover that is wider than its own counts.
        ranges = list(map(document.range, finding.covers))
        return is_within(min(start, *(each[0] for each in ranges)), max(end, *(each[1] for each in ranges)) + 1)

    return [finding for finding in findings if not is_covered(finding)] if covered else findings


def select(dataset: Dataset, findings: Iterable[Finding], levels: Levels) -> list[Result]:
    """In the order of the text, without repeats and without what is silenced."""
    document = dataset.document
    suppression = Suppression(dataset)
    cut_short = _cut_short(dataset)
    seen: set[object] = set()
    results = []
    for finding in _without_consequences(dataset, list(findings)):
        rule, span = finding.rule, finding.span
        severity = levels.get(rule.code, rule.severity)
        identity = rule, finding.subject or (span.source, span.start, span.end)
        if severity is None or identity in seen or (rule.is_absence and span.source in cut_short):
            continue
        seen.add(identity)
        start, end = document.range(span)
        if not suppression.silences(rule.code, start) and not any(start in each[1:] for each in document.conflicts):
            results.append(Result(start, end, severity, finding, dataset))
    return _folded(sorted(results, key=lambda result: (result.start, result.end)))


def _folded(results: list[Result]) -> list[Result]:
    shown: list[Result] = []
    places: dict[object, list[int]] = {}
    for result in results:
        if cause := result.finding.cause:
            alike = places.setdefault((result.finding.rule, cause.key), [])
            alike.append(len(shown))
            if len(alike) > cause.shown:
                last = alike[cause.shown - 1]
                shown[last] = shown[last]._replace(folded=len(alike) - cause.shown)
                continue
        shown.append(result)
    return shown
