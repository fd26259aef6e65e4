"""Chooses among the kinds of completion."""

from __future__ import annotations

import re
from collections.abc import Iterator

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.loader import load
from cesm_lsp.edit.structure import layout_of
from cesm_lsp.ide.card import Card
from cesm_lsp.ide.completion.context import Context, Word, context_at, record_class, starts_comment
from cesm_lsp.ide.completion.items import Completion, Completions, ItemKind
from cesm_lsp.ide.completion.keys import field_items, new_entity, top_level_items
from cesm_lsp.ide.completion.snippet import Snippet, text
from cesm_lsp.ide.completion.spot import spot_at
from cesm_lsp.ide.completion.templates import dataset_template, entity_body, in_block, in_flow
from cesm_lsp.ide.completion.values import ValueItems, continued
from cesm_lsp.ide.completion.wholes import technologies_in_brackets, with_wholes
from cesm_lsp.ide.cursor import Range, nodes_at
from cesm_lsp.rules.catalogue import RULES
from cesm_lsp.schema.model import Kind
from cesm_lsp.syntax.pieces import Role
from cesm_lsp.syntax.tree import Mapping, Run, Sequence
from cesm_lsp.text.lines import line_end, line_start

_FIRST_WORD = re.compile(r"\ufeff?( *)(\w*)")
_BARE_WORD = re.compile(r" *\w*")
_LONE_WORD = re.compile(r""" +(["']?)\w*\1 *""")
_REST_OF_WORD = re.compile(r"(\w*)([ \t]*:)?")
_IGNORE = re.compile(r"#[ \t]*cesm:[ \t]*ignore(?:-file)?\[(?:[^\]]*[ ,])?([\w-]*)$")
_OPENS_ITEM = re.compile(r"""( *)(- +)["']?\w[^#]*:(?:\s|$)""")
_NEAR = 300


def complete(dataset: Dataset, offset: int, values_only: bool = False) -> Completions:
    """`values_only` is for when nobody asked, and a space or bracket was typed."""
    found = _as_indented(dataset, offset, values_only)
    fields = None if values_only else _under_dash(dataset, offset)
    if fields and fields.items:
        found = fields._replace(items=fields.items + found.items)
    if spot := spot_at(dataset, offset):
        found = with_wholes(spot, found, is_asked=not values_only)
    return found._replace(items=sorted(found.items, key=lambda item: item.is_objected_to))


def _under_dash(dataset: Dataset, offset: int) -> Completions | None:
    """Editors that know only YAML start the line after `- name: x` under its dash. These fields make up the rest."""
    source = dataset.document.text
    start = line_start(source, offset)
    word = _FIRST_WORD.fullmatch(source, start, offset)
    above = _OPENS_ITEM.match(_line_above(source, start)) if word else None
    if not word or not above or above[1] != word[1] or not _BARE_WORD.fullmatch(source, start, line_end(source, start)):
        return None
    missing = len(above[2])
    indented = load(source[:start] + " " * missing + source[start:], dataset.model, dataset)
    found = _as_indented(indented, offset + missing, values_only=False)
    fields = [
        item._replace(snippet=item.snippet.spaced(missing, 0)) for item in found.items if item.kind is ItemKind.FIELD
    ]
    return Completions(Range(found.range.start - missing, found.range.end - missing), fields)


def _line_above(source: str, start: int) -> str:
    """The beginning of the nearest one that is neither blank nor a comment."""
    while start > 0:
        end, start = start, line_start(source, start - 1)
        line = source[start : min(end, start + _NEAR)]
        if line.strip()[:1] not in ("", "#"):
            return line
    return ""


def _as_indented(dataset: Dataset, offset: int, values_only: bool) -> Completions:
    document = dataset.document
    nothing = Completions(Range(offset, offset), [])
    before = document.text[max(line_start(document.text, offset), offset - _NEAR) : offset]
    after = document.text[offset : min(line_end(document.text, offset), offset + _NEAR)]
    if directive := _IGNORE.search(before):
        codes = [
            Completion(code, ItemKind.CHOICE, text(code), "", Card("", "", [rule.what])) for code, rule in RULES.items()
        ]
        return Completions(Range(offset - len(directive[1]), offset), codes)
    nodes = nodes_at(dataset, offset)
    if nodes and isinstance(nodes[-1], Run):
        return nothing
    in_brackets = any(isinstance(node, Mapping | Sequence) and node.flow for node in nodes)
    first_word = _FIRST_WORD.fullmatch(before)
    if first_word and not in_brackets:
        if values_only or (after[:1] in (" ", "-") and after.strip() and not first_word[2]):
            return nothing
        if outer := _outside_entities(dataset, offset, len(first_word[1]), first_word[2]):
            return outer
    found = _in_context(dataset, context_at(dataset, offset), values_only)
    if not (found and found.items) and _LONE_WORD.fullmatch(before + after) and not values_only:
        found = _in_context(dataset, context_at(dataset, offset, as_key=True), values_only)
    if found:
        spaces = document.text.endswith(":", 0, found.range.start), starts_comment(document.text, found.range.end)
        if any(spaces):
            return found._replace(items=[item._replace(snippet=item.snippet.spaced(*spaces)) for item in found.items])
    return found or nothing


def _in_context(dataset: Dataset, context: Context | None, values_only: bool) -> Completions | None:
    if context is None:
        return None
    if context.slot is None:
        is_top = context.cls is dataset.model.root and not context.in_flow
        items = top_level_items(dataset, context.word) if is_top else field_items(dataset, context)
        return Completions(context.word.range, list(items))
    if context.cls is dataset.model.root and context.slot.name in dataset.model.collections:
        return Completions(context.word.range, list(_in_collection(dataset, context, context.slot.name)))
    values = ValueItems(dataset, context, context.slot)
    offered = values.items()
    if values_only:
        offered = [
            item
            for item in offered
            if item.kind is not ItemKind.TEMPLATE or context.slot.shapes[0].kind is not Kind.NUMBER
        ]
    cls = record_class(dataset, context.slot, context.sequence is not None)
    if cls and not context.in_flow and (context.sequence or context.starts_line):
        offered += field_items(dataset, Context(context.word, cls, None, context.slot))
    return Completions(context.word.range, offered, values.is_partial)


def _in_collection(dataset: Dataset, context: Context, collection: str) -> Iterator[Completion]:
    if context.word.quote:
        return
    body = entity_body(dataset, collection)
    if context.sequence and context.in_flow:
        yield from technologies_in_brackets(dataset, context.word, collection)
        yield new_entity(dataset, collection, Snippet([in_flow(dataset, body)]))
    elif context.sequence or context.starts_line:
        dash = "" if context.sequence else layout_of(dataset).marker
        lines = continued(dataset, context.word.range.start, in_block(body, 0, dash))
        yield new_entity(dataset, collection, Snippet(lines))
        if context.sequence:
            yield from field_items(dataset, Context(context.word, dataset.model.collections[collection], None, None))


def _outside_entities(dataset: Dataset, offset: int, indent: int, typed: str) -> Completions | None:
    """A word at the start of a line that is not indented enough to be a field of an entity."""
    document = dataset.document
    rest = _REST_OF_WORD.match(document.text, offset)
    start = offset - len(typed)
    word = Word(Range(start, rest.end(1) if rest else offset), typed, has_colon=bool(rest and rest[2]))
    above = [section for section in dataset.sections if document.end(section.key) < start]
    layout = layout_of(dataset, above[-1] if above else None)
    piece = document.pieces[document.piece_index(max(start - indent - 1, 0))]
    items: list[Completion] = []
    if indent <= layout.root:
        root = dataset.root.record
        if not root.fields and not dataset.sections and not word.has_colon:
            items.append(
                Completion("new dataset", ItemKind.TEMPLATE, dataset_template(), "the fields that every dataset needs")
            )
        items += top_level_items(dataset, word)
    in_list = piece.role in (Role.ITEM, Role.HEADER) and indent <= piece.dash
    return Completions(word.range, items) if indent <= layout.root or (in_list and not word.has_colon) else None
