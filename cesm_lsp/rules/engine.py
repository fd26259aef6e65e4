"""Runs the checks over versions of one dataset. A check runs again only when something that it read has changed."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.sections import Changes, changes_between
from cesm_lsp.dataset.tracking import Ledger, Tracked
from cesm_lsp.dataset.values import Entity
from cesm_lsp.rules.base import Check, Finding, Later, Scope
from cesm_lsp.rules.catalogue import CHECKS

_Run = tuple[Check, Entity | None]
_RANK = {check: index for index, check in enumerate(CHECKS)}


class Outcome(NamedTuple):
    findings: list[Finding]
    failures: list[str]
    """The checks that crashed. Each was logged, and the others went on."""


def _log_failure(check: Check, failures: list[str]) -> None:
    import logging

    if (name := check.function.__name__) not in failures:
        failures.append(name)
        logging.getLogger("cesm_lsp").exception("The check %s failed", name)


def later_findings(dataset: Dataset, earlier: Iterable[Finding], heartbeat: Callable[[], None]) -> Outcome:
    """The slow checks. `heartbeat` is called often, and may raise a `BaseException` to abandon the work."""
    later, outcome = Later(list(earlier), heartbeat), Outcome([], [])
    for check in CHECKS:
        if check.scope is Scope.LATER:
            heartbeat()
            try:
                found = list(check.function(dataset, later))
            except Exception:
                _log_failure(check, outcome.failures)
            else:
                outcome.findings.extend(found)
                later.findings.extend(found)
    return outcome


class Checker:
    def __init__(self) -> None:
        self.failures: list[str] = []
        """The checks that crashed in the last run."""
        self._latest: Dataset | None = None
        self._ledger = Ledger()
        self._found: dict[_Run, list[Finding]] = {}
        self._plans: dict[tuple[str, ...], list[Check]] = {}

    def findings(self, dataset: Dataset, heartbeat: Callable[[], None] = lambda: None) -> list[Finding]:
        """All but the later checks. `heartbeat` is called often, and may raise to abandon the work."""
        self.failures = []
        # Unset meanwhile, so that abandoned work is not built on.
        earlier, self._latest = self._latest, None
        changes = self._changes(earlier, dataset)
        is_fresh = not changes.gone
        view = Tracked(dataset, self._ledger)
        for entity in changes.gone:
            for check in self._plan(entity):
                self._forget((check, entity))
        for run in self._ledger.outdated(view, dataset, changes):
            heartbeat()
            self._forget(run)
            self._run(view, [run[0]], run[1])
        for entity in changes.added:
            heartbeat()
            self._run(view, self._plan(entity), entity)
        if is_fresh:
            self._run(view, [check for check in CHECKS if check.scope is Scope.WHOLE], None)
        view.close()
        self._latest = dataset

        def order(run: _Run) -> tuple[bool, int, int]:
            check, entity = run
            return entity is None, dataset.position(entity) if entity and entity.collection else -1, _RANK[check]

        return [finding for run in sorted(self._found, key=order) for finding in self._found[run]]

    def _changes(self, earlier: Dataset | None, dataset: Dataset) -> Changes:
        if earlier and earlier.model is dataset.model:
            gone, added = changes_between(earlier.sections, dataset.sections)
            # What is compared may be equal in any order, as dictionaries are, so a new order starts afresh.
            if set(gone).isdisjoint(added):
                return Changes([earlier.root, *gone], [dataset.root, *added])
        self._ledger, self._found, self._plans = Ledger(), {}, {}
        return Changes([], [dataset.root, *dataset.entities])

    def _plan(self, entity: Entity) -> list[Check]:
        shape = entity.collection, *entity.record.fields
        if shape not in self._plans:
            self._plans[shape] = [check for check in CHECKS if check.applies_to(entity)]
        return self._plans[shape]

    def _forget(self, run: _Run) -> None:
        self._found.pop(run, None)
        self._ledger.forget(run)

    def _run(self, view: Tracked, checks: list[Check], entity: Entity | None) -> None:
        for check in checks:
            try:
                if found := [*(check.function(view, entity) if entity else check.function(view))]:
                    self._found[check, entity] = found
            except Exception:
                _log_failure(check, self.failures)
            if view.reads:
                self._ledger.record((check, entity), view.reads)
                view.reads = set()
