"""Ends the server when its editor dies. A closed input does not always tell: another process may hold it open."""

from __future__ import annotations

import os
import sys
import threading
import time
from collections.abc import Callable
from typing import Any

_POLL_SECONDS = 0.25
_SECONDS_TO_INITIALIZE = 5
_SYNCHRONIZE, _WAIT_TIMEOUT = 0x100000, 0x102
Probe = Callable[[], bool]
"""Tells whether one process still runs."""


class EditorWatch:
    """Until `initialize` names the editor, that is the process on the command line, or else the server's parent."""

    def __init__(self, named: int | None) -> None:
        self._named = _probe(named)
        self._is_alive = self._named or _probe(os.getppid())
        if named and not self._named:
            # It died a moment ago, or it is outside this container. If so, it will speak soon.
            deadline = time.monotonic() + _SECONDS_TO_INITIALIZE
            self._is_alive = lambda: time.monotonic() < deadline
        threading.Thread(target=self._watch, daemon=True).start()

    def follow(self, process_id: int | None) -> None:
        """An editor in another container or machine has an id that means nothing here, and is not watched."""
        self._is_alive = _probe(process_id) or self._named

    def _watch(self) -> None:
        while (is_alive := self._is_alive) is None or is_alive():
            time.sleep(_POLL_SECONDS)
        os._exit(1)


def _probe(process_id: int | None) -> Probe | None:
    """None for a process that cannot be seen."""
    if not process_id or not 0 < process_id < 2**31:
        return None
    if sys.platform == "win32":
        import ctypes

        is_alive = _windows_probe(ctypes.WinDLL("kernel32"), process_id)
    else:
        is_alive = _posix_probe(process_id)
    return is_alive if is_alive() else None


def _posix_probe(process_id: int) -> Probe:
    if process_id == os.getppid():
        # A dead process takes signals until it is reaped, but loses its children at once.
        return lambda: os.getppid() == process_id

    def is_alive() -> bool:
        try:
            os.kill(process_id, 0)
        except OSError as error:
            return isinstance(error, PermissionError)
        return True

    return is_alive


def _windows_probe(kernel: Any, process_id: int) -> Probe:
    """Signal 0 would be Ctrl+C here. The handle stays open, which keeps the id from going to another process."""
    import ctypes

    kernel.OpenProcess.restype = ctypes.c_void_p
    handle = ctypes.c_void_p(kernel.OpenProcess(_SYNCHRONIZE, False, process_id))
    return lambda: bool(handle) and kernel.WaitForSingleObject(handle, 0) == _WAIT_TIMEOUT
