"""Notices a header whose unit is not the field's, so that kilowatts are never taken for megawatts."""

import re

from cesm_lsp.schema.model import MONEY
from cesm_lsp.tables.catalogue import Slot
from cesm_lsp.tables.cells import cell_text
from cesm_lsp.tables.errors import Undecided
from cesm_lsp.tables.frame import Frame, Heading
from cesm_lsp.text.wording import quoted

_POWER = re.compile(r"(?i)(?<![a-z])([kmgt]?)wh?(?![a-df-z])")
_THOUSANDS = re.compile(r"(?:[kM] ?|(?i:thousand|million) )(?:[A-Z]{3}\b|[$€£])")
_EXPONENTS = {"": 0, "k": 3, "m": 6, "g": 9, "t": 12}
_SHARES = ("share", "fraction", "pu", "p.u.", "per unit", "0-1")


def _factor(given: str, wanted: str) -> str | None:
    """What the numbers would have to be multiplied by; empty if that is not plain, and None if nothing is amiss."""
    one, other = _POWER.search(given), _POWER.search(wanted)
    if one and other and (steps := _EXPONENTS[one[1].lower()] - _EXPONENTS[other[1].lower()]):
        return "" if "/" in wanted else f"{10.0**steps:.12f}".rstrip("0").rstrip(".")
    if given == "%" and wanted.startswith("share"):
        return "0.01"
    if given.lower() in _SHARES and wanted == "%":
        return "100"
    return "" if _THOUSANDS.match(given) else None


def require_unit(frame: Frame, heading: Heading, unit: str, slot: Slot, is_series: bool = False) -> None:
    wanted = slot.unit or ("MW" if slot.name == "flow_profile" else "")
    factor = _factor(unit or heading.unit, wanted)
    has_signs = factor == "0.01" and all("%" in cell_text(cell) for cell in heading.cells)
    if factor is None or has_signs or (is_series and frame.options.scale):
        return
    cause = f"its unit is {quoted(unit or heading.unit)}, but {slot.name} is in {wanted.replace(MONEY, 'currency')}."
    if is_series and factor:
        advice = f"Convert it with --scale {factor}, or -{factor} to change its sign too."
        raise Undecided(str(frame.error(cause, None, heading)), advice, "scale", [factor, f"-{factor}"])
    raise frame.error(f"{cause} Convert the numbers, and the header.", None, heading)
