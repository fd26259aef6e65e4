"""Names for new entities, and for those whose name is taken or out of date."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import count

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.queries import query
from cesm_lsp.dataset.values import Entity
from cesm_lsp.edit.fix import Fix, Prompt, Sequel
from cesm_lsp.edit.renaming import RenameRefused, rename_edits
from cesm_lsp.edit.structure import rewrite_scalar
from cesm_lsp.text.wording import clipped

# A longer number is a year or a code, and the next one would mean something else.
_COUNTER = re.compile(r"(.+)_([1-9][0-9]?)", re.DOTALL)


@query
def _folded_names(dataset: Dataset, collection: str) -> set[str]:
    return set(map(str.lower, dataset.names[collection]))


def is_free(dataset: Dataset, collection: str, name: str) -> bool:
    """Nothing has it or refers to it. The importer cannot tell apart names that differ only in case."""
    return not (dataset.named(name) or dataset.mentions(name) or name.lower() in _folded_names(dataset, collection))


def free_names(dataset: Dataset, collection: str, name: str) -> Iterator[str]:
    """The name if it is free, then the same with rising numbers."""
    if is_free(dataset, collection, name):
        yield name
    found = _COUNTER.fullmatch(name)
    stem, first = (found[1], int(found[2]) + 1) if found else (name, 2)
    yield from (each for number in count(first) if is_free(dataset, collection, each := f"{stem}_{number}"))


def free_name(dataset: Dataset, collection: str, name: str) -> str:
    return next(free_names(dataset, collection, name))


def rename_to(entity: Entity, name: str, dataset: Dataset) -> Iterator[Fix]:
    try:
        yield Fix(f"Rename the {entity.label} to {clipped(name)}", rename_edits(dataset, entity, name))
    except RenameRefused:
        return


def rename_namesake(entity: Entity, dataset: Dataset) -> Iterator[Fix]:
    """For the later of two entities of one name. The references stay with the first."""
    site, document = entity.name_site, dataset.document
    value = entity.record.fields.get("name")
    is_own = entity.record.mapping is entity.record.site and value and not entity.record.merges
    if site and (is_own or site.start == entity.record.site.start) and site not in document.aliased:
        wanted = entity.conventional_name if not entity.is_a("Link") else ""
        is_derived = wanted and wanted not in dataset.names[entity.collection]
        name = wanted if is_derived else free_name(dataset, entity.collection, entity.name)
        sequel = None if is_derived else Sequel(entity.collection, name, "name", Prompt.RENAME)
        yield Fix(
            f"Rename this {entity.label} to {clipped(name)}", [rewrite_scalar(document, site, name)], False, sequel
        )


def was_conventional(dataset: Dataset, entity: Entity, changed: int, other_end: str) -> bool:
    """Whether the name is made of the other end, and of what the end at an index may have been."""
    name = entity.name
    rest = name.removeprefix(f"{other_end}.") if changed else name.removesuffix(f".{other_end}")
    return rest != name and (entity.is_a("Port") or not rest or bool(dataset.named(rest)))


def follow_ends(entity: Entity, dataset: Dataset) -> Iterator[Fix]:
    """Gives a port, link or membership whose end has changed the name that goes with its ends."""
    parts = entity.record.cls.name_parts
    if len(entity.ends) != 2 or entity.name == entity.conventional_name or not dataset.owns_name(entity):
        return
    is_stale = entity.is_a("Port") or any(was_conventional(dataset, entity, n, entity.ends[1 - n]) for n in (0, 1))
    if is_stale and all(dataset.resolve(entity.record.get(part)) for part in parts):
        yield from rename_to(entity, entity.conventional_name, dataset)
