"""What a dataset says, as plain data that keeps the spelling of its numbers."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity
from cesm_lsp.syntax.data import fields_of
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.runs import PLAIN_NUMBER
from cesm_lsp.syntax.scalars import Type, scalar_type
from cesm_lsp.syntax.tree import Mapping, Node, Run, Scalar, Sequence

_NUMBER = re.compile(PLAIN_NUMBER)


class Plain(str):
    """A number, truth value or date, which is written without quotes. Any other string is text."""

    __slots__ = ()


class Figures(list["Data"]):
    """A list of plain numbers. There are millions, so they are ordinary strings and not each a `Plain`."""

    def texts(self) -> list[str]:
        return self  # type: ignore[return-value]


Data = str | list["Data"] | dict[str, "Data"] | None
Fields = dict[str, Data]
"""A field that is null is left out."""

_NOTHING_KNOWN = Plain("*")
"""What an alias without an anchor stands for. No value that was read equals it."""


def members(values: list[Data]) -> list[Data]:
    """The elements, each of which can stand alone."""
    return list(map(Plain, values)) if isinstance(values, Figures) else values


def listed_data(values: list[Data]) -> list[Data]:
    is_numeric = values and all(isinstance(each, Plain) and _NUMBER.fullmatch(each) for each in values)
    return Figures(values) if is_numeric else values


@dataclass
class Content:
    top: Fields = field(default_factory=dict)
    """The top-level fields other than collections."""
    entities: dict[str, dict[str, Fields]] = field(default_factory=dict)
    """By collection and name, without the field `name`."""

    def copy(self) -> Content:
        """Values are shared, so replace them and never change them."""
        entities = {key: {name: dict(each) for name, each in named.items()} for key, named in self.entities.items()}
        return Content(dict(self.top), entities)


class ContentReader:
    """Serves successive versions of a dataset, and reads once each series that they share."""

    def __init__(self) -> None:
        self._figures: dict[Node, Figures] = {}

    def content(self, dataset: Dataset) -> Content:
        entities = {
            collection: {name: self.entity(dataset.document, entity) for name, entity in named.items()}
            for collection, named in dataset.names.items()
        }
        root = dataset.root.record.mapping
        return Content(self.fields(dataset.document, root, section_names(dataset)) if root else {}, entities)

    def entity(self, document: Document, entity: Entity) -> Fields:
        record = entity.record
        if record.mapping:
            return self.fields(document, record.mapping, {"name"})
        return {name: self.value(document, value.site) for name, value in record.fields.items() if name != "name"}

    def fields(self, document: Document, mapping: Mapping, skipped: set[str] | None = None) -> Fields:
        pairs = fields_of(document, mapping).items()
        values = ((name, self.value(document, site)) for name, (_, site) in pairs if name not in (skipped or ()))
        return {name: value for name, value in values if value is not None}

    def value(self, document: Document, site: Node) -> Data:
        node = document.resolve(site)
        if isinstance(node, Scalar):
            kind = scalar_type(node)
            return None if kind is Type.NULL else node.value if kind is Type.TEXT else Plain(node.value)
        if isinstance(node, Mapping):
            return self.fields(document, node)
        return self._list(document, node) if isinstance(node, Sequence) else _NOTHING_KNOWN

    def _list(self, document: Document, sequence: Sequence) -> list[Data]:
        if sequence in self._figures:
            return self._figures[sequence]
        if sequence.items and all(map(_is_figure, sequence.items)):
            figures = self._figures[sequence] = Figures()
            for item in sequence.items:
                figures += item.texts() if isinstance(item, Run) else [item.written]
            return figures
        values: list[Data] = []
        for item in sequence.regular_items():
            if isinstance(item, Run):
                values += item.texts() if item.scalar(0).style else map(Plain, item.texts())
            else:
                values.append(self.value(document, item))
        return listed_data(values)


def _is_figure(item: Node) -> bool:
    if isinstance(item, Run):
        return item.numeric
    return isinstance(item, Scalar) and not item.tag and bool(_NUMBER.fullmatch(item.written))


def section_names(dataset: Dataset) -> set[str]:
    """The top-level keys that hold entities, as they are spelt."""
    keys = (dataset.document.resolve(section.key) for section in dataset.sections)
    return {*dataset.model.collections, *(key.value for key in keys if isinstance(key, Scalar))}
