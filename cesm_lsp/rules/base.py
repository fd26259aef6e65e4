"""What a rule is, and what it finds."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple, TypeVar

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.edit.structure import replace, rewrite_scalar
from cesm_lsp.syntax.tree import Node, Span
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.wording import counted

FEW = 3
"""How many bad elements of one list get a diagnostic each."""
_CHANGE = re.compile("«(.*?)→(.*?)»", re.DOTALL)
T = TypeVar("T")


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    HINT = "hint"


class Fix(NamedTuple):
    title: str
    edits: list[Edit]
    safe: bool = False
    """It cannot change what the author meant."""


Fixer = Callable[[Dataset], Iterable[Fix]]
"""Fixes are made when they are asked for, from the version of the dataset that is current then."""


@dataclass(slots=True, eq=False)
class Finding:
    rule: Rule
    span: Span
    wording: str | Callable[[], str]
    """A function where the words cost time, as suggestions do: most of 10,000 findings are never shown."""
    fixer: Fixer | None = None
    related: Sequence[tuple[Span, str]] = ()
    subject: object = None
    """Findings of one rule about one subject are one mistake, however many aliases repeat it."""
    covers: tuple[Span, ...] = ()
    """Whatever else is found in these spans follows from this mistake, and is not shown."""

    @property
    def message(self) -> str:
        return self.wording if isinstance(self.wording, str) else self.wording()

    def fixes(self, dataset: Dataset) -> list[Fix]:
        return list(self.fixer(dataset)) if self.fixer else []


@dataclass(frozen=True, eq=False)
class Rule:
    code: str
    severity: Severity
    what: str
    why: str
    cure: str
    example: str
    """Part of a dataset, with each change that mends it written «wrong→right»."""
    fix: str = ""
    """What the quick fix does."""

    @property
    def wrong(self) -> str:
        return _CHANGE.sub(r"\1", self.example)

    @property
    def right(self) -> str:
        return _CHANGE.sub(r"\2", self.example)

    def at(
        self,
        span: Span,
        wording: str | Callable[[], str],
        fixer: Fixer | None = None,
        related: Sequence[tuple[Span, str]] = (),
        subject: object = None,
        covers: tuple[Span, ...] = (),
    ) -> Finding:
        return Finding(self, span, wording, fixer, related, subject, covers)


def replacing(span: Span, text: str, safe: bool = False) -> Fixer:
    """A fix that writes YAML text in a span's place."""
    return lambda dataset: [Fix(f"Change to {text[:60]}", [replace(dataset.document, span, text)], safe)]


def rewriting(node: Node, texts: Iterable[str]) -> Fixer:
    """A fix for each text, which keeps the node's quoting."""
    options = list(texts)
    return lambda dataset: [
        Fix(f"Change to {text}", [rewrite_scalar(dataset.document, node, text)]) for text in options
    ]


def more_note(count: int, noun: str) -> str:
    """A sentence, with a leading space, on further cases of one mistake; or nothing."""
    return f" The same goes for {counted(count, f'more {noun}')}." if count else ""


def first_few(items: Sequence[T], noun: str) -> Iterator[tuple[T, str]]:
    """The first few items, each with a note that is empty but for the last, which counts the rest."""
    for index, item in enumerate(items[:FEW], 1):
        rest = len(items) - FEW if index == FEW else 0
        yield item, more_note(rest, noun)
