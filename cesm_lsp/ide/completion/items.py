"""The result of completion."""

from __future__ import annotations

from enum import Enum, auto
from typing import NamedTuple

from cesm_lsp.ide.card import Card
from cesm_lsp.ide.completion.snippet import Snippet
from cesm_lsp.ide.cursor import Range


class ItemKind(Enum):
    FIELD = auto()
    REFERENCE = auto()
    CHOICE = auto()
    VALUE = auto()
    TEMPLATE = auto()


class Completion(NamedTuple):
    label: str
    kind: ItemKind
    snippet: Snippet
    detail: str = ""
    card: Card | None = None
    invites_more: bool = False
    """There are values to choose from right after it."""


class Completions(NamedTuple):
    range: Range
    """The text that an item replaces. It is on the cursor's line."""
    items: list[Completion]
    """Best first."""
    is_partial: bool = False
    """Typing on may bring items that are not here."""
