"""Assembles the server and runs it on stdio."""

from __future__ import annotations

import asyncio
import contextlib
import json
import logging
import os
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NoReturn

from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException, JsonRpcMethodNotFound
from pygls.io_ import StdinAsyncReader, StdoutWriter, run_async
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol

from cesm_lsp import __version__
from cesm_lsp.ide.completion import dataset_template
from cesm_lsp.server.client import Client
from cesm_lsp.server.features import all_features, structure
from cesm_lsp.server.process import is_running, tune_interpreter
from cesm_lsp.server.requests import Refusal, register
from cesm_lsp.server.session import Session, path_of

_POLL_SECONDS = 0.5
logger = logging.getLogger("cesm_lsp")


class _Protocol(LanguageServerProtocol):
    def _register_builtin_features(self) -> None:
        super()._register_builtin_features()  # type: ignore[no-untyped-call]
        # pygls's own copy of each text is split again on every edit, and at characters that are no line ends.
        for method in lsp.TEXT_DOCUMENT_DID_OPEN, lsp.TEXT_DOCUMENT_DID_CHANGE, lsp.TEXT_DOCUMENT_DID_CLOSE:
            del self.fm.builtin_features[method]

    def handle_message(self, message: Any) -> None:
        """Refuses a request that comes at the wrong time, which pygls would run or leave unanswered."""
        method, is_started = getattr(message, "method", None), self._workspace is not None
        if method is None or not hasattr(message, "id"):
            super().handle_message(message)
        elif self._shutdown or (is_started and method == lsp.INITIALIZE):
            self.refuse(message.id, lsp.ErrorCodes.InvalidRequest, f"It is too late for {method}.")
        elif not is_started and method != lsp.INITIALIZE:
            self.refuse(message.id, lsp.ErrorCodes.ServerNotInitialized, "Send initialize first.")
        else:
            super().handle_message(message)

    def refuse(self, request: int | str | None, code: lsp.ErrorCodes, reason: str) -> None:
        self._send_data({"jsonrpc": self.VERSION, "id": request, "error": {"code": code.value, "message": reason}})

    def _send_response(self, msg_id: int | str, result: Any = None, error: lsp.ResponseError | None = None) -> None:
        if error:
            super()._send_response(msg_id, error=error)
        else:
            # pygls would walk a result that is plain data already, in Python and on the event loop.
            self._send_data({"jsonrpc": self.VERSION, "id": msg_id, "result": result})

    def structure_message(self, data: dict[str, Any]) -> Any:
        try:
            return super().structure_message(data)
        except JsonRpcException as error:
            # pygls would leave the client waiting for ever.
            if "id" in data and "method" in data:
                self._send_response(data["id"], error=error.to_response_error())
            raise


class _Server(LanguageServer):
    def report_server_error(self, error: Exception, source: object) -> None:
        """Into the log only: pygls would show the user a pop-up for each."""
        if isinstance(error, json.JSONDecodeError) and isinstance(self.protocol, _Protocol):
            self.protocol.refuse(None, lsp.ErrorCodes.ParseError, str(error))
        elif not isinstance(error, Refusal | JsonRpcMethodNotFound):
            logger.error("%s", error, exc_info=sys.exc_info()[1])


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
        session.spawn(session.reload_settings())

    @feature(lsp.TEXT_DOCUMENT_DIAGNOSTIC)
    async def pull(params: lsp.DocumentDiagnosticParams) -> lsp.RelatedFullDocumentDiagnosticReport:
        document = session.document(params.text_document.uri)
        return lsp.RelatedFullDocumentDiagnosticReport(items=await session.pull(document) if document else [])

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
        session.refresh("inlay_hint", "code_lens")


async def _keep_watch(session: Session, client_process: int | None) -> None:
    # An editor in another container or machine has a process id that means nothing here.
    is_visible = is_running(client_process)
    while not is_visible or is_running(client_process):
        await asyncio.sleep(_POLL_SECONDS)
        await session.reload_settings()
    os._exit(1)


def _follow_client(session: Session, client_process: int | None) -> None:
    server = session.server

    @server.feature(lsp.INITIALIZE)
    def initialize(params: lsp.InitializeParams) -> None:
        session.client = Client(params)
        session.preferences = session.preferences.updated(params.initialization_options)
        session.root = path_of(params.workspace_folders[0].uri if params.workspace_folders else params.root_uri)
        session.spawn(_keep_watch(session, params.process_id or client_process))
        if not session.client.pulls_diagnostics:
            # Options of None keep the feature out of the capabilities, so that nothing is shown twice.
            server.protocol.fm.feature_options[lsp.TEXT_DOCUMENT_DIAGNOSTIC] = None

    @server.feature(lsp.INITIALIZED)
    def initialized(params: lsp.InitializedParams) -> None:
        session.spawn(_update_preferences(session))

    @server.feature(lsp.WORKSPACE_DID_CHANGE_CONFIGURATION)
    def configuration_changed(params: lsp.DidChangeConfigurationParams) -> None:
        session.spawn(_update_preferences(session, params.settings))

    @server.feature(lsp.EXIT)
    def leave(params: None) -> None:
        os._exit(0 if server.protocol._shutdown else 1)


def serve(client_process: int | None = None) -> NoReturn:
    logging.basicConfig(level=logging.WARNING, format="%(levelname)s %(name)s: %(message)s")
    # pygls logs a traceback for every refusal; real failures reach report_server_error.
    logging.getLogger("pygls").setLevel(logging.CRITICAL)
    server = _Server("cesm-lsp", __version__, protocol_cls=_Protocol)
    session = Session(server)
    _follow_client(session, client_process)
    _follow_documents(session)
    for feature in all_features():
        register(session, feature)
    tune_interpreter()
    # Nothing that a library prints may reach the protocol's stream.
    stream, sys.stdout = sys.stdout.buffer, sys.stderr
    with contextlib.suppress(KeyboardInterrupt, BrokenPipeError):
        asyncio.run(_run(server, stream))
    os._exit(0)


async def _run(server: LanguageServer, stream: Any) -> None:
    server.protocol.set_writer(StdoutWriter(stream))
    reader = StdinAsyncReader(sys.stdin.buffer, ThreadPoolExecutor(1))
    await run_async(threading.Event(), reader, server.protocol, logging.getLogger("pygls"), server.report_server_error)
    # The editor is gone, so an analysis that is still running is not waited for.
    os._exit(0)
