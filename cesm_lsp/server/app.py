"""Starts the server on stdio."""

from __future__ import annotations

import asyncio
import contextlib
import logging
import os
import sys
from typing import NoReturn

from cesm_lsp.server.lifetime import EditorWatch
from cesm_lsp.server.process import tune_interpreter


def serve(client_process: int | None = None) -> NoReturn:
    # Before the slow imports, during which the editor may die too.
    watch = EditorWatch(client_process)
    from cesm_lsp.server.handlers import assemble

    logging.basicConfig(level=logging.WARNING, format="%(levelname)s %(name)s: %(message)s")
    # pygls logs a traceback for every refusal; real failures reach report_server_error.
    logging.getLogger("pygls").setLevel(logging.CRITICAL)
    server = assemble(watch)
    tune_interpreter()
    # Nothing that a library prints may reach the protocol's stream.
    stream, sys.stdout = sys.stdout.buffer, sys.stderr
    with contextlib.suppress(KeyboardInterrupt):
        asyncio.run(server.run(sys.stdin.buffer, stream))
    os._exit(0)
