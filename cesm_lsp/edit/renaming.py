"""Renames an entity, the references to it, and the names that are built from it."""

from __future__ import annotations

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.loose import Loose
from cesm_lsp.dataset.values import Entity, State, Value
from cesm_lsp.edit.structure import rewrite_scalar
from cesm_lsp.schema.model import Kind
from cesm_lsp.syntax.tree import Alias, Mapping, Node, ProblemKind, Scalar, Span
from cesm_lsp.text.buffer import Buffer
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.wording import quoted, with_article


class RenameRefused(Exception):
    """The message gives the reason, for the user."""


def rename_edits(dataset: Dataset, entity: Entity, name: str) -> list[Edit]:
    if not name.strip():
        raise RenameRefused("A name cannot be empty.")
    if name == entity.name:
        return []
    return _Rename(dataset, entity, name).edits()


def check_renamable(dataset: Dataset, entity: Entity) -> None:
    """Raises what a rename would, whatever the new name."""
    _Rename(dataset, entity, f"{entity.name}\0").changes()


class _Rename:
    def __init__(self, dataset: Dataset, entity: Entity, name: str) -> None:
        self.dataset = dataset
        self.names: dict[Entity, str] = {entity: name}
        self.references: dict[Value, str] = {}
        pending = [entity]
        # A name can be rebuilt more than once, but never from itself: it is longer than its parts.
        while pending:
            renamed = pending.pop()
            for user, reference in dataset.uses(renamed):
                if dataset.meant(user, reference) == [renamed]:
                    self.references[reference] = self.names[renamed]
                    if (derived := self._derived_name(user)) and derived != self.names.get(user, user.name):
                        self.names[user] = derived
                        pending.append(user)

    def _derived_name(self, entity: Entity) -> str | None:
        if not entity.name or entity.name != entity.conventional_name:
            return None
        parts = (entity.record.fields[part] for part in entity.record.cls.name_parts)
        return ".".join(self.references.get(part, part.text) for part in parts)

    def edits(self) -> list[Edit]:
        changes = self.changes()
        self._refuse_clashes()
        self._refuse_ambiguity()
        return sorted(rewrite_scalar(self.dataset.document, node, name) for node, name in changes.items())

    def changes(self) -> dict[Node, str]:
        document = self.dataset.document
        self._refuse_namesakes()
        self._refuse_hidden_references()
        self._refuse_misshapen_references()
        changes = {reference.node: name for reference, name in self.references.items()}
        changes |= {document.resolve(each.name_site): name for each, name in self.names.items() if each.name_site}
        if not {node.source for node in document.aliased}.isdisjoint(node.source for node in changes):
            self._refuse_shared_text(changes)
        return changes

    def _refuse_namesakes(self) -> None:
        dataset, entity = self.dataset, next(iter(self.names))
        repeated = [each for each in dataset.repeated[entity.collection] if each.name == entity.name]
        # Two ports of one name would both get the new one.
        others = (each for each in self.names if not dataset.owns_name(each))
        repeated += (each for each in others if dataset.names[each.collection].get(each.name) in self.names)
        for each in repeated:
            raise RenameRefused(
                f"More than one {each.label} is named {quoted(each.name)}, so it is unclear which references "
                "to change. Give one of them another name first: the later one has a quick fix for that."
            )

    def _line(self, span: Span) -> int:
        return Buffer(self.dataset.document.text).line(self.dataset.document.start(span)) + 1

    def _refuse_hidden_references(self) -> None:
        for problem in self.dataset.document.problems:
            text = problem.damaged.source.text
            # A name that is escaped or folded over two lines cannot be searched for.
            unsearchable = "\\" in text or problem.kind is ProblemKind.LIMIT
            if unsearchable or any(word in text for each in self.names for word in each.name.replace("'", " ").split()):
                raise RenameRefused(
                    f"The YAML error on line {self._line(problem.span)} could hide a reference. Mend it first."
                )

    def _refuse_misshapen_references(self) -> None:
        """A name under a misspelt key, or in the wrong shape, would be left behind and dangle once that is mended."""
        dataset = self.dataset
        for user in (each for each in (dataset.root, *dataset.entities) if each.loose):
            unbound = [(value.field, value.node) for value in user.values if value.state is State.MISFIT]
            unbound += [(each.guess, each.value) for record in user.records for each in record.unknown if each.guess]
            for slot, node in unbound:
                inner = (dataset.model.classes[shape.target] for shape in slot.shapes if shape.kind is Kind.RECORD)
                slots = [slot, *(each for cls in inner for each in cls.fields.values())]
                targets = {collection for each in slots for collection in dataset.model.collections_for(each)}
                loose = Loose([node])
                if any(each.collection in targets and each.name in loose.mentions for each in self.names):
                    raise RenameRefused(f"The mistake on line {self._line(node)} hides a reference. Mend it first.")

    def _refuse_clashes(self) -> None:
        taken: set[tuple[str, str]] = set()
        for entity, name in self.names.items():
            holder = self.dataset.names[entity.collection].get(name)
            if (holder and holder not in self.names) or (entity.collection, name) in taken:
                raise RenameRefused(f"There is already {with_article(entity.label)} named {quoted(name)}.")
            taken.add((entity.collection, name))

    def _refuse_ambiguity(self) -> None:
        dataset = self.dataset
        arriving: dict[str, list[Entity]] = {}
        for entity, name in self.names.items():
            arriving.setdefault(name, []).append(entity)
        for reference in (*(use.reference for name in arriving for use in dataset.mentions(name)), *self.references):
            name = self.references.get(reference, reference.text)
            staying = [each for each in dataset.named(name) if each not in self.names]
            fits = [each for each in (*staying, *arriving.get(name, ())) if each.collection in reference.targets]
            if len(fits) > 1 and any(each in self.names for each in fits):
                kinds = " and ".join(with_article(each.label) for each in fits[:2])
                raise RenameRefused(
                    f"{quoted(name)} would name both {kinds}, "
                    f"and {reference.label} on line {self._line(reference.site)} could mean either."
                )

    def _refuse_shared_text(self, changes: dict[Node, str]) -> None:
        """Text that aliases repeat may change only if every repeat is meant to change with it."""
        dataset = self.dataset
        for entity in (dataset.root, *dataset.entities):
            name = entity.record.fields.get("name")
            wanted = [
                (value.node, value.site, self.names.get(entity) if value is name else self.references.get(value))
                for value in entity.values
            ]
            for record in entity.records:
                wanted += [
                    (dataset.document.resolve(each.value), each.value, None)
                    for each in record.unknown
                    if isinstance(each.value, Alias)
                ]
                keys = [key for key, _ in record.mapping.pairs] if isinstance(record.mapping, Mapping) else []
                wanted += [(dataset.document.resolve(key), key, None) for key in keys]
            for node, site, text in wanted:
                if isinstance(node, Scalar) and node in changes and changes[node] != text:
                    raise RenameRefused(
                        f"An alias shares {quoted(node.value)} with line {self._line(site)}, where it means something "
                        "else. Write the value out in place of the alias first."
                    )
