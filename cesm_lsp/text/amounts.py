"""Computed amounts, as users read them."""

import math

from cesm_lsp.text.wording import number_text


def rounded_text(number: float) -> str:
    """To three digits, or to a whole number where that has more."""
    return number_text(round(number) if 100 <= abs(number) < math.inf else float(f"{number:.3g}") + 0)


def megawatts(amount: float, beside: float | None = None) -> str:
    """Rounded, unless it would then look equal to the amount that it is said to differ from."""
    is_close = beside is not None and rounded_text(amount) == rounded_text(beside)
    return f"{number_text(amount, beside) if is_close else rounded_text(amount)} MW"
