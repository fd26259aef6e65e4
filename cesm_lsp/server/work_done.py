"""Progress of one request, on the token that its client gave."""

from __future__ import annotations

import asyncio
import contextlib
import time
from collections.abc import Callable, Iterator

from lsprotocol import types as lsp
from pygls.lsp.server import LanguageServer

from cesm_lsp.server.pacing import Abandoned

Reporter = Callable[[str, float], None]
"""Takes what is being done, and the share of the work that is behind."""

_INTERVAL = 0.25


@contextlib.contextmanager
def work_done(server: LanguageServer, params: object) -> Iterator[Reporter]:
    """The reporter is for the thread that does the work, which it stops once the request has been cancelled."""
    token, loop = getattr(params, "workDoneToken", None), asyncio.get_running_loop()
    due, is_over = 0.0, False

    def send(value: object) -> None:
        if token is not None and not is_over:
            server.progress(lsp.ProgressParams(token, value))

    def report(message: str, share: float) -> None:
        nonlocal due
        if is_over:
            raise Abandoned
        if time.monotonic() >= due:
            due = time.monotonic() + _INTERVAL
            loop.call_soon_threadsafe(send, lsp.WorkDoneProgressReport(message=message, percentage=round(100 * share)))

    send(lsp.WorkDoneProgressBegin(title="CESM", cancellable=True, percentage=0))
    try:
        yield report
    finally:
        send(lsp.WorkDoneProgressEnd())
        is_over = True
