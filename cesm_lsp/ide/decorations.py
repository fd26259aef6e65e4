"""What is drawn over the text: units, colours for names, and reference counts."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.ide.cursor import Range, entities_between, range_of, written_values
from cesm_lsp.ide.describe import unit_of
from cesm_lsp.ide.navigation import uses_of
from cesm_lsp.ide.outline import family_of
from cesm_lsp.syntax.tree import Scalar
from cesm_lsp.text.lines import line_end


class Token(NamedTuple):
    range: Range
    family: str
    is_definition: bool


def unit_hints(dataset: Dataset, start: int, end: int) -> Iterator[tuple[int, str]]:
    """A list gets one. That of a series, or of any list that goes on below, is beside its key, where it is seen."""
    document = dataset.document
    for entity in (dataset.root, *entities_between(dataset, start, end)):
        for value in written_values(dataset, entity):
            unit = unit_of(dataset, entity, value)
            if unit and (value.number or value.numbers) and not value.damaged:
                offset = document.end(value.site)
                if value.numbers:
                    key_end = document.end(value.key)
                    if value.is_series or offset > line_end(document.text, key_end):
                        offset = key_end + document.text.startswith(":", key_end)
                if start <= offset <= end:
                    yield offset, unit


def name_tokens(dataset: Dataset, start: int, end: int) -> list[Token]:
    """In order, each on one line."""
    tokens: dict[Range, Token] = {}
    for entity in (dataset.root, *entities_between(dataset, start, end)):
        names = [(entity.name_site, entity, True)]
        names += [(each.site, found[0], False) for each in entity.references if (found := dataset.meant(entity, each))]
        for site, named, is_definition in names:
            if isinstance(site, Scalar) and site.written.isprintable():
                place = range_of(dataset, site)
                if start <= place.end and place.start <= end:
                    tokens.setdefault(place, Token(place, family_of(named), is_definition))
    return sorted(tokens.values())


def reference_counts(dataset: Dataset) -> Iterator[tuple[Range, list[Range]]]:
    """Ports, links, members and systems are seldom referred to, so they are left out until they are."""
    for entity in dataset.entities:
        if entity.name_site:
            uses = uses_of(dataset, entity)
            if uses or not (entity.record.cls.name_parts or entity.is_a("System")):
                yield range_of(dataset, entity.name_site), uses
