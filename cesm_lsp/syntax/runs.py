"""Finds runs of numbers and timestamps, so that the YAML parser never sees them.

A match is only a candidate: it may lie in a string. The reader keeps it if its stand-in comes back as a list item.
"""

import re
from functools import cache

from cesm_lsp.syntax.limits import check_size, structure_size
from cesm_lsp.syntax.tree import Run, Source
from cesm_lsp.text.lines import line_end, skip

MIN_RUN = 8
# Short enough that finding one element's position stays instant.
_MAX_RUN = 4096
# The search pauses this often, to refuse a runaway file without going through all of it.
_WINDOW = 1_000_000

PLAIN_NUMBER = r"-?+(?:[1-9][0-9]{0,30}+|0)(?:\.[0-9]++(?:[eE][-+][0-9]{1,2}+|)|)"
"""Finite, and the same number in YAML 1.1 and 1.2."""

_TIME = r"[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9]{2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]++|)|)(?:Z|[-+][0-9]{2}:[0-9]{2}|)"
_TIMESTAMP = rf"""(?:'{_TIME}'|"{_TIME}"|{_TIME})"""
# Nothing that YAML forbids or takes for a line break.
_COMMENT = r"""#[^\x00-\x08\n-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]*+(?=[\r\n])"""
_GAP = re.compile(r"(?>[ \t\r\n]++|#[^\r\n]*+)*+")
_COMMENT_START = re.compile(r"(?:^|[ \t\r\n,\[])#")
_COMMENTS = re.compile(r"#[^\r\n]*")
_CANDIDATE = re.compile(
    r"""[\[,](?=[ \t\r\n]*+(?:['"]?-?[0-9]|#))|(?:\n|\r(?!\n))( *+)-(?= ++['"]?-?[0-9])""",
)


_DECIMAL = r"-?+[0-9]{1,30}+\.[0-9]++"
# For numbers and for timestamps: the patterns to try, from the fastest to the most general.
_TIERS = {
    True: ((_DECIMAL, True), (PLAIN_NUMBER, True), (PLAIN_NUMBER, False)),
    False: ((_TIMESTAMP, True), (_TIMESTAMP, False)),
}


@cache
def _pattern(atom: str, indent: str | None, plain: bool) -> re.Pattern[str]:
    """Matches elements, each with the comma or next dash after it. `plain` leaves out comments, for speed."""
    if indent is None:
        unit = rf"[ \r\n]*+{atom}," if plain else rf"[ \t\r\n]*+(?>{_COMMENT}[ \t\r\n]++)*+{atom}[ \t\r\n]*+,"
    elif plain:
        unit = rf" {atom}\r?+\n{indent}-(?= )"
    else:
        line_break = rf"[ \t]*+(?:(?<=\s){_COMMENT}|)(?:\r\n?+|\n)"
        unit = rf" ++{atom}{line_break}(?> *+(?:{_COMMENT}|)[\r\n])*+{indent}-(?= )"
    # The atomic group avoids a fault in possessive repeats before Python 3.11.5.
    return re.compile(rf"(?>{unit}){{1,{_MAX_RUN}}}+")


def _run_at(source: Source, start: int, indent: str | None) -> Run | None:
    text = source.text
    for numeric, tiers in _TIERS.items():
        end = start
        for atom, plain in tiers:
            if end - start < _MAX_RUN:
                end = skip(_pattern(atom, indent, plain), text, end)
        if end > start:
            first = skip(_GAP, text, start)
            written = text[first:end]
            if "#" in written:
                written = _COMMENTS.sub("", written)
            count = written.count(",") if indent is None else written.count("- ") + 1
            return Run(source, first, end, count, indent is None, numeric)
    return None


def _is_in_comment(text: str, checked: int, offset: int) -> bool:
    """No comment is open at `checked`."""
    if text.find("#", checked, offset) < 0:
        return False
    start = max(text.rfind("\n", checked, offset), text.rfind("\r", checked, offset), checked)
    return _COMMENT_START.search(text, start, offset) is not None


def find_runs(source: Source, shortest: int = MIN_RUN) -> list[Run]:
    text = source.text
    runs: list[Run] = []
    position = checked = counted = size = 0
    while position < len(text):
        if position - counted >= _WINDOW:
            size += structure_size(text[counted:position])
            counted = position
            check_size(size)
        found = _CANDIDATE.search(text, position, position + _WINDOW)
        if not found:
            position += _WINDOW
            continue
        indent = found[1]
        position = found.end()
        if _is_in_comment(text, checked, position):
            position = checked = line_end(text, position)
            continue
        if run := _run_at(source, position, indent):
            if run.count >= shortest:
                runs.append(run)
                counted = run.end
            # Back onto the comma or line that introduces the next element.
            position = run.end - (1 if indent is None else len(indent) + 2)
        checked = max(position - 1, 0)
    return runs
