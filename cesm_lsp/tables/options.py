"""What a user can say about an import."""

from dataclasses import dataclass, field

from cesm_lsp.tables.dates import Order
from cesm_lsp.tables.numbers import Mark

MARKS: dict[str, Mark] = {"point": ".", "comma": ","}


@dataclass(frozen=True)
class Options:
    table: str = ""
    """For a source whose name does not say which table it is."""
    columns: dict[str, str] = field(default_factory=dict)
    """What a header stands for. An empty name leaves its column out."""
    scale: str = ""
    """A factor for every series, as text, so that it is exact."""
    prune: bool = False
    currency: str = ""
    reference_year: str = ""
    mark: Mark = ""
    order: Order | None = None
    encoding: str = ""
