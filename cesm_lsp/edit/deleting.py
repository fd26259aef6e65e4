"""Deletes an entity with all that cannot stand without it, a field, or an item of a list."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.queries import query
from cesm_lsp.dataset.sections import Section
from cesm_lsp.dataset.values import Entity, Record, Value
from cesm_lsp.edit.carrying import inline, keeping_aliases
from cesm_lsp.edit.fix import Fix
from cesm_lsp.edit.removal import outermost, remove_entities, remove_fields, remove_items
from cesm_lsp.edit.structure import flow_list, replace
from cesm_lsp.syntax.data import merged_mappings
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.scalars import is_merge_key
from cesm_lsp.syntax.tree import Alias, Mapping, Node, Sequence
from cesm_lsp.text.edits import Edit, LazyEdits
from cesm_lsp.text.wording import counted, listed, quoted

_PLURALS = {"list entry": "list entries"}


def section_of(dataset: Dataset, entity: Entity) -> Section | None:
    """None where a mistake or an alias leaves it unsure which text is the entity's own."""
    document, start = dataset.document, dataset.position(entity)
    if entity.broken or not entity.collection:
        return None
    for section in reversed(dataset.sections):
        if section.collection == entity.collection and document.start(section.key) <= start:
            is_list = isinstance(section.site, Sequence | Mapping) and section.site is not entity.record.site
            return section if is_list and section.site not in document.aliased else None
    return None


def company(entities: Iterable[Entity], more: Iterable[str] = ()) -> str:
    """Such as " with 2 ports and 1 link", or nothing."""
    nouns = Counter(
        "port" if each.is_a("Port") else "group membership" if each.is_a("Group_entity") else each.label
        for each in entities
    )
    nouns.update(more)
    amounts = [counted(count, noun, _PLURALS.get(noun, "")) for noun, count in nouns.items()]
    return f" with {listed(amounts, 'and')}" if amounts else ""


def _owner(document: Document, mapping: Mapping | None, key: Node) -> Mapping | None:
    """The mapping in which a field is written: this one, or one that it merges."""
    if mapping is None or any(each is key for each, _ in mapping.pairs):
        return mapping
    merged = (each for other, site in mapping.pairs if is_merge_key(other) for each in merged_mappings(document, site))
    return next(filter(None, (_owner(document, each, key) for each in merged)), None)


class _Pruning:
    """Takes values out of the entities that hold them, with whatever is paired with them or left empty."""

    def __init__(self, dataset: Dataset, lost: set[Value]) -> None:
        self._dataset, self._document, self._lost = dataset, dataset.document, lost
        self._keys: dict[Mapping, set[Node]] = {}
        self._indexes: dict[Node, set[int]] = {}
        """By the list as it is written, which may be an alias."""

    def edits(self, users: Iterable[Entity], others: list[Edit]) -> list[Edit]:
        document = self._document
        for user in users:
            self._record_falls(user.record, is_entity=True)
        edits = [edit for mapping, keys in self._keys.items() for edit in remove_fields(document, mapping, keys)]
        return keeping_aliases(document, outermost([*others, *edits, *self._list_edits()]))

    def _record_falls(self, record: Record, is_entity: bool = False) -> bool:
        fallen = [value for value in record.fields.values() if self._falls(value)]
        if not is_entity and any(value.field.required for value in fallen):
            return True
        for value in fallen:
            if mapping := _owner(self._document, record.mapping, value.key):
                self._keys.setdefault(mapping, set()).add(value.key)
        names, numbers = map(record.get, record.cls.parallel) if record.cls.parallel else (None, None)
        # Of lists that differ in length, nobody knows which number is whose.
        is_paired = names and numbers and numbers.numbers and numbers.numbers.count == len(names.items)
        if is_paired and names and numbers and names.site in self._indexes:
            self._indexes[numbers.site] = self._indexes[names.site]
        return False

    def _falls(self, value: Value) -> bool:
        if value in self._lost or value.record:
            return value in self._lost or bool(value.record and self._record_falls(value.record))
        indexes = {index for index, item in enumerate(value.items) if self._falls(item)}
        if indexes and len(indexes) == len(value.items):
            return True
        if indexes and isinstance(value.node, Mapping):
            self._keys.setdefault(value.node, set()).update(value.items[index].key for index in indexes)
        elif indexes:
            self._indexes[value.site] = indexes
        return False

    def _list_edits(self) -> Iterator[Edit]:
        """An alias that is to lose other items than its anchor is written out."""
        document, wanted = self._document, self._indexes
        for site, indexes in wanted.items():
            if isinstance(site, Sequence):
                yield from remove_items(document, site, indexes)
        for alias, anchor in document.anchors.items() if wanted else ():
            indexes = wanted.get(alias, set())
            if isinstance(anchor.node, Sequence) and indexes != wanted.get(anchor.node, set()):
                left = (each for index, each in enumerate(anchor.node.elements()) if index not in indexes)
                yield replace(document, alias, flow_list([inline(document, each) for each in left]))


class Deletion:
    def __init__(self, dataset: Dataset, entity: Entity) -> None:
        self._dataset = dataset
        self.entities = [entity]
        self._entries: dict[Value, Entity] = {}
        doomed = {entity}
        namesakes = {(each.collection, each.name) for others in dataset.repeated.values() for each in others}
        for each in self.entities:
            # What refers to one of two namesakes goes on referring to the other.
            for user, reference in dataset.uses(each) if (each.collection, each.name) not in namesakes else ():
                if user in doomed or not doomed.issuperset(dataset.meant(user, reference)):
                    continue
                if user.collection and reference.field.required and reference in user.record.fields.values():
                    doomed.add(user)
                    self.entities.append(user)
                else:
                    self._entries[reference] = user
        self._entries = {reference: user for reference, user in self._entries.items() if user not in doomed}

    def fix(self) -> Fix | None:
        dataset, (entity, *others) = self._dataset, self.entities
        is_guess = any(each.broken for each in others) or any(each.damaged for each in self._entries)
        if is_guess or not section_of(dataset, entity):
            return None
        entries = (
            "value" if each.field.required else "list entry" if each.is_element else "reference"
            for each in self._entries
        )
        subject = f"the {entity.label} {quoted(entity.name)}" if entity.name else f"this {entity.label}"
        return Fix(f"Delete {subject}{company(others, entries)}", LazyEdits(self._edits, self._size))

    @property
    def _size(self) -> int:
        return len(self.entities) + len(self._entries)

    def _edits(self) -> list[Edit]:
        removals = remove_entities(self._dataset, self.entities)
        return _Pruning(self._dataset, set(self._entries)).edits(dict.fromkeys(self._entries.values()), removals)


@query
def _deletion(dataset: Dataset, entity: Entity) -> Fix | None:
    return Deletion(dataset, entity).fix()


def delete_entity(entity: Entity, dataset: Dataset) -> Iterator[Fix]:
    if fix := _deletion(dataset, entity):
        yield fix


def delete_entry(entity: Entity, item: Value, title: str, dataset: Dataset) -> Iterator[Fix]:
    """An item of a list, with the number that is paired with it."""
    if not entity.broken:
        yield Fix(title, _Pruning(dataset, {item}).edits([entity], []))


def delete_field(record: Record, key: Node, dataset: Dataset, title: str = "") -> Iterator[Fix]:
    document = dataset.document
    mapping = _owner(document, record.mapping, key)
    if mapping and not isinstance(key, Alias) and key.source not in dataset.damage:
        removal = remove_fields(document, mapping, [key])
        yield Fix(title or f"Delete {key.written.strip(chr(34))[:60]}", keeping_aliases(document, removal))


def delete_items(sequence: Sequence, indexes: Iterable[int], title: str, dataset: Dataset) -> Iterator[Fix]:
    document, chosen = dataset.document, set(indexes)
    removal = partial(remove_items, document, sequence, chosen)
    yield Fix(title, LazyEdits(lambda: keeping_aliases(document, outermost(removal()))))
