"""Numbers as people write them: with units, decimal commas or grouped digits."""

from __future__ import annotations

import re
from decimal import Decimal

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.schema.model import Field
from cesm_lsp.text.wording import NO_BREAK_SPACES

_QUANTITY = re.compile(r"[€$£]?\s*([-−–+]?[0-9][0-9.,'\s]*?)\s*([^\s0-9.,][^\r\n]{0,20})?")
_GROUPED = re.compile(r"-?[1-9][0-9]{0,2}(?:[,'\s][0-9]{3})+(?:\.[0-9]+)?")
_SIGNS = {"EUR": "€", "USD": "$", "GBP": "£"}
_SCALES = {"k": Decimal("0.001"), "M": Decimal(1), "G": Decimal(1000), "T": Decimal(1_000_000)}


def series_unit(dataset: Dataset, slot: Field) -> str:
    """A flow profile may be a mere shape, which MW suits as well as any unit."""
    return "MW" if slot.name == "flow_profile" else dataset.unit(slot)


def _names_unit(suffix: str, unit: str) -> bool:
    """In full, or by its first word: EUR, € and €/kW all name EUR/kW."""
    head, slash, rest = unit.partition("/")
    heads = (head, head.removesuffix("s"), head.partition(" ")[0], _SIGNS.get(head, head))
    return suffix.lower() in {(each + tail).lower() for each in heads for tail in ("", slash + rest)}


def read_quantity(text: str, unit: str) -> tuple[list[str], str]:
    """The numbers that text such as `0,38` or `500 MW` may stand for, and advice on writing it."""
    found = _QUANTITY.fullmatch(text) if len(text) < 60 else None
    if not found:
        return [], ""
    digits, suffix = re.sub("^[−–]", "-", found[1]).lstrip("+"), found[2] or ""
    readings = [re.sub(r"[,'\s]", "", digits)] if _GROUPED.fullmatch(digits) else []
    if re.fullmatch(r"-?[0-9]+(?:[.,][0-9]+)?", digits):
        readings.append(digits.replace(",", "."))
    scale = Decimal(1)
    if unit.startswith("MW") and suffix[1:] == unit[1:] and suffix[:1] in _SCALES:
        scale = _SCALES[suffix[0]]
    elif suffix == "%" and unit.startswith("share"):
        scale = Decimal("0.01")
    elif any(named and not _names_unit(named, unit) for named in (suffix, text[0] * (text[0] in "€$£"))):
        # In another unit, the bare number would be silently wrong.
        return [], f" Write the number alone{unit and f', in {unit}'}." if readings else ""
    numbers = [
        f"{Decimal(each) * scale:f}" if scale == 1 else f"{(Decimal(each) * scale).normalize():f}" for each in readings
    ]
    if not numbers:
        return [], ""
    how = "digits and a decimal point only"
    if suffix and unit:
        how = f"the unit is always {unit} and is left out"
    elif found[1][0] in "−–":
        how = "a plain hyphen, not a typographic dash"
    elif any(space in text for space in NO_BREAK_SPACES):
        how = "without the no-break space"
    return numbers, f" Write {' or '.join(numbers)}: {how}."
