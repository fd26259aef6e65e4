"""Text that YAML takes the end of for a comment."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.edit.structure import replace
from cesm_lsp.rules.base import Cause, Finding, Fix, Rule, Severity
from cesm_lsp.schema.model import Kind
from cesm_lsp.syntax.quoting import scalar_text
from cesm_lsp.syntax.tree import Scalar, Span
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.wording import quoted

CUT_TEXT = Rule(
    "cut-text",
    Severity.WARNING,
    what="An unquoted name or text is followed by one space, `#` and a digit.",
    why="A space and `#` start a comment, so YAML silently reads `Feeder #4` as `Feeder`.",
    cure="Put the whole text in quotes. If it is a comment, put a space after the `#`.",
    example='balance:\n  - name: west\n    description: «Feeder #4→"Feeder #4"»\n',
    fix="Quotes the whole text.",
)
# Up to a comment that is written as comments usually are.
_LOST = re.compile(r" #[0-9](?:(?![ \t]{2}#|[ \t]#(?![^ \t\r\n]))[^\r\n])*")
_CAUSE = Cause("cut", "text")


def cut_off(value: Value) -> Span | None:
    """The comment that looks like the rest of a value."""
    site = value.site
    if value.kind not in (Kind.TEXT, Kind.REFERENCE) or not isinstance(site, Scalar) or site.style or not site.value:
        return None
    found = _LOST.match(site.source.text, site.end)
    return Span(site.source, site.end, site.end + len(found[0].rstrip())) if found else None


def cut_note(value: Value, lost: Span) -> str:
    whole = value.text + lost.written
    return f"YAML reads {quoted(whole)} as {quoted(value.text)}: a space and # start a comment. Put it all in quotes."


def _quoted(dataset: Dataset, value: Value, lost: Span) -> Edit:
    whole = Span(lost.source, value.site.start, lost.end)
    return replace(dataset.document, whole, scalar_text(value.text + lost.written, '"'))


def quote_whole(value: Value, lost: Span, dataset: Dataset) -> Iterator[Fix]:
    values = (each for entity in dataset.where(_has_hash) for each in entity.values)
    cut = {each.site: (each, rest) for each in (value, *values) if (rest := cut_off(each))}
    text = value.text + lost.written
    # A name and its references must change together, and so must the port names that are built from it.
    is_name = value.kind is Kind.REFERENCE or value.field.name == "name"
    alike = [pair for pair in cut.values() if is_name and f".{text}." in f".{pair[0].text}{pair[1].written}."]
    yield Fix("Put it all in quotes", sorted(_quoted(dataset, *each) for each in alike or [(value, lost)]))
    if len(cut) > max(len(alike), 1):
        yield Fix(f"Put all {len(cut):,} cut texts in quotes", sorted(_quoted(dataset, *each) for each in cut.values()))


def _has_hash(entity: Entity) -> bool:
    return "#" in entity.record.site.source.text


@CUT_TEXT.each()
def check_cut_text(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    for value in entity.values if not entity.collection or _has_hash(entity) else ():
        # Where the cut breaks a reference, that error tells of it.
        if (lost := cut_off(value)) and (not value.targets or dataset.named(value.text)):
            whole = Span(lost.source, value.site.start, lost.end)
            yield CUT_TEXT.at(whole, cut_note(value, lost), partial(quote_whole, value, lost), cause=_CAUSE)
