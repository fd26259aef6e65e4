"""A dataset as the data that a JSON Schema is held to."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.syntax.data import DataBuilder, fields_of
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.tree import Mapping, Node, Sequence


class _Values(list[Any]):
    """jsonschema prints the value into every message, which for a series takes longer than the check."""

    def __repr__(self) -> str:
        return "[…]"


class PolicyData(DataBuilder):
    """Leaves out null fields, which CESM takes for absent ones. Infinity and NaN, which JSON lacks, are text."""

    def __init__(self, document: Document, heartbeat: Callable[[], None]) -> None:
        super().__init__(document)
        self._heartbeat = heartbeat
        self._adapted: dict[int, Any] = {}

    def convert(self, node: Node | None) -> Any:
        self._heartbeat()
        data = super().convert(node)
        if isinstance(data, dict | list):
            if id(data) not in self._adapted:
                self._adapted[id(data)] = _Values(data) if isinstance(data, list) else _without_nulls(data)
            return self._adapted[id(data)]
        return str(data) if isinstance(data, float) and not math.isfinite(data) else data


def _without_nulls(fields: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in fields.items() if value is not None}


def joined_root(dataset: Dataset) -> Mapping | None:
    """The top level, with the sections of a repeated collection as one list, as the built-in rules read them."""
    document = dataset.document
    root = document.root
    if not isinstance(root, Mapping):
        return None
    fields = fields_of(document, root)
    for name in fields.keys() & dataset.model.collections.keys():
        sections = (document.resolve(each.site) for each in dataset.sections if each.collection == name)
        lists = [each for each in sections if isinstance(each, Sequence)]
        if len(lists) > 1:
            first, items = lists[0], [item for each in lists for item in each.items]
            fields[name] = fields[name][0], Sequence(first.source, first.start, first.end, items, first.flow)
    return Mapping(root.source, root.start, root.end, list(fields.values()), root.flow)
