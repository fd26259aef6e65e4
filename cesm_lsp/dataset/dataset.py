"""One version of a dataset: its entities, and what their names refer to."""

from __future__ import annotations

from bisect import insort
from collections.abc import Callable, Iterator
from dataclasses import InitVar, dataclass, field
from itertools import chain, filterfalse
from operator import attrgetter
from typing import Any

from cesm_lsp.dataset.directives import Directive
from cesm_lsp.dataset.doubts import Doubts
from cesm_lsp.dataset.groups import GROUP_MEMBERS
from cesm_lsp.dataset.loose import Loose
from cesm_lsp.dataset.mentions import Mentions, Use
from cesm_lsp.dataset.queries import Arguments, T, query
from cesm_lsp.dataset.sections import Changes, Section, changes_between, entities_in
from cesm_lsp.dataset.similar import SimilarNames
from cesm_lsp.dataset.timeline import Timeline
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.schema.model import MONEY, Field, Model
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.tree import Source, Span

Test = Callable[[Entity], object]
_NAME = attrgetter("name")
_IS_TIMED = attrgetter("timed")
_IS_LOOSE = attrgetter("loose")


# With slots, nothing can be cached on a `Tracked` view, where reading it again would go unrecorded.
@dataclass(eq=False, slots=True, repr=False)
class Dataset:
    document: Document
    model: Model
    root: Entity
    """The top-level fields other than collections."""
    sections: list[Section]
    timeline: Timeline | None
    directives: dict[Source, list[Directive]]
    strays: InitVar[list[Span]]
    """Text outside every entity that could not be bound."""
    earlier: InitVar[Dataset | None]
    """The version before, whose indexes are patched in place of being built again."""
    names: dict[str, dict[str, Entity]] = field(init=False)
    """For each collection, the first entity of each name."""
    repeated: dict[str, list[Entity]] = field(init=False)
    """For each collection, the entities whose name an earlier one has."""
    unsettled: list[Use] = field(init=False)
    """The references that fit no entity, or several."""
    loose: Loose = field(init=False)
    damage: dict[Source, Span] = field(init=False)
    verbs: set[str] = field(init=False)
    currency: str = field(init=False)
    similar: dict[tuple[str, ...], SimilarNames] = field(default_factory=dict)
    """Indexes of names by the collections that they cover, made when they are first needed."""
    _mentions: Mentions = field(init=False)
    _subsets: dict[Test, list[Entity]] = field(default_factory=dict)
    _answers: dict[tuple[object, ...], Any] = field(default_factory=dict)

    def __post_init__(self, strays: list[Span], earlier: Dataset | None) -> None:
        gone, added = changes = changes_between(earlier.sections if earlier else [], self.sections)
        self._index_names(changes, earlier)
        users = Changes([earlier.root, *gone] if earlier else [], [self.root, *added])
        self._mentions = Mentions(self.document, users, self.names, earlier._mentions if earlier else None)
        self.unsettled = self._mentions.unsettled
        if earlier:
            self._carry_over(changes, earlier)
        self.loose = Loose([*strays, *(span for each in (self.root, *self.where(_IS_LOOSE)) for span in each.loose)])
        self.damage = {problem.damaged.source: problem.damaged for problem in self.document.tree_problems}
        self.verbs = {directive.verb.written for found in self.directives.values() for directive in found}
        code = self.root.record.text("currency")
        self.currency = code if len(code) == 3 and code.isalpha() else ""

    def _index_names(self, changes: Changes, earlier: Dataset | None) -> None:
        self.names = earlier.names.copy() if earlier else {collection: {} for collection in self.model.collections}
        self.repeated = earlier.repeated.copy() if earlier else {collection: [] for collection in self.names}
        for collection in {entity.collection for entity in chain(*changes)}:
            entities = self._in((collection,))
            names = self.names[collection] = dict(zip(map(_NAME, entities), entities, strict=True))
            self.repeated[collection] = []
            if len(names) < len(entities):
                names.update((each.name, each) for each in reversed(entities))
                self.repeated[collection] = [each for each in entities if each.name and names[each.name] is not each]
            names.pop("", None)

    def _carry_over(self, changes: Changes, earlier: Dataset) -> None:
        gone = set(changes.gone)
        # Copied first: a request on the earlier version may be adding to them.
        for test, subset in earlier._subsets.copy().items():
            if any(map(test, chain(*changes))):
                subset = list(filterfalse(gone.__contains__, subset))
                for entity in filter(test, changes.added):
                    insort(subset, entity, key=self.position)
            self._subsets[test] = subset
        for collections, index in earlier.similar.copy().items():
            touched = {each.name for each in chain(*changes) if each.collection in collections and each.name}
            if patched := index.patched({name: bool(self.named(name, collections)) for name in touched}):
                self.similar[collections] = patched

    def _in(self, collections: tuple[str, ...]) -> list[Entity]:
        return entities_in(each for each in self.sections if each.collection in collections)

    def derive(self, function: Callable[[Dataset, *Arguments], T], *arguments: *Arguments) -> T:
        """What `query` calls."""
        key = function, *arguments
        if key not in self._answers:
            self._answers[key] = function(self, *arguments)
        answer: T = self._answers[key]
        return answer

    def where(self, test: Test) -> list[Entity]:
        """The entities that pass a test, kept up from version to version. The test is a top-level function."""
        if test not in self._subsets:
            self._subsets[test] = list(filter(test, self.entities))
        return self._subsets[test]

    def position(self, entity: Entity) -> int:
        return self.document.start(entity.record.site)

    @property
    def entities(self) -> list[Entity]:
        return _entities(self)

    @property
    def timed(self) -> list[Entity]:
        """The entities that have a series, timestamp or duration."""
        return _timed(self)

    @property
    def doubts(self) -> Doubts:
        return Doubts(self)

    def unit(self, slot: Field) -> str:
        return slot.unit.replace(MONEY, self.currency or "currency") if MONEY in slot.unit else slot.unit

    def of_class(self, class_name: str) -> Iterator[Entity]:
        return iter(self.derive(Dataset._in, self.model.targets[class_name]))

    def named(self, name: str, collections: tuple[str, ...] | None = None) -> list[Entity]:
        """At most one from each collection."""
        names = self.names
        return [names[each][name] for each in (names if collections is None else collections) if name in names[each]]

    def mentions(self, name: str) -> list[Use]:
        return self._mentions.by_name.get(name) or []

    def owns_name(self, entity: Entity) -> bool:
        """Whether it has a name, and is the first of its collection with that name."""
        return self.named(entity.name, (entity.collection,)) == [entity]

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
        reference = user.record.get(name)
        found = self.meant(user, reference) if reference else []
        return found[0] if len(found) == 1 else None

    def uses(self, entity: Entity) -> list[Use]:
        mentions = self.mentions(entity.name) if entity.collection and self.owns_name(entity) else []
        return [use for use in mentions if entity.collection in use.reference.targets]

    def is_used(self, entity: Entity) -> bool:
        """Faster than `uses` where the first mention settles it, as it nearly always does."""
        mentions = self.mentions(entity.name)
        return bool(mentions and (entity.collection in mentions[0].reference.targets or self.uses(entity)))

    def ports(self, entity: Entity) -> list[Entity]:
        return self.users(entity, "source", "sink")

    def users(self, entity: Entity, *names: str) -> list[Entity]:
        """The entities that refer to this one in one of the given fields."""
        return [user for user, reference in self.uses(entity) if reference in map(user.record.fields.get, names)]

    def is_damaged(self, span: Span) -> bool:
        damage = self.damage.get(span.source)
        return damage is not None and span.overlaps(damage)


@query
def _entities(dataset: Dataset) -> list[Entity]:
    return entities_in(dataset.sections)


@query
def _timed(dataset: Dataset) -> list[Entity]:
    return [dataset.root] * bool(dataset.root.timed) + dataset.where(_IS_TIMED)
