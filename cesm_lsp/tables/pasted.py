"""Finds a row or column of a spreadsheet that was pasted where a series or the timeline belongs."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from cesm_lsp.dataset.times import parse_timestamp
from cesm_lsp.tables.dates import is_time
from cesm_lsp.tables.numbers import is_number

# What Excel shows for a formula that failed, such as #N/A, is a cell and no comment.
_TEXT = r"(?:[^\r\n#]++|#(?=[A-Z][A-Z/0]++[!?]?(?![^\t;,\]\r\n])))*+"
_STRUCTURE = r"""[ \t]*+(?:-(?!\S)|#(?![A-Z][A-Z/0]+)|---|\.\.\.|["']?[^\W\d][\w.-]*+["']?:(?!\S)|<<:)"""
_BLOCK = re.compile(rf"{_TEXT}(?:(?:\r\n?|\n)(?!{_STRUCTURE}){_TEXT})*+")
_LEAD = re.compile(r"[ \t]*+(?:(#(?![A-Z][A-Z/0]+)[^\r\n]*+)|)\s*+")
_NO_VALUE = re.compile(_STRUCTURE)
_UNLIKE_A_LIST = re.compile(r";|%(?!,\s|,?$)|[^,\s\[] *+[\t\r\n]\s*+[^\s\]#]")
_ISO_LIST = re.compile(r"""\[\s*+["']?\d{4}-\d\d-\d\d[-+:.\dTZ ]*+["']?,""")
_LINE_BREAK = re.compile(r"\r\n?|\n")
_SAMPLE = 200
_LEAST_READABLE = 0.75


class Paste(NamedTuple):
    start: int
    end: int
    """With the brackets, if it has any."""
    comment: str
    """Between the key and the cells."""
    shape: str
    """`row` or `column`."""
    heading: str
    cells: tuple[str, ...]
    times: tuple[str, ...] = ()
    """A column of dates that came along on the left."""


def pasted_at(text: str, colon_end: int, is_timeline: bool) -> Paste | None:
    """What follows a key, if it is cells. Text that is merely a list with a slip in it is not."""
    lead = _LEAD.match(text, colon_end)
    start = lead.end() if lead else colon_end
    if _is_plain_list(text[start : start + _SAMPLE], is_timeline) or (
        "\n" in text[colon_end:start] and _NO_VALUE.match(text, start)
    ):
        return None
    found = _BLOCK.match(text, start)
    block = found[0].rstrip() if found else ""
    is_bracketed = block.startswith("[")
    if is_bracketed and (close := block.rfind("]")) > 0:
        inner, block = block[1:close], block[: close + 1]
    else:
        inner = block[is_bracketed:]
    cells = _cells(inner.strip(), is_bracketed, is_timeline)
    return Paste(start, start + len(block), (lead and lead[1]) or "", *cells) if cells else None


def _is_plain_list(head: str, is_timeline: bool) -> bool:
    """Told from its start, since a year may have a hundred lists with a gap in each."""
    if not head.startswith("["):
        return False
    return (
        bool(_ISO_LIST.match(head))
        if is_timeline
        else not _UNLIKE_A_LIST.search(re.sub("# .*", "", head.partition("]")[0]))
    )


@lru_cache(maxsize=8)
def _cells(
    text: str, is_bracketed: bool, is_timeline: bool
) -> tuple[str, str, tuple[str, ...], tuple[str, ...]] | None:
    fits = is_time if is_timeline else is_number
    lines = [line.strip().rstrip(";").rstrip() for line in _LINE_BREAK.split(text)]
    times: list[str] = []
    if len(lines) == 1 or (len(lines) == 2 and not fits(_bare(lines[0])) and not fits(_bare(lines[1]))):
        shape, cells = "row", _row(lines[-1], is_bracketed, is_timeline)
        if len(lines) == 2:
            # A row under its own row of headings, which are often the times.
            headings = _row(lines[0], is_bracketed, is_timeline)
            if len(headings) != len(cells) or any(map(is_number, headings)):
                return None
            times = headings if all(map(is_time, headings[1:])) else []
    elif is_bracketed and any(line.endswith(",") for line in lines):
        return None
    else:
        shape, cells = "column", [_bare(line.removesuffix(",")) for line in lines]
        pairs = [] if is_timeline or fits(cells[-1]) else [re.split("[\t;]|,(?=.)", line, maxsplit=1) for line in lines]
        if pairs and all(len(pair) == 2 for pair in pairs) and is_time(_bare(pairs[-1][0])):
            times, cells = ([_bare(pair[side]) for pair in pairs] for side in (0, 1))
    heading = (
        cells[0] if cells and re.match(r"[^\W\d]", cells[0]) and not fits(cells[0]) and not _is_gap(cells[0]) else ""
    )
    cells, times = cells[bool(heading) :], times[bool(heading) :]
    sample = cells[:: len(cells) // _SAMPLE + 1]
    if len(cells) < 2 or sum(map(fits, sample)) < _LEAST_READABLE * len(sample):
        return None
    return shape, heading, tuple(cells), tuple(times)


def _bare(cell: str) -> str:
    cell = cell.strip()
    return cell[1:-1] if len(cell) > 1 and cell[0] == cell[-1] and cell[0] in "\"'" else cell


def _is_gap(cell: str) -> bool:
    return cell.lower() in ("na", "n/a", "nan", "null", "none", "inf")


def _row(line: str, is_bracketed: bool, is_timeline: bool) -> list[str]:
    if separator := next((each for each in "\t;" if each in line), None):
        cells = line.split(separator)
        # A comma and a space part the items of a list.
        return [] if any(", " in cell and not is_time(cell) for cell in cells) else list(map(_bare, cells))
    if is_number(line):
        return []
    if not is_timeline and re.fullmatch(r"\S+(?:(?<!,) +[^\s%]\S*){2,}", line):
        return [] if is_bracketed else line.split()
    cells = list(map(_bare, re.findall(r"""(?:^|,)\s*("[^"]*"|[^,]*)""", line)))
    if is_timeline:
        return [] if is_bracketed and any(map(parse_timestamp, cells)) else cells
    is_list = is_bracketed or ", " in line
    return cells if not is_list or all(cell.endswith("%") for cell in cells[1:]) else []
