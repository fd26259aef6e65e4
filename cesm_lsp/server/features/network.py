"""The requests behind the network view. They are described in docs/protocol.md."""

from __future__ import annotations

import math
from typing import Any

from cesm_lsp.ide.cursor import Range
from cesm_lsp.ide.describe import unit_of
from cesm_lsp.ide.network import Edge, Network, Vertex, identifiers, plain_fields, series_of, shortfalls_by_id
from cesm_lsp.rules.base import Severity
from cesm_lsp.server.convert import Mapper
from cesm_lsp.server.requests import Feature, View
from cesm_lsp.system.shortfall import Shortfall
from cesm_lsp.text.amounts import rounded_text


def _range(mapper: Mapper, place: Range) -> dict[str, Any]:
    start, end = (mapper.buffer.position(offset, mapper.encoding) for offset in place)
    return {"start": {"line": start[0], "character": start[1]}, "end": {"line": end[0], "character": end[1]}}


def _part(mapper: Mapper, part: Vertex | Edge) -> dict[str, Any]:
    element = part.element
    return {
        **plain_fields(part),
        "id": element.id,
        "name": element.name,
        "collection": element.collection,
        "kind": element.kind,
        "description": element.description,
        "errors": element.errors,
        "warnings": sum(result.severity is Severity.WARNING for result in element.results),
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
        "edges": [_part(view.mapper, each) | {"capacityText": each.size.text(rounded_text)} for each in graph.edges],
    }


def findings(view: View, params: Any) -> list[dict[str, Any]]:
    """Asked for one entity at a time, because the wording of thousands of findings takes long."""
    results = Network(view.dataset, view.results, with_facts=False).results_about(params.id)
    return [
        {
            "severity": result.severity.value,
            "message": result.message,
            "range": _range(view.mapper, Range(result.start, result.end)),
        }
        for result in results
    ]


def _shortfall(shortfall: Shortfall) -> dict[str, Any]:
    def by_step(amounts: list[float]) -> list[float | None]:
        known = {step: round(each, 6) for step, each in zip(shortfall.steps, amounts, strict=True) if each < math.inf}
        return list(map(known.get, range(shortfall.steps[-1] + 1)))

    return {
        "nodes": [node.name for node in shortfall.loads],
        "period": shortfall.period,
        "demand": by_step(shortfall.demand),
        "supply": by_step(shortfall.supply),
        "shortSteps": [shortfall.steps[index] for index in shortfall.short],
    }


def series(view: View, params: Any) -> dict[str, Any] | None:
    dataset, timeline = view.dataset, view.dataset.timeline
    entity = next((entity for entity, key in identifiers(dataset).items() if key == params.id), None)
    if entity is None:
        return None
    offset = timeline.steps[0].utcoffset() if timeline and timeline.steps else None
    found = shortfalls_by_id(view.results).get(params.id)
    return {
        "shortfall": _shortfall(found[1]) if found else None,
        "times": timeline.epoch_seconds() if timeline and timeline.is_sound else None,
        "utcOffset": offset.total_seconds() if offset else 0,
        "series": [
            {
                "label": label,
                "unit": unit_of(dataset, holder, value),
                "values": [number if math.isfinite(number) else None for number in value.numbers.values()],
            }
            for label, holder, value in series_of(dataset, entity)
            if value.numbers
        ],
    }


def _uri(params: Any) -> str:
    return str(params.textDocument.uri)


FEATURES = (
    Feature("cesm/network", network, needs_results=True, uri_of=_uri),
    Feature("cesm/findings", findings, needs_results=True, uri_of=_uri),
    Feature("cesm/series", series, needs_results=True, uri_of=_uri),
)
