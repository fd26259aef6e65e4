"""What the rules of this family share."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity
from cesm_lsp.edit.structure import insert_fields, replace
from cesm_lsp.rules.base import FEW, Finding, Fix, Later, Severity, first_few
from cesm_lsp.rules.suppression import Suppression
from cesm_lsp.syntax.tree import Span
from cesm_lsp.text.wording import listed, quoted


def few(dataset: Dataset, findings: Iterable[Finding], noun: str, most: int = FEW) -> Iterator[Finding]:
    """Those that are not silenced. Of more than `most`, only the first few, the last with a count of the rest.

    A `Cause` would keep them all, and every keystroke would then pay for thousands.
    """
    suppression, start = Suppression(dataset), dataset.document.start
    heard = [each for each in findings if not suppression.silences(each.rule.code, start(each.span))]
    if len(heard) <= most:
        yield from heard
        return
    for finding, note in first_few(sorted(heard, key=lambda each: start(each.span)), noun):
        assert isinstance(finding.wording, str)
        finding.wording += note
        yield finding


def each_of(dataset: Dataset, later: Later, class_name: str) -> Iterator[Entity]:
    for entity in dataset.of_class(class_name):
        later.heartbeat()
        yield entity


def coverable(dataset: Dataset, later: Later) -> set[Span]:
    """Where there is a hint and nothing worse, such as the name of an entity that nothing uses."""
    hinted = {each.span for each in later.findings if each.rule.severity is Severity.HINT}
    # A target's objections to a name come later, and must not be hidden.
    worse = (each.span for each in later.findings if each.rule.severity is not Severity.HINT)
    return set() if dataset.model.target else hinted.difference(worse)


def setting(entity: Entity, name: str, text: str, dataset: Dataset) -> Iterator[Fix]:
    """Gives a field that is absent or null a value."""
    value, mapping = entity.record.fields.get(name), entity.record.mapping
    if value:
        yield Fix(f"Set {name} to {text}", [replace(dataset.document, value.site, text)])
    elif mapping:
        yield Fix(f"Add {name}: {text}", [insert_fields(dataset.document, mapping, [(name, text)])])


def called(entity: Entity) -> str:
    return f"the {entity.label} {quoted(entity.name)}"


def some(words: Sequence[str]) -> str:
    rest = len(words) - FEW
    return listed([*words[:FEW], f"{rest:,} more"] if rest > 1 else words, "and")


def moment(dataset: Dataset, step: int) -> str:
    return (dataset.timeline and dataset.timeline.label(step)) or f"step {step + 1:,}"
