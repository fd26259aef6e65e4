"""Text to dataset, reusing whatever an earlier version has in common with it."""

from __future__ import annotations

from bisect import insort
from collections.abc import Iterator
from functools import partial
from operator import attrgetter

from cesm_lsp.dataset.binder import Binder, key_text
from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.directives import Directive, find_directives
from cesm_lsp.dataset.loose import names_in
from cesm_lsp.dataset.sections import Binding, Section, shared_ends
from cesm_lsp.dataset.slips import indented_section, rejoined, section_end
from cesm_lsp.dataset.timeline import Timeline
from cesm_lsp.dataset.values import Entity, Record
from cesm_lsp.schema.model import Model
from cesm_lsp.syntax.data import fields_of
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.parser import Progress, parse
from cesm_lsp.syntax.pieces import Role
from cesm_lsp.syntax.scalars import is_merge_key, is_null, is_unreadable
from cesm_lsp.syntax.tree import Alias, Mapping, Node, Run, Sequence, Source, Span

_HAS_ALIASES, _IS_BROKEN = attrgetter("aliases"), attrgetter("broken")


def load(text: str, model: Model, previous: Dataset | None = None, progress: Progress | None = None) -> Dataset:
    if previous and previous.model is not model:
        previous = None
    whole_keys = frozenset(model.root.fields.keys() - model.collections.keys())
    document = parse(
        text,
        previous.document if previous else None,
        whole_keys=whole_keys,
        list_keys=frozenset(model.collections),
        progress=progress,
    )
    return _Loader(document, model, previous, progress).dataset()


def load_document(document: Document, model: Model) -> Dataset:
    return _Loader(document, model, None, None).dataset()


class _Loader:
    def __init__(self, document: Document, model: Model, previous: Dataset | None, progress: Progress | None) -> None:
        self.document = document
        self.model = model
        self.previous = previous
        self.progress = progress
        self.binder = Binder(document, model)
        self.earlier = list(previous.sections) if previous else []
        self.stale = set(filter(self._is_stale, previous.where(_HAS_ALIASES))) if previous else set()
        self.loose: list[Span] = []

    def dataset(self) -> Dataset:
        top = self._top()
        root = self.binder.entity("", self.model.root, top, skipped=frozenset(self.model.collections))
        sections = self._sections(root.record)
        self._salvage(sections)
        timeline, directives = self._timeline(root), self._directives()
        return Dataset(self.document, self.model, root, sections, timeline, directives, self.loose, self.previous)

    def _top(self) -> Node:
        top = self.document.root
        if top is None or is_null(top):
            return Mapping(self.document.pieces[0].tree.source, 0, 0, [], False)
        return top

    def _sections(self, root: Record) -> list[Section]:
        if root.mapping is None:
            return []
        pairs = [pair for pair in root.mapping.pairs if not is_merge_key(pair[0])]
        if root.merges:
            pairs += [pair for pair in fields_of(self.document, root.mapping).values() if pair not in pairs]
        guesses = {unknown.key: unknown.guess.name for unknown in root.unknown if unknown.guess}
        sections: list[Section] = []
        for key, site in pairs:
            name = key_text(self.document.resolve(key))
            node = self.document.resolve(site)
            if name not in self.model.collections and isinstance(node, Sequence):
                name = self._likely_collection(guesses.get(key, ""), node)
            if name in self.model.collections:
                sections += self._split(name, key, site)
        return sections

    def _split(self, collection: str, key: Node, site: Node) -> Iterator[Section]:
        """One section, and one more for each key of a collection that is indented within it."""
        while True:
            earlier = next((section for section in self.earlier if section.collection == collection), None)
            self.earlier = [section for section in self.earlier if section is not earlier]
            node = self.document.resolve(site)
            if (entries := self.binder.entries(collection, node)) is not None:
                yield Section(collection, key, site, entries)
                return
            binding = self._binding(collection, node, earlier.binding if earlier else Binding([], []))
            if binding.is_tidy:
                yield Section(collection, key, site, binding.entities, binding)
                return
            end = section_end(self.model, binding.entities)
            bind = partial(self.binder.entity, collection, self.model.collections[collection])
            yield Section(collection, key, site, rejoined(binding.entities[:end], bind), binding)
            stray = indented_section(self.model, binding.entities[end - 1])
            if stray is None or end == len(binding.sites):
                return
            collection, key, blank = stray.name, stray.key, stray.value
            site = Sequence(blank.source, blank.start, blank.end, binding.sites[end:], False)

    def _likely_collection(self, guess: str, sequence: Sequence) -> str:
        """A misspelt section is read as the one meant, unless its entities' fields speak against that."""
        cls = self.model.collections.get(guess)
        first = sequence.items[0] if sequence.items else None
        if cls and isinstance(first, Mapping) and all(key_text(key) in cls.fields for key, _ in first.pairs):
            return guess
        self.loose += sequence.items
        return ""

    def _binding(self, collection: str, node: Node, earlier: Binding) -> Binding:
        if isinstance(node, Mapping) and "name" in fields_of(self.document, node):
            sites: list[Node] = [node]
        elif isinstance(node, Sequence) and not is_unreadable(node):
            sites = node.items
        else:
            self.loose.append(node)
            return Binding([], [])
        is_stale = any(entity.collection == collection for entity in self.stale)
        if sites == earlier.sites and not is_stale:
            return earlier
        head, tail = (0, 0) if is_stale else shared_ends(earlier.sites, sites)
        middle = slice(head, len(earlier.sites) - tail)
        known = dict(zip(earlier.sites[middle], earlier.entities[middle], strict=True))
        binding = Binding(earlier.sites.copy(), earlier.entities.copy())
        sites, entities = sites[head : len(sites) - tail], []
        if Run in map(type, sites):
            sites = list(Sequence(node.source, node.start, node.end, sites, False).elements())
        for site in sites:
            entity = known.get(site)
            if entity is None or entity in self.stale:
                entity = self.binder.entity(collection, self.model.collections[collection], site)
                if self.progress:
                    self.progress(1.0)
            entities.append(entity)
        binding.sites[middle], binding.entities[middle] = sites, entities
        unsure = entities if earlier.is_tidy else binding.entities
        return binding._replace(is_tidy=all(entity.name and not entity.loose for entity in unsure))

    def _is_stale(self, entity: Entity) -> bool:
        return any(self.document.resolve(alias) is not target for alias, target in entity.aliases)

    def _salvage(self, sections: list[Section]) -> None:
        """An entity whose name was lost to a syntax error still defines it."""
        document = self.document
        for problem in document.tree_problems:
            source = problem.span.source
            whole = Span(source, 0, len(source.text))
            self.loose.append(whole)
            piece = document.pieces[document.piece_index(document.start(whole))]
            above = [section for section in sections if document.start(section.key) < document.end(whole)]
            if above and (piece.role is Role.ITEM or (piece.role is Role.FIELD and above[-1].key.source is source)):
                section = above[-1]
                cls = self.model.collections[section.collection]
                bound = [each.name_site for each in filter(_IS_BROKEN, section.entities) if each.name_site]
                bound = [site for site in bound if site.source is source]
                if lost := [name for name in names_in(whole) if not any(map(name.overlaps, bound))]:
                    entities = section.entities.copy()
                    for name in lost:
                        entity = Entity(section.collection, Record(cls, name, None), name.value, name, broken=True)
                        insort(entities, entity, key=lambda entity: document.start(entity.record.site))
                    sections[sections.index(section)] = section._replace(entities=entities)

    def _timeline(self, root: Entity) -> Timeline | None:
        value = root.record.get("timeline")
        if value is None or not isinstance(value.node, Sequence):
            return None
        earlier = self.previous.timeline if self.previous else None
        if earlier and earlier.sequence is value.node and not any(isinstance(each, Alias) for each in value.node.items):
            return earlier
        return Timeline(self.document, value.node)

    def _directives(self) -> dict[Source, list[Directive]]:
        earlier = self.previous.directives if self.previous else {}
        directives = {source: found for source, found in earlier.items() if source in self.document.offsets}
        for piece in self.document.change.came if self.previous else self.document.pieces:
            if "#" in piece.tree.source.text and (found := find_directives(piece.tree)):
                directives[piece.tree.source] = found
        return directives
