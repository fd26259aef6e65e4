"""Completion of fields, and of whole entities."""

from __future__ import annotations

from collections.abc import Iterator

from cesm_lsp.dataset.binder import key_text, measure_of
from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.edit.samples import text_value
from cesm_lsp.edit.structure import layout_of
from cesm_lsp.ide.card import Card
from cesm_lsp.ide.completion.context import Context, Word
from cesm_lsp.ide.completion.items import Completion, ItemKind
from cesm_lsp.ide.completion.snippet import Snippet, text
from cesm_lsp.ide.completion.templates import entity_body, in_block
from cesm_lsp.ide.describe import field_card
from cesm_lsp.schema.model import Field, Kind
from cesm_lsp.syntax.tree import Scalar
from cesm_lsp.targets.objections import objection

_WITH_CHOICES = (Kind.ENUM, Kind.REFERENCE, Kind.CURRENCY, Kind.DURATION)


def _needed(dataset: Dataset, context: Context, present: set[str]) -> dict[str, str]:
    """The fields that the chosen methods still lack, each with the method."""
    needed: dict[str, str] = {}
    for slot in context.cls.fields.values():
        chosen = context.sibling(slot.name) if slot.shapes[0].kind is Kind.ENUM else None
        method = (
            dataset.model.enums[slot.shapes[0].target].values.get(chosen.value) if isinstance(chosen, Scalar) else None
        )
        for need in method.needs if method else ():
            if method and not any(parameter.field in present for parameter in need):
                needed |= {parameter.field: method.name for parameter in need}
    return needed


def _key(dataset: Dataset, word: Word, name: str) -> str:
    if word.quote:
        return name + (f"{word.quote}: " if word.is_unclosed else "")
    return text_value(dataset, name) + ("" if word.has_colon else ": ")


def field_items(dataset: Dataset, context: Context, present: set[str] | None = None) -> Iterator[Completion]:
    if present is None:
        present = {key_text(key) for key, _ in context.mapping.pairs} if context.mapping else set()
    needed = _needed(dataset, context, present)

    def rank(slot: Field) -> int:
        return 0 if slot.required else 1 if slot.name in needed else 2

    absent = (slot for slot in context.cls.fields.values() if slot.suggested and slot.name not in present)
    for slot in sorted(absent, key=rank):
        measure = measure_of(slot, context.measure)
        why = ("required", f"needed by {needed.get(slot.name)}", "")[rank(slot)]
        detail = " · ".join(filter(None, (dataset.unit(measure), why)))
        invites = slot.shapes[0].kind in _WITH_CHOICES and not context.word.has_colon and not slot.shapes[0].many
        card = field_card(dataset, slot, measure)
        key = text(_key(dataset, context.word, slot.name))
        item = Completion(slot.name, ItemKind.FIELD, key, detail, card, invites)
        yield item.against(objection(dataset.model, context.cls, slot))


def new_entity(dataset: Dataset, collection: str, lines: Snippet) -> Completion:
    cls = dataset.model.collections[collection]
    return Completion(
        f"new {cls.label}", ItemKind.TEMPLATE, lines, "with its required fields", Card("", "", [cls.description])
    )


def top_level_items(dataset: Dataset, word: Word) -> Iterator[Completion]:
    """A collection comes with its first entity."""
    root, layout = dataset.root.record, layout_of(dataset)
    keys = [key for key, _ in root.mapping.pairs] if root.mapping else []
    present = {key_text(key) for key in keys if not word.range.start <= dataset.document.end(key) <= word.range.end + 1}
    for item in field_items(dataset, Context(word, root.cls, None, None), present):
        if item.label in dataset.model.collections and not word.has_colon and not word.quote:
            entity = in_block(entity_body(dataset, item.label), layout.dash - layout.root, layout.marker)
            yield item._replace(snippet=Snippet([[f"{item.label}:"], *entity]))
        else:
            yield item
