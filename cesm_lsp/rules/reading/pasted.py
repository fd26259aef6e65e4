"""Cells of a spreadsheet that stand where a series or the timeline belongs."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache, partial
from typing import TYPE_CHECKING, NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.numbers import Numbers
from cesm_lsp.dataset.values import Entity, State, Value
from cesm_lsp.edit.removal import remove_items
from cesm_lsp.rules.base import Finding, Fix
from cesm_lsp.rules.fields.wrong_type import WRONG_TYPE
from cesm_lsp.schema.model import Field, Model
from cesm_lsp.syntax.tree import Source, Span
from cesm_lsp.text.wording import counted, quoted

if TYPE_CHECKING:
    from cesm_lsp.tables.pasted import Paste

_COLON = re.compile(r":\s")
_KEY = re.compile(r"""(?<![^\s{,])["']?(\w+)["']?:$""")
_EMPTY_LINE = re.compile(r"\r?\n(?=\r?\n)")
_LONGEST_KEY = 80


class Place(NamedTuple):
    slot: Field
    key: Span
    """With its colon."""
    paste: Paste


@lru_cache(maxsize=4)
def _list_fields(model: Model) -> dict[str, Field]:
    slots = (slot for cls in model.classes.values() for slot in cls.fields.values())
    series = {slot.name: slot for slot in slots if any(shape.series for shape in slot.shapes)}
    return series | {"timeline": model.root.fields["timeline"]}


def _is_odd(value: Value) -> bool:
    """Cells that happen to be valid YAML are a wrong value, or a list with wrong elements."""
    return value.state is State.MISFIT or bool(value.numbers and value.numbers.bad)


def _has_odd_value(entity: Entity) -> bool:
    return bool(entity.loose or entity.timed) and any(map(_is_odd, entity.values))


def _colons(dataset: Dataset) -> Iterator[tuple[Source, int]]:
    """The end of each colon that cells may follow."""
    document, timeline = dataset.document, dataset.root.record.fields.get("timeline")
    for index in map(document.index_of, dataset.damage):
        # A heading at the margin starts a piece of its own, and leaves the key in the one above.
        for source in (piece.tree.source for piece in document.pieces[max(index - 1, 0) : index + 1]):
            yield from ((source, found.start() + 1) for found in _COLON.finditer(source.text))
    odd = [value for entity in dataset.where(_has_odd_value) for value in entity.values if _is_odd(value)]
    if timeline and (_is_odd(timeline) or (dataset.timeline and not dataset.timeline.is_readable)):
        odd.append(timeline)
    yield from ((value.key.source, value.key.end + 1) for value in odd)


def pasted_places(dataset: Dataset) -> Iterator[Place]:
    slots, document = _list_fields(dataset.model), dataset.document
    for source, end in dict.fromkeys(_colons(dataset)):
        found = _KEY.search(source.text, max(end - _LONGEST_KEY, 0), end)
        if found and (slot := slots.get(found[1])):
            from cesm_lsp.tables.pasted import pasted_at

            key = Span(source, *found.span())
            if paste := pasted_at(document.text, document.end(key), slot.name == "timeline"):
                yield Place(slot, key, paste)


@WRONG_TYPE.whole
def check_pasted(dataset: Dataset) -> Iterator[Finding]:
    document = dataset.document
    for place in pasted_places(dataset):
        _, key, paste = place
        base = document.offsets[key.source]
        # What YAML makes of the cells may be blamed on any line of the pieces that they reach into.
        reached = document.pieces[document.index_of(key.source) : document.piece_index(paste.end - 1) + 1]
        problems = (piece.tree.problem.span for piece in reached if piece.tree.problem)
        covers = Span(key.source, key.start, paste.end - base + 1), *problems
        # A spreadsheet ends its last row, which leaves the cursor on an empty line. The fix is offered there too.
        gap = _EMPTY_LINE.match(document.text, paste.end)
        span = Span(key.source, paste.start - base, (gap.end() if gap else paste.end) - base)
        yield WRONG_TYPE.at(span, partial(_wording, place), partial(make_list, place), covers=covers)


def _wording(place: Place, dataset: Dataset) -> str:
    from cesm_lsp.tables.cells import CellError
    from cesm_lsp.tables.paste_edits import readings
    from cesm_lsp.tables.pasted import TABLE

    slot, _, paste = place
    heading = f" with the heading {quoted(paste.heading)}" if paste.heading else ""
    size = counted(len(paste.cells), "row" if paste.shape == TABLE else "cell")
    message = f"{slot.name} is a pasted {paste.shape} of {size}{heading}"
    try:
        count = len(list(readings(dataset, paste, slot)))
    except CellError as error:
        return f"{message}, but {error}. Correct that and paste it again."
    return f"{message}, which is not a list to YAML. Make it one{', and choose how to read it' * (count > 1)}."


def make_list(place: Place, dataset: Dataset) -> Iterator[Fix]:
    from cesm_lsp.tables.cells import CellError
    from cesm_lsp.tables.paste_edits import list_edit, readings

    slot, key, paste = place
    try:
        for reading in readings(dataset, paste, slot):
            edit = list_edit(dataset, *dataset.document.range(key), paste, reading)
            yield Fix(f"Make the {paste.shape} a list{reading.how and ', read '}{reading.how}", [edit])
    except CellError:
        return


def delete_heading(numbers: Numbers, dataset: Dataset) -> Iterator[Fix]:
    yield Fix("Delete the heading", remove_items(dataset.document, numbers.sequence, {0}))


def join_decimals(value: Value, numbers: Numbers, steps: int, dataset: Dataset) -> Iterator[Fix]:
    """For a row such as [0,5, 0,75], which YAML takes for a longer list."""
    from cesm_lsp.tables.pasted import Paste, rejoined

    if numbers.has_decimal_commas(steps) and value.site is numbers.sequence:
        cells = rejoined(numbers.sequence.written, steps)
        key = Span(value.key.source, value.key.start, value.key.end + 1)
        paste = Paste(*dataset.document.range(numbers.sequence), "", "row", "", cells)
        if cells and dataset.document.text[dataset.document.end(key) - 1] == ":":
            yield from make_list(Place(value.field, key, paste), dataset)
