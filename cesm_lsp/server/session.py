"""The server's state: open documents, and keeping their diagnostics current."""

from __future__ import annotations

import asyncio
import logging
import re
from collections.abc import Coroutine
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from lsprotocol import types as lsp
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from cesm_lsp.dataset.recognition import is_dataset
from cesm_lsp.project.settings import Settings
from cesm_lsp.rules.base import Severity
from cesm_lsp.rules.checker import Result
from cesm_lsp.schema.model import SchemaError
from cesm_lsp.server.client import Client, Preferences
from cesm_lsp.server.configuration import Configurations
from cesm_lsp.server.convert import Mapper
from cesm_lsp.server.diagnostics import to_diagnostics
from cesm_lsp.server.document import OpenDocument, Snapshot
from cesm_lsp.server.process import release_memory
from cesm_lsp.server.progress import progress_of
from cesm_lsp.text.buffer import Buffer
from cesm_lsp.text.files import read_file

_DRIVE = re.compile(r"^file:///[A-Za-z]:")
_REFRESHES = {
    "diagnostics": lsp.WORKSPACE_DIAGNOSTIC_REFRESH,
    "inlay_hint": lsp.WORKSPACE_INLAY_HINT_REFRESH,
    "code_lens": lsp.WORKSPACE_CODE_LENS_REFRESH,
    "semantic_tokens": lsp.WORKSPACE_SEMANTIC_TOKENS_REFRESH,
}
logger = logging.getLogger("cesm_lsp")


def _key(uri: str) -> str:
    """`c%3A` and `C:` are one drive."""
    return _DRIVE.sub(lambda drive: drive[0].lower(), unquote(uri))


def path_of(uri: str | None) -> Path | None:
    path = to_fs_path(uri) if uri and uri.startswith("file:") else None
    return Path(path) if path and "\0" not in path else None


def _is_legacy(path: Path) -> bool:
    try:
        return path.is_file() and read_file(path).is_legacy
    except OSError:
        return False


class Session:
    def __init__(self, server: LanguageServer) -> None:
        self.server = server
        self.client = Client()
        self.preferences = Preferences()
        self.root: Path | None = None
        """The folder whose configuration governs documents that are not files."""
        self._documents: dict[str, OpenDocument] = {}
        self._configurations = Configurations(self.show_error)
        self._busy: set[OpenDocument] = set()
        self._tasks: set[asyncio.Task[Any]] = set()
        self._reported: set[tuple[Settings, str]] = set()

    def document(self, uri: str) -> OpenDocument | None:
        return self._documents.get(_key(uri))

    @property
    def datasets(self) -> list[OpenDocument]:
        return [document for document in self._documents.values() if document.is_recognised]

    def spawn(self, work: Coroutine[Any, Any, Any]) -> None:
        def finish(task: asyncio.Task[Any]) -> None:
            self._tasks.discard(task)
            if not task.cancelled() and task.exception():
                logger.error("A background task failed", exc_info=task.exception())

        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(finish)

    def show_error(self, message: str) -> None:
        # VS Code turns [text](target) in a message into a link.
        self.server.window_show_message(lsp.ShowMessageParams(lsp.MessageType.Error, message.replace("](", "] (")))

    def refresh(self, *features: str) -> None:
        for feature in features:
            if self.client.can_refresh(feature) and (feature != "diagnostics" or self.client.pulls_diagnostics):
                self.server.protocol.send_request(_REFRESHES[feature])

    def open(self, item: lsp.TextDocumentItem) -> None:
        if earlier := self.document(item.uri):
            earlier.is_closed = True
        mapper = Mapper(item.uri, item.version, Buffer(item.text), self.client.encoding)
        snapshot = Snapshot(mapper, asyncio.get_running_loop().create_future())
        document = self._documents[_key(item.uri)] = OpenDocument(path_of(item.uri), item.language_id, snapshot)
        self._changed(document)
        if not document.is_recognised:
            self._send_status(document, recognised=False)

    def change(self, params: lsp.DidChangeTextDocumentParams) -> None:
        document = self.document(params.text_document.uri)
        if document is None:
            return
        mapper = document.snapshot.mapper
        for change in params.content_changes:
            if isinstance(change, lsp.TextDocumentContentChangePartial):
                buffer = mapper.buffer.replace(*mapper.offsets(change.range), change.text)
            else:
                buffer = Buffer(change.text)
            mapper = Mapper(mapper.uri, params.text_document.version, buffer, mapper.encoding)
        document.snapshot = Snapshot(mapper, document.snapshot.settings)
        self._changed(document)

    def save(self, uri: str) -> None:
        document = self.document(uri)
        if document and document.is_recognised:
            self.spawn(self._note_encoding(document))
        self.spawn(self.reload_settings())

    def close(self, uri: str) -> None:
        document = self._documents.pop(_key(uri), None)
        if document and document.is_recognised:
            document.is_closed = True
            if not self.client.pulls_diagnostics:
                self.server.text_document_publish_diagnostics(lsp.PublishDiagnosticsParams(uri, []))
            asyncio.get_running_loop().call_later(0.1, release_memory)

    async def reload_settings(self) -> None:
        for document in self.datasets:
            if document.snapshot.settings.done():
                loading = self._settings_for(document)
                if await loading is not document.snapshot.settings.result():
                    self._renew(document, loading)

    def _settings_for(self, document: OpenDocument) -> asyncio.Future[Settings]:
        folder = document.path.parent if document.path else self.root
        return asyncio.ensure_future(self._configurations.settings_in(folder))

    def _renew(self, document: OpenDocument, settings: asyncio.Future[Settings]) -> None:
        """The same text, to be judged afresh."""
        document.snapshot = Snapshot(document.snapshot.mapper, settings)
        self._changed(document)
        self.refresh(*_REFRESHES)

    async def _note_encoding(self, document: OpenDocument) -> None:
        path, text = document.path, document.snapshot.mapper.buffer.text
        is_legacy = bool(path and not text.isascii() and await asyncio.to_thread(_is_legacy, path))
        if is_legacy != document.is_legacy:
            document.is_legacy = is_legacy
            self._renew(document, document.snapshot.settings)

    def _changed(self, document: OpenDocument) -> None:
        mapper = document.snapshot.mapper
        if not document.is_recognised:
            if not is_dataset(mapper.buffer.text, unquote(mapper.uri), document.language):
                return
            document.is_recognised = True
            document.snapshot.settings = self._settings_for(document)
            self.spawn(self._note_encoding(document))
        if document not in self._busy:
            self._busy.add(document)
            self.spawn(self._analyse(document))

    async def _analyse(self, document: OpenDocument) -> None:
        """Goes on until the newest version is done. Versions that are overtaken are never shown."""
        snapshot = None
        try:
            self._send_status(document, busy=True)
            async with progress_of(self.server, document, self.client.progress):
                while snapshot is not document.snapshot and not document.is_closed:
                    snapshot = document.snapshot
                    await self._show(document, snapshot)
        finally:
            self._busy.discard(document)
        if (
            snapshot
            and snapshot.settings.done()
            and (snapshot.settings.result().house_rules or document.house_findings)
        ):
            await self._apply_house_rules(document, snapshot)

    async def _apply_house_rules(self, document: OpenDocument, snapshot: Snapshot) -> None:
        try:
            async with progress_of(self.server, document, self.client.progress):
                has_changed = await document.check_house_rules(snapshot)
        except SchemaError as error:
            if (report := (snapshot.settings.result(), str(error))) not in self._reported:
                self._reported.add(report)
                self.show_error(str(error))
        else:
            if has_changed:
                await self._show(document, snapshot)
                self.refresh("diagnostics")

    async def pull(self, document: OpenDocument) -> list[lsp.Diagnostic]:
        snapshot = document.snapshot
        if not self.client.can_refresh("diagnostics") and await document.dataset(snapshot):
            # There will be no second chance to add the house rules' findings.
            await self._apply_house_rules(document, snapshot)
        return await self._diagnostics(document, snapshot)

    async def _diagnostics(self, document: OpenDocument, snapshot: Snapshot) -> list[lsp.Diagnostic]:
        dataset, results = await document.dataset(snapshot), await document.results(snapshot)
        return await asyncio.to_thread(to_diagnostics, dataset, results, snapshot.mapper) if dataset and results else []

    async def _show(self, document: OpenDocument, snapshot: Snapshot) -> None:
        dataset = await document.dataset(snapshot)
        if snapshot is not document.snapshot:
            return
        results = await document.results(snapshot)
        found = [] if self.client.pulls_diagnostics else await self._diagnostics(document, snapshot)
        if snapshot is document.snapshot and not document.is_closed:
            if not self.client.pulls_diagnostics:
                params = lsp.PublishDiagnosticsParams(snapshot.mapper.uri, found, snapshot.mapper.version)
                self.server.text_document_publish_diagnostics(params)
            self._send_status(document, recognised=dataset is not None, results=results)

    def _send_status(
        self, document: OpenDocument, recognised: bool = True, busy: bool = False, results: list[Result] | None = None
    ) -> None:
        if self.client.is_extension:
            levels = [result.severity for result in results or ()]
            counts = {"errors": levels.count(Severity.ERROR), "warnings": levels.count(Severity.WARNING)}
            status = {"uri": document.snapshot.mapper.uri, "recognised": recognised, "busy": busy, **counts}
            self.server.protocol.notify("cesm/status", status)
