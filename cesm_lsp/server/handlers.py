"""What the server does on each message from the editor."""

from __future__ import annotations

import asyncio
import contextlib
from typing import Any

from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException

from cesm_lsp.ide.completion import dataset_template
from cesm_lsp.server.client import Client
from cesm_lsp.server.features import all_features, structure
from cesm_lsp.server.features.sequels import offer_reveal
from cesm_lsp.server.lifetime import EditorWatch
from cesm_lsp.server.requests import register
from cesm_lsp.server.session import Session, path_of
from cesm_lsp.server.transport import Server

_POLL_SECONDS = 0.5


def assemble(watch: EditorWatch) -> Server:
    session = Session(Server())
    _follow_client(session, watch)
    _follow_documents(session)
    for feature in all_features():
        register(session, feature)
    return session.server


def _follow_documents(session: Session) -> None:
    feature = session.server.feature

    @feature(lsp.TEXT_DOCUMENT_DID_OPEN)
    def opened(params: lsp.DidOpenTextDocumentParams) -> None:
        session.open(params.text_document)

    @feature(lsp.TEXT_DOCUMENT_DID_CHANGE)
    def changed(params: lsp.DidChangeTextDocumentParams) -> None:
        session.change(params)

    @feature(lsp.TEXT_DOCUMENT_DID_SAVE)
    def saved(params: lsp.DidSaveTextDocumentParams) -> None:
        session.save(params.text_document.uri)

    @feature(lsp.TEXT_DOCUMENT_DID_CLOSE)
    def closed(params: lsp.DidCloseTextDocumentParams) -> None:
        session.close(params.text_document.uri)

    @feature(lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES)
    def files_changed(params: lsp.DidChangeWatchedFilesParams) -> None:
        session.publisher.spawn(session.reload_settings())

    @feature(lsp.TEXT_DOCUMENT_DIAGNOSTIC)
    async def pull(params: lsp.DocumentDiagnosticParams) -> dict[str, Any]:
        document = session.document(params.text_document.uri)
        return {"kind": "full", "items": await session.publisher.pull(document) if document else []}

    @feature(lsp.WORKSPACE_SYMBOL)
    async def symbols(params: lsp.WorkspaceSymbolParams) -> list[lsp.SymbolInformation]:
        return await structure.workspace_symbols(session, params.query)

    @feature("cesm/template")
    def template(params: Any) -> dict[str, str]:
        return {"snippet": dataset_template().with_stops()}


async def _update_preferences(session: Session, pushed: object = None) -> None:
    before = session.preferences
    session.preferences = before.updated(pushed)
    if session.client.gives_configuration and session.preferences == before:
        with contextlib.suppress(JsonRpcException):
            params = lsp.ConfigurationParams([lsp.ConfigurationItem(section="cesm")])
            sections = await session.server.workspace_configuration_async(params)
            session.preferences = session.preferences.updated(sections[0] if sections else None)
    if session.preferences != before:
        session.publisher.refresh("inlay_hint", "code_lens")


async def _poll_settings(session: Session) -> None:
    while True:
        await asyncio.sleep(_POLL_SECONDS)
        await session.reload_settings()


def _follow_client(session: Session, watch: EditorWatch) -> None:
    server = session.server

    @server.feature(lsp.INITIALIZE)
    def initialize(params: lsp.InitializeParams) -> None:
        watch.follow(params.process_id)
        session.publisher.client = Client(params)
        session.preferences = session.preferences.updated(params.initialization_options)
        session.root = path_of(params.workspace_folders[0].uri if params.workspace_folders else params.root_uri)
        session.publisher.spawn(_poll_settings(session))
        if session.client.shows_documents and not session.client.is_extension:
            offer_reveal(session)
        if not session.client.pulls_diagnostics:
            # Or everything would be shown twice.
            server.withhold(lsp.TEXT_DOCUMENT_DIAGNOSTIC)

    @server.feature(lsp.INITIALIZED)
    def initialized(params: lsp.InitializedParams) -> None:
        session.publisher.spawn(_update_preferences(session))

    @server.feature(lsp.WORKSPACE_DID_CHANGE_CONFIGURATION)
    def configuration_changed(params: lsp.DidChangeConfigurationParams) -> None:
        session.publisher.spawn(_update_preferences(session, params.settings))
