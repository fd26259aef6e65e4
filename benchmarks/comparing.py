"""`diff` of two years against a cold `check` of one."""

from __future__ import annotations

import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

from benchmarks import measure
from benchmarks.measure import OURS
from benchmarks.report import figure, multiple

_LAST_DECIMAL = re.compile(r"(?<=[0-9]\.)[0-9]++(?=,|\n *- -?[0-9])")


def comparisons(year: Path, folder: Path) -> Iterator[list[str]]:
    text, other = year.read_text("utf-8"), folder / "other.yaml"
    check = measure.command([*OURS, "check", year], 5, (0, 1))[0]
    yield ["cold `check`", figure(check)]

    def row(name: str, status: int) -> list[str]:
        return [f"`diff`, {name}", multiple(measure.command([*OURS, "diff", year, other], 3, (status,))[0], check)]

    other.write_text(_LAST_DECIMAL.sub(r"\g<0>1", text, 1), "utf-8")
    yield row("one value changed", 1)
    other.write_text(_LAST_DECIMAL.sub(r"\g<0>1", text), "utf-8")
    yield row("every series changed", 1)
    other.write_text(text, "utf-8")
    subprocess.run([*OURS, "format", "--series=daily", other], check=True, capture_output=True)
    yield row("the same data in the `daily` layout", 0)
