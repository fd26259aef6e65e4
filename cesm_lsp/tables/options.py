"""What a user can say about an import."""

import re
from dataclasses import dataclass, field

from cesm_lsp.tables.dates import ORDERS, Order
from cesm_lsp.tables.errors import TableError
from cesm_lsp.tables.numbers import Mark
from cesm_lsp.text.wording import listed, quoted

MARKS: dict[str, Mark] = {"point": ".", "comma": ","}
_FORMS = {
    "scale": (r"[-+]?(?:\d{1,30}\.?\d{0,30}|\.\d{1,30})(?:e[-+]?\d\d?)?", "a number, such as -1 or 0.001"),
    "reference_year": (r"[1-9]\d{3}", "a year, such as 2025"),
    "currency": (r"[a-z]{3}", "a code of three letters, such as EUR"),
    "decimal": (f"(?-i:{'|'.join(MARKS)})", listed(MARKS)),
    "dates": (f"(?-i:{'|'.join(ORDERS)})", listed(ORDERS)),
}


@dataclass(frozen=True)
class Options:
    """Each text is as the user gave it, or empty. Raises `TableError`."""

    table: str = ""
    """For a source whose name does not say which table it is."""
    columns: dict[str, str] = field(default_factory=dict)
    """What a header stands for. An empty name leaves its column out."""
    scale: str = ""
    """A factor for every series, as text, so that it is exact."""
    prune: bool = False
    currency: str = ""
    reference_year: str = ""
    decimal: str = ""
    dates: str = ""
    encoding: str = ""

    def __post_init__(self) -> None:
        for name, (form, expected) in _FORMS.items():
            if (text := getattr(self, name)) and not re.fullmatch(form, text, re.ASCII | re.IGNORECASE):
                raise TableError(f"The {name.replace('_', ' ')} {quoted(text)} is not {expected}.")

    @property
    def mark(self) -> Mark:
        return MARKS.get(self.decimal, "")

    @property
    def order(self) -> Order | None:
        return next((each for each in ORDERS if each == self.dates), None)
