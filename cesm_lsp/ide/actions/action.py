"""What the light bulb offers."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from cesm_lsp.edit.fix import Fix, Sequel
from cesm_lsp.rules.checker import Result
from cesm_lsp.text.edits import Edit, LazyEdits

_MUCH_WORK = 50


class ActionKind(Enum):
    FIX = auto()
    IGNORE = auto()
    FIX_ALL = auto()
    REWRITE = auto()
    LAY_OUT = auto()


class Action(NamedTuple):
    title: str
    kind: ActionKind
    edits: Sequence[Edit]
    """Lazy where they are too costly to make at every move of the cursor."""
    result: Result | None = None
    is_preferred: bool = False
    sequel: Sequel | None = None

    @property
    def is_costly(self) -> bool:
        return isinstance(self.edits, LazyEdits) and self.edits.size > _MUCH_WORK


def rewrite_from(fix: Fix) -> Action:
    return Action(fix.title, ActionKind.REWRITE, fix.edits, sequel=fix.sequel)
