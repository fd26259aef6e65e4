"""Notices a header whose unit is not the field's, so that kilowatts are never taken for megawatts."""

import re
from collections.abc import Iterable

from cesm_lsp.schema.model import MONEY
from cesm_lsp.tables.catalogue import Slot
from cesm_lsp.tables.cells import cell_text
from cesm_lsp.tables.errors import Undecided
from cesm_lsp.tables.frame import Frame, Heading
from cesm_lsp.text.wording import quoted

_POWER = re.compile(r"(?i)(?<![a-z])([kmgt]?)wh?(?![a-df-z])")
_THOUSANDS = re.compile(r"(?:[kM] ?|(?i:thousand|million) )(?:[A-Z]{3}\b|[$€£])")
_FOREIGN = re.compile(
    r"(?i)(?<![a-z])(?:[kmgtp]j|(?:mm)?btu|therms?|[km]?toe|hp|months?|weeks?|days?|cents?|ct)(?![a-z])"
)
_CURRENCY = re.compile(r"[A-Z]{3}(?=/|$)|[€£]")
_CODES = {"€": "EUR", "£": "GBP"}
_EXPONENTS = {"": 0, "k": 3, "m": 6, "g": 9, "t": 12}
_SHARES = ("share", "fraction", "pu", "p.u.", "per unit", "0-1")


def _factor(given: str, wanted: str) -> str | None:
    """What the numbers would have to be multiplied by; empty if that is not plain, and None if nothing is amiss."""
    if given == wanted:
        return None
    one, other = _POWER.search(given), _POWER.search(wanted)
    if one and other and (steps := _EXPONENTS[one[1].lower()] - _EXPONENTS[other[1].lower()]):
        return "" if "/" in wanted else f"{10.0**steps:.12f}".rstrip("0").rstrip(".")
    if given == "%" and wanted.startswith("share"):
        return "0.01"
    if given.lower() in _SHARES and wanted == "%":
        return "100"
    return "" if _THOUSANDS.match(given) or (wanted and _FOREIGN.search(given)) else None


def require_unit(frame: Frame, heading: Heading, unit: str, slot: Slot, currency: str, is_series: bool = False) -> None:
    """Refuses numbers that need converting, unless they are series and a scale is given."""
    unit = heading.unit = unit or heading.unit
    wanted = slot.unit or ("MW" if slot.name == "flow_profile" else "")
    factor, shown = _factor(unit, wanted), wanted.replace(MONEY, currency or "currency")
    cause = f"its unit is {quoted(unit)}, but {slot.name} is in {shown}."
    has_signs = factor == "0.01" and all("%" in cell_text(cell) for cell in heading.cells)
    if factor is None or has_signs or unit == shown:
        money = _CURRENCY.match(unit) if MONEY in wanted else None
        if money and currency and _CODES.get(money[0], money[0]) != currency:
            frame.notes.append(f"{frame.place(None, heading)}: {cause} The numbers were not converted.")
    elif is_series and (scale := frame.options.scale):
        if factor and abs(float(scale)) != float(factor):
            frame.notes.append(f"{frame.place(None, heading)}: {cause} It was multiplied by {scale}, not {factor}.")
    elif is_series and factor:
        advice = f"Convert it with --scale {factor}, or -{factor} to change its sign too."
        raise Undecided(str(frame.error(cause, None, heading)), advice, "scale", [factor, f"-{factor}"])
    else:
        raise frame.error(f"{cause} Convert the numbers, and the header.", None, heading)


def require_one_unit(frame: Frame, headings: Iterable[Heading]) -> None:
    """One scale cannot convert both kW and MW."""
    sizes = {found[1].lower(): each for each in headings if (found := _POWER.search(each.unit))}
    if len(sizes) > 1:
        one, other, *_ = (quoted(each.written) for each in sizes.values())
        raise frame.error(f"the columns {one} and {other} differ in their unit. Import them one at a time")
