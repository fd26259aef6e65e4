"""The result of completion."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from enum import Enum, auto
from typing import NamedTuple

from cesm_lsp.ide.card import Card
from cesm_lsp.ide.completion.snippet import Snippet
from cesm_lsp.ide.cursor import Range
from cesm_lsp.targets.objections import Objection
from cesm_lsp.text.edits import Edit


class ItemKind(Enum):
    FIELD = auto()
    REFERENCE = auto()
    CHOICE = auto()
    VALUE = auto()
    TEMPLATE = auto()


class Scattered(NamedTuple):
    range: Range
    snippet: Snippet


class Completion(NamedTuple):
    label: str
    kind: ItemKind
    snippet: Snippet
    detail: str = ""
    card: Card | None = None
    invites_more: bool = False
    """There are values to choose from right after it."""
    is_objected_to: bool = False
    filter_text: str = ""
    """What the typed word is matched against, where that is not the label."""
    edits: Sequence[Edit] = ()
    """Of other text than the word."""
    is_verbatim: bool = False
    """The snippet's lines have all their indentation, since the edits leave the cursor at the margin."""
    scattered: Sequence[Scattered] = ()
    """In place of the snippet and the edits, for an editor that can visit stops anywhere. The word goes first."""

    def against(self, objection: Objection | None) -> Completion:
        """With what the target has against it, if anything."""
        if objection is None:
            return self
        card = self.card or Card()
        card = replace(card, paragraphs=list(dict.fromkeys((*card.paragraphs, objection.sentence))))
        detail = " · ".join(filter(None, (objection.label, self.detail)))
        return self._replace(detail=detail, card=card, is_objected_to=True)


class Completions(NamedTuple):
    range: Range
    """The text that an item replaces. It is on the cursor's line."""
    items: list[Completion]
    """Best first."""
    is_partial: bool = False
    """Typing on may bring items that are not here."""
