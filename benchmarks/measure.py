"""Times commands and language servers. Memory is read from /proc, so this runs on Linux."""

from __future__ import annotations

import re
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import median

from tests.support.lsp import Client, Document

OURS = [sys.executable, "-m", "cesm_lsp"]
OURS_PURE = ["env", "CESM_LSP_PURE_PYTHON=1", *OURS]
KEYSTROKES = {
    "keystroke in a name": (r"sink\"?: ['\"]?\w", "x"),
    "keystroke in a series": (r"profile_limit_upper\"?:[^.]{0,2000}\.", "1"),
    "keystroke in the timeline": (r"-01-01[T ]01:00:0", "0"),
    "keystroke that breaks the syntax": (r"(?:flow_profile|profile_limit_upper)\"?:(?=\s)", " ["),
}
"""Where each is typed: after the middle match of a pattern."""
_KEYSTROKE_RUNS = 15
# A child starts with its parent's peak, so a small process in between starts it.
_PEAK = (
    "import resource, subprocess, sys, time; start = time.perf_counter(); "
    "status = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL).returncode; "
    "print(status, time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def command(arguments: Sequence[str | Path], runs: int, statuses: tuple[int, ...] = (0,)) -> tuple[float, float]:
    """Seconds, and peak megabytes."""
    outcomes = [subprocess.check_output([sys.executable, "-c", _PEAK, *arguments]).split() for _ in range(runs)]
    if any(int(status) not in statuses for status, _, _ in outcomes):
        raise SystemExit(f"{' '.join(map(str, arguments))} did not end as expected")
    return median(float(each[1]) for each in outcomes), max(int(each[2]) for each in outcomes) / 1000


def timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def megabytes(client: Client, field: str = "VmRSS") -> float:
    found = re.search(rf"{field}:\s*(\d+)", Path(f"/proc/{client.process.pid}/status").read_text())
    return int(found[1]) / 1000 if found else float("nan")


def _middle(text: str, pattern: str) -> int:
    ends = [found.end() for found in re.finditer(pattern, text)]
    if not ends:
        raise SystemExit(f"The dataset has nothing that matches {pattern} to type in.")
    return ends[len(ends) // 2]


def published(document: Document) -> list[dict[str, object]]:
    """The later pass may publish an earlier version again, which must not stop the clock. The peer names no version."""

    def is_current(params: dict[str, object]) -> bool:
        return params["uri"] == document.uri and params.get("version") in (None, document.version)

    return list(document.client.notification("textDocument/publishDiagnostics", is_current)["diagnostics"])


class Typist:
    """Types at one place and takes it back, with the positions worked out before the clock starts."""

    def __init__(self, document: Document, pattern: str, typed: str) -> None:
        self._document, self._typed = document, typed
        start = document.position(_middle(document.text, pattern))
        self._before = {"start": start, "end": start}
        self._after = {"start": start, "end": {**start, "character": start["character"] + len(typed)}}

    def type(self) -> None:
        self._document.send_change(self._before, self._typed)
        published(self._document)

    def undo(self) -> None:
        self._document.send_change(self._after, "")
        published(self._document)


def editing(client: Client, text: str, runs: int, keystrokes: Sequence[str] = tuple(KEYSTROKES)) -> dict[str, float]:
    """One editing session. With one run, as for a slow peer, nothing is taken back between keystrokes."""
    start = time.perf_counter()
    document = client.open(text)
    published(document)
    figures = {"open to diagnostics": time.perf_counter() - start}
    position = document.position(_middle(text, 'sink"?: "?'))
    completions = [timed(lambda: document.request("completion", position=position)) for _ in range(runs)]
    for name in keystrokes:
        typist, times = Typist(document, *KEYSTROKES[name]), []
        for _ in range(runs):
            times.append(timed(typist.type))
            if runs > 1:
                typist.undo()
        figures[name] = median(times)
    figures |= {"completion": median(completions), "peak memory": megabytes(client, "VmHWM")}
    stop(client)
    return figures


def sessions(server: list[str], text: str, keystrokes: Sequence[str] = tuple(KEYSTROKES)) -> dict[str, float]:
    """The medians of three editing sessions."""
    each = [editing(Client(command=server), text, _KEYSTROKE_RUNS, keystrokes) for _ in range(3)]
    return {name: median(session[name] for session in each) for name in each[0]}


def stop(client: Client) -> None:
    client.process.kill()
    client.close()


def start_up(text: str) -> float:
    start = time.perf_counter()
    client = Client()
    published(client.open(text))
    elapsed = time.perf_counter() - start
    client.close()
    return elapsed


def endurance(text: str, edits: int) -> dict[str, float]:
    """The server's megabytes through a long session."""
    client = Client()
    figures = {"before opening": megabytes(client)}
    document = client.open(text)
    published(document)
    typists = [Typist(document, *each) for each in KEYSTROKES.values()]
    for pair in range(1, edits // 2 + 1):
        typists[pair % len(typists)].type()
        typists[pair % len(typists)].undo()
        if 2 * pair in (100, edits // 2, edits):
            figures[f"after {2 * pair:,} edits"] = megabytes(client)
    document.close()
    time.sleep(1)
    figures["after closing"] = megabytes(client)
    client.close()
    return figures
