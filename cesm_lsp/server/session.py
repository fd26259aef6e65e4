"""The open documents: their text, and the settings that govern each."""

from __future__ import annotations

import asyncio
import re
from pathlib import Path
from urllib.parse import unquote

from lsprotocol import types as lsp
from pygls.uris import to_fs_path

from cesm_lsp.dataset.recognition import is_dataset
from cesm_lsp.project.settings import Settings
from cesm_lsp.server.client import Client, Preferences
from cesm_lsp.server.configuration import Configurations
from cesm_lsp.server.convert import Mapper
from cesm_lsp.server.document import OpenDocument, Snapshot
from cesm_lsp.server.process import release_memory
from cesm_lsp.server.publishing import Publisher
from cesm_lsp.server.transport import Server
from cesm_lsp.text.buffer import Buffer
from cesm_lsp.text.files import encoding_of

_DRIVE = re.compile(r"^file:///[A-Za-z]:")


def _key(uri: str) -> str:
    """`c%3A` and `C:` are one drive."""
    return _DRIVE.sub(lambda drive: drive[0].lower(), unquote(uri))


def path_of(uri: str | None) -> Path | None:
    path = to_fs_path(uri) if uri and uri.startswith("file:") else None
    return Path(path) if path and "\0" not in path else None


def _encoding_on_disk(path: Path | None, is_ascii: bool) -> str:
    try:
        return encoding_of(path, is_ascii) if path and path.is_file() else "utf-8"
    except OSError:
        return "utf-8"


class Session:
    def __init__(self, server: Server) -> None:
        self.server = server
        self.publisher = Publisher(server)
        self.preferences = Preferences()
        self.root: Path | None = None
        """The folder whose configuration governs documents that are not files."""
        self._documents: dict[str, OpenDocument] = {}
        self._configurations = Configurations(self.publisher.show_error)

    @property
    def client(self) -> Client:
        return self.publisher.client

    def document(self, uri: str) -> OpenDocument | None:
        return self._documents.get(_key(uri))

    @property
    def datasets(self) -> list[OpenDocument]:
        return [document for document in self._documents.values() if document.is_recognised]

    def open(self, item: lsp.TextDocumentItem) -> None:
        if earlier := self.document(item.uri):
            earlier.is_closed = True
        mapper = Mapper(item.uri, item.version, Buffer(item.text), self.client.encoding)
        snapshot = Snapshot(mapper, asyncio.get_running_loop().create_future())
        document = OpenDocument(path_of(item.uri), item.language_id, snapshot, self.server.plain)
        self._documents[_key(item.uri)] = document
        self._changed(document)
        if not document.is_recognised:
            self.publisher.send_status(document, recognised=False)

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
            self.publisher.spawn(self._note_encoding(document))
        self.publisher.spawn(self.reload_settings())

    def close(self, uri: str) -> None:
        document = self._documents.pop(_key(uri), None)
        if document and document.is_recognised:
            document.is_closed = True
            self.publisher.clear(uri)
            asyncio.get_running_loop().call_later(0.2, release_memory)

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
        self.publisher.refresh()

    async def _note_encoding(self, document: OpenDocument) -> None:
        path, text = document.path, document.snapshot.mapper.buffer.text
        encoding = await asyncio.to_thread(_encoding_on_disk, path, text.isascii())
        if encoding != document.encoding:
            document.encoding = encoding
            self._renew(document, document.snapshot.settings)

    def _changed(self, document: OpenDocument) -> None:
        mapper = document.snapshot.mapper
        if not document.is_recognised:
            if not is_dataset(mapper.buffer.text, unquote(mapper.uri), document.language):
                return
            document.is_recognised = True
            document.snapshot.settings = self._settings_for(document)
            self.publisher.spawn(self._note_encoding(document))
            self.publisher.send_status(document, recognised=True, busy=True)
        self.publisher.follow(document)
