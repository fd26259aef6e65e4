"""Searches with a pattern that a user wrote, which may take years on a long name.

Nothing can interrupt `re` in a thread or on Windows, and it stops every other thread meanwhile. So a search that is
not sure to be short runs in a helper process, which ends itself when its time is up.
"""

from __future__ import annotations

import atexit
import contextlib
import json
import math
import os
import re
import sys
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from cesm_lsp.text.wording import clipped, quoted

if TYPE_CHECKING:
    from subprocess import Popen

_PATIENCE = 2.0
_SECONDS_ALLOWED_EACH = 0.001
_FEW_STEPS = 1_000_000
_REPEATED_GROUP_OR_VERBOSE = re.compile(r"\)[*+{]|\(\?[a-zA-Z]*x")
# faulthandler's timer needs neither a signal nor the interpreter's lock, and outlives the process that asked.
_HELPER = f"""
import faulthandler, json, re, sys, time
print(flush=True)
for line in sys.stdin:
    faulthandler.dump_traceback_later({_PATIENCE}, exit=True)
    start = time.process_time()
    found = bool(re.search(*json.loads(line)))
    faulthandler.cancel_dump_traceback_later()
    print(json.dumps([found, time.process_time() - start]), flush=True)
"""
_idle_helpers: list[Popen[bytes]] = []


class RunawayPattern(Exception):
    def __init__(self, pattern: str, text: str) -> None:
        super().__init__(
            f"the pattern {clipped(pattern, 200)} takes too long on {quoted(text)}. "
            "The usual cause is a repeat inside a repeat, as in (a+)+. Rewrite the pattern without one."
        )


class Matcher:
    """Gives up on a pattern for good once it has taken too long, on one text or on many together."""

    def __init__(self) -> None:
        self._overtime: dict[str, float] = {}
        self._last_straws: dict[str, str] = {}

    def matches(self, pattern: str, text: str) -> bool:
        """As `re.search`. Raises `RunawayPattern`, in the same words each time for one pattern."""
        compiled = re.compile(pattern)
        if _most_steps(pattern, len(text)) <= _FEW_STEPS:
            return bool(compiled.search(text))
        if pattern not in self._last_straws:
            found, seconds = _search_apart(pattern, text)
            self._overtime[pattern] = max(self._overtime.get(pattern, 0) + seconds - _SECONDS_ALLOWED_EACH, 0)
            if self._overtime[pattern] < _PATIENCE:
                return found
            self._last_straws[pattern] = text
        raise RunawayPattern(pattern, self._last_straws[pattern])


matches = Matcher().matches


@lru_cache(maxsize=4096)
def _most_steps(pattern: str, length: int) -> float:
    """Errs high: every character that could be a repeat or a choice is counted as one."""
    if _REPEATED_GROUP_OR_VERBOSE.search(pattern):
        return math.inf
    # Each repeat, and the search itself, picks a place to stop. In a look-ahead, it need not be after the last one.
    stops, choices = 1 + sum(map(pattern.count, "*+{")), sum(map(pattern.count, "?|"))
    ways: int = (length + 1) ** stops if "(?" in pattern.replace("(?:", "") else math.comb(length + stops, stops)
    return ways * (len(pattern) + length) << choices


@lru_cache(maxsize=100_000)
def _search_apart(pattern: str, text: str) -> tuple[bool, float]:
    """Whether it is found, and the seconds that it took."""
    helper = _take_helper()
    if not (helper and helper.stdin and helper.stdout):
        return bool(re.search(pattern, text)), 0
    answer = b""
    with contextlib.suppress(OSError):
        helper.stdin.write(json.dumps([pattern, text]).encode() + b"\n")
        helper.stdin.flush()
        answer = helper.stdout.readline()
    if not answer:
        _dismiss(helper)
        return False, math.inf
    _idle_helpers.append(helper)
    found, seconds = json.loads(answer)
    return found, seconds


def _take_helper() -> Popen[bytes] | None:
    """None where no Python can be started, as inside a program that embeds it."""
    import subprocess

    with contextlib.suppress(IndexError):
        while (helper := _idle_helpers.pop()).poll() is not None:
            _dismiss(helper)
        return helper
    if not Path(sys.executable or "").name.lower().startswith(("python", "pypy")):
        return None
    try:
        helper = subprocess.Popen(
            [sys.executable, "-I", "-S", "-c", _HELPER],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except OSError:
        return None
    if helper.stdout and helper.stdout.readline():
        return helper
    _dismiss(helper)
    return None


def _dismiss(helper: Popen[bytes]) -> None:
    with contextlib.suppress(OSError), helper:
        helper.kill()


@atexit.register
def _dismiss_all() -> None:
    while _idle_helpers:
        _dismiss(_idle_helpers.pop())


if sys.platform != "win32":
    # Two processes that shared a helper would read each other's answers.
    os.register_at_fork(after_in_child=_idle_helpers.clear)
