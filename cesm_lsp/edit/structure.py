"""Edits that add to or take from a dataset in the style in which it is written."""

from __future__ import annotations

import re
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.sections import Section
from cesm_lsp.syntax.builder import COLON
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.pieces import Role
from cesm_lsp.syntax.quoting import scalar_text
from cesm_lsp.syntax.scalars import is_null
from cesm_lsp.syntax.tree import Mapping, Node, Scalar, Sequence, Span
from cesm_lsp.text.edits import Edit, apply_edits
from cesm_lsp.text.lines import column, indentation, line_end, line_start, newline_at, next_line, skip

Fields = list[tuple[str, str]]
"""Keys with their values as YAML text."""

_BLANKS = re.compile(r"[ \t]*")
_COMMA = re.compile(r"\s*,[ \t]*")
_MANY_EDITS = 50


class Layout(NamedTuple):
    """Columns: of the top-level keys, of an entity's dash, and of its fields."""

    root: int = 0
    dash: int = 2
    fields: int = 4

    @property
    def step(self) -> int:
        return self.dash - self.root or self.fields - self.dash

    @property
    def marker(self) -> str:
        """An entity's dash, with the spaces up to its first field."""
        return "-".ljust(self.fields - self.dash)


def layout_of(dataset: Dataset, section: Section | None = None) -> Layout:
    text = dataset.document.text
    root = dataset.root.record.mapping
    margin = column(text, dataset.document.start(root)) if root and root.pairs and not root.flow else 0
    for each in ([section] if section else []) + dataset.sections:
        if isinstance(each.site, Sequence) and not each.site.flow and each.entities:
            start = dataset.document.start(each.entities[0].record.site)
            if text.startswith("-", dash := line_start(text, start) + indentation(text, start)):
                fields = column(text, start) if start - dash in range(2, 9) and text[start - 2] in "- " else 0
                return Layout(margin, column(text, dash), fields or column(text, dash) + 2)
            if each.site.items and (piece := dataset.document.pieces[dataset.document.piece_index(start)]).dash >= 0:
                return Layout(margin, piece.dash, piece.dash + 2)
    return Layout(margin, margin + 2, margin + 4)


def replace(document: Document, span: Span, text: str) -> Edit:
    start, end = document.range(span)
    # An absent value sits right after its colon, dash or anchor.
    is_glued = start == end and isinstance(span, Node) and document.text[start - 1 : start].strip()
    return Edit(start, end, " " + text if is_glued else text)


def quoting_of(document: Document, node: Node) -> str:
    """The style for text that takes a node's place. JSON has quotes even where the node had none."""
    style = node.style if isinstance(node, Scalar) else ""
    return style or ('"' if isinstance(document.root, Mapping) and is_json(document.root) else "")


def rewrite_scalar(document: Document, node: Node, text: str) -> Edit:
    """Puts other text in a scalar's place, in its quoting style."""
    if isinstance(node, Scalar) and node.style in ("|", ">") and text.isprintable() and text == text.strip():
        # The first line holds the style, and perhaps a comment.
        body = next_line(node.source.text, node.start)
        if node.source.text[body : node.end].strip() == node.value:
            return replace(document, Span(node.source, node.end - len(node.value), node.end), text)
    return replace(document, node, scalar_text(text, quoting_of(document, node)))


def coalesced(document: Document, edits: list[Edit]) -> list[Edit]:
    """One edit in place of one for each number of a series."""
    if len(edits) < _MANY_EDITS:
        return edits
    start, end = min(edit.start for edit in edits), max(edit.end for edit in edits)
    moved = (Edit(edit.start - start, edit.end - start, edit.text) for edit in edits)
    return [Edit(start, end, apply_edits(document.text[start:end], moved))]


def flow_list(items: list[str]) -> str:
    return f"[{', '.join(items)}]"


def flow_mapping(fields: Fields, json: bool = False) -> str:
    return "{" + ", ".join(f"{scalar_text(key, chr(34) * json)}: {value}" for key, value in fields) + "}"


def is_json(mapping: Mapping | None) -> bool:
    return bool(mapping and mapping.flow and mapping.pairs and mapping.pairs[0][0].written.startswith('"'))


def end_of(document: Document, node: Node) -> int:
    """Like `Document.end`, and right for a list whose items are pieces of their own."""
    while isinstance(node, Mapping | Sequence) and not node.flow:
        members = [value for _, value in node.pairs] if isinstance(node, Mapping) else node.items
        if not members:
            break
        node = members[-1]
    return document.end(node)


def _field_text(key: str, value: str) -> str:
    return f"{key}:{value}" if value.startswith(("\r", "\n")) else f"{key}: {value}"


def _lines_after(document: Document, offset: int, lines: list[str]) -> Edit:
    end = line_end(document.text, offset)
    newline = newline_at(document.text, end)
    return Edit(end, end, "".join(newline + line for line in lines))


def _append_in_flow(document: Document, parent: Mapping | Sequence, last: Node | None, item: str) -> Edit:
    at = document.end(last) if last else document.start(parent) + 1
    return Edit(at, at, f", {item}" if last else item)


def insert_fields(document: Document, mapping: Mapping, fields: Fields, after: Node | None = None) -> Edit:
    """After a value of the mapping, by default the last."""
    last = after or (mapping.pairs[-1][1] if mapping.pairs else None)
    if mapping.flow:
        return _append_in_flow(document, mapping, last, flow_mapping(fields, is_json(mapping))[1:-1])
    margin = " " * column(document.text, document.start(mapping)) if last else ""
    lines = [margin + _field_text(scalar_text(key), value) for key, value in fields]
    if last:
        return _lines_after(document, end_of(document, last), lines)
    text, newline = document.text, newline_at(document.text)
    lead = newline if text and not text.endswith(("\n", "\r")) else ""
    return Edit(len(text), len(text), lead + "".join(line + newline for line in lines))


def remove_field(document: Document, mapping: Mapping, key: Node, value: Node) -> Edit:
    """A comment on the field's line stays."""
    text = document.text
    start, end = document.start(key), max(end_of(document, value), skip(COLON, text, document.end(key)))
    if mapping.flow:
        after = skip(_COMMA, text, end)
        before = len(text[max(start - 200, 0) : start].rstrip(" \t")) + max(start - 200, 0)
        return Edit(before - 1 if after == end and text[before - 1] == "," else start, after, "")
    rest = skip(_BLANKS, text, end)
    if text.startswith("#", rest):
        return Edit(start, rest, "")
    if not text[line_start(text, start) : start].strip():
        return Edit(line_start(text, start), next_line(text, end), "")
    # The field shares its line with the dash, so the next one moves up.
    following = skip(_BLANKS, text, next_line(text, end))
    moves_up = len(mapping.pairs) > 1 and following == document.start(mapping.pairs[1][0])
    return Edit(start, following if moves_up else end, "")


def append_entity(dataset: Dataset, collection: str, fields: Fields) -> Edit | None:
    """None where the dataset gives no safe place for it."""
    document, root = dataset.document, dataset.root.record.mapping
    section = next((each for each in reversed(dataset.sections) if each.collection == collection), None)
    if root is None or any(piece.role is Role.WHOLE and piece.tree.problem for piece in document.pieces[:2]):
        return None
    layout = layout_of(dataset, section)
    lines = [" " * layout.fields + _field_text(key, value) for key, value in fields]
    lines[0] = f"{' ' * layout.dash}-{lines[0][layout.dash + 1 :]}"
    inline = flow_mapping(fields, is_json(root))
    if section is None:
        if root.flow or not root.pairs:
            return insert_fields(document, root, [(collection, f"[{inline}]")])
        return _lines_after(document, end_of(document, root), ["", f"{' ' * layout.root}{collection}:", *lines])
    site = section.site
    if isinstance(site, Sequence) and not site.flow:
        return _lines_after(document, end_of(document, site), lines)
    if isinstance(site, Sequence) and (site.items or root.flow):
        return _append_in_flow(document, site, site.items[-1] if site.items else None, inline)
    if not isinstance(site, Sequence) and not is_null(site):
        return None
    if root.flow:
        return replace(document, site, f"[{inline}]")
    added = _lines_after(document, document.end(site), lines)
    comment = document.text[document.end(site) : added.start]
    return Edit(skip(COLON, document.text, document.end(section.key)), added.end, comment + added.text)
