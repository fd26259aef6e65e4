"""The server as a process: its memory and its threads."""

import contextlib
import gc
import sys

_M_TRIM_THRESHOLD, _M_MMAP_MAX = -1, -4


def tune_interpreter() -> None:
    # A dataset is many small long-lived objects, which the collector would otherwise walk again and again.
    gc.freeze()
    gc.set_threshold(100_000, 20, 20)
    # Requests are answered while another thread analyses; each hand-over waits this long.
    sys.setswitchinterval(0.0005)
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
