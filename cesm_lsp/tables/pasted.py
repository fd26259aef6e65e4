"""Finds a row or column of a spreadsheet that was pasted where a series or the timeline belongs."""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from cesm_lsp.dataset.times import parse_timestamp
from cesm_lsp.tables.dates import is_time
from cesm_lsp.tables.numbers import is_number

# What Excel shows for a formula that failed, such as #N/A, is a cell and no comment.
_TEXT = r"(?:[^\r\n#]++|#(?=[A-Z][A-Z/0]++[!?]?(?![^\t;,\]\r\n])))*+"
_STRUCTURE = r"""[ \t]*+(?:-(?!\S)|#(?![A-Z][A-Z/0]+)|---|\.\.\.|["']?[^\W\d][\w.-]*+["']?:(?!\S)|<<:)"""
# The accounting format shows zero as a dash.
_DASH = r"[ \t]*+-[ \t]*+(?=(?:\s++-(?!\S)){0,200}+\s++[-(]?\d)[\r\n]"
_BLOCK = re.compile(rf"{_TEXT}(?:(?:\r\n?|\n)(?:(?={_DASH})|(?!{_STRUCTURE})){_TEXT})*+")
_BRACKETED_HEADING = re.compile(r"\[[^\d\]\r\n]++\][ \t]*+[\t\r\n]\s*+[-+−]?\d")
_WRAPPED_HEADING = re.compile(r'\A"([^"\n]{1,100}\n[^"]{0,100})"')
_ANCHOR = re.compile(r"[ \t]++&\S++")
_LEAD = re.compile(r"[ \t]*+(?:(#(?![A-Z][A-Z/0]+)[^\r\n]*+)|)\s*+")
_NO_VALUE = re.compile(_STRUCTURE)
_UNLIKE_A_LIST = re.compile(r";|%(?!,\s|,?$)|[^,\s\[] *+[\t\r\n]\s*+[^\s\]#]")
_ISO_LIST = re.compile(r"""\[\s*+["']?\d{4}-\d\d-\d\d[-+:.\dTZ ]*+["']?,""")
_LINE_BREAK = re.compile(r"\r\n?|\n")
_SAMPLE = 200
_MOST_HEADINGS = 2
_LEAST_COMMAS = 3
_LEAST_READABLE = 0.75
TABLE = "table"


class Paste(NamedTuple):
    start: int
    end: int
    """With the brackets, if it has any."""
    comment: str
    """Between the key and the cells."""
    shape: str
    """`row`, `column` or `TABLE`, whose cells are whole lines."""
    heading: str
    cells: tuple[str, ...]
    times: tuple[str, ...] = ()
    """A column of dates that came along on the left."""


def after_anchor(text: str, colon_end: int) -> int:
    return anchor.end() if (anchor := _ANCHOR.match(text, colon_end)) else colon_end


def pasted_at(text: str, colon_end: int, is_timeline: bool) -> Paste | None:
    """What follows a key, if it is cells. Text that is merely a list with a slip in it is not."""
    lead = _LEAD.match(text, after_anchor(text, colon_end))
    start = lead.end() if lead else colon_end
    is_bracketed = text.startswith("[", start) and not _BRACKETED_HEADING.match(text, start)
    if (is_bracketed and _is_plain_list(text[start : start + _SAMPLE], is_timeline)) or (
        "\n" in text[colon_end:start] and _NO_VALUE.match(text, start)
    ):
        return None
    found = _BLOCK.match(text, start)
    block = found[0].rstrip() if found else ""
    if is_bracketed and (close := block.rfind("]")) > 0:
        inner, block = block[1:close], block[: close + 1]
    else:
        inner = block[is_bracketed:]
    cells = _cells(inner.strip(), is_bracketed, is_timeline)
    return Paste(start, start + len(block), (lead and lead[1]) or "", *cells) if cells else None


def _is_plain_list(head: str, is_timeline: bool) -> bool:
    """Told from its start, since a year may have a hundred lists with a gap in each."""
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
    text = _WRAPPED_HEADING.sub(lambda found: " ".join(found[1].split()), text)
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
    headings = list(takewhile(lambda cell: _is_heading(cell) and not fits(cell), cells[:_MOST_HEADINGS]))
    heading, cells, times = " ".join(headings), cells[len(headings) :], times[len(headings) :]
    if not is_timeline and len(cells) > 1 and all(map(_has_several_numbers, cells[:_SAMPLE])):
        return TABLE, heading, tuple(cells), ()
    sample = cells[:: len(cells) // _SAMPLE + 1]
    if len(cells) < 2 or sum(map(fits, sample)) < _LEAST_READABLE * len(sample):
        return None
    return shape, heading, tuple(cells), tuple(times)


def rejoined(flow_list: str, count: int) -> tuple[str, ...]:
    """The cells of a list whose numbers have commas in them, if they are so many."""
    inner = flow_list[1:-1].strip().removesuffix(",")
    cells = re.split(r",\s+", inner)
    if len(cells) == 1:
        cells = re.findall(r"[^,]+(?:,[^,]+)?", inner)
    return tuple(cells) if len(cells) == count and all(map(is_number, cells)) else ()


def _bare(cell: str) -> str:
    cell = cell.strip()
    return cell[1:-1] if len(cell) > 1 and cell[0] == cell[-1] and cell[0] in "\"'" else cell


def _is_heading(cell: str) -> bool:
    """Such as `Demand`, `(MW)` or `2030 demand`, but not a number with a slip or a unit."""
    return bool(re.match(r"[^\W\d]|[(\[%]|\d{4} [^\W\d]{4}", cell)) and not _is_gap(cell)


def _has_several_numbers(line: str) -> bool:
    return sum(map(is_number, re.split("[\t;]", line))) > 1


def _is_gap(cell: str) -> bool:
    return cell.lower() in ("na", "n/a", "nan", "null", "none", "inf")


def _row(line: str, is_bracketed: bool, is_timeline: bool) -> list[str]:
    if separator := next((each for each in "\t;" if each in line), None):
        cells = line.split(separator)
        # A comma and a space part the items of a list.
        return [] if any(", " in cell and not is_time(cell) for cell in cells) else list(map(_bare, cells))
    # Four groups of three digits would be too large a number for any series.
    if is_number(line) and line.count(",") < _LEAST_COMMAS:
        return []
    if not is_bracketed and re.search(r"\d,\d", line) and ", " in line and not is_timeline:
        return line.split(", ")
    if not is_timeline and re.fullmatch(r"\S+(?:(?<!,) +[^\s%]\S*){2,}", line):
        return [] if is_bracketed else line.split()
    cells = list(map(_bare, re.findall(r"""(?:^|,)\s*("[^"]*"|[^,]*)""", line)))
    if is_timeline:
        return [] if is_bracketed and any(map(parse_timestamp, cells)) else cells
    is_list = is_bracketed or ", " in line
    return cells if not is_list or all(cell.endswith("%") for cell in cells[1:]) else []
