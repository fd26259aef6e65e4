"""Where a path into the data is in the text, and what to call it."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.schema.model import Class, Kind
from cesm_lsp.syntax.data import fields_of
from cesm_lsp.syntax.tree import Mapping, Node, Run, Scalar, Sequence, Span
from cesm_lsp.text.wording import clipped, quoted


class Place(NamedTuple):
    node: Node
    heading: Span
    """What stands for the whole of it: its key, an entity's name, or else itself."""
    title: str
    cls: Class | None = None
    """What CESM takes it for if it is a set of fields, or its items if it is a list."""

    @property
    def span(self) -> Span:
        return self.heading if isinstance(self.node, Mapping | Sequence) else self.node


class Places:
    def __init__(self, dataset: Dataset, root: Mapping) -> None:
        self._dataset = dataset
        self._top = Place(root, dataset.document.span(0, 0), "the dataset", dataset.model.root)
        self._has_runs: dict[Sequence, bool] = {}

    def at(self, path: Iterable[str | int]) -> Place:
        place = self._top
        for step in path:
            place = self.field(place, step) if isinstance(step, str) else self._item(place, step)
        return place

    def field(self, owner: Place, name: str) -> Place:
        key, node = self._fields(owner.node)[name]
        title = clipped(name) if owner is self._top else f"{clipped(name)} of {owner.title}"
        shapes = owner.cls.fields[name].shapes if owner.cls and name in owner.cls.fields else ()
        is_list = isinstance(self._dataset.document.resolve(node), Sequence)
        records = (shape.target for shape in shapes if shape.kind is Kind.RECORD and shape.many == is_list)
        return Place(node, key, title, self._dataset.model.classes.get(next(records, "")))

    def key_named(self, owner: Place, name: str) -> Place | None:
        return self.field(owner, name) if name in self._fields(owner.node) else None

    def _fields(self, node: Node) -> dict[str, tuple[Node, Node]]:
        document = self._dataset.document
        mapping = document.resolve(node)
        return fields_of(document, mapping) if isinstance(mapping, Mapping) else {}

    def _item(self, owner: Place, index: int) -> Place:
        document, cls = self._dataset.document, owner.cls
        sequence = document.resolve(owner.node)
        assert isinstance(sequence, Sequence)
        if sequence not in self._has_runs:
            self._has_runs[sequence] = any(isinstance(item, Run) for item in sequence.items)
        node = sequence.element(index) if self._has_runs[sequence] else sequence.items[index]
        fields = self._fields(node)
        site = fields["name"][1] if cls and "name" in fields else None
        if cls and site and isinstance(name := document.resolve(site), Scalar) and name.value:
            return Place(node, site, f"the {cls.label} {quoted(name.value)}", cls)
        heading = node.pairs[0][0] if isinstance(node, Mapping) and node.pairs else node
        return Place(node, heading, f"item {index + 1:,} of {owner.title}", cls)
