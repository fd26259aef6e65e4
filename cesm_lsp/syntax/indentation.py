"""Finds the line that is out of place, which is often not the one where the parser gave up."""

from __future__ import annotations

import re
from itertools import islice, takewhile

from cesm_lsp.syntax.mistake import KEY, Diagnosis, Line, Margin
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.wording import NO_BREAK_SPACES

TAB_MESSAGE = "YAML does not allow a tab for indentation. Replace it, and any further down, with spaces."
_TABBED_LEAD = re.compile(r"(?<![^\r\n])[ -]*+\t[ \t-]*+")
_NO_BREAK = re.compile(f"[{NO_BREAK_SPACES}]")
_FALSE_DASH = re.compile(r"-(?=[^\W\d])|[–—−•] ?|\S(?:  )*- ")
_MOST_LINES = 1000


def odd_spacing(line: Line) -> Diagnosis | None:
    if "\t" in line.lead:
        tab = line.start + line.lead.index("\t")
        leads = _TABBED_LEAD.finditer(line.text, line.start)
        tabs = (at for lead in leads for at in range(*lead.span()) if line.text[at] == "\t")
        repairs = [Edit(at, at + 1, " " if line.text.endswith("-", 0, at) else "  ") for at in tabs]
        return Diagnosis(tab, tab + 1, TAB_MESSAGE, repairs, cure="Indent with spaces")
    found = _NO_BREAK.search(line.content)
    if found and not KEY.match(line.content[: found.end()]):
        at = line.content_start + found.start()
        message = "This is a no-break space, as word processors and web pages write. Replace it with an ordinary space."
        repairs = [Edit(*space.span(), " ") for space in _NO_BREAK.finditer(line.text, at, line.end)]
        return Diagnosis(at, at + 1, message, repairs, cure="Use an ordinary space")
    return None


def _moved(line: Line, column: int | None) -> Diagnosis:
    advice = "Line it up with the fields that it belongs with."
    if line.dashed:
        advice = "Line its dash up with the other dashes of the list."
    message = f"The indentation of this line does not fit the lines around it. {advice}"
    if column is None:
        return Diagnosis(line.first, line.content_end, message, line.blanked())
    block = list(takewhile(lambda each: each.indent > line.indent, islice(line.below(), _MOST_LINES)))
    moves_as_one = line.dashed and block and block[0].indent == line.column
    repairs = [
        Edit(each.start, each.first, " " * (each.indent + column - line.indent))
        for each in ([line, *block] if moves_as_one else [line])
    ]
    cure = "Line the dash up with the others" if line.dashed else "Line it up with the others"
    return Diagnosis(line.first, line.content_end, message, repairs, cure=cure)


def _undashed(line: Line, column: int) -> Diagnosis:
    false_dash = _FALSE_DASH.match(line.content)
    message = 'An entity in a list starts with a plain dash and a space. Begin this line with "- ".'
    repair = Edit(line.start, line.first + (false_dash.end() if false_dash else 0), " " * column + "- ")
    return Diagnosis(line.first, line.content_end, message, [repair], cure='Begin it with "- "')


def off_margin(text: str, margin: Margin) -> Diagnosis | None:
    line = Line(text, 0)
    if margin.dashed and not line.dashed:
        return odd_spacing(line) or _undashed(line, margin.column)
    if line.indent != margin.column and not line.is_empty:
        return odd_spacing(line) or _moved(line, margin.column)
    return None


def _enclosing(line: Line) -> list[Line]:
    """The fields and list items above whose indentation a line could go on with, nearest first."""
    found: list[Line] = []
    for each in islice(line.above(), _MOST_LINES):
        if (each.key or each.dashed) and (not found or each.indent <= found[-1].indent):
            found.append(each)
    return found


def _odd_first_of_block(line: Line, enclosing: list[Line]) -> Line | None:
    """The first line of a block sets its indentation, so the parser blames the second."""
    if len(enclosing) < 2:
        return None
    first, parent = enclosing[:2]
    if not parent.opens_block or first.dashed != line.dashed or first.indent == line.indent:
        return None
    if min(first.indent, line.indent) < parent.column + (not line.dashed):
        return None
    following = next(line.below(), None)
    outvoted = following and (following.indent, following.dashed) == (line.indent, line.dashed)
    uneven = (first.indent - parent.column) % 2 > (line.indent - parent.column) % 2
    return first if (outvoted and not first.opens_block) or uneven else None


def _odd_head(line: Line, head: Line) -> Diagnosis | None:
    """The first entity of a list sets where its dashes stand, so the parser blames that entity's second field."""
    following = next(line.below(), None)
    if line.dashed or head.opens_block or (following and following.key and following.indent == head.column):
        return None
    if not head.dashed:
        return _undashed(head, head.indent) if _FALSE_DASH.match(head.content) and line.indent > head.indent else None
    is_uneven = head.key and head.indent % 2 > line.indent % 2 and abs(head.column - line.indent) == 1
    return _moved(head, head.indent + line.indent - head.column) if is_uneven else None


def _nearest(line: Line, columns: set[int]) -> int | None:
    return min(columns - {line.indent}, key=lambda column: (abs(column - line.indent), column), default=None)


def _misplaced_item(line: Line, enclosing: list[Line]) -> Diagnosis:
    dashes = [each for each in enclosing if each.dashed]
    alike = [each for each in dashes if bool(each.key) == bool(line.key)]
    namesakes = [each for each in enclosing if line.key and _FALSE_DASH.sub("", each.key, 1) == line.key]
    if namesakes and not alike:
        return _undashed(namesakes[-1], line.indent)
    if not dashes:
        message = "A list item cannot stand among fields. Delete the dash, or put the list under a field of its own."
        return Diagnosis(line.first, line.content_end, message, line.blanked())
    return _moved(line, _nearest(line, {each.indent for each in alike or dashes}))


def _misplaced_field(line: Line, enclosing: list[Line]) -> Diagnosis:
    entities = [each for each in enclosing if each.dashed and each.key]
    for entity in entities:
        if _FALSE_DASH.match(line.content) or (line.key == entity.key and line.indent < entity.column):
            return _undashed(line, entity.indent)
    # A number of a series that slipped out to the margin takes the fields after it for its own.
    for each in enclosing:
        if each.dashed and not each.key and each.content and any(each.indent == one.indent for one in entities):
            return _misplaced_item(each, _enclosing(each))
    columns = {each.column for each in enclosing if each.key}
    following = next(line.below(), None)
    if following and following.key and not following.dashed and not line.opens_block:
        columns = {each for each in columns - {line.indent} if each >= following.indent} or columns
    return _moved(line, _nearest(line, columns))


def misindented(line: Line) -> Diagnosis:
    enclosing = _enclosing(line)
    if enclosing and (found := _odd_head(line, enclosing[0])):
        return found
    if first := _odd_first_of_block(line, enclosing):
        return _moved(first, line.indent)
    return _misplaced_item(line, enclosing) if line.dashed else _misplaced_field(line, enclosing)
