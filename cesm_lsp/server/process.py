"""The server as a process: its memory, and its parent."""

import gc
import os
import sys


def tune_interpreter() -> None:
    # A dataset is many small long-lived objects, which the collector would otherwise walk again and again.
    gc.freeze()
    gc.set_threshold(100_000, 20, 20)
    # Requests are answered while another thread analyses; each hand-over waits this long.
    sys.setswitchinterval(0.001)


def release_memory() -> None:
    gc.collect()
    if sys.platform == "linux":
        import ctypes

        # glibc keeps freed memory unless it is asked; other C libraries have no such call.
        trim = getattr(ctypes.CDLL(None), "malloc_trim", None)
        if trim:
            trim(0)


def is_running(process_id: int | None) -> bool:
    """False where it cannot be told. On Windows, signal 0 would be Ctrl+C."""
    if not process_id or process_id < 0 or os.name != "posix":
        return False
    try:
        os.kill(process_id, 0)
    except PermissionError:
        return True
    except (OSError, OverflowError):
        return False
    return True
