"""Messages in and out. Every use of a private part of pygls is here."""

from __future__ import annotations

import asyncio
import json
import logging
import os
import sys
import threading
from collections.abc import Iterator
from typing import Any, BinaryIO

from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException, JsonRpcMethodNotFound
from pygls.io_ import StdoutWriter
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol

from cesm_lsp import __version__
from cesm_lsp.server.pacing import TYPING

logger = logging.getLogger("cesm_lsp")


class Refusal(JsonRpcException):
    """A request that is understood and declined, with a reason for the user."""

    CODE = lsp.LSPErrorCodes.RequestFailed.value


class _Protocol(LanguageServerProtocol):
    def _register_builtin_features(self) -> None:
        super()._register_builtin_features()  # type: ignore[no-untyped-call]
        # pygls's own copy of each text is split again on every edit, and at characters that are no line ends.
        for method in lsp.TEXT_DOCUMENT_DID_OPEN, lsp.TEXT_DOCUMENT_DID_CHANGE, lsp.TEXT_DOCUMENT_DID_CLOSE:
            del self.fm.builtin_features[method]

    def handle_message(self, message: Any) -> None:
        """Refuses a request that comes at the wrong time, which pygls would run or leave unanswered."""
        method, is_started = getattr(message, "method", None), self._workspace is not None
        if method == lsp.EXIT:
            os._exit(0 if self._shutdown else 1)
        elif method == lsp.TEXT_DOCUMENT_DID_CHANGE and not hasattr(message, "id"):
            # pygls takes longer to find out what kind of message this is than the edit takes.
            self.fm.features[method](message.params)
        elif method is None or not hasattr(message, "id"):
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


def _bodies(stream: BinaryIO) -> Iterator[bytes]:
    length = 0
    for header in stream:
        name, _, value = header.partition(b":")
        if name.lower() == b"content-length" and value.strip().isdigit():
            length = int(value)
        elif length and not header.strip():
            yield stream.read(length)
            length = 0


class Server(LanguageServer):
    protocol: _Protocol

    def __init__(self) -> None:
        super().__init__("cesm-lsp", __version__, protocol_cls=_Protocol)

    def plain(self, value: object) -> Any:
        """LSP types as the data that is sent. A dictionary is taken to be that already."""
        return value if isinstance(value, dict) else self.protocol._converter.unstructure(value)

    def notify(self, method: str, params: dict[str, Any]) -> None:
        self.protocol._send_data({"jsonrpc": self.protocol.VERSION, "method": method, "params": params})

    def withhold(self, method: str) -> None:
        """Keeps a feature out of the capabilities."""
        self.protocol.fm.feature_options[method] = None

    def report_server_error(self, error: Exception, source: object) -> None:
        """Into the log only: pygls would show the user a pop-up for each."""
        if not isinstance(error, Refusal | JsonRpcMethodNotFound):
            logger.error("%s", error, exc_info=sys.exc_info()[1])

    async def run(self, incoming: BinaryIO, outgoing: BinaryIO) -> None:
        """Ends the process when the input ends, without waiting for an analysis that is still running."""
        self.protocol.set_writer(StdoutWriter(outgoing))
        threading.Thread(target=self._read, args=(incoming, asyncio.get_running_loop()), daemon=True).start()
        try:
            await asyncio.Event().wait()
        finally:
            os._exit(0)

    def _read(self, incoming: BinaryIO, loop: asyncio.AbstractEventLoop) -> None:
        """pygls's reader would go back and forth between two threads for each line."""
        try:
            for body in _bodies(incoming):
                if lsp.TEXT_DOCUMENT_DID_CHANGE.encode() in body:
                    TYPING.note_keystroke()
                loop.call_soon_threadsafe(self._receive, body)
        finally:
            loop.call_soon_threadsafe(os._exit, 0)

    def _receive(self, body: bytes) -> None:
        try:
            self.protocol.handle_message(self.protocol.structure_message(json.loads(body)))
        except json.JSONDecodeError as error:
            self.protocol.refuse(None, lsp.ErrorCodes.ParseError, str(error))
        except Exception as error:
            self.report_server_error(error, JsonRpcException)
