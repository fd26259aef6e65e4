"""One version of a dataset: its entities, and what their names refer to."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import InitVar, dataclass, field
from functools import cached_property
from typing import NamedTuple

from cesm_lsp.dataset.directives import Directive
from cesm_lsp.dataset.loose import Loose
from cesm_lsp.dataset.mentions import Mentions, Use
from cesm_lsp.dataset.similar import SimilarNames
from cesm_lsp.dataset.timeline import Timeline
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.schema.model import MONEY, Field, Model
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.tree import Node, Source, Span

GROUP_MEMBERS = {"power_grid": "Balance", "node": "Node", "link": "Link"}
"""The class of entity that each type of group is for."""
_MOST_DANGLING = 200


class Section(NamedTuple):
    """A top-level list of entities. A collection has two when its key is repeated."""

    collection: str
    key: Node
    site: Node
    entities: list[Entity]


@dataclass(eq=False)
class Dataset:
    document: Document
    model: Model
    root: Entity
    """The top-level fields other than collections."""
    sections: list[Section]
    timeline: Timeline | None
    directives: dict[Source, list[Directive]]
    loose: Loose
    earlier: InitVar[Dataset | None]
    """The version before, whose indexes are patched in place of being built again."""
    mentions: Mentions = field(init=False)
    entities: list[Entity] = field(init=False)
    names: dict[str, dict[str, Entity]] = field(init=False)
    """For each collection, the first entity of each name."""
    similar: dict[tuple[str, ...], SimilarNames] = field(default_factory=dict)
    """Indexes of names by the collections that they cover; carried over while those names stay the same."""

    def __post_init__(self, earlier: Dataset | None) -> None:
        self.entities = [entity for section in self.sections for entity in section.entities]
        self.names = {collection: {} for collection in self.model.collections}
        for entity in self.entities:
            if entity.name:
                self.names[entity.collection].setdefault(entity.name, entity)
        users = [self.root, *self.entities]
        self.mentions = Mentions(self.document, users, self.names, earlier.mentions if earlier else None)
        for collections, index in list(earlier.similar.items()) if earlier else ():
            if earlier and all(list(earlier.names[each]) == list(self.names[each]) for each in collections):
                self.similar[collections] = index

    @cached_property
    def verbs(self) -> set[str]:
        return {directive.verb.written for found in self.directives.values() for directive in found}

    @cached_property
    def timed(self) -> list[Entity]:
        """The entities that have a series, timestamp or duration."""
        return [entity for entity in (self.root, *self.entities) if entity.timed]

    @cached_property
    def currency(self) -> str:
        code = self.root.record.text("currency")
        return code if len(code) == 3 and code.isalpha() else ""

    def unit(self, slot: Field) -> str:
        return slot.unit.replace(MONEY, self.currency or "currency")

    def of_class(self, class_name: str) -> Iterator[Entity]:
        collections = self.model.targets[class_name]
        for section in self.sections:
            if section.collection in collections:
                yield from section.entities

    def named(self, name: str, collections: tuple[str, ...] | None = None) -> list[Entity]:
        """At most one from each collection."""
        names = self.names
        return [names[each][name] for each in (names if collections is None else collections) if name in names[each]]

    def resolve(self, reference: Value | None) -> list[Entity]:
        return self.named(reference.text, reference.targets) if reference else []

    def meant(self, user: Entity, reference: Value) -> list[Entity]:
        """Like `resolve`, but a group's type settles which of two namesakes is its member."""
        found = self.resolve(reference)
        if len(found) > 1 and reference.field.name == "entity" and (group := self.target(user, "group")):
            member = GROUP_MEMBERS.get(group.record.text("group_type"), "")
            return [each for each in found if each.is_a(member)] or found
        return found

    def target(self, user: Entity, name: str) -> Entity | None:
        """The one entity that a field of an entity refers to."""
        found = self.resolve(user.record.get(name))
        return found[0] if len(found) == 1 else None

    def uses(self, entity: Entity) -> list[Use]:
        if not entity.name or self.names[entity.collection].get(entity.name) is not entity:
            return []
        return [use for use in self.mentions.by_name.get(entity.name, ()) if entity.collection in use.reference.targets]

    def is_used(self, entity: Entity) -> bool:
        """Faster than `uses` where the first mention settles it, as it nearly always does."""
        mentions = self.mentions.by_name.get(entity.name)
        return bool(mentions and (entity.collection in mentions[0].reference.targets or self.uses(entity)))

    @property
    def unsettled(self) -> list[Use]:
        """The references that fit no entity, or several."""
        return self.mentions.unsettled

    def ports(self, entity: Entity) -> list[Entity]:
        return self.users(entity, "source", "sink")

    def users(self, entity: Entity, *names: str) -> list[Entity]:
        """The entities that refer to this one in one of the given fields."""
        return [user for user, reference in self.uses(entity) if reference in map(user.record.fields.get, names)]

    @cached_property
    def also_known_as(self) -> dict[str, list[Entity]]:
        known: dict[str, list[Entity]] = {}
        for entity in [each for each in self.entities if "alternative_names" in each.record.fields]:
            names = entity.record.get("alternative_names")
            for name in names.items if names else ():
                known.setdefault(name.text, []).append(entity)
        return known

    def candidates(self, reference: Value) -> list[Entity]:
        """The entities that a reference to nothing may be meant for."""
        collections = reference.targets
        if known := [each for each in self.also_known_as.get(reference.text, ()) if each.collection in collections]:
            return known[:3]
        if collections not in self.similar:
            names = dict.fromkeys(name for collection in collections for name in self.names[collection])
            self.similar[collections] = SimilarNames(names)
        near = (self.named(name, collections)[0] for name in self.similar[collections].near(reference.text))
        # "grid.east" is built from "east", and no misspelling of it.
        return [each for each in near if not each.record.cls.name_parts or reference.text not in each.name.split(".")]

    @cached_property
    def _dangling(self) -> list[Use]:
        return [use for use in self.unsettled if not self.resolve(use.reference)]

    @cached_property
    def _adrift(self) -> set[Entity]:
        """The entities with a reference to nothing, or without one of their ends."""
        endless = {entity for entity in self.entities if not entity.ends and entity.record.cls.name_parts}
        return endless | {use.user for use in self._dangling}

    @cached_property
    def _fields_adrift(self) -> set[str]:
        records = [entity.record for entity in self._adrift]
        guessed = {(each.guess or each).name for record in records for each in record.unknown}
        return guessed.union(*(record.fields for record in records))

    def may_have_lost(self, entity: Entity, name: str) -> bool:
        """Whether a mistake may be hiding a port of the entity that has a certain field."""
        return self.may_be_sought(entity) and (name in self._fields_adrift or entity.name in self.loose.mentions)

    @cached_property
    def _sought(self) -> tuple[set[str], set[str]]:
        """The names that broken references may aim at, and the collections where there are too many to tell."""
        dangling = self._dangling
        names = {word for use in dangling for word in (use.reference.text, *use.reference.text.split())}
        for user in self._adrift:
            parts = set(user.name.split(".")) - {reference.text for reference in user.references}
            names |= parts | {word for part in parts for word in part.split("_")}
        if len(dangling) > _MOST_DANGLING:
            return names, {collection for use in dangling for collection in use.reference.targets}
        return names | {entity.name for use in dangling for entity in self.candidates(use.reference)}, set()

    def may_be_sought(self, entity: Entity) -> bool:
        """Whether a mistake elsewhere may be hiding a reference to the entity."""
        names, collections = self._sought
        return entity.name in names or entity.collection in collections or entity.name in self.loose.mentions

    def is_damaged(self, span: Span) -> bool:
        problem = self.document.problem_in(span.source) if self.document.problems else None
        return problem is not None and span.overlaps(problem.damaged)
