"""What the supply check adds to a cold `check`, and how it grows."""

from __future__ import annotations

import gc
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median

from benchmarks import measure
from benchmarks.generate import TENFOLD, study
from benchmarks.measure import OURS
from benchmarks.report import figure, multiple
from cesm_lsp.system.supply import check_supply
from tests.support.datasets import dataset_of

_RUNS = 9
# A rule that is turned off still runs, so the later pass is emptied.
_WITHOUT = [
    sys.executable,
    "-c",
    "import runpy, cesm_lsp.rules.engine as engine; engine.later_findings = lambda *_: engine.Outcome([], []); "
    "runpy.run_module('cesm_lsp', run_name='__main__')",
]


def _alone(text: str) -> float:
    """Of a dataset that was just read, so the conversion of its numbers counts."""
    dataset = dataset_of(text)
    gc.collect()
    gc.freeze()
    return measure.timed(partial(check_supply, dataset))


def costs(year: Path) -> Iterator[list[str]]:
    # In turns, so that a slow minute weighs on both.
    pairs = [[measure.command([*each, "check", year], 1, (0, 1))[0] for each in (_WITHOUT, OURS)] for _ in range(_RUNS)]
    without, whole = map(median, zip(*pairs, strict=True))
    yield ["cold `check`, without any check of the whole system", figure(without)]
    yield ["cold `check`, with them all", f"{figure(whole)} ({whole / without:.2f}×)"]
    for name, sizes in TENFOLD.items():
        small, large = (median(map(_alone, [study(**size)] * 3)) for size in sizes)
        yield [f"the supply check alone, with ten times the {name}", multiple(large, small)]
