"""Symbols, folding and selection ranges."""

from __future__ import annotations

import asyncio
from itertools import islice

from lsprotocol import types as lsp

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.ide.outline import Item, entity_item, folds, matches, outline, selection_ranges
from cesm_lsp.server.convert import Mapper
from cesm_lsp.server.requests import Feature, View
from cesm_lsp.server.session import Session

_MOST_MATCHES = 2000
# Only kinds that every client knows.
_KINDS = {
    "collection": lsp.SymbolKind.Array,
    "field": lsp.SymbolKind.Property,
    "Balance": lsp.SymbolKind.Class,
    "Storage": lsp.SymbolKind.Package,
    "Commodity": lsp.SymbolKind.Constant,
    "Unit": lsp.SymbolKind.Function,
    "Port": lsp.SymbolKind.Field,
    "Link": lsp.SymbolKind.Interface,
    "Group": lsp.SymbolKind.Namespace,
    "Period": lsp.SymbolKind.Number,
    "Solve_pattern": lsp.SymbolKind.Method,
    "Constraint": lsp.SymbolKind.Enum,
    "Entity": lsp.SymbolKind.Variable,
}


def _nested(mapper: Mapper, item: Item) -> lsp.DocumentSymbol:
    children = [_nested(mapper, child) for child in item.children] or None
    places = mapper.range(item.range), mapper.range(item.selection)
    return lsp.DocumentSymbol(item.name, _KINDS[item.family], *places, detail=item.detail, children=children)


def _flat(mapper: Mapper, item: Item, place: tuple[int, int], container: str | None) -> lsp.SymbolInformation:
    location = mapper.location(place)
    return lsp.SymbolInformation(location=location, name=item.name, kind=_KINDS[item.family], container_name=container)


def document_symbols(view: View, params: object) -> list[lsp.DocumentSymbol] | list[lsp.SymbolInformation]:
    items = outline(view.dataset)
    if view.client.nested_symbols:
        return [_nested(view.mapper, item) for item in items]
    return [
        _flat(view.mapper, each, each.range, None if each is item else item.name)
        for item in items
        for each in (item, *item.children)
    ]


def _matching(dataset: Dataset, mapper: Mapper, query: str) -> list[lsp.SymbolInformation]:
    found = sorted(
        (entity for entity in dataset.entities if entity.name and matches(query, entity.name)),
        key=lambda entity: not entity.name.casefold().startswith(query.casefold()),
    )
    items = ((entity_item(dataset, entity), entity.collection) for entity in islice(found, _MOST_MATCHES))
    return [_flat(mapper, item, item.selection, collection) for item, collection in items]


async def workspace_symbols(session: Session, query: str) -> list[lsp.SymbolInformation]:
    symbols = []
    for document in session.datasets:
        snapshot = document.snapshot
        if dataset := await document.dataset(snapshot):
            symbols += await asyncio.to_thread(_matching, dataset, snapshot.mapper, query)
    return symbols


def folding_ranges(view: View, params: object) -> list[lsp.FoldingRange]:
    line = view.mapper.buffer.line
    ends: dict[int, int] = {}
    for start, end in folds(view.dataset):
        ends.setdefault(line(start), line(end))
    found = [lsp.FoldingRange(start, end) for start, end in ends.items() if end > start]
    # Where the editor takes only so many, the longest are worth most.
    kept = sorted(found, key=lambda fold: fold.start_line - fold.end_line)[: view.client.fold_limit]
    return sorted(kept, key=lambda fold: fold.start_line)


def selections(view: View, params: lsp.SelectionRangeParams) -> list[lsp.SelectionRange | None]:
    found = []
    for position in params.positions:
        chain = None
        for place in selection_ranges(view.dataset, view.mapper.offset(position)):
            chain = lsp.SelectionRange(view.mapper.range(place), chain)
        found.append(chain)
    return found


FEATURES = (
    Feature(lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL, document_symbols),
    Feature(lsp.TEXT_DOCUMENT_FOLDING_RANGE, folding_ranges),
    Feature(lsp.TEXT_DOCUMENT_SELECTION_RANGE, selections),
)
