"""Valid YAML that one slip has cut up wrongly, told from the entities that it gives."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import compress, count, pairwise
from operator import attrgetter

from cesm_lsp.dataset.values import Entity, UnknownField
from cesm_lsp.schema.model import Model
from cesm_lsp.syntax.tree import Mapping, Node
from cesm_lsp.text.lines import line_start

_NAME, _LOOSE = attrgetter("name"), attrgetter("loose")


def indented_section(model: Model, entity: Entity) -> UnknownField | None:
    """The key of the next collection, indented so that it reads as this entity's last field."""
    record = entity.record
    last = record.unknown[-1] if record.unknown and record.mapping and not record.mapping.flow else None
    is_last = last and record.mapping and last.key is record.mapping.pairs[-1][0]
    return last if last and is_last and last.name in model.collections and not last.value.written else None


def section_end(model: Model, entities: list[Entity]) -> int:
    """How many of a list's entities come before an indented key of another."""
    suspects = compress(count(), map(_LOOSE, entities))
    return next((index + 1 for index in suspects if indented_section(model, entities[index])), len(entities))


def _goes_on(above: Entity, entity: Entity) -> Mapping | None:
    first, rest = above.record.site, entity.record.site
    if not above.name or entity.broken or not isinstance(first, Mapping) or not isinstance(rest, Mapping):
        return None
    fields = entity.record.fields.keys()
    if first.flow or rest.flow or not fields or not fields.isdisjoint(above.record.fields):
        return None
    return Mapping(first.source, first.start, first.end, first.pairs + rest.pairs, False)


def rejoined(entities: list[Entity], bind: Callable[[Node], Entity]) -> list[Entity]:
    """An entity with no name, and none of the fields of the one above, is taken for the rest of that one."""
    if all(map(_NAME, entities)):
        return entities
    whole = entities[:1]
    for above, entity in pairwise(entities):
        if not entity.name and not above.broken and (site := _goes_on(whole[-1], entity)):
            whole[-1] = bind(site)
            whole[-1].broken = True
        else:
            whole.append(entity)
    return whole


def surplus_dashes(entity: Entity) -> Iterator[Node]:
    """The keys at which an entity was rejoined."""
    mapping = entity.record.mapping
    for key, _ in mapping.pairs if entity.broken and entity.collection and mapping else ():
        is_beyond = mapping and (key.source is not mapping.source or key.start > mapping.end)
        if is_beyond and "-" in key.source.text[line_start(key.source.text, key.start) : key.start]:
            yield key
