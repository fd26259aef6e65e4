"""Output, and how a command ends."""

from __future__ import annotations

import os
import re
import sys
import time
from pathlib import Path

from cesm_lsp.text.wording import printable

CLEAN, FOUND_ERRORS, CANNOT_RUN = 0, 1, 2
_PATIENCE = 1.0
_INTERVAL = 0.1


class CommandError(Exception):
    """The command cannot go on. The message is for the user."""


def inert(text: str) -> str:
    """In CI, spoils what GitHub Actions and Azure Pipelines would take for a command, and keeps the width."""
    if not any(name in os.environ for name in ("CI", "GITHUB_ACTIONS", "TF_BUILD")):
        return text
    return re.sub(r"(?im)(#(?=#(?:vso)?\[)|^ *:(?=:)).", r"\1 ", text)


def complain(message: str) -> None:
    print(inert(f"cesm-lsp: {printable(message)}"), file=sys.stderr)


def portable_path(name: str) -> Path:
    """From the current folder where it is below it, as Git and CI services want it."""
    path = Path(name)
    return path.relative_to(Path.cwd()) if path.is_absolute() and path.is_relative_to(Path.cwd()) else path


def write_data(data: str | bytes) -> None:
    """For output that a program reads: UTF-8 and untouched line ends, whatever the console is."""
    sys.stdout.flush()
    sys.stdout.buffer.write(data.encode("utf-8", "backslashreplace") if isinstance(data, str) else data)


def uses_colour() -> bool:
    if os.environ.get("NO_COLOR"):
        return False
    if os.environ.get("FORCE_COLOR"):
        return True
    # The old Windows console prints escape codes as they are; Windows Terminal and VS Code's announce themselves.
    understands = os.name != "nt" or any(name in os.environ for name in ("WT_SESSION", "TERM_PROGRAM", "TERM"))
    return sys.stdout.isatty() and understands and os.environ.get("TERM") != "dumb"


class ProgressLine:
    """One line on a terminal, once the work has taken long enough for someone to wonder."""

    def __init__(self) -> None:
        self._due = time.monotonic() + _PATIENCE if sys.stderr.isatty() else float("inf")
        self._width = 0

    def show(self, text: str) -> None:
        if time.monotonic() >= self._due:
            self._due = time.monotonic() + _INTERVAL
            line = printable(text)[:78]
            print(f"\r{line.ljust(self._width)}", end="", file=sys.stderr, flush=True)
            self._width = len(line)

    def clear(self) -> None:
        if self._width:
            print(f"\r{' ' * self._width}\r", end="", file=sys.stderr, flush=True)
            self._width = 0
