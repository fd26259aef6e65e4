"""Slow work gives way to typing, in any document: Python runs one thread at a time."""

import time

_PAUSE_SECONDS = 0.1


class Abandoned(BaseException):
    """Ends work that nobody waits for any more. No `except Exception` may take it for a failure."""


class _Typing:
    _pause_at = 0.0

    def note_keystroke(self) -> None:
        self._pause_at = time.monotonic() + _PAUSE_SECONDS

    def seconds_to_pause(self) -> float:
        return max(self._pause_at - time.monotonic(), 0)


TYPING = _Typing()
