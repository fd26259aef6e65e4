"""Completion of technologies, entities and sections, each of which goes where it belongs."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from cesm_lsp.dataset.binder import key_text
from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.ide.card import Card
from cesm_lsp.ide.completion.context import Context, Word
from cesm_lsp.ide.completion.gathering import at_line, in_brackets
from cesm_lsp.ide.completion.items import Completion, Completions, ItemKind
from cesm_lsp.ide.completion.keys import field_items, new_entity
from cesm_lsp.ide.completion.placing import NoPlace, from_brackets, from_line
from cesm_lsp.ide.completion.snippet import Marks, Stop, text
from cesm_lsp.ide.completion.spot import Spot
from cesm_lsp.ide.completion.technologies import Mention, Part, Technology, Writer, technologies
from cesm_lsp.ide.completion.templates import entity_body
from cesm_lsp.text.wording import listed


class _Whole(NamedTuple):
    item: Completion
    home: str
    parts: list[Part | Mention]
    stops: list[Stop]


def _technology(dataset: Dataset, technology: Technology) -> _Whole:
    writer = Writer(dataset)
    technology.write(writer)
    kinds = (dataset.model.collections[part.collection].label for part in writer.parts if isinstance(part, Part))
    card = Card(paragraphs=[technology.description])
    item = Completion(technology.label, ItemKind.TEMPLATE, text(""), listed(dict.fromkeys(kinds), "and"), card)
    return _Whole(item, technology.home, writer.parts, writer.stops)


def _wholes(spot: Spot) -> Iterator[_Whole]:
    dataset, root = spot.dataset, spot.dataset.root.record

    def is_wanted(label: str) -> bool:
        is_spelt_out = spot.is_in_value or " " in spot.typed
        return not is_spelt_out or (bool(spot.typed) and label.startswith(spot.typed))

    present = {key_text(key) for key, _ in root.mapping.pairs} if root.mapping else set()
    yield from (_technology(dataset, each) for each in technologies(dataset) if present and is_wanted(each.label))
    bare = [(spot.section.collection, new_entity(dataset, spot.section.collection, text("")))] if spot.section else []
    fields = field_items(dataset, Context(Word(spot.word, spot.typed), root.cls, None, None), present)
    bare += [(item.label, item) for item in fields if item.label in dataset.model.collections]
    for collection, item in bare:
        if is_wanted(item.label):
            yield _Whole(item, collection, [Part(collection, entity_body(dataset, collection))], [])


def _found_by(item: Completion, typed: str) -> Completion:
    """Neovim finds an item only by its beginning, and "bat" should find the battery."""
    start = f" {item.label}".find(f" {typed}")
    return item._replace(filter_text=item.label[start:]) if start > 0 else item


def with_wholes(spot: Spot, found: Completions, is_asked: bool) -> Completions:
    """`found` is what fits the line as it is indented."""
    starts_entity = spot.has_dash and not spot.is_in_value
    if not (is_asked or starts_entity or " " in spot.typed):
        return found
    leads = starts_entity or (spot.indent <= spot.layout.dash and not (spot.typed and spot.indent <= spot.layout.root))
    first: list[Completion] = []
    last: list[Completion] = []
    for item, home, parts, stops in _wholes(spot):
        with suppress(NoPlace):
            marks = Marks(stops)
            placed = _found_by(at_line(item, spot, *from_line(spot, parts, marks), marks), spot.typed)
            (first if leads and spot.section and spot.section.collection == home else last).append(placed)
    if not first and not last:
        return found
    fits = found.range == spot.word and not (starts_entity and spot.indent != spot.layout.dash)
    fitting = {item.label: item for item in found.items if fits}
    # "group" is a collection, and a member's field too.
    last = [item for item in last if item.label not in fitting or not fitting[item.label].snippet.is_plain]
    labels = {item.label for item in (*first, *last)}
    others = [item for item in fitting.values() if item.label not in labels]
    return Completions(spot.word, [*first, *others, *last], found.is_partial)


def technologies_in_brackets(dataset: Dataset, word: Word, collection: str) -> Iterator[Completion]:
    for technology in technologies(dataset):
        if technology.home == collection:
            item, _, parts, stops = _technology(dataset, technology)
            with suppress(NoPlace):
                marks = Marks(stops)
                placed = in_brackets(item, *from_brackets(dataset, word.range, collection, parts, marks), marks)
                yield _found_by(placed, word.typed)
