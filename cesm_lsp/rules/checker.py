"""Runs the rules over versions of one dataset, keeping what unchanged entities gave."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping
from itertools import filterfalse, pairwise
from typing import NamedTuple, TypeVar

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity
from cesm_lsp.rules.base import Finding, Severity
from cesm_lsp.rules.fields import invalid_value, unknown_field, wrong_type
from cesm_lsp.rules.fields import missing as fields
from cesm_lsp.rules.names import connections as network
from cesm_lsp.rules.names import references, unused
from cesm_lsp.rules.parameters import methods, plausibility
from cesm_lsp.rules.reading import keys, scalars, yaml
from cesm_lsp.rules.suppression import Suppression, check_directives
from cesm_lsp.rules.time import series, windows
from cesm_lsp.rules.time import timeline as time
from cesm_lsp.syntax.pieces import Role

T = TypeVar("T")
Levels = Mapping[str, Severity | None]
"""The rules whose level is not their usual one; None turns a rule off."""

_ENTITY_CHECKS: tuple[Callable[[Dataset, Entity], Iterable[Finding]], ...] = (
    keys.check_keys,
    scalars.check_scalars,
    unknown_field.check_unknown_fields,
    fields.check_fields,
    wrong_type.check_types,
    invalid_value.check_values,
    series.check_parallel_lists,
    network.check_repeats,
    methods.check_conversion,
    plausibility.check_percentages,
    plausibility.check_bounds,
)
"""Of the dataset, these may depend only on the model and the currency, and in their words on the timeline."""

_DATASET_CHECKS: tuple[Callable[[Dataset], Iterable[Finding]], ...] = (
    yaml.check_document,
    check_directives,
    wrong_type.check_sections,
    references.check_names,
    references.check_references,
    unused.check_unused,
    network.check_pairs,
    network.check_groups,
    network.check_solves,
    series.check_series,
    series.check_periods,
    windows.check_solve_times,
)
_ABSENCES = (fields.MISSING_FIELD, methods.MISSING_PARAMETER, series.SERIES_LENGTH)


class Result(NamedTuple):
    """A finding that is to be shown, at its offsets in one version."""

    start: int
    end: int
    severity: Severity
    finding: Finding

    @property
    def message(self) -> str:
        return self.finding.message


class _Memo(NamedTuple):
    findings: list[Finding]
    methods: methods.MethodCheck | None


_CLEAN = _Memo([], None)


class Checker:
    def __init__(self) -> None:
        self.failures: list[str] = []
        """The checks that crashed in the last run. Each was logged, and the others went on."""
        self._memos: dict[Entity, _Memo] = {}
        self._currency = ""
        self._timeline: object = None
        self._about_timeline: list[Finding] = []

    def findings(self, dataset: Dataset, heartbeat: Callable[[], None] = lambda: None) -> list[Finding]:
        """`heartbeat` is called often, and may raise to abandon the work."""
        self.failures = []
        if dataset.currency != self._currency:
            self._memos = {}
        if dataset.timeline is not self._timeline:
            self._memos = {entity: memo for entity, memo in self._memos.items() if not memo.findings}
            self._about_timeline = self._guarded(time.check_timeline, dataset)
        self._currency, self._timeline = dataset.currency, dataset.timeline
        entities = (dataset.root, *dataset.entities)
        known = self._memos
        for entity in list(filterfalse(known.__contains__, entities)):
            heartbeat()
            known[entity] = self._check_entity(dataset, entity)
        for entity in known.keys() - entities:
            del known[entity]
        memos = [memo for memo in map(known.__getitem__, entities) if memo is not _CLEAN]
        findings = [finding for memo in memos for finding in memo.findings] + self._about_timeline
        chosen = [memo.methods for memo in memos if memo.methods is not None]
        findings += self._guarded(lambda: [each for check in chosen for each in check.findings(dataset)])
        for check in _DATASET_CHECKS:
            heartbeat()
            findings += self._guarded(check, dataset)
        return findings

    def _check_entity(self, dataset: Dataset, entity: Entity) -> _Memo:
        findings = [finding for check in _ENTITY_CHECKS for finding in self._guarded(check, dataset, entity)]
        chosen = next(iter(self._guarded(methods.method_checks, dataset, entity)), None)
        return _Memo(findings, chosen) if findings or chosen else _CLEAN

    def _guarded(self, check: Callable[..., Iterable[T]], *arguments: object) -> list[T]:
        try:
            return list(check(*arguments))
        except Exception:
            import logging

            if check.__name__ not in self.failures:
                self.failures.append(check.__name__)
                logging.getLogger("cesm_lsp").exception("The check %s failed", check.__name__)
            return []


def _cut_short(dataset: Dataset) -> set[object]:
    """The sources of entities that a broken top-level line follows. The rest of the entity may be on that line."""
    pieces = dataset.document.pieces if dataset.document.problems else []
    return {
        above.tree.source
        for above, piece in pairwise(pieces)
        if above.role is Role.ITEM and piece.tree.problem and piece.role is not Role.ITEM
    }


def _without_consequences(dataset: Dataset, findings: list[Finding]) -> list[Finding]:
    document = dataset.document
    covered = sorted(document.range(span) for finding in findings for span in finding.covers)

    def is_covered(finding: Finding) -> bool:
        start, end = document.range(finding.span)
        index = bisect_right(covered, start, key=lambda each: each[0])
        return index > 0 and end <= covered[index - 1][1]

    return [finding for finding in findings if finding.covers or not is_covered(finding)] if covered else findings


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
        if severity is None or identity in seen or (rule in _ABSENCES and span.source in cut_short):
            continue
        seen.add(identity)
        start, end = document.range(span)
        if not suppression.silences(rule.code, start) and not any(start in each[1:] for each in document.conflicts):
            results.append(Result(start, end, severity, finding))
    return sorted(results, key=lambda result: (result.start, result.end))
