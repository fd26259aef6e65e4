"""An open document, and the analysis of each version of it. The work runs in threads, on immutable snapshots."""

from __future__ import annotations

import asyncio
from dataclasses import dataclass, field
from pathlib import Path

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.loader import load
from cesm_lsp.project.settings import Settings
from cesm_lsp.rules.base import Finding
from cesm_lsp.rules.checker import Checker, Result, select
from cesm_lsp.rules.reading.yaml import legacy_encoding
from cesm_lsp.rules.team.house import without_echoes
from cesm_lsp.server.convert import Mapper


class Abandoned(BaseException):
    """Ends work that nobody waits for any more. No `except Exception` may take it for a failure."""


@dataclass(eq=False)
class Snapshot:
    mapper: Mapper
    settings: asyncio.Future[Settings]
    dataset: asyncio.Task[Dataset | None] | None = None
    findings: asyncio.Task[list[Finding]] | None = None
    results: list[Result] | None = None


@dataclass(eq=False)
class OpenDocument:
    path: Path | None
    language: str
    snapshot: Snapshot
    is_recognised: bool = False
    is_legacy: bool = False
    """Whether the file on disk is in Windows-1252."""
    is_closed: bool = False
    share_read: float = 0.0
    house_findings: list[Finding] = field(default_factory=list)
    """From the last version that the house rules got through. Those in unchanged entities still stand."""
    _latest: Dataset | None = None
    _checker: Checker = field(default_factory=Checker)
    _loading: asyncio.Lock = field(default_factory=asyncio.Lock)
    _checking: asyncio.Lock = field(default_factory=asyncio.Lock)

    async def dataset(self, snapshot: Snapshot) -> Dataset | None:
        """None for a document that is not CESM, is excluded, or is turned off."""
        snapshot.dataset = snapshot.dataset or asyncio.create_task(self._load(snapshot))
        return await asyncio.shield(snapshot.dataset)

    async def results(self, snapshot: Snapshot) -> list[Result]:
        dataset = await self.dataset(snapshot)
        if dataset is None:
            return []
        snapshot.findings = snapshot.findings or asyncio.create_task(self._check(dataset))
        findings = await asyncio.shield(snapshot.findings)
        if snapshot.results is None:
            house = [each for each in self.house_findings if each.span.source in dataset.document.offsets]
            extra = without_echoes(house, findings) if house else []
            if self.is_legacy:
                extra.append(legacy_encoding(dataset.document))
            snapshot.results = select(dataset, findings + extra, snapshot.settings.result().config.levels)
        return snapshot.results

    async def check_house_rules(self, snapshot: Snapshot) -> bool:
        """Gives way to the next keystroke. Returns whether there is anything new to show."""

        def heartbeat() -> None:
            if self.snapshot is not snapshot or self.is_closed:
                raise Abandoned

        dataset = await self.dataset(snapshot)
        rules = snapshot.settings.result().house_rules if dataset else None
        had_findings = bool(self.house_findings)
        try:
            if dataset and rules and not dataset.document.problems:
                self.house_findings = await asyncio.to_thread(rules.check, dataset, heartbeat)
            elif not rules:
                self.house_findings = []
        except Abandoned:
            return False
        if had_findings or self.house_findings:
            snapshot.results = None
        return snapshot.results is None

    async def _load(self, snapshot: Snapshot) -> Dataset | None:
        if not self.is_recognised:
            return None
        settings = await asyncio.shield(snapshot.settings)
        if self.path and settings.config.excludes(self.path):
            return None
        async with self._loading:
            text = snapshot.mapper.buffer.text
            try:
                dataset = self._latest = await asyncio.to_thread(
                    load, text, settings.model, self._latest, self._advance
                )
            except Abandoned:
                return None
        return None if "off" in dataset.verbs else dataset

    async def _check(self, dataset: Dataset) -> list[Finding]:
        async with self._checking:
            try:
                return await asyncio.to_thread(self._checker.findings, dataset, lambda: self._advance(1.0))
            except Abandoned:
                return []

    def _advance(self, share: float) -> None:
        # An edit does not stop this work: the next version reuses nearly all of it.
        if self.is_closed:
            raise Abandoned
        self.share_read = share
