"""Tells which entity of the new dataset each of the old has become: by its name, or failing that by all else."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from cesm_lsp.compare.content import Content, fingerprint
from cesm_lsp.compare.meaning import Meaning
from cesm_lsp.compare.steps import CommonSteps
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.schema.model import Kind

_AGREEMENT = 3
"""How many facts of a renamed entity must have stayed for each one that changed."""
_TELLING = 8
"""A fact that more candidates than this have does not point to any."""
_MOST_ROUNDS = 30


class _Profile(NamedTuple):
    """An entity without its name. Other entities appear in it by the pair that they are in."""

    ends: tuple[str, ...]
    connections: frozenset[Hashable]
    facts: frozenset[Hashable]
    """Its connections, its values, and those of the ports and members that came or went with it."""
    methods: frozenset[Hashable]
    """Shared by so many that they can only speak against a rename."""


def _grouped(keyed: Iterable[tuple[Hashable, Entity]]) -> dict[Hashable, list[Entity]]:
    groups: dict[Hashable, list[Entity]] = defaultdict(list)
    for key, entity in keyed:
        groups[key].append(entity)
    return groups


class _Side:
    def __init__(self, meaning: Meaning, steps: CommonSteps, index: int) -> None:
        self.meaning, self.dataset = meaning, meaning.dataset
        self.tokens: dict[Entity, str] = {self.dataset.root: "\0"}
        """The same for the two entities of a pair."""
        self._of_series = partial(steps.fingerprint, index)
        self._values: dict[Entity, dict[str, Hashable]] = {}

    def unpaired(self) -> list[Entity]:
        return [each for each in self.dataset.entities if each not in self.tokens]

    def token(self, user: Entity, reference: Value) -> str:
        found = self.dataset.meant(user, reference)
        return self.tokens.get(found[0], f"\0{found[0].collection}") if len(found) == 1 else reference.text

    def _prints(self, fields: dict[str, Content]) -> dict[str, Hashable]:
        # Only its hash is kept of a series, and the fields are compared in full afterwards.
        return {name: fingerprint(each, lambda one: hash(self._of_series(one))) for name, each in fields.items()}

    def literal(self, entity: Entity) -> Hashable:
        return frozenset(self._prints(self.meaning.of(entity)).items())

    def values(self, entity: Entity) -> dict[str, Hashable]:
        """Its fields other than its ends."""
        if entity not in self._values or len(entity.references) > len(entity.ends):
            fields = self.meaning.of(entity, self.token)
            parts = entity.record.cls.name_parts
            self._values[entity] = self._prints({name: each for name, each in fields.items() if name not in parts})
        return self._values[entity]

    def ends(self, entity: Entity) -> tuple[str, ...]:
        parts = map(entity.record.fields.get, entity.record.cls.name_parts)
        return tuple(self.token(entity, part) if part else "" for part in parts)

    def has_paired_ends(self, entity: Entity) -> bool:
        parts = filter(None, map(entity.record.fields.get, entity.record.cls.name_parts))
        found = (self.dataset.meant(entity, part) for part in parts)
        return all(each[0] in self.tokens for each in found if len(each) == 1)

    def profile(self, entity: Entity, is_left_behind: bool) -> _Profile:
        connections: Counter[Hashable] = Counter()
        owners: list[tuple[Hashable, Entity]] = [(None, entity)]
        for user, reference in [] if is_left_behind else self.dataset.uses(entity):
            if self.dataset.meant(user, reference) == [entity]:
                known = self.tokens.get(user)
                connection: Hashable = reference.label, user.collection, known or self.ends(user)
                connections[connection] += 1
                owners += [] if known else [(connection, user)]
        facts: set[Hashable] = set(connections.items())
        methods: set[Hashable] = set()
        for connection, owner in owners:
            for name, value in self.values(owner).items():
                is_method = name in owner.record.fields and owner.record.fields[name].kind is Kind.ENUM
                (methods if is_method else facts).add((connection, name, value))
        return _Profile(self.ends(entity), frozenset(connections), frozenset(facts), frozenset(methods))

    def places(self) -> dict[Entity, Hashable]:
        """For each unpaired entity, the paired one above it."""
        places: dict[Entity, Hashable] = {}
        above: dict[str, str] = {}
        for entity in self.dataset.entities:
            if entity in self.tokens:
                above[entity.collection] = self.tokens[entity]
            else:
                places[entity] = above.get(entity.collection)
        return places


class Pairing:
    def __init__(self, old: Meaning, new: Meaning, steps: CommonSteps) -> None:
        self._old, self._new = _Side(old, steps, 0), _Side(new, steps, 1)
        self.earlier: dict[Entity, Entity] = {}
        """For an entity of the new dataset, what it was."""
        self.followers: set[Entity] = set()
        """The new entities whose conventional name changed only because an end was renamed."""
        self._pair_namesakes()
        for _ in range(_MOST_ROUNDS):
            if not self._pair_renamed():
                break
        self._pair_followers()

    def _pair(self, old: Entity, new: Entity) -> None:
        self.earlier[new] = old
        self._old.tokens[old] = self._new.tokens[new] = f"\0{len(self.earlier)}"

    def _pair_namesakes(self) -> None:
        old, new = (_grouped(((e.collection, e.name), e) for e in side.unpaired()) for side in (self._old, self._new))
        for key, candidates in old.items():
            namesakes = new.get(key, [])
            if namesakes and len(candidates) + len(namesakes) > 2:
                twins = _grouped((self._new.literal(each), each) for each in reversed(namesakes))
                for entity in candidates:
                    if found := twins.get(self._old.literal(entity)):
                        self._pair(entity, found.pop())
                candidates = [each for each in candidates if each not in self._old.tokens]
                namesakes = [each for each in namesakes if each not in self._new.tokens]
            for pair in zip(candidates, namesakes, strict=False):
                self._pair(*pair)

    def _unique(self, old: dict[Hashable, list[Entity]], new: dict[Hashable, list[Entity]]) -> list[Entity]:
        """Pairs those that are alone with their key on both sides."""
        pairs = [(found[0], new[key][0]) for key, found in old.items() if len(found) == len(new.get(key, ())) == 1]
        for pair in pairs:
            self._pair(*pair)
        return [entity for _, entity in pairs]

    def _pair_followers(self) -> None:
        def by_ends(side: _Side) -> dict[Hashable, list[Entity]]:
            conventional = (each for each in side.unpaired() if each.ends and each.name == each.conventional_name)
            return _grouped(((e.collection, side.ends(e)), e) for e in conventional if side.has_paired_ends(e))

        self.followers.update(self._unique(by_ends(self._old), by_ends(self._new)))

    def _pair_renamed(self) -> bool:
        """One round. Each pair that it finds tells more of its neighbours."""
        paired = len(self.earlier)
        self._pair_followers()
        gone, came = self._old.unpaired(), self._new.unpaired()
        shared = {each.collection for each in gone} & {each.collection for each in came}
        # A name that was changed by hand, without its references.
        dangling = {use.reference.text for use in self._new.dataset.unsettled}
        dangling -= {use.reference.text for use in self._old.dataset.unsettled}
        old, new = (
            {
                each: side.profile(each, each.name in dangling and side is self._old)
                for each in entities
                if each.name and each.collection in shared and side.has_paired_ends(each)
            }
            for side, entities in ((self._old, gone), (self._new, came))
        )
        if not self._unique(self._by_profile(self._old, old), self._by_profile(self._new, new)):
            likely = list(_likely_pairs(old, new))
            claims = Counter(entity for pair in likely for entity in pair)
            for one, other in likely:
                if claims[one] == claims[other] == 1:
                    self._pair(one, other)
        return len(self.earlier) > paired

    def _by_profile(self, side: _Side, profiles: dict[Entity, _Profile]) -> dict[Hashable, list[Entity]]:
        """One of which nothing is known but its name must at least have kept its place."""
        places = side.places()
        return _grouped(
            ((entity.collection, profile, None if profile.facts or profile.ends else places[entity]), entity)
            for entity, profile in profiles.items()
        )


def _likely_pairs(old: dict[Entity, _Profile], new: dict[Entity, _Profile]) -> Iterator[tuple[Entity, Entity]]:
    holders = _grouped(((e.collection, profile.ends, fact), e) for e, profile in new.items() for fact in profile.facts)
    for entity, before in old.items():
        found = (holders.get((entity.collection, before.ends, fact), []) for fact in before.facts)
        for other in dict.fromkeys(each for group in found if len(group) <= _TELLING for each in group):
            after = new[other]
            if before.connections.isdisjoint(after.connections) and (before.connections or after.connections):
                continue
            one, two = before.facts | before.methods, after.facts | after.methods
            if len(before.facts & after.facts) >= _AGREEMENT * max(len(one - two), len(two - one)):
                yield entity, other
