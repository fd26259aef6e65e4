"""The server as a process: its memory, and its parent."""

import contextlib
import gc
import os
import sys

_M_TRIM_THRESHOLD, _M_MMAP_MAX = -1, -4


def tune_interpreter() -> None:
    # A dataset is many small long-lived objects, which the collector would otherwise walk again and again.
    gc.freeze()
    gc.set_threshold(100_000, 20, 20)
    # Requests are answered while another thread analyses; each hand-over waits this long.
    sys.setswitchinterval(0.001)
    # Each keystroke copies the text. In memory fresh from the system, that takes five times as long.
    _call_glibc("mallopt", _M_MMAP_MAX, 0)
    _call_glibc("mallopt", _M_TRIM_THRESHOLD, 2**30)


def release_memory() -> None:
    gc.collect()
    _call_glibc("malloc_trim", 0)


def _call_glibc(name: str, *arguments: int) -> None:
    """Does nothing with another C library."""
    if sys.platform == "linux":
        with contextlib.suppress(ImportError, AttributeError):
            import ctypes

            getattr(ctypes.CDLL(None), name)(*arguments)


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
