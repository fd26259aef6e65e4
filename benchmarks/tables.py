"""Times export and import against a cold `check` of the same file, and proves that the data came back."""

from __future__ import annotations

import argparse
import compileall
import lzma
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks import measure
from benchmarks.generate import study
from benchmarks.measure import OURS
from tests.support.datasets import ROOT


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


def _rows(data: bytes, folder: Path, runs: int, with_workbook: bool) -> Iterator[tuple[str, float]]:
    file, new, tables, book = (folder / name for name in ("year.yaml", "new.yaml", "tables", "year.xlsx"))
    file.write_bytes(data)
    yield "cold `check`", _seconds("check", file, runs=runs)
    for out, form, count in [(tables, "CSV", runs), *[(book, "a workbook", 1)] * with_workbook]:
        yield f"export to {form}", _seconds("export", file, out, runs=count)
        yield f"import from {form}, nothing changed", _seconds("import", file, out, runs=count)
        if file.read_bytes() != data:
            raise SystemExit(f"The round trip through {form} changed the file.")
    yield "import from CSV into a new file", _seconds("import", new, tables, runs=runs, reset=(new, None))
    subprocess.run([*OURS, "diff", file, new], check=True, stdout=subprocess.DEVNULL)
    scaled = _seconds("import", file, tables, "--scale=0.5", runs=runs, reset=(file, data))
    yield "import from CSV, every number scaled", scaled


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.tables", description=__doc__)
    parser.add_argument("file", nargs="?", type=Path, help="a dataset, plain or .xz (default: a generated year)")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--no-workbook", dest="with_workbook", action="store_false")
    options = parser.parse_args()
    compileall.compile_dir(ROOT / "cesm_lsp", quiet=1)
    data = options.file.read_bytes() if options.file else study().encode()
    if options.file and options.file.suffix == ".xz":
        data = lzma.decompress(data)
    print("| | Time | Times a cold `check` |\n| --- | --- | --- |")
    check = 0.0
    with tempfile.TemporaryDirectory() as folder:
        for name, seconds in _rows(data, Path(folder), options.runs, options.with_workbook):
            check = check or seconds
            print(f"| {name} | {seconds:.2f} s | {seconds / check:.1f}× |", flush=True)


if __name__ == "__main__":
    main()
