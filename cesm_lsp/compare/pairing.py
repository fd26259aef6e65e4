"""Tells which entity of the new dataset each of the old has become: by its name, or failing that by all else."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from difflib import SequenceMatcher
from functools import partial
from typing import NamedTuple

from cesm_lsp.compare.content import Content, fingerprint
from cesm_lsp.compare.meaning import Meaning
from cesm_lsp.compare.series import Series
from cesm_lsp.compare.steps import CommonSteps
from cesm_lsp.dataset.mentions import Use
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.schema.model import Kind

ORDERED_COLLECTIONS = ("period",)
_AGREEMENT = 3
"""How many facts of a renamed entity must have stayed for each one that changed."""
_TELLING = 8
"""A fact that more candidates than this have does not point to any."""
_MOST_ROUNDS = 30
_MOST_TWINS = 30
_SIMILAR = 0.7
_Pair = tuple[Entity, Entity]


class _Profile(NamedTuple):
    """An entity without its name. Other entities appear in it by the pair that they are in."""

    collection: str
    ends: tuple[str, ...]
    place: Hashable
    """Where it stands, if its order counts or too little else is known of it. These three must have stayed."""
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
        self._values_of = partial(steps.values_of, index)
        self._values: dict[Entity, dict[str, Hashable]] = {}

    def unpaired(self) -> list[Entity]:
        return [each for each in self.dataset.entities if each not in self.tokens]

    def token(self, user: Entity, reference: Value) -> str:
        found = self.dataset.meant(user, reference)
        return self.tokens.get(found[0], f"\0{found[0].collection}") if len(found) == 1 else reference.text

    def _hash(self, series: Series) -> int:
        """Enough to pair by, since a pair's fields are compared in full afterwards."""
        values = self._values_of(series)
        return hash((*values.numbers, *values.odd.items()))

    def _prints(self, fields: dict[str, Content]) -> dict[str, Hashable]:
        prints = {name: fingerprint(each, self._hash) for name, each in fields.items()}
        for name, each in fields.items():
            # These tell a series that was scaled or corrected from another one altogether.
            if isinstance(each, Series) and (numbers := self._values_of(each).numbers):
                prints[f"{name} peak"] = numbers.index(max(numbers))
                prints[f"{name} trough"] = numbers.index(min(numbers))
        return prints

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

    def uses(self, entity: Entity) -> list[Use]:
        return [use for use in self.dataset.uses(entity) if entity in self.dataset.meant(*use)]

    def profile(self, entity: Entity, place: Hashable, is_left_behind: bool) -> _Profile:
        connections: Counter[Hashable] = Counter()
        owners: list[tuple[Hashable, Entity]] = [(None, entity)]
        for user, reference in [] if is_left_behind else self.uses(entity):
            known = self.tokens.get(user)
            connection = reference.label, user.collection, known or self.ends(user)
            connections[connection] += 1
            owners += [] if known else [(connection, user)]
        facts: set[Hashable] = set(connections.items())
        methods: set[Hashable] = set()
        for through, owner in owners:
            for name, value in self.values(owner).items():
                is_method = name in owner.record.fields and owner.record.fields[name].kind is Kind.ENUM
                (methods if is_method else facts).add((through, name, value))
        ends = self.ends(entity)
        is_placed = entity.collection in ORDERED_COLLECTIONS or not (ends or connections or len(facts) > 1)
        sets = map(frozenset, (connections, facts, methods))
        return _Profile(entity.collection, ends, place if is_placed else None, *sets)

    def profiles(self, collections: set[str], left_behind: set[str]) -> dict[Entity, _Profile]:
        """Of those that may have been renamed. A place is the paired entity above, and the distance from that."""
        profiles = {}
        places: dict[str, tuple[str, int]] = {}
        for entity in self.dataset.entities:
            above, distance = places.get(entity.collection, ("", 0))
            token = self.tokens.get(entity)
            place = places[entity.collection] = (token, 0) if token else (above, distance + 1)
            if not token and entity.name and entity.collection in collections and self.has_paired_ends(entity):
                profiles[entity] = self.profile(entity, place, entity.name in left_behind)
        return profiles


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
        self.earlier = {after: before for after, before in self.earlier.items() if not self._is_chance(before, after)}

    def _is_chance(self, old: Entity, new: Entity) -> bool:
        """Whether two only look alike: both are referred to, but no reference followed from one to the other."""
        if old.name == new.name or new in self.followers:
            return False
        before = {self._old.tokens.get(use.user) for use in self._old.uses(old)}
        after = {self._new.tokens.get(use.user) for use in self._new.uses(new)}
        return bool(before and after) and not (before & after) - {None}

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

        # A member of a group may follow a link that followed a node.
        while found := self._unique(by_ends(self._old), by_ends(self._new)):
            self.followers.update(found)

    def _pair_renamed(self) -> bool:
        """One round. Each pair that it finds tells more of its neighbours."""
        paired = len(self.earlier)
        self._pair_followers()
        gone, came = self._old.unpaired(), self._new.unpaired()
        shared = {each.collection for each in gone} & {each.collection for each in came}
        # A name that was changed by hand, without its references.
        dangling = {use.reference.text for use in self._new.dataset.unsettled}
        dangling -= {use.reference.text for use in self._old.dataset.unsettled}
        old, new = self._old.profiles(shared, dangling), self._new.profiles(shared, set())
        before, after = (_grouped((profile, e) for e, profile in each.items()) for each in (old, new))
        if not self._unique(before, after):
            likely = list(_likely_pairs(old, new))
            twins = (pair for key, group in before.items() for pair in _twins_by_name(group, after.get(key, [])))
            for pair in _undisputed(likely) or _undisputed(list(filter(_have_akin_names, likely))) or twins:
                self._pair(*pair)
        return len(self.earlier) > paired


def _undisputed(pairs: list[_Pair]) -> list[_Pair]:
    claims = Counter(entity for pair in pairs for entity in pair)
    return [pair for pair in pairs if claims[pair[0]] == claims[pair[1]] == 1]


def _have_akin_names(pair: _Pair) -> bool:
    shorter, longer = sorted(("".join(filter(str.isalnum, each.name.casefold())) for each in pair), key=len)
    return len(shorter) > 2 and shorter in longer


def _twins_by_name(old: list[Entity], new: list[Entity]) -> list[_Pair]:
    """Entities that are alike in all but name, if each name is clearly nearest to one of the others."""
    if len(old) != len(new) or len(old) > _MOST_TWINS:
        return []
    pairs = []
    for entity in old:
        likeness = {each: SequenceMatcher(None, entity.name, each.name).ratio() for each in new}
        best = max(*likeness.values(), _SIMILAR)
        pairs += [(entity, each) for each in new if likeness[each] == best]
    return pairs if len(_undisputed(pairs)) == len(old) else []


def _likely_pairs(old: dict[Entity, _Profile], new: dict[Entity, _Profile]) -> Iterator[_Pair]:
    holders = _grouped(((profile[:3], fact), each) for each, profile in new.items() for fact in profile.facts)
    for entity, profile in old.items():
        found = (holders.get((profile[:3], fact), []) for fact in profile.facts)
        candidates = dict.fromkeys(each for group in found if len(group) <= _TELLING for each in group)
        yield from ((entity, other) for other in candidates if _agree(profile, new[other]))


def _agree(old: _Profile, new: _Profile) -> bool:
    if old.connections.isdisjoint(new.connections) and (old.connections or new.connections):
        return False
    before, after = old.facts | old.methods, new.facts | new.methods
    changed = max(len(before - after), len(after - before))
    # A plant on another fuel is another plant, and what is connected to nothing has only its values to go by.
    changed += min(len(old.connections - new.connections), len(new.connections - old.connections))
    changed *= 1 if old.connections or old.ends else 2
    return len(old.facts & new.facts) >= _AGREEMENT * changed
