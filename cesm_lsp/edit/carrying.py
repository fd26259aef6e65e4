"""Carries written values to another place, so that every alias goes on meaning what it did."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Callable, Collection, Iterator
from itertools import chain

from cesm_lsp.edit.removal import field_end
from cesm_lsp.edit.structure import end_of, flow_list, flow_mapping, replace
from cesm_lsp.syntax.builder import COLON
from cesm_lsp.syntax.data import fields_of
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.quoting import scalar_text
from cesm_lsp.syntax.tree import Alias, Mapping, Node, Property, Run, RunKind, Scalar, Sequence, path_to
from cesm_lsp.text.edits import Edit, apply_edits
from cesm_lsp.text.lines import column, line_end, line_start, margin_at, newline_at, shifted, skip

_BLANKS = re.compile(r"[ \t]*")
_TO_CONTENT = re.compile(r"[ \t]*(?:(?:\r\n?|\n) *)?")
_NEEDS_BLOCK = re.compile(r"[,\[\]{}?\r\n]")


def inline(document: Document, site: Node) -> str:
    """The value on one line, with aliases followed and no anchors."""
    node = document.resolve(site)
    if isinstance(node, Mapping):
        return flow_mapping([(name, inline(document, pair[1])) for name, pair in fields_of(document, node).items()])
    if isinstance(node, Sequence):
        return flow_list([inline(document, each) for each in node.regular_items()])
    if isinstance(node, Run) and node.kind is not RunKind.ODD:
        return ", ".join(node.spellings())
    if isinstance(node, Scalar) and (node.style or _NEEDS_BLOCK.search(node.written) or _is_tagged_text(node)):
        return scalar_text(node.value, node.style or '"')
    return node.written or "null"


def _is_tagged_text(node: Node) -> bool:
    return bool(node.tag and node.tag.endswith("str"))


def _marks(document: Document, start: int, end: int) -> Iterator[Property | Alias]:
    for piece in document.pieces[document.piece_index(start) : document.piece_index(end) + 1]:
        marks: Iterator[Property | Alias] = chain(piece.tree.anchors, piece.tree.aliases)
        yield from (mark for mark in marks if start <= document.start(mark) < end)


def _without(document: Document, anchor: Property) -> Edit:
    text, (start, end) = document.text, document.range(anchor)
    following = skip(_BLANKS, text, end)
    if text.endswith("- ", 0, start) and isinstance(anchor.node, Mapping) and not text.startswith("#", following):
        return Edit(start, min(skip(_TO_CONTENT, text, end), document.start(anchor.node)), "")
    is_last = following == line_end(text, end)
    return Edit(start - (is_last and text[start - 1] == " "), following, "")


def copied(
    document: Document,
    start: int,
    end: int,
    at: int,
    changes: Collection[Edit] = (),
    kept: Collection[Property] = (),
) -> str:
    """A stretch of text, changed, as it can stand at an offset: without anchors, but for those that are `kept`."""
    edits = list(changes)
    for mark in _marks(document, start, end):
        if isinstance(mark, Property):
            edits += [] if mark in kept else [_without(document, mark)]
            continue
        anchor, is_changed = document.anchors.get(mark), any(each.start == document.start(mark) for each in changes)
        if anchor and anchor not in kept and document.start(anchor) >= at and not is_changed:
            edits.append(replace(document, mark, inline(document, mark)))
    moved = (Edit(max(edit.start, start) - start, min(edit.end, end) - start, edit.text) for edit in edits)
    return apply_edits(document.text[start:end], moved)


def _fits_in_flow(node: Node) -> bool:
    if isinstance(node, Scalar):
        return node.style in ("'", '"') or not (node.style or _NEEDS_BLOCK.search(node.written))
    return not isinstance(node, Mapping | Sequence) or node.flow


def carried_value(
    document: Document, key: Node, site: Node, at: int, margin: int, in_flow: bool
) -> tuple[str, list[Property]]:
    """A field's value as it can follow a key at another offset and column, and the anchors that go with it."""
    text = document.text
    if in_flow and not _fits_in_flow(site):
        return inline(document, site), []
    start, end = skip(_BLANKS, text, skip(COLON, text, document.end(key))), field_end(document, key, site)
    kept = [mark for mark in _marks(document, start, end) if isinstance(mark, Property)]
    if kept:
        early = (alias for alias in document.anchors if end <= document.start(alias) < at)
        left_behind = {document.anchors[alias] for alias in early}
        kept = [anchor for anchor in kept if anchor not in left_behind]
    written = copied(document, min(start, end), end, min(at, start), kept=kept)
    return shifted(written, margin - margin_at(text, document.start(key)), first=False), kept


def _holder(document: Document, node: Node) -> Node | None:
    root = document.tree_of(node.source).root
    return next((each for each in reversed(path_to(root, node.start)) if each is not node), None) if root else None


def _taking_over(document: Document, alias: Alias, anchor: Property, is_shared: bool) -> Edit:
    """The value in the place of an alias, laid out as it was where that can be."""
    text, node, (start, end) = document.text, anchor.node, document.range(alias)
    head = f"&{anchor.name} " * is_shared
    first, last = document.start(node), end_of(document, node)
    if isinstance(node, Mapping | Sequence) and not any(_marks(document, first, last)):
        shift = margin_at(text, start) - margin_at(text, document.start(anchor))
        if node.flow:
            return Edit(start, end, head + shifted(text[first:last], shift, first=False))
        holder = _holder(document, alias)
        is_under_key = isinstance(holder, Mapping) and not holder.flow and margin_at(text, start) < column(text, start)
        if is_under_key and not text[line_start(text, first) : first].strip():
            shift = max(shift, margin_at(text, start) + 2 * isinstance(node, Mapping) - column(text, first))
            comment = text[end : line_end(text, end)]
            body = shifted(text[line_start(text, first) : last], shift)
            opening = f" {head}".rstrip() + comment + newline_at(text, start)
            return Edit(start - (text[start - 1] == " "), end + len(comment), opening + body)
    return Edit(start, end, head + inline(document, node))


def _coverage(edits: list[Edit]) -> Callable[[int], bool]:
    ordered = sorted(edit for edit in edits if edit.start < edit.end)

    def is_covered(offset: int) -> bool:
        index = bisect_right(ordered, offset, key=lambda edit: edit.start)
        return index > 0 and offset < ordered[index - 1].end

    return is_covered


def keeping_aliases(document: Document, edits: list[Edit], moved: Collection[Property] = ()) -> list[Edit]:
    """With more edits: where an anchor is removed, the first alias that is left takes over its value."""
    if not document.anchors:
        return edits
    is_covered = _coverage(edits)
    orphans: dict[Property, list[Alias]] = {}
    for alias, anchor in document.anchors.items():
        if is_covered(document.start(anchor)) and anchor not in moved and not is_covered(document.start(alias)):
            orphans.setdefault(anchor, []).append(alias)
    heirs = [_taking_over(document, first, anchor, bool(rest)) for anchor, (first, *rest) in orphans.items()]
    return sorted(edits + heirs, key=lambda edit: edit[:2])
