"""Works out what belongs at the cursor, by typing a marker there and reading that one piece again."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import NamedTuple

from cesm_lsp.dataset.binder import dictionary_shape, key_text
from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.ide.cursor import Range
from cesm_lsp.schema.model import Class, Field, Kind
from cesm_lsp.syntax.builder import COLON
from cesm_lsp.syntax.parser import read_variant
from cesm_lsp.syntax.pieces import Role
from cesm_lsp.syntax.tree import Mapping, Node, Scalar, Sequence, path_to
from cesm_lsp.text.lines import column, line_end, line_start, skip

_MARKER = "Zq0Zq"
_OTHER_VALUE = re.compile(r"""[ \t]*(?:[\[{&*!|>'"]|-\s)""")
_REST_OF_WORD = re.compile(r"[^\s,\]}]*")


class Word(NamedTuple):
    """The scalar that is being typed."""

    range: Range
    """Inside its quotes."""
    typed: str
    """Up to the cursor."""
    quote: str = ""
    is_unclosed: bool = False
    has_colon: bool = False


class Context(NamedTuple):
    word: Word
    cls: Class
    """The class of the mapping that the word is a key or a value of."""
    mapping: Mapping | None
    measure: Field | None
    """The field that the mapping is the value of."""
    slot: Field | None = None
    """None for a key."""
    sequence: Sequence | None = None
    """The list that the word is an item of."""
    in_flow: bool = False
    key_column: int = 0
    starts_line: bool = False

    def sibling(self, name: str) -> Node | None:
        return (
            next((value for key, value in self.mapping.pairs if key_text(key) == name), None) if self.mapping else None
        )


def _word(scalar: Scalar, at: int, base: int) -> Word | None:
    text = scalar.source.text
    quote = scalar.style
    # A quote that is not in the text was put there by a repair.
    if quote in ("|", ">") or not text.startswith(quote, scalar.start):
        return None
    if scalar.start < line_start(text, at) or scalar.end > line_end(text, at):
        return None
    if not quote and scalar.start == at and _OTHER_VALUE.match(text, at + len(_MARKER)):
        return None
    end = scalar.end
    is_closed = bool(quote) and text[end - 1] == quote
    if quote and not is_closed:
        end = skip(_REST_OF_WORD, text, at)
    start = scalar.start + len(quote)
    place = Range(base + start, base + end - is_closed - len(_MARKER))
    return Word(place, text[start:at], quote, bool(quote) and not is_closed, bool(COLON.match(text, end)))


def starts_comment(text: str, offset: int) -> bool:
    return text.startswith("#", offset) and text[offset - 1 : offset] in (" ", "\t")


def record_class(dataset: Dataset, slot: Field | None, in_list: bool) -> Class | None:
    shapes = (shape for shape in (slot.shapes if slot else ()) if shape.kind is Kind.RECORD and shape.many == in_list)
    return next((dataset.model.classes[shape.target] for shape in shapes), None)


def context_at(dataset: Dataset, offset: int, as_key: bool = False) -> Context | None:
    """`as_key` ends the line with a colon, which parts it from a bracket left open above."""
    document = dataset.document
    index = document.piece_index(offset)
    piece, base = document.pieces[index], document.starts[index]
    if piece.role in (Role.PREAMBLE, Role.TRAILER):
        return None
    at = offset - base
    original = piece.tree.source.text
    end = line_end(original, at)
    text = (
        original[:at] + _MARKER + " " * starts_comment(original, at) + original[at:end] + ":" * as_key + original[end:]
    )
    tree = read_variant(document, piece, text)
    path = path_to(tree.root, at + 1) if tree.root else []
    scalar = path[-1] if path else None
    word = _word(scalar, at, base) if isinstance(scalar, Scalar) and _MARKER in scalar.value else None
    if word is None:
        return None
    context = Context(word._replace(has_colon=word.has_colon and not as_key), dataset.model.root, None, None)
    if piece.role is Role.ITEM:
        above = [section for section in dataset.sections if document.start(section.key) < offset]
        if not above:
            return None
        context = context._replace(slot=dataset.model.root.fields[above[-1].collection])
    found = _descend(dataset, context, path)
    # The marker has broken a sound entity, so the field has its value already, on the lines below.
    has_broken = tree.problem and not piece.tree.problem and not original.endswith(":", 0, at)
    if found and found.slot and not found.sequence and has_broken:
        return None
    return found and found._replace(starts_line=not text[line_start(text, at) : path[-1].start].strip())


def _descend(dataset: Dataset, context: Context, path: list[Node]) -> Context | None:
    in_dictionary = False
    for depth, (node, child) in enumerate(pairwise(path)):
        if isinstance(node, Sequence):
            if context.slot is None or context.sequence:
                return None
            context = context._replace(sequence=node, in_flow=node.flow)
        elif isinstance(node, Mapping):
            in_list = bool(context.sequence) or in_dictionary
            # A team's field may be a dictionary of records, whose keys are names.
            in_dictionary = bool(
                not in_list and context.slot and dictionary_shape(dataset.document, context.slot, node)
            )
            if in_dictionary:
                if any(child is key for key, _ in node.pairs):
                    return None
                continue
            cls = context.cls if depth == 0 else record_class(dataset, context.slot, in_list)
            if cls is None:
                return None
            key = next(key for key, value in node.pairs if child is key or child is value)
            slot = cls.fields.get(key_text(key))
            if child is not key and slot is None:
                return None
            at = column(node.source.text, key.start)
            context = Context(
                context.word, cls, node, context.slot, None if child is key else slot, None, node.flow, at
            )
    if in_dictionary:
        # The first field of a record needs a line of its own.
        word = path[-1]
        if word.source.text[line_start(word.source.text, word.start) : word.start].strip():
            return None
        cls = record_class(dataset, context.slot, in_list=True)
        return Context(context.word, cls, None, context.slot) if cls else None
    return context
