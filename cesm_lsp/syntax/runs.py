"""Finds runs of numbers and timestamps, so that the YAML parser never sees them.

A match is only a candidate: it may lie in a string. The reader keeps it if its stand-in comes back as a list item.
"""

import re
from functools import lru_cache

from cesm_lsp.syntax.limits import check_size, structure_size
from cesm_lsp.syntax.tree import Run, RunKind, Source
from cesm_lsp.text.lines import line_end, skip

MIN_RUN = 8
# Short enough that finding one element's position stays instant.
_MAX_RUN = 4096
# Longer, since each of its distinct spellings is looked at once.
_MAX_ODD_RUN = 4 * _MAX_RUN
# The search pauses this often, to refuse a runaway file without going through all of it.
_WINDOW = 1_000_000
# With fewer plain numbers than this between its odd ones, a series is quicker to take as odd throughout.
_WORTH_A_RUN = 512
# Quoted whole numbers are names, of periods or buses, unless there are this many.
_MOST_NAMES = 100
_SHORT_TEXT = 500

PLAIN_NUMBER = r"-?+(?:[1-9][0-9]{0,30}+|0)(?:\.[0-9]++(?:[eE][-+][0-9]{1,2}+|)|)"
"""Finite, and the same number in YAML 1.1 and 1.2."""
_SHARE = r"(?:0\.[0-9]++|1\.0++|0|1)"
_DECIMAL = r"-?+[0-9]{1,30}+\.[0-9]++"

_TIME = r"[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9]{2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]++|)|)(?:Z|[-+][0-9]{2}:[0-9]{2}|)"
_TIMESTAMP = rf"""(?:'{_TIME}'|"{_TIME}"|{_TIME})"""
_A_TIMESTAMP = re.compile(_TIMESTAMP)

# What programs write where they have no number.
GAP_WORD = (
    r"[-+]?\.?(?i:n/?a[nt]?|inf(?:inity)?|null|none|nil|nothing|missing|true|false)(?:[0-9]{2}|[._]real_?)?|<NA>|~"
)
# And what they wrap one in: np.float64(0.5), Decimal('0.5').
_CALL = r"[A-Za-z][A-Za-z0-9_.]{0,20}+\("
_ARGUMENT = r"[-+.0-9A-Za-z]*+"
_CELL_ERROR = r"#[A-Z/0]++[!?]?"
_ALL_ONES = bytes.maketrans(b"023456789", b"1" * 9)
_SIGNS = r"[-+(−–]?[$€£]?\.?"


def with_ones(text: str) -> str:
    """With a 1 for every digit, which leaves the shape of a number."""
    return text.encode("utf-8", "surrogatepass").translate(_ALL_ONES).decode("utf-8", "surrogatepass")


def _figure(commas: bool) -> str:
    """Starts like a number, and goes on in any way: 1e-05, 0.5f0, 50%, 1 234."""
    rest = r"[-+./%)0-9A-Za-z_$€£\xa0\u202f]*+"
    return rf"{_SIGNS}[0-9]{rest}(?>(?: [0-9A-Za-z%$€£]{'|,[0-9]' * commas}){rest})*+"


def _odd(flow: bool, commas: bool, hashes: bool) -> str:
    """`commas` and `hashes` allow those characters inside quotes, where they could pass for separators and comments."""
    usual = rf"""-?+[0-9][-+.0-9A-Za-z%{"" if flow else ","}]*+"""
    figure = r"[-+.0-9eE%]*+" + (r"(?:,[0-9]++|)" if commas else "")
    bare = rf"{_CALL}(?:{_ARGUMENT}|'{_ARGUMENT}')\)|{GAP_WORD}|{_figure(not flow)}"
    inner = rf"{_figure(commas)}|{GAP_WORD}|{_CALL}{_ARGUMENT}\)" + f"|{_CELL_ERROR}" * hashes
    return f"""(?:{usual}|'(?!,){figure}'|"(?!,){figure}"|{bare}|'(?:{inner})'|"(?:{inner})")"""


# Nothing that YAML forbids or takes for a line break.
_COMMENT = r"""#[^\x00-\x08\n-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]*+(?=[\r\n])"""
_GAP = re.compile(r"(?>[ \t\r\n]++|#[^\r\n]*+)*+")
_COMMENT_START = re.compile(r"(?:^|[ \t\r\n,\[])#")
_COMMENTS = re.compile(r"#[^\r\n]*")
_START = rf"""(?:['"]?(?:{_SIGNS}[0-9]|(?:{GAP_WORD})(?![\w:])|{_CALL})|''|""|['"]#)"""
_CANDIDATE = re.compile(rf"[\[,](?=[ \t\r\n]*+(?:{_START}|#))|(?:\n|\r(?!\n))( *+)-(?= ++{_START})")
# Before slower patterns are tried, or even compiled: is there another separator to reach?
_MORE = {True: re.compile(r"[^,\]#]{0,99}+[^\]]"), False: re.compile(r"[^\r\n]*+\s*+[-#]")}


@lru_cache(maxsize=256)
def _pattern(atom: str, indent: str | None, tidy: bool, odd: bool = False) -> re.Pattern[str]:
    """Matches elements, each with the comma or next dash after it. `tidy` leaves out comments, for speed."""
    if indent is None:
        unit = rf"[ \t\r\n]*+{atom}," if tidy else rf"[ \t\r\n]*+(?>{_COMMENT}[ \t\r\n]++)*+{atom}[ \t\r\n]*+,"
    else:
        gap = r"\r?+\n" if tidy else rf"[ \t]*+(?:(?<=\s){_COMMENT}|)(?:\r\n?+|\n)(?> *+(?:{_COMMENT}|)[\r\n])*+"
        element = f" {atom}" if tidy else f" ++{atom}"
        unit = rf"{element}{gap}{indent}-(?= )"
        if odd:
            # A spreadsheet's empty cell is nothing at all, and its #N/A a comment.
            unit = rf"(?:{element}| {_CELL_ERROR}| *+(?!\t)){gap}{indent}-(?=[ \r\n])"
    # The atomic group avoids a fault in possessive repeats before Python 3.11.5.
    return re.compile(rf"(?>{unit}){{1,{_MAX_ODD_RUN if odd else _MAX_RUN}}}+")


class _Finder:
    """Of the run that starts after one bracket, comma or dash."""

    def __init__(self, source: Source, start: int, indent: str | None) -> None:
        self.source = source
        self.text = source.text
        self.start = start
        self.indent = indent
        self.flow = indent is None
        self.first = skip(_GAP, self.text, start)

    def _has_more(self, end: int) -> bool:
        return bool(_MORE[self.flow].match(self.text, end))

    def _extended(self, end: int, *tiers: tuple[str, bool]) -> int:
        """Tries patterns from the fastest to the most general."""
        for atom, tidy in tiers:
            if end - self.start < _MAX_RUN and self._has_more(end):
                end = skip(_pattern(atom, self.indent, tidy), self.text, end)
        return end

    def _run(self, end: int, kind: RunKind) -> Run:
        text, first = self.text, self.first
        if text.find("#", first, end) >= 0:
            text = _COMMENTS.sub("", text[first:end])
            count = text.count(",") if self.flow else text.count("- ") + 1
        else:
            count = text.count(",", first, end) if self.flow else text.count("- ", first, end) + 1
        return Run(self.source, first, end, count, self.flow, kind)

    def run(self) -> Run | None:
        if first := _A_TIMESTAMP.match(self.text, self.first):
            alike = re.sub("[0-9]", "[0-9]", re.escape(first[0]))
            end = self._extended(self.start, (alike, True), (_TIMESTAMP, False))
            return self._run(end, RunKind.TIMESTAMPS) if end > self.start else None
        shares = self._extended(self.start, (_SHARE, True))
        end = self._extended(shares, (_DECIMAL, True), (PLAIN_NUMBER, True), (PLAIN_NUMBER, False))
        plain = self._run(end, RunKind.SHARES if end == shares else RunKind.NUMBERS) if end > self.start else None
        if (plain and plain.count >= _WORTH_A_RUN) or not self._has_more(end):
            return plain
        odd = self._odd_run(end)
        return odd if odd and not self._is_one_slip(end, odd) else plain

    def _is_one_slip(self, at: int, odd: Run) -> bool:
        """Whether the element at an offset is the only odd one, and so is better left between two plain runs."""
        after = _MORE[self.flow].match(self.text, at)
        return after is not None and skip(_pattern(PLAIN_NUMBER, self.indent, True), self.text, after.end()) >= odd.end

    def _odd_run(self, beyond: int) -> Run | None:
        text, first, flow = self.text, self.first, self.flow
        end = skip(_pattern(_odd(flow, not flow, False), self.indent, True, True), text, self.start)
        run = Run(self.source, first, end, text.count("," if flow else "\n", first, end), flow, RunKind.ODD)
        if flow and run.count < _WORTH_A_RUN and self._has_more(end):
            # Decimal commas, in quotes. They can be counted where no separator has a digit after it.
            run.end = skip(_pattern(_odd(flow, True, False) + "(?!,[0-9])", None, True, True), text, end)
            run.count += text.count(",", end, run.end) - with_ones(text[end : run.end]).count(",1")
        if run.count < _WORTH_A_RUN and self._has_more(end := run.end):
            run.end = skip(_pattern(_odd(flow, True, True), self.indent, False, True), text, end)
            if run.end > end:
                run.count = len(run.spellings())
        return run if run.end > beyond else None


def _is_in_comment(text: str, checked: int, offset: int) -> bool:
    """No comment is open at `checked`."""
    if text.find("#", checked, offset) < 0:
        return False
    start = max(text.rfind("\n", checked, offset), text.rfind("\r", checked, offset), checked)
    return _COMMENT_START.search(text, start, offset) is not None


def _holds_names(run: Run) -> bool:
    if run.kind is not RunKind.ODD or run.count >= _MOST_NAMES:
        return False
    return run.written.startswith(("'", '"')) and "." not in run.written


def find_runs(source: Source, shortest: int = MIN_RUN) -> list[Run]:
    text = source.text
    runs: list[Run] = []
    if len(text) < _SHORT_TEXT and text.count(",") + text.count("-") < shortest:
        return runs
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
        if run := _Finder(source, position, indent).run():
            if run.count >= shortest and (shortest < MIN_RUN or not _holds_names(run)):
                runs.append(run)
                counted = run.end
            # Back onto the comma or line that introduces the next element.
            position = run.end - (1 if indent is None else len(indent) + 2)
        checked = max(position - 1, 0)
    return runs
