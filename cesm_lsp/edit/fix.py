"""A change that is offered to the user."""

from collections.abc import Sequence
from typing import NamedTuple

from cesm_lsp.text.edits import Edit


class Fix(NamedTuple):
    title: str
    edits: Sequence[Edit]
    safe: bool = False
    """It cannot change what the author meant."""
