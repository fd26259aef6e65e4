"""Definition, references and rename."""

from __future__ import annotations

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity, State
from cesm_lsp.edit.fix import Sequel
from cesm_lsp.edit.renaming import RenameRefused, check_renamable, rename_edits
from cesm_lsp.ide.cursor import Range, Symbol, nodes_at, range_of, symbol_at
from cesm_lsp.syntax.tree import Alias, Scalar
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.wording import listed, with_article


def definitions(dataset: Dataset, offset: int) -> list[Range]:
    for node in nodes_at(dataset, offset)[-1:]:
        if isinstance(node, Alias) and node in dataset.document.anchors:
            return [range_of(dataset, dataset.document.anchors[node])]
    symbol = symbol_at(dataset, offset)
    return [range_of(dataset, entity.spot) for entity in symbol.entities] if symbol else []


def uses_of(dataset: Dataset, entity: Entity) -> list[Range]:
    uses = (use for use in dataset.uses(entity) if entity in dataset.meant(*use))
    return sorted({range_of(dataset, use.reference.site) for use in uses})


def references(dataset: Dataset, offset: int) -> tuple[list[Range], list[Range]]:
    """The definitions of the name at the offset, and its uses."""
    symbol = symbol_at(dataset, offset)
    entities = symbol.entities if symbol else []
    uses = {use for entity in entities for use in uses_of(dataset, entity)}
    return [range_of(dataset, entity.spot) for entity in entities], sorted(uses)


def _renamable(symbol: Symbol | None) -> Symbol:
    if symbol is None:
        raise RenameRefused("Put the cursor on the name of an entity, or on a reference to one.")
    if not symbol.entities:
        raise RenameRefused("No entity that fits here has this name, so there is nothing to rename.")
    if len(symbol.entities) > 1:
        kinds = listed(with_article(entity.label) for entity in symbol.entities)
        raise RenameRefused(f"This could mean {kinds}. Rename from the definition of the one that you mean.")
    return symbol


def prepare_rename(dataset: Dataset, offset: int) -> tuple[Range, str] | None:
    """The text to rename, without its quotes, and the name."""
    found = symbol_at(dataset, offset)
    if found is None:
        return None
    site, entities = _renamable(found)
    check_renamable(dataset, entities[0])
    start, end = range_of(dataset, site)
    quotes = isinstance(site, Scalar) and site.style in ("'", '"') and start < offset < end
    return Range(start + quotes, end - quotes), entities[0].name


def rename(dataset: Dataset, offset: int, name: str) -> list[Edit]:
    return rename_edits(dataset, _renamable(symbol_at(dataset, offset)).entities[0], name)


def place_of(dataset: Dataset, sequel: Sequel) -> Range | None:
    """Where to type in a field: inside its quotes, after the space of a blank one, or over a null."""
    entity = dataset.names.get(sequel.collection, {}).get(sequel.name)
    value = entity.record.fields.get(sequel.field) if entity else None
    if value is None:
        return None
    start, end = range_of(dataset, value.site)
    if value.state is State.NULL:
        return Range(start, end)
    start += dataset.document.text.startswith((" ", '"', "'"), start)
    return Range(start, start)
