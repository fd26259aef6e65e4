"""Keeps the name of a port, link or membership in step with an end that is being completed."""

from __future__ import annotations

from collections.abc import Callable

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.edit.naming import was_conventional
from cesm_lsp.edit.structure import rewrite_scalar
from cesm_lsp.ide.completion.context import Context
from cesm_lsp.ide.cursor import entity_at
from cesm_lsp.schema.model import Field
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import line_end


def name_follower(dataset: Dataset, context: Context, slot: Field) -> Callable[[str], list[Edit]]:
    """Gives the edits that go with each end. A name of the author's own, or one that is referred to, stays."""
    document, parts, word = dataset.document, context.cls.name_parts, context.word.range
    # An entity ends at the colon of a last field that is blank.
    entity = entity_at(dataset, document.text.rfind(":", 0, word.start))
    site = entity.name_site
    if slot.name not in parts or len(parts) != 2 or entity.record.cls is not context.cls or site is None:
        return lambda _: []
    changed = parts.index(slot.name)
    other = entity.record.text(parts[1 - changed])
    # Editors disagree on where an edit is that follows the cursor on its line.
    is_ahead = word.start <= document.start(site) <= line_end(document.text, word.end)
    is_bound = site in document.aliased or dataset.mentions(entity.name) or entity.record.merges
    follows = other and not is_ahead and not is_bound and was_conventional(dataset, entity, changed, other)

    def edits(end: str) -> list[Edit]:
        name = f"{other}.{end}" if changed else f"{end}.{other}"
        return (
            [rewrite_scalar(document, site, name)] if follows and name not in dataset.names[entity.collection] else []
        )

    return edits
