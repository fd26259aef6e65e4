"""The same year as other programs write it: with odd numbers, and as JSON."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median

import yaml

from benchmarks import measure
from benchmarks.measure import KEYSTROKES, OURS
from benchmarks.report import figure, multiple
from tests.support.lsp import Client

# An element of a series, in brackets or after a dash.
_ELEMENT = re.compile(r"(?:(?<=\[)|(?<=, )|(?<=- )|(?<=  ))-?[0-9]+(?:\.[0-9]+)?(?=[,\]\n])")


def _zeros_as(word: str) -> Callable[[str], str]:
    return lambda number: number if float(number) else word


SPELLINGS: dict[str, Callable[[str], str]] = {
    "zeros as `1e-05`": _zeros_as("1e-05"),
    "zeros as `null`": _zeros_as("null"),
    "zeros as `NA`": _zeros_as("NA"),
    "zeros as `NaN`": _zeros_as("NaN"),
    "`np.float64(0.5)`": "np.float64({})".format,
    "`'0.5'`": "'{}'".format,
    '`"0,5"`': lambda number: f'"{number.replace(".", ",")}"',
    "`5.0000e-01`": lambda number: f"{float(number):.4e}",
    "`0.5f0`": "{}f0".format,
    "`50%`": lambda number: f"{float(number) * 100:.6g}%",
}


def _opening(text: str) -> float:
    client = Client()
    seconds = measure.timed(lambda: measure.published(client.open(text)))
    measure.stop(client)
    return seconds


def _costs(text: str, path: Path) -> tuple[float, float, float]:
    """Seconds to check, to open and to fix."""
    path.write_text(text, "utf-8")
    check = measure.command([*OURS, "check", path], 3, (0, 1))[0]
    opening = median(_opening(text) for _ in range(3))
    return check, opening, measure.command([*OURS, "check", "--fix", path], 1, (0, 1))[0]


def odd_numbers(text: str, folder: Path) -> Iterator[list[str]]:
    """Each multiple is of the time for the plain year, byte for byte."""
    path = folder / "spelt.yaml"
    check, opening, _ = _costs(text, path)
    yield ["plainly", figure(check), figure(opening), ""]
    for name, spell in SPELLINGS.items():
        spelt = _ELEMENT.sub(lambda found, spell=spell: spell(found[0]), text)
        if spelt == text:
            continue
        size = len(spelt) / len(text)
        odd_check, odd_opening, fix = _costs(spelt, path)
        yield [name, multiple(odd_check, check * size), multiple(odd_opening, opening * size), figure(fix)]


def as_json(text: str) -> Iterator[list[str]]:
    data = yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    forms = [json.dumps(data, default=str, indent=indent) for indent in (None, 2)]
    plain, *others = [measure.sessions(OURS, each) for each in (text, *forms)]
    for name in "open to diagnostics", *KEYSTROKES:
        yield [name, figure(plain[name]), *(multiple(other[name], plain[name]) for other in others)]
