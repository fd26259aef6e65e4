"""Runs cesm-lsp beside its peers and prints the tables of docs/performance.md."""

from __future__ import annotations

import argparse
import compileall
import lzma
import os
import platform
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path
from statistics import median

from benchmarks import comparing, measure, peers, spellings, supply, tables
from benchmarks.generate import LAYOUTS, TENFOLD, study
from benchmarks.measure import KEYSTROKES, OURS, OURS_PURE
from benchmarks.report import against, figure, multiple, table
from tests.support.datasets import EXAMPLE, ROOT

_RUNS = 5
_TABLES = "year", "entities", "growth", "spellings", "json", "supply", "tables", "diff", "memory"
_LIBYAML = "import sys, _ruamel_yaml; _ruamel_yaml.CParser(open(sys.argv[1], 'rb').read()).raw_parse()"
_SCALES = {
    **TENFOLD,
    "mistakes (1,000 to 10,000, with the entities)": (
        {"steps": 24, "entities": 2000, "mistakes": 1000},
        {"steps": 24, "entities": 20_000, "mistakes": 10_000},
    ),
}


def _compare(path: Path, with_peers: bool) -> dict[str, str]:
    print(f"Measuring {path.name}", file=sys.stderr)
    text = path.read_text("utf-8")
    check = measure.command([*OURS, "check", path], _RUNS, (0, 1))[0]
    cells = {}
    for name, command in peers.CHECKERS.items():
        cells[f"cold `check`, against {name}"] = against(
            check, measure.command([*command, path], 1, (0, 1))[0] if with_peers else None
        )
    bare = measure.command([sys.executable, "-c", _LIBYAML, path], _RUNS)[0]
    cells["cold `check`, against libyaml's bare parse"] = against(check, bare)
    ours = measure.sessions(OURS, text)
    theirs = measure.editing(peers.yaml_language_server(), text, 1) if with_peers else {}
    cells |= {name: against(value, theirs.get(name), name) for name, value in ours.items()}
    pure = measure.sessions(OURS_PURE, text)
    cells["pure Python: open"] = against(pure["open to diagnostics"], theirs.get("open to diagnostics"))
    slowest = max(KEYSTROKES, key=pure.__getitem__)
    cells["pure Python: slowest keystroke"] = against(pure[slowest], theirs.get(slowest))
    return cells


def _generated(folder: Path) -> list[Path]:
    for layout in LAYOUTS:
        (folder / f"{layout}.yaml").write_text(study(layout=layout))
    return [folder / f"{layout}.yaml" for layout in LAYOUTS]


def _unpacked(files: list[Path], folder: Path) -> list[Path]:
    for file in files:
        if file.suffix == ".xz":
            (folder / file.stem).write_bytes(lzma.decompress(file.read_bytes()))
    return [folder / file.stem if file.suffix == ".xz" else file for file in files]


def _growth(folder: Path) -> Iterable[list[str]]:
    for name, sizes in _SCALES.items():
        figures = []
        for size in sizes:
            path = folder / "scaled.yaml"
            path.write_text(text := study(**size))
            seconds, peak = measure.command([*OURS, "check", "--format=json", path], 3, (int("mistakes" in size),))
            session = measure.sessions(OURS, text, ["keystroke in a name"])
            figures.append(
                [seconds, peak, session["open to diagnostics"], session["keystroke in a name"], session["peak memory"]]
            )
        kinds = "", "memory", "", "", "memory"
        pairs = zip(*figures, kinds, strict=True)
        yield [name, *(multiple(large, small, kind) for small, large, kind in pairs)]


def _networks(texts: list[str], with_peers: bool) -> list[list[str]]:
    columns = []
    for text in texts:
        ours = measure.sessions(OURS, text)
        # Quick enough here to be timed as often as cesm-lsp.
        theirs = [measure.editing(peers.yaml_language_server(), text, 1) for _ in range(3 * with_peers)]
        peer = {name: median(each[name] for each in theirs) for name in ours} if theirs else {}
        columns.append({name: against(value, peer.get(name), name) for name, value in ours.items()})
    return [[name, *(column[name] for column in columns)] for name in columns[0]]


def _year(paths: list[Path], with_peers: bool) -> None:
    columns = [_compare(path, with_peers) for path in paths]
    rows = [[name, *(column[name] for column in columns)] for name in columns[0]]
    table("A year of data", ["cesm-lsp / peer", *(f"`{path.stem}`" for path in paths)], rows)
    seconds = median(measure.start_up(EXAMPLE.read_text("utf-8")) for _ in range(_RUNS))
    print(f"\nFrom starting the server to the first diagnostics on the example takes {figure(seconds)}.")


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="years of data, plain or .xz (default: generated ones)")
    parser.add_argument("--network", action="append", default=[], type=Path, help="a dataset of many entities")
    parser.add_argument("--no-peers", dest="with_peers", action="store_false", help="skip the slow peers")
    parser.add_argument("--only", action="append", choices=_TABLES, help="this table; may be repeated")
    return parser.parse_args()


def main() -> None:
    options = _options()
    wanted = options.only or _TABLES
    # An installed package has its bytecode; a checkout may not.
    compileall.compile_dir(ROOT / "cesm_lsp", quiet=1)
    if options.with_peers:
        peers.install()
    print(f"Python {platform.python_version()}, {os.cpu_count()} cores, {platform.machine()}")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        paths = _unpacked(options.files, folder) or _generated(folder)
        year = paths[0].read_text("utf-8")
        if "year" in wanted:
            _year(paths, options.with_peers)
        if "entities" in wanted:
            networks = _unpacked(options.network, folder)
            texts = [study(steps=24, entities=20_000), *(path.read_text("utf-8") for path in networks)]
            header = ["cesm-lsp / peer", "20,000 entities", *(f"`{path.stem}`" for path in networks)]
            table("Many entities", header, _networks(texts, options.with_peers))
        if "growth" in wanted:
            header = ["Ten times the", "`check`", "its memory", "open", "keystroke", "server's memory"]
            table("Growth", header, _growth(folder))
        if "spellings" in wanted:
            table("Odd numbers", ["Written", "`check`", "open", "`--fix`"], spellings.odd_numbers(year, folder))
        if "json" in wanted:
            table("JSON", ["", "YAML", "JSON on one line", "JSON, indented"], spellings.as_json(year))
        if "supply" in wanted:
            table("The supply check", ["", "Time"], supply.costs(paths[0]))
        if "tables" in wanted:
            table("Excel and CSV", ["", "Time"], tables.round_trips(paths[0], folder))
        if "diff" in wanted:
            table("Comparing", ["", "Time"], comparing.comparisons(paths[0], folder))
        if "memory" in wanted:
            figures = measure.endurance(year, 10_000)
            table("Memory in a long session", list(figures), [[figure(each, "memory") for each in figures.values()]])


main()
