"""An open document, and the analysis of each version of it. The work runs in threads, on immutable snapshots."""

from __future__ import annotations

import asyncio
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.loader import load
from cesm_lsp.project.later import later_pass
from cesm_lsp.project.report import encoding_findings
from cesm_lsp.project.settings import Settings
from cesm_lsp.rules.base import Finding
from cesm_lsp.rules.checker import Result, select
from cesm_lsp.rules.engine import Checker
from cesm_lsp.rules.team.house import HOUSE_RULE
from cesm_lsp.server.convert import Mapper
from cesm_lsp.server.diagnostics import to_diagnostics
from cesm_lsp.server.pacing import TYPING, Abandoned


class Verdict(NamedTuple):
    results: list[Result]
    diagnostics: list[Any]
    """As they are sent."""


@dataclass(eq=False)
class Snapshot:
    mapper: Mapper
    settings: asyncio.Future[Settings]
    loaded: Future[Dataset | None] = field(default_factory=Future)
    quick_pass: asyncio.Future[list[Finding]] | None = None
    later_pass: asyncio.Future[list[str]] | None = None
    verdict: Verdict = field(default_factory=lambda: Verdict([], []))
    """The quick findings, with the later ones of an earlier version until this one has its own."""
    is_awaited: bool = False
    """A request waits for the later pass, which therefore does not wait for a pause in the typing."""


@dataclass(eq=False)
class OpenDocument:
    path: Path | None
    language: str
    snapshot: Snapshot
    plain: Callable[[object], Any]
    is_recognised: bool = False
    encoding: str = "utf-8"
    """Of the file on disk."""
    is_closed: bool = False
    share_read: float = 0.0
    later_timer: asyncio.TimerHandle | None = None
    _latest: Dataset | None = None
    _later_findings: list[Finding] = field(default_factory=list)
    _checker: Checker = field(default_factory=Checker)
    # One thread for each pass keeps the versions in order.
    _quick_thread: ThreadPoolExecutor = field(default_factory=lambda: ThreadPoolExecutor(1))
    _later_thread: ThreadPoolExecutor = field(default_factory=lambda: ThreadPoolExecutor(1))

    def is_current(self, snapshot: Snapshot) -> bool:
        return snapshot is self.snapshot and not self.is_closed

    async def dataset(self, snapshot: Snapshot) -> Dataset | None:
        """None for a document that is not CESM, is excluded, or is turned off. Does not wait for the checks."""
        if not self.is_recognised:
            return None
        await self._start(snapshot)
        loaded = snapshot.loaded
        return loaded.result() if loaded.done() else await asyncio.shield(asyncio.wrap_future(loaded))

    async def check(self, snapshot: Snapshot) -> list[Finding]:
        """Waits for the quick pass, which leaves its verdict in the snapshot."""
        return await asyncio.shield(await self._start(snapshot)) if self.is_recognised else []

    async def check_fully(self, snapshot: Snapshot, is_awaited: bool = True) -> list[str]:
        """Waits for the later pass too, or for the edit that cuts it short. Returns what to tell the user."""
        findings, dataset = await self.check(snapshot), await self.dataset(snapshot)
        if dataset is None:
            return []
        snapshot.is_awaited |= is_awaited
        snapshot.later_pass = snapshot.later_pass or asyncio.wrap_future(
            self._later_thread.submit(self._run_later_pass, snapshot, dataset, findings)
        )
        return await asyncio.shield(snapshot.later_pass)

    async def _start(self, snapshot: Snapshot) -> asyncio.Future[list[Finding]]:
        await asyncio.shield(snapshot.settings)
        snapshot.quick_pass = snapshot.quick_pass or asyncio.wrap_future(
            self._quick_thread.submit(self._run_quick_pass, snapshot)
        )
        return snapshot.quick_pass

    def _run_quick_pass(self, snapshot: Snapshot) -> list[Finding]:
        dataset = None
        try:
            try:
                dataset = self._load(snapshot)
            finally:
                snapshot.loaded.set_result(dataset)
            if dataset is None:
                return []
            findings = self._checker.findings(dataset, lambda: self._advance(1.0))
        except Abandoned:
            return []
        findings += encoding_findings(dataset, self.encoding)
        self._judge(snapshot, dataset, findings + self._still_standing(dataset))
        return findings

    def _load(self, snapshot: Snapshot) -> Dataset | None:
        settings = snapshot.settings.result()
        if self.path and settings.config.excludes(self.path):
            return None
        self._latest = load(snapshot.mapper.buffer.text, settings.model, self._latest, self._advance)
        return None if "off" in self._latest.verbs else self._latest

    def _advance(self, share: float) -> None:
        # An edit does not stop this work: the next version reuses nearly all of it.
        if self.is_closed:
            raise Abandoned
        self.share_read = share

    def _run_later_pass(self, snapshot: Snapshot, dataset: Dataset, earlier: list[Finding]) -> list[str]:
        def heartbeat() -> None:
            while self.is_current(snapshot):
                if snapshot.is_awaited or not TYPING.seconds_to_pause():
                    return
                time.sleep(0.02)
            raise Abandoned

        try:
            heartbeat()
            findings, _, problems = later_pass(dataset, snapshot.settings.result(), earlier, heartbeat)
            for each in findings:
                heartbeat()
                # It will outlive this version, whose entities its words may need.
                each.wording = each.wording if isinstance(each.wording, str) else each.wording(dataset)
            heartbeat()
        except Abandoned:
            return []
        if dataset.document.problems and snapshot.settings.result().house_rules:
            # House rules cannot judge broken text, which is usually mended within a few keystrokes.
            findings += [each for each in self._still_standing(dataset) if each.rule is HOUSE_RULE]
        if findings or self._later_findings:
            self._later_findings = findings
            self._judge(snapshot, dataset, earlier + findings)
        return problems

    def _still_standing(self, dataset: Dataset) -> list[Finding]:
        """The last later findings whose text has not been touched."""
        sources = dataset.document.offsets
        return [
            each
            for each in self._later_findings
            if each.span.source in sources
            and all(span.source in sources for span in (*each.covers, *(span for span, _ in each.related)))
        ]

    def _judge(self, snapshot: Snapshot, dataset: Dataset, findings: list[Finding]) -> None:
        results = select(dataset, findings, snapshot.settings.result().config.levels)
        snapshot.verdict = Verdict(results, list(map(self.plain, to_diagnostics(dataset, results, snapshot.mapper))))
