"""Tells the editor of work that takes long."""

from __future__ import annotations

import asyncio
import contextlib
import uuid
from collections.abc import Iterator

from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

from cesm_lsp.server.document import OpenDocument

_PATIENCE = 0.5
_INTERVAL = 0.25
_READING_PERCENT = 80


async def _report(server: LanguageServer, document: OpenDocument) -> None:
    token = str(uuid.uuid4())
    try:
        await server.window_work_done_progress_create_async(lsp.WorkDoneProgressCreateParams(token))
    except JsonRpcException:
        return
    name = document.path.name if document.path else "the dataset"
    server.progress(lsp.ProgressParams(token, lsp.WorkDoneProgressBegin(title=f"Checking {name}", percentage=0)))
    percent = 0
    try:
        while True:
            percent = max(percent, round(document.share_read * _READING_PERCENT))
            server.progress(lsp.ProgressParams(token, lsp.WorkDoneProgressReport(percentage=percent)))
            await asyncio.sleep(_INTERVAL)
    finally:
        server.progress(lsp.ProgressParams(token, lsp.WorkDoneProgressEnd()))


@contextlib.contextmanager
def progress_of(server: LanguageServer, document: OpenDocument, is_shown: bool) -> Iterator[None]:
    def start() -> None:
        if is_shown:
            stack.callback(asyncio.create_task(_report(server, document)).cancel)

    with contextlib.ExitStack() as stack:
        stack.callback(asyncio.get_running_loop().call_later(_PATIENCE, start).cancel)
        yield
