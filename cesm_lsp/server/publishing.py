"""Keeps the editor's diagnostics and status current, and gives it the server's messages."""

from __future__ import annotations

import asyncio
import logging
from collections.abc import Coroutine
from typing import Any

from lsprotocol import types as lsp

from cesm_lsp.project.settings import Settings
from cesm_lsp.rules.base import Severity
from cesm_lsp.schema.packages import IN_EXTENSION
from cesm_lsp.server.client import Client
from cesm_lsp.server.document import OpenDocument, Snapshot, Verdict
from cesm_lsp.server.pacing import TYPING
from cesm_lsp.server.progress import progress_of
from cesm_lsp.server.transport import Server

_REFRESHES = {
    "diagnostics": lsp.WORKSPACE_DIAGNOSTIC_REFRESH,
    "inlay_hint": lsp.WORKSPACE_INLAY_HINT_REFRESH,
    "code_lens": lsp.WORKSPACE_CODE_LENS_REFRESH,
    "semantic_tokens": lsp.WORKSPACE_SEMANTIC_TOKENS_REFRESH,
}
_SECONDS_UNTIL_BUSY = 0.1
logger = logging.getLogger("cesm_lsp")


class Publisher:
    def __init__(self, server: Server) -> None:
        self.client = Client()
        self._server = server
        self._busy: set[OpenDocument] = set()
        self._tasks: set[asyncio.Task[Any]] = set()
        self._reported: set[tuple[Settings, str]] = set()

    def spawn(self, work: Coroutine[Any, Any, Any]) -> None:
        def finish(task: asyncio.Task[Any]) -> None:
            self._tasks.discard(task)
            if not task.cancelled() and task.exception():
                logger.error("A background task failed", exc_info=task.exception())

        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(finish)

    def show_error(self, message: str) -> None:
        if self.client.is_extension and message.endswith(IN_EXTENSION):
            self._server.notify("cesm/missingPackage", {"message": message})
        else:
            # VS Code turns [text](target) in a message into a link.
            self._server.window_show_message(lsp.ShowMessageParams(lsp.MessageType.Error, message.replace("](", "] (")))

    def refresh(self, *features: str) -> None:
        """With none named, all."""
        for feature in features or _REFRESHES:
            if self.client.can_refresh(feature) and (feature != "diagnostics" or self.client.pulls_diagnostics):
                self._server.protocol.send_request(_REFRESHES[feature])

    def follow(self, document: OpenDocument) -> None:
        if document not in self._busy:
            self._busy.add(document)
            self.spawn(self._analyse(document))

    def clear(self, uri: str) -> None:
        if not self.client.pulls_diagnostics:
            self._server.notify(lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, {"uri": uri, "diagnostics": []})

    async def pull(self, document: OpenDocument) -> list[Any]:
        snapshot = document.snapshot
        # Without a refresh, there is no second chance to add the later findings.
        await (document.check if self.client.can_refresh("diagnostics") else document.check_fully)(snapshot)
        return snapshot.verdict.diagnostics

    async def _analyse(self, document: OpenDocument) -> None:
        """Goes on until the newest version is done. Versions that are overtaken are never shown."""
        snapshot = document.snapshot
        busy = asyncio.get_running_loop().call_later(_SECONDS_UNTIL_BUSY, self.send_status, document, True, True)
        try:
            with progress_of(self._server, document, self.client.progress):
                await document.check(snapshot)
                while snapshot is not document.snapshot and not document.is_closed:
                    await document.check(snapshot := document.snapshot)
        finally:
            busy.cancel()
            self._busy.discard(document)
        if document.is_current(snapshot):
            shown = self._show(document, snapshot)
            # The earlier timer holds the earlier version, which is thus freed after the new one is shown.
            if document.later_timer:
                document.later_timer.cancel()
            document.later_timer = asyncio.get_running_loop().call_later(
                TYPING.seconds_to_pause(), lambda: self.spawn(self._add_later_findings(document, snapshot, shown))
            )

    async def _add_later_findings(self, document: OpenDocument, snapshot: Snapshot, shown: Verdict) -> None:
        with progress_of(self._server, document, self.client.progress):
            problems = await document.check_fully(snapshot, is_awaited=False)
        for problem in problems:
            if (report := (snapshot.settings.result(), problem)) not in self._reported:
                self._reported.add(report)
                self.show_error(problem)
        if document.is_current(snapshot) and snapshot.verdict.diagnostics != shown.diagnostics:
            self._show(document, snapshot)
            self.refresh("diagnostics")

    def _show(self, document: OpenDocument, snapshot: Snapshot) -> Verdict:
        mapper, verdict = snapshot.mapper, snapshot.verdict
        if not self.client.pulls_diagnostics:
            params = {"uri": mapper.uri, "version": mapper.version, "diagnostics": verdict.diagnostics}
            self._server.notify(lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)
        self.send_status(document, recognised=snapshot.loaded.result() is not None)
        return verdict

    def send_status(self, document: OpenDocument, recognised: bool, busy: bool = False) -> None:
        if self.client.is_extension and not document.is_closed:
            levels = [result.severity for result in document.snapshot.verdict.results]
            counts = {"errors": levels.count(Severity.ERROR), "warnings": levels.count(Severity.WARNING)}
            status = {"uri": document.snapshot.mapper.uri, "recognised": recognised, "busy": busy, **counts}
            self._server.notify("cesm/status", status)
