"""The requests behind the network view. They are described in docs/protocol.md."""

from __future__ import annotations

import math
from typing import Any

from cesm_lsp.ide.cursor import Range
from cesm_lsp.ide.describe import unit_of
from cesm_lsp.ide.network import Edge, Network, Vertex, identifiers, series_of
from cesm_lsp.server.convert import Mapper
from cesm_lsp.server.requests import Feature, View


def _range(mapper: Mapper, place: Range) -> dict[str, Any]:
    start, end = (mapper.buffer.position(offset, mapper.encoding) for offset in place)
    return {"start": {"line": start[0], "character": start[1]}, "end": {"line": end[0], "character": end[1]}}


def _part(mapper: Mapper, part: Vertex | Edge) -> dict[str, Any]:
    element = part.element
    return {
        **{key: value for key, value in vars(part).items() if value is not element},
        "id": element.id,
        "name": element.name,
        "collection": element.collection,
        "kind": element.kind,
        "description": element.description,
        "errors": element.errors,
        "facts": [{"label": label, "value": value} for label, value in element.facts],
        "series": element.series,
        "range": _range(mapper, element.range),
        "selectionRange": _range(mapper, element.selection),
    }


def network(view: View, params: object) -> dict[str, Any]:
    graph = Network(view.dataset, view.results)
    return {
        "version": view.mapper.version,
        "nodes": [_part(view.mapper, each) for each in graph.vertices],
        "edges": [_part(view.mapper, each) for each in graph.edges],
    }


def series(view: View, params: Any) -> dict[str, Any] | None:
    dataset, timeline = view.dataset, view.dataset.timeline
    entity = next((entity for entity, key in identifiers(dataset).items() if key == params.id), None)
    if entity is None:
        return None
    offset = timeline.steps[0].utcoffset() if timeline and timeline.steps else None
    return {
        "times": timeline.epoch_seconds() if timeline and timeline.is_sound else None,
        "utcOffset": offset.total_seconds() if offset else 0,
        "series": [
            {
                "label": label,
                "unit": unit_of(dataset, entity, value),
                "values": [None if math.isnan(number) else number for number in value.numbers.values()],
            }
            for label, value in series_of(entity)
            if value.numbers
        ],
    }


def _uri(params: Any) -> str:
    return str(params.textDocument.uri)


FEATURES = (
    Feature("cesm/network", network, needs_results=True, uri_of=_uri),
    Feature("cesm/series", series, uri_of=_uri),
)
