"""The changes from one dataset to another."""

from __future__ import annotations

from collections.abc import Iterator
from enum import StrEnum
from functools import partial
from typing import Any, NamedTuple

from cesm_lsp.compare.content import Content, Fields, Items, Single, differences
from cesm_lsp.compare.describe import describe_entity, describe_field, describe_timeline, plain_data, timeline_data
from cesm_lsp.compare.meaning import Meaning
from cesm_lsp.compare.pairing import ORDERED_COLLECTIONS, Pairing
from cesm_lsp.compare.steps import CommonSteps
from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.text.wording import counted


class Action(StrEnum):
    ADDED = "added"
    REMOVED = "removed"
    CHANGED = "changed"
    RENAMED = "renamed"


class Change(NamedTuple):
    change: Action
    collection: str | None
    """None for one of the dataset's own fields."""
    name: str | None
    field: str | None
    """None for a whole entity."""
    old: Any
    new: Any
    """Both are fit for JSON, and hold a summary in place of a series."""
    words: str = ""
    """On one line, such as `capacity 800 → 900 MW`."""


def compare(old: Dataset, new: Dataset) -> list[Change]:
    """The dataset's own fields first, then each collection. Neither dataset may have a syntax error."""
    return list(_Comparison(old, new).changes())


class _Comparison:
    def __init__(self, old: Dataset, new: Dataset) -> None:
        self._old, self._new = Meaning(old), Meaning(new)
        self._steps = CommonSteps(old, new)
        self._pairing = Pairing(self._old, self._new, self._steps)
        self._later = {before: after for after, before in self._pairing.earlier.items()}
        self._renamed = {before.name for before, after in self._later.items() if before.name != after.name}

    def changes(self) -> Iterator[Change]:
        old, new, steps = self._old.dataset, self._new.dataset, self._steps
        before, after = self._old.of_root(partial(self._name_now, new.root)), self._new.of_root()
        if not steps.are_all:
            data = timeline_data(steps.old), timeline_data(steps.new)
            yield Change(Action.CHANGED, None, None, "timeline", *data, describe_timeline(steps))
        yield from self._fields(new.root, before, after)
        for collection in new.model.collections | old.model.collections:
            earlier, later = ([e for e in each.entities if e.collection == collection] for each in (old, new))
            for entity in earlier:
                if entity not in self._later:
                    data, words = self._whole(self._old, entity)
                    yield Change(Action.REMOVED, collection, entity.name or None, None, data, None, words)
            for entity in later:
                yield from self._entity(entity)
            if collection in ORDERED_COLLECTIONS:
                yield from self._order(earlier, later)

    def _name_now(self, counterpart: Entity, user: Entity, reference: Value) -> str:
        """A reference of the old dataset as it would read after the renames, unless it was left as it was."""
        name = reference.text
        if name not in self._renamed:
            return name
        if any(each.text == name and each.label == reference.label for each in counterpart.references):
            return name
        found = self._old.dataset.meant(user, reference)
        return self._later[found[0]].name if len(found) == 1 and found[0] in self._later else name

    def _whole(self, meaning: Meaning, entity: Entity) -> tuple[Any, str]:
        fields = Fields(entity.record.site, meaning.of(entity))
        return plain_data(fields), describe_entity(entity, fields)

    def _entity(self, entity: Entity) -> Iterator[Change]:
        earlier = self._pairing.earlier.get(entity)
        if earlier is None:
            yield Change(
                Action.ADDED, entity.collection, entity.name or None, None, None, *self._whole(self._new, entity)
            )
            return
        if earlier.name != entity.name and entity not in self._pairing.followers:
            words = self._left_behind(earlier)
            yield Change(Action.RENAMED, entity.collection, entity.name, None, earlier.name, entity.name, words)
        yield from self._fields(entity, self._old.of(earlier, partial(self._name_now, entity)), self._new.of(entity))

    def _left_behind(self, earlier: Entity) -> str:
        """References that did not follow a rename are unchanged text, and would go unnoticed."""
        new = self._new.dataset
        references = (use.reference for use in new.mentions(earlier.name))
        count = sum(earlier.collection in each.targets and not new.resolve(each) for each in references)
        return f"the old name is left in {counted(count, 'reference')}" if count else ""

    def _fields(self, entity: Entity, old: dict[str, Content], new: dict[str, Content]) -> Iterator[Change]:
        for name in new | old:
            if found := list(differences(old.get(name), new.get(name), self._steps.are_same)):
                described = describe_field(self._steps, name, old.get(name), new.get(name), found)
                yield Change(Action.CHANGED, entity.collection or None, entity.name or None, name, *described)

    def _order(self, earlier: list[Entity], later: list[Entity]) -> Iterator[Change]:
        old = [self._later[each] for each in earlier if each in self._later]
        new = [each for each in later if each in self._pairing.earlier]
        before, after = (
            Items(each[0].record.site, [Single(e.record.site, e.name, e.name) for e in each]) if each else None
            for each in (old, new)
        )
        if found := list(differences(before, after)):
            described = describe_field(self._steps, "order", before, after, found)
            yield Change(Action.CHANGED, new[0].collection, None, "order", *described)
