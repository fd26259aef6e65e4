"""What a rule is, and what it finds."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum, StrEnum, auto
from typing import NamedTuple, TypeVar

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity
from cesm_lsp.edit.fix import Fix as Fix
from cesm_lsp.edit.structure import replace, rewrite_scalar
from cesm_lsp.syntax.tree import Node, Span
from cesm_lsp.text.wording import counted

FEW = 3
"""How many bad elements of one list get a diagnostic each."""
_CHANGE = re.compile("«(.*?)→(.*?)»", re.DOTALL)
T = TypeVar("T")


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    HINT = "hint"


Fixer = Callable[[Dataset], Iterable[Fix]]
"""Fixes are made when they are asked for, from the version of the dataset that is current then."""
Wording = str | Callable[[Dataset], str]
"""A function where the words cost time, as suggestions do: most of 10,000 findings are never shown."""


class Cause(NamedTuple):
    """Findings of one rule with one key are folded into the first few, of which the last counts the rest."""

    key: Hashable
    noun: str
    shown: int = FEW


@dataclass(slots=True, eq=False)
class Finding:
    rule: Rule
    span: Span
    wording: Wording
    fixer: Fixer | None = None
    related: Sequence[tuple[Span, str]] = ()
    subject: object = None
    """Findings of one rule about one subject are one mistake, however many aliases repeat it."""
    covers: tuple[Span, ...] = ()
    """Whatever else is found in these spans follows from this mistake, and is not shown."""
    cause: Cause | None = None

    def fixes(self, dataset: Dataset) -> list[Fix]:
        return list(self.fixer(dataset)) if self.fixer else []


class Later(NamedTuple):
    """What a check of the later pass is given beside the dataset."""

    findings: list[Finding]
    """What was found before it."""
    heartbeat: Callable[[], None]
    """To be called often. It raises when a keystroke has made the work pointless."""


EntityCheck = Callable[[Dataset, Entity], Iterable[Finding]]
WholeCheck = Callable[[Dataset], Iterable[Finding]]
LaterCheck = Callable[[Dataset, Later], Iterable[Finding]]


class Scope(Enum):
    EACH = auto()
    WHOLE = auto()
    LATER = auto()


@dataclass(frozen=True, eq=False)
class Check:
    function: Callable[..., Iterable[Finding]]
    scope: Scope
    classes: tuple[str, ...] = ()
    having: str = ""

    def applies_to(self, entity: Entity) -> bool:
        is_of_class = not self.classes or any(map(entity.is_a, self.classes))
        return self.scope is Scope.EACH and is_of_class and (not self.having or self.having in entity.record.fields)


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
    safe_fixes: bool = False
    """Whether any of its fixes can be safe. Those of other rules are not made to find that out."""
    is_absence: bool = False
    """It reports what is not there, which in an entity that a broken line cuts short may be on that line."""
    checks: list[Check] = field(default_factory=list, init=False, repr=False)

    def each(self, *classes: str, having: str = "") -> Callable[[EntityCheck], EntityCheck]:
        """Declares a check of each entity of some classes that has a field; by default of all, and of the root."""

        def declare(function: EntityCheck) -> EntityCheck:
            self.checks.append(Check(function, Scope.EACH, classes, having))
            return function

        return declare

    def whole(self, function: WholeCheck) -> WholeCheck:
        """Declares a check of the dataset as a whole."""
        self.checks.append(Check(function, Scope.WHOLE))
        return function

    def later(self, function: LaterCheck) -> LaterCheck:
        """Declares a slow check, which runs after the others have been shown and gives way to typing."""
        self.checks.append(Check(function, Scope.LATER))
        return function

    @property
    def wrong(self) -> str:
        return _CHANGE.sub(r"\1", self.example)

    @property
    def right(self) -> str:
        return _CHANGE.sub(r"\2", self.example)

    def at(
        self,
        span: Span,
        wording: Wording,
        fixer: Fixer | None = None,
        related: Sequence[tuple[Span, str]] = (),
        subject: object = None,
        covers: tuple[Span, ...] = (),
        cause: Cause | None = None,
    ) -> Finding:
        return Finding(self, span, wording, fixer, related, subject, covers, cause)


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
