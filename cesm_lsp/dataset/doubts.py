"""Guesses at what a mistake may be hiding, so that it is not reported again as what follows from it."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING, NamedTuple

from cesm_lsp.dataset.groups import member_class
from cesm_lsp.dataset.mentions import Use
from cesm_lsp.dataset.queries import query
from cesm_lsp.dataset.similar import SimilarNames
from cesm_lsp.dataset.values import Entity

if TYPE_CHECKING:
    from cesm_lsp.dataset.dataset import Dataset

_MOST_DANGLING = 200


class Doubts(NamedTuple):
    dataset: Dataset

    def may_be_sought(self, entity: Entity) -> bool:
        """Whether a mistake elsewhere may be hiding a reference to the entity."""
        names, collections = _sought(self.dataset)
        is_named = entity.name in names or entity.name in _mentioned(self.dataset)
        return is_named or entity.collection in collections or not entity.name

    def may_have_lost(self, entity: Entity, name: str) -> bool:
        """Whether a mistake may be hiding a port of the entity that has a certain field."""
        dataset = self.dataset
        return self.may_be_sought(entity) and (name in _fields_adrift(dataset) or entity.name in _mentioned(dataset))

    def may_be_defined(self, name: str) -> bool:
        """Whether text that could not be bound seems to give an entity this name, or an entity has lost it."""
        return name in _defined(self.dataset)

    def lost_names(self) -> dict[Entity, str]:
        """For entities without a name, the one that references to nothing suggest they had."""
        return _lost_names(self.dataset)

    def collections(self, use: Use) -> tuple[str, ...]:
        """Where the entity that a reference means must be."""
        dataset, reference = self.dataset, use.reference
        group = dataset.target(use.user, "group") if reference.field.name == "entity" else None
        member = member_class(group) if group else ""
        return dataset.model.targets[member] if member else reference.targets

    def known_as(self, name: str) -> list[Entity]:
        """The entities that have this among their alternative names."""
        return _alternative_names(self.dataset).get(name, [])

    def candidates(self, use: Use) -> list[Entity]:
        """The entities that a reference to nothing may be meant for."""
        dataset, text, collections = self.dataset, use.reference.text, self.collections(use)
        if known := [each for each in self.known_as(text) if each.collection in collections]:
            return known[:3]
        names, similar = dataset.names, dataset.similar
        if collections not in similar:
            similar[collections] = SimilarNames(dict.fromkeys(name for each in collections for name in names[each]))
        near = (dataset.named(name, collections)[0] for name in similar[collections].near(text))
        # "grid.east" is built from "east", and no misspelling of it.
        return [each for each in near if not each.record.cls.name_parts or text not in each.name.split(".")]


def _has_alternative_names(entity: Entity) -> bool:
    return "alternative_names" in entity.record.fields


def _lacks_a_name(entity: Entity) -> bool:
    return not entity.name and bool(entity.record.mapping)


def _lacks_an_end(entity: Entity) -> bool:
    return not entity.ends and bool(entity.record.cls.name_parts)


@query
def _alternative_names(dataset: Dataset) -> dict[str, list[Entity]]:
    known: dict[str, list[Entity]] = {}
    for entity in dataset.where(_has_alternative_names):
        names = entity.record.get("alternative_names")
        for name in names.items if names else ():
            known.setdefault(name.text, []).append(entity)
    return known


@query
def _defined(dataset: Dataset) -> set[str]:
    return dataset.loose.names.union(_lost_names(dataset).values())


@query
def _mentioned(dataset: Dataset) -> set[str]:
    return dataset.loose.mentions


@query
def _dangling(dataset: Dataset) -> list[Use]:
    return [use for use in dataset.unsettled if not dataset.resolve(use.reference)]


@query
def _lost_names(dataset: Dataset) -> dict[Entity, str]:
    lost: dict[Entity, str] = {}
    for entity in dataset.where(_lacks_a_name)[:_MOST_DANGLING]:
        uses = [use for use in _dangling(dataset)[:_MOST_DANGLING] if entity.collection in use.reference.targets]
        votes = Counter(use.reference.text for use in uses if use.reference.text not in lost.values())
        # A name that is near no other is less likely to be a slip of its own.
        votes.update({use.reference.text for use in uses if not dataset.doubts.candidates(use)} & votes.keys())
        if votes:
            lost[entity] = votes.most_common(1)[0][0]
    return lost


@query
def _adrift(dataset: Dataset) -> set[Entity]:
    """The entities with a reference to nothing, or without one of their ends."""
    return {*dataset.where(_lacks_an_end), *(use.user for use in _dangling(dataset))}


@query
def _fields_adrift(dataset: Dataset) -> set[str]:
    records = [entity.record for entity in _adrift(dataset)]
    guessed = {(each.guess or each).name for record in records for each in record.unknown}
    return guessed.union(*(record.fields for record in records))


@query
def _sought(dataset: Dataset) -> tuple[set[str], set[str]]:
    """The names that broken references may aim at, and the collections where there are too many to tell."""
    dangling = _dangling(dataset)
    names = {word for use in dangling for word in (use.reference.text, *use.reference.text.split())}
    for user in _adrift(dataset):
        parts = set(user.name.split(".")) - {reference.text for reference in user.references}
        names |= parts | {word for part in parts for word in part.split("_")}
    if len(dangling) > _MOST_DANGLING:
        return names, {collection for use in dangling for collection in use.reference.targets}
    return names | {entity.name for use in dangling for entity in dataset.doubts.candidates(use)}, set()
