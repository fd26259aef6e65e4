"""Fixes that make an entity's methods and parameters agree."""

from __future__ import annotations

from collections.abc import Iterator

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.methods import unmet_needs
from cesm_lsp.dataset.tolerance import NOISE
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.edit.fix import Fix
from cesm_lsp.edit.lists import reordered
from cesm_lsp.edit.structure import rewrite_scalar
from cesm_lsp.syntax.tree import Mapping


def other_methods(entity: Entity, chosen: Value, using: str, dataset: Dataset) -> Iterator[Fix]:
    """Those whose needs are met as it is. If a field is given, only those that use it."""
    ports = dataset.ports(entity) if entity.is_a("Unit") else []
    for method in dataset.model.enums[chosen.shape.target].values.values() if chosen.shape else ():
        unmet = unmet_needs(entity.record, method)
        is_met = all(
            any(each.on_ports and port.record.get(each.field) for each in need for port in ports) for need in unmet
        )
        is_used = not using or any(each.field == using for need in method.needs for each in need)
        if method.name != chosen.text and is_met and is_used and chosen.site not in dataset.document.aliased:
            edit = rewrite_scalar(dataset.document, chosen.site, method.name)
            yield Fix(f"Set {chosen.field.name} to {method.name}", [edit])


def sort_points(rates: Value, dataset: Dataset) -> Iterator[Fix]:
    """Where that is all that is wrong with a curve."""
    loads = {item.site: (item.record and item.record.number("operating_point")) or 0 for item in rates.items}
    styles = {isinstance(site, Mapping) and site.flow for site in loads}
    is_curve = abs(max(loads.values()) - 100) <= NOISE and len(set(loads.values())) == len(loads)
    if is_curve and len(styles) == 1 and not {"&", "*", "#"} & set(rates.node.written):
        order = sorted(loads, key=loads.__getitem__, reverse=True)
        yield Fix("Sort the points from 100 downwards", reordered(dataset.document, list(loads), order))
