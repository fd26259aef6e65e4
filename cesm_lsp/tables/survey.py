"""What a sheet's XML says that openpyxl gives slowly or not at all. Searching it takes a fraction of parsing it."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import IO

_CHUNK = 4_000_000
_MERGED = re.compile(rb"mergeCell ref=.([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})")
_FORMULA = re.compile(rb"[<:]f[ />]")


@dataclass
class Survey:
    cells: int = 0
    formulas: int = 0
    """Or more."""
    zero_results: int = 0
    merged: list[str] = field(default_factory=list)


def survey(xml: IO[bytes]) -> Survey:
    found, rest = Survey(), b""
    while data := rest + (chunk := xml.read(_CHUNK)):
        # Cut before a cell, or else before any tag, so that nothing that is looked for is parted.
        cut = next((at for mark in (b"<c ", b"<") if (at := data.rfind(mark)) > 0), len(data)) if chunk else len(data)
        data, rest = data[:cut], data[cut:]
        found.cells += data.count(b"<c ") + data.count(b"<c>")
        if b"<f" in data or b":f" in data:
            found.formulas += len(_FORMULA.findall(data))
            found.zero_results += data.count(b"</f><v>0</v>")
        found.merged += map(bytes.decode, _MERGED.findall(data))
    return found
