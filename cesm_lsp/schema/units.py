"""Spells the unit of a LinkML slot, given as a symbol or in UCUM or QUDT terms, the way modellers write it."""

from __future__ import annotations

import re
from typing import Any

from cesm_lsp.schema.annotations import annotations_of
from cesm_lsp.schema.model import MONEY

_UCUM_TAGS = ("qudt.ucum_code", "qudt:ucumCode", "ucum_code", "ucum")
_QUDT_TAGS = ("qudt.unit", "qudt:unit", "qudt:hasUnit")
_UCUM_ATOMS = {"currency": MONEY, "a": "year", "deg": "degrees", "10*-2": "%", "1": "", "Cel": "°C"}
_QUDT_ATOMS = {
    "CCY": MONEY,
    "DEG": "degrees",
    "DEG_C": "°C",
    "HR": "h",
    "M": "m",
    "M2": "m2",
    "M3": "m3",
    "GM": "g",
    "MIN": "min",
    "NUM": "",
    "PERCENT": "%",
    "SEC": "s",
    "TONNE": "t",
    "UNITLESS": "",
    "YR": "year",
}
_QUDT_PREFIXES = {"Kilo": "k", "Mega": "M", "Giga": "G", "Tera": "T"}


def unit_of(slot: Any) -> str | None:
    """None where the slot says nothing; an empty string where it says that there is no unit."""
    annotations = annotations_of(slot)
    unit = slot.unit
    if written := (unit and (unit.symbol or unit.abbreviation)) or annotations.get("unit"):
        return _from_qudt(written) if str(written).startswith("unit:") else str(written)
    if code := (unit and unit.ucum_code) or _first(annotations, _UCUM_TAGS):
        return _from_ucum(code)
    if term := _first(annotations, _QUDT_TAGS) or (unit and next(iter(unit.exact_mappings), None)):
        return _from_qudt(term)
    return str(unit.descriptive_name) if unit and unit.descriptive_name else None


def _first(annotations: dict[str, Any], tags: tuple[str, ...]) -> Any:
    return next((annotations[tag] for tag in tags if tag in annotations), None)


def _from_ucum(code: Any) -> str:
    # Unquoted, the CESM project's `[MW]` is a YAML list.
    text = re.sub(r"[\[\]]", "", str(code[0] if isinstance(code, list) else code))
    above: list[str] = []
    below: list[str] = []
    for index, part in enumerate(text.split("/")):
        for factor in part.strip("()").split("."):
            atom = factor.removesuffix("-1")
            (below if index or atom != factor else above).append(_UCUM_ATOMS.get(atom, atom))
    return _fraction(above, below)


def _from_qudt(term: Any) -> str:
    above, _, below = re.split(r"[:/]", str(term))[-1].partition("-PER-")
    return _fraction([*map(_qudt_atom, above.split("-"))], [*map(_qudt_atom, below.split("-"))])


def _qudt_atom(atom: str) -> str:
    for prefix, symbol in _QUDT_PREFIXES.items():
        if atom.startswith(prefix):
            return symbol + _qudt_atom(atom.removeprefix(prefix))
    return _QUDT_ATOMS.get(atom, atom)


def _fraction(above: list[str], below: list[str]) -> str:
    top, bottom = _watt_hours("·".join(filter(None, above))), _watt_hours("/".join(filter(None, below)))
    if bottom:
        return f"{top or 1}/{bottom}"
    return "years" if top == "year" else top


def _watt_hours(factors: str) -> str:
    return re.sub(r"W[·/]([hs])\b", r"W\1", factors)
