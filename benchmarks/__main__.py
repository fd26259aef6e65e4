"""Runs cesm-lsp beside its peers and prints the tables of docs/performance.md."""

from __future__ import annotations

import argparse
import compileall
import lzma
import os
import platform
import sys
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import median

from benchmarks import measure, peers
from benchmarks.generate import LAYOUTS, study
from benchmarks.measure import KEYSTROKES, OURS, OURS_PURE
from tests.support.datasets import EXAMPLE, ROOT
from tests.support.lsp import Client

_RUNS = 5
_KEYSTROKE_RUNS = 15
_LIBYAML = "import sys, _ruamel_yaml; _ruamel_yaml.CParser(open(sys.argv[1], 'rb').read()).raw_parse()"
_SCALES = {
    "steps (8,784 to 87,840)": ({}, {"steps": 87_840}),
    "entities (2,000 to 20,000)": ({"steps": 24, "entities": 2000}, {"steps": 24, "entities": 20_000}),
    "mistakes (1,000 to 10,000, with the entities)": (
        {"steps": 24, "entities": 2000, "mistakes": 1000},
        {"steps": 24, "entities": 20_000, "mistakes": 10_000},
    ),
}


def _figure(value: float, name: str = "") -> str:
    if "memory" in name:
        return f"{value:,.0f} MB"
    return f"{value * 1000:.1f} ms" if value < 0.1 else f"{value:.2f} s" if value < 10 else f"{value:.0f} s"


def _against(ours: float, peer: float | None, name: str = "") -> str:
    if peer is None:
        return _figure(ours, name)
    ratio = peer / ours
    return f"{_figure(ours, name)} / {_figure(peer, name)} = **{ratio:,.{0 if ratio >= 10 else 2}f}×**"


def _table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"\n### {title}\n")
    for row in header, ["---"] * len(header), *rows:
        print(f"| {' | '.join(row)} |", flush=True)


def _session(command: list[str], text: str, keystrokes: Sequence[str] = tuple(KEYSTROKES)) -> dict[str, float]:
    sessions = [measure.editing(Client(command=command), text, _KEYSTROKE_RUNS, keystrokes) for _ in range(3)]
    return {name: median(session[name] for session in sessions) for name in sessions[0]}


def _compare(path: Path, with_peers: bool) -> dict[str, str]:
    print(f"Measuring {path.name}", file=sys.stderr)
    text = path.read_text("utf-8")
    check = measure.command([*OURS, "check", path], _RUNS, (0, 1))[0]
    cells = {}
    for name, command in peers.CHECKERS.items():
        cells[f"cold `check`, against {name}"] = _against(
            check, measure.command([*command, path], 1, (0, 1))[0] if with_peers else None
        )
    bare = measure.command([sys.executable, "-c", _LIBYAML, path], _RUNS)[0]
    cells["cold `check`, against libyaml's bare parse"] = _against(check, bare)
    ours = _session(OURS, text)
    theirs = measure.editing(peers.yaml_language_server(), text, 1) if with_peers else {}
    cells |= {name: _against(value, theirs.get(name), name) for name, value in ours.items()}
    pure = _session(OURS_PURE, text)
    cells["pure Python: open"] = _against(pure["open to diagnostics"], theirs.get("open to diagnostics"))
    slowest = max(KEYSTROKES, key=pure.__getitem__)
    cells["pure Python: slowest keystroke"] = _against(pure[slowest], theirs.get(slowest))
    return cells


def _datasets(files: list[Path], folder: Path) -> list[Path]:
    if not files:
        for layout in LAYOUTS:
            (folder / f"{layout}.yaml").write_text(study(layout=layout))
        return [folder / f"{layout}.yaml" for layout in LAYOUTS]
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
            session = _session(OURS, text, ["keystroke in a name"])
            figures.append(
                [seconds, peak, session["open to diagnostics"], session["keystroke in a name"], session["peak memory"]]
            )
        kinds = "", "memory", "", "", "memory"
        pairs = zip(*figures, kinds, strict=True)
        yield [name, *(f"{_figure(large, kind)} ({large / small:.1f}×)" for small, large, kind in pairs)]


def _many_entities(with_peers: bool) -> list[list[str]]:
    text = study(steps=24, entities=20_000)
    ours = _session(OURS, text)
    theirs = measure.editing(peers.yaml_language_server(), text, 1) if with_peers else {}
    return [[name, _against(value, theirs.get(name), name)] for name, value in ours.items()]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="datasets, plain or .xz (default: generated ones)")
    parser.add_argument("--no-peers", dest="with_peers", action="store_false", help="skip the slow peers")
    parser.add_argument("--only", choices=("year", "growth", "entities", "memory"), help="one table")
    options = parser.parse_args()
    # An installed package has its bytecode; a checkout may not.
    compileall.compile_dir(ROOT / "cesm_lsp", quiet=1)
    if options.with_peers:
        peers.install()
    print(f"Python {platform.python_version()}, {os.cpu_count()} cores, {platform.machine()}")
    with tempfile.TemporaryDirectory() as folder:
        paths = _datasets(options.files, Path(folder))
        if options.only in (None, "year"):
            columns = [_compare(path, options.with_peers) for path in paths]
            rows = [[name, *(column[name] for column in columns)] for name in columns[0]]
            _table("A year of data", ["cesm-lsp / peer", *(f"`{path.stem}`" for path in paths)], rows)
            seconds = median(measure.start_up(EXAMPLE.read_text("utf-8")) for _ in range(_RUNS))
            print(f"\nFrom starting the server to the first diagnostics on the example takes {_figure(seconds)}.")
        if options.only in (None, "growth"):
            header = ["Ten times the", "`check`", "its memory", "open", "keystroke", "server's memory"]
            _table("Growth", header, _growth(Path(folder)))
        if options.only in (None, "entities"):
            _table("20,000 entities", ["", "cesm-lsp / yaml-language-server"], _many_entities(options.with_peers))
        if options.only in (None, "memory"):
            figures = measure.endurance(paths[0].read_text("utf-8"), 10_000)
            _table("Memory in a long session", list(figures), [[_figure(each, "memory") for each in figures.values()]])


main()
