"""A document as JSON-like Python data."""

from __future__ import annotations

import math
from typing import Any

from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.scalars import Type, is_merge_key, read_number, scalar_type
from cesm_lsp.syntax.tree import Mapping, Node, Run, RunKind, Scalar, Sequence, unquoted


def merged_mappings(document: Document, value: Node) -> list[Mapping]:
    """The mappings that the value of a `<<` key brings in, the one that wins first."""
    value = document.resolve(value)
    sources = map(document.resolve, value.items) if isinstance(value, Sequence) else [value]
    return [source for source in sources if isinstance(source, Mapping)]


def fields_of(document: Document, mapping: Mapping) -> dict[str, tuple[Node, Node]]:
    """Each key's text with its key and value, merge keys followed. The first of two equal keys counts."""
    fields: dict[str, tuple[Node, Node]] = {}
    for key, value in sorted(mapping.pairs, key=lambda pair: is_merge_key(pair[0])):
        if is_merge_key(key):
            for source in merged_mappings(document, value):
                for inherited, pair in fields_of(document, source).items():
                    fields.setdefault(inherited, pair)
        else:
            name = document.resolve(key)
            fields.setdefault(name.value if isinstance(name, Scalar) else name.written, (key, value))
    return fields


def _scalar_data(scalar: Scalar) -> Any:
    kind = scalar_type(scalar)
    if kind is Type.NULL:
        return None
    if kind is Type.BOOLEAN:
        return scalar.value.lower() in ("yes", "true", "on")
    number = read_number(scalar)
    if number is None or number.is_quoted:
        return scalar.value
    return int(number.value) if kind is Type.INTEGER and math.isfinite(number.value) else number.value


class DataBuilder:
    """Timestamps stay text. What an alias repeats is converted once and shared."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._shared: dict[Node, Any] = {}

    def convert(self, node: Node | None) -> Any:
        node = node and self._document.resolve(node)
        if isinstance(node, Scalar):
            return _scalar_data(node)
        if isinstance(node, Mapping | Sequence):
            if node not in self._shared:
                self._shared[node] = self._collection(node)
            return self._shared[node]
        return None

    def _collection(self, node: Mapping | Sequence) -> Any:
        if isinstance(node, Mapping):
            return {name: self.convert(value) for name, (_, value) in fields_of(self._document, node).items()}
        items: list[Any] = []
        for item in node.items:
            if not isinstance(item, Run):
                items.append(self.convert(item))
            elif item.numeric:
                items += [float(text) if "." in text else int(text) for text in item.texts()]
            elif item.kind is RunKind.ODD:
                spellings = item.spellings()
                meanings = {each: _scalar_data(Scalar(item.source, 0, 0, *unquoted(each))) for each in set(spellings)}
                items += map(meanings.__getitem__, spellings)
            else:
                items += item.texts()
        return items


def to_data(document: Document) -> Any:
    return DataBuilder(document).convert(document.root)
