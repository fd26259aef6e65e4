"""Reads a CSV file in whatever encoding, and with whatever separator, it was saved."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path

from cesm_lsp.tables.errors import Budget, TableError
from cesm_lsp.tables.sheets import Row, Score, Sheet
from cesm_lsp.text.files import MAX_SIZE, TooLargeError, decode

_SEPARATORS = ",;\t|"
_NO_SEPARATOR = "\x1f"
_HEAD_ROWS = 60
_HEAD_SIZE = 2_000_000
_CODE_PAGES = (
    *("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "cp850", "mac_roman"),
    *("cp932", "gb18030", "cp949", "cp950"),
)
"""What spreadsheets save in, the commonest first."""
_CLEARLY_BETTER = 0.1
_ENOUGH = 200


def _unmarked_utf16(data: bytes) -> str:
    """Tables are mostly digits and punctuation, so that every other byte is zero."""
    head = data[:1000]
    little, big = head[1::2].count(0), head[::2].count(0)
    return "" if 4 * max(little, big) < len(head) or not head else "utf-16-le" if little > big else "utf-16-be"


def _has_sign_in_a_word(text: str) -> bool:
    return any(not char.isalpha() for char in re.findall(r"(?<=[a-z])[^\x00-\x7f\xa0’–—](?=[a-z])", text))


def _likeliest_code_page(data: bytes, known: set[str]) -> tuple[str, bool]:
    """And whether it is proved, by a text of the dataset that only it spells rightly."""
    from charset_normalizer import from_bytes

    sample = b"\n".join(islice((line for line in data.splitlines() if not line.isascii()), 2000))
    readings = {page: sample.decode(page, "replace") for page in _CODE_PAGES}
    hits = {page: sum(each in text for each in known) for page, text in readings.items() if "\ufffd" not in text}
    if any(hits.values()):
        return max(hits, key=hits.__getitem__), True
    pages = [page for page in hits if not _has_sign_in_a_word(readings[page])] or list(hits)
    # Among a table's numbers and English words, a few garbled letters would go unnoticed.
    words = b" ".join(word for word in re.split(rb"[\x00-\x40]", sample) if len(word) > 1 and not word.isascii())
    words = b" ".join([words] * (_ENOUGH // (len(words) + 1) + 1))
    matches = (from_bytes(words, cp_isolation=[page], threshold=10.0).best() for page in pages)
    chaos = {page: match.chaos for page, match in zip(pages, matches, strict=True) if match}
    least = min(chaos.values(), default=0.0)
    return next((page for page in chaos if chaos[page] <= least + _CLEARLY_BETTER), _CODE_PAGES[0]), False


def _stray_byte_line(data: bytes) -> int | None:
    """In a file that is UTF-8 but for a few bytes, which no code page would read rightly."""
    text = data.decode("utf-8", "replace")
    bad = text.count("\ufffd")
    good = len(text) - len(text.encode("ascii", "ignore")) - bad
    return text.count("\n", 0, text.index("\ufffd")) + 1 if 0 < 2 * bad <= good else None


def _reader(text: str, separator: str, strict: bool = False) -> Iterator[list[str]]:
    lines = io.StringIO(text, newline="")
    return csv.reader(lines, delimiter=separator or _NO_SEPARATOR, skipinitialspace=True, strict=strict)


def _separator(text: str, score: Score) -> str:
    """The one under which the most headers make sense. A single column has none, whatever its decimal mark."""
    head = text[:_HEAD_SIZE]
    candidates = ["", *(each for each in _SEPARATORS if each in head)]
    # A lone word may be a title, so a row that splits is better.
    scores = {
        each: max(((score(row), len(row) > 1) for row in islice(_reader(head, each), _HEAD_ROWS)), default=(0, False))
        for each in candidates
    }
    best = [each for each in candidates if scores[each] == max(scores.values())]
    if len(best) == 1 or (scores[best[0]][0] and not best[0]):
        return best[0]
    try:
        return csv.Sniffer().sniff("\n".join(line[:300] for line in head.splitlines()[:20]), "".join(best)).delimiter
    except csv.Error:
        return max(best, key=lambda each: head.count(each) if each else 0)


class TextSheet(Sheet):
    def __init__(self, path: Path, budget: Budget, encoding: str, known: set[str], notes: list[str]) -> None:
        """`known` are the dataset's texts that are not ASCII."""
        super().__init__(path.stem, str(path), path.stat().st_size)
        self._path, self._budget, self._encoding, self._known, self._notes = path, budget, encoding, known, notes

    def _text(self) -> str:
        self._budget.spend(self.label, size=self.size)
        try:
            if self.size > MAX_SIZE:
                raise TooLargeError
            data = self._path.read_bytes()
            file = decode(data)
        except OSError as error:
            raise TableError(f"Cannot read {self.label}: {error.strerror}.") from None
        encoding = "" if file.mark and not file.is_legacy else _unmarked_utf16(data)
        if file.is_legacy and not encoding:
            if not self._encoding and (line := _stray_byte_line(data)):
                raise TableError(
                    f"{self.label}, row {line:,}: a character is not UTF-8, as the rest is. Type it afresh."
                )
            encoding, is_proved = (self._encoding, True) if self._encoding else _likeliest_code_page(data, self._known)
            if not is_proved:
                self._notes.append(f"{self.label} was read as {encoding}. If letters look wrong, give --encoding.")
        try:
            text = data.decode(encoding) if encoding else file.text
        except (LookupError, UnicodeError):
            raise TableError(f"{self.label} cannot be read as {encoding}. Save it as CSV UTF-8.") from None
        if "\0" in text:
            raise TableError(f"{self.label} is neither a text table nor an .xlsx workbook.")
        return text.lstrip("\ufeff").removesuffix("\x1a")

    def rows(self, score: Score, advance: Callable[[float], None]) -> list[Row]:
        text = self._text()
        csv.field_size_limit(MAX_SIZE)
        self.separator = _separator(text, score)
        lines = max(text.count("\n"), text.count("\r"))
        self._budget.spend(self.label, cells=lines + (text.count(self.separator) if self.separator else 0))
        rows: list[Row] = []
        try:
            rows.extend(_reader(text, self.separator, strict=True))
        except csv.Error as error:
            if "end of data" in str(error):
                raise TableError(f"{self.label}, row {len(rows) + 1:,}: a quote is opened and never closed.") from None
            # Padding after a closing quote is harmless.
            return list(_reader(text, self.separator))
        return rows
