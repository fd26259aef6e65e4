"""Times export and import against a cold `check` of the same file, and proves that the data came back."""

from __future__ import annotations

import subprocess
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks import measure
from benchmarks.measure import OURS
from benchmarks.report import figure, multiple

_RUNS = 3


def _seconds(*arguments: str | Path, runs: int, reset: tuple[Path, bytes | None] | None = None) -> float:
    """`reset` is a file, and what it holds before each run."""
    times = []
    for _ in range(runs):
        if reset and reset[1] is None:
            reset[0].unlink(missing_ok=True)
        elif reset:
            reset[0].write_bytes(reset[1])
        times.append(measure.command([*OURS, *arguments], 1, (0, 1))[0])
    return median(times)


def _rows(data: bytes, folder: Path) -> Iterator[tuple[str, float]]:
    file, new, tables, book = (folder / name for name in ("exported.yaml", "new.yaml", "tables", "year.xlsx"))
    file.write_bytes(data)
    yield "cold `check`", _seconds("check", file, runs=_RUNS)
    for out, form, count in (tables, "CSV", _RUNS), (book, "a workbook", 1):
        yield f"export to {form}", _seconds("export", file, out, runs=count)
        yield f"import from {form}, nothing changed", _seconds("import", file, out, runs=count)
        if file.read_bytes() != data:
            raise SystemExit(f"The round trip through {form} changed the file.")
    yield "import from CSV into a new file", _seconds("import", new, tables, runs=_RUNS, reset=(new, None))
    subprocess.run([*OURS, "diff", file, new], check=True, stdout=subprocess.DEVNULL)
    scaled = _seconds("import", file, tables, "--scale=0.5", runs=_RUNS, reset=(file, data))
    yield "import from CSV, every number scaled", scaled


def round_trips(year: Path, folder: Path) -> Iterator[list[str]]:
    (name, check), *others = _rows(year.read_bytes(), folder)
    yield [name, figure(check)]
    yield from ([name, multiple(seconds, check)] for name, seconds in others)
