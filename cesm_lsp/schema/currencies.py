"""The currency codes of ISO 4217. Names and status come from the Unicode CLDR, by way of Babel."""

from __future__ import annotations

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path


@dataclass(frozen=True)
class Currency:
    name: str
    current: bool
    """False for a withdrawn code, which is still valid for the prices of a past year."""


@cache
def currencies() -> dict[str, Currency]:
    data = json.loads(Path(__file__).with_name("currencies.json").read_bytes())
    return {
        code: Currency(name, current=status == "current")
        for status in ("current", "withdrawn")
        for code, name in data[status].items()
    }
