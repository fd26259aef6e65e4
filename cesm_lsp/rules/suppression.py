"""What `# cesm:` comments silence."""

from __future__ import annotations

import re
from bisect import bisect_right
from itertools import chain

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.rules.base import Finding, Fix
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import indentation, line_end, line_start, newline_at, skip

_COMMENT_LINES = re.compile(r"(?:\s+|#[^\r\n]*)*")


def _governed(text: str, comment: int) -> tuple[int, int]:
    """The comment's own line, and where it stands alone, everything up to the end of the next line with data."""
    start = line_start(text, comment)
    stands_alone = text[start:comment].lstrip(" \t\ufeff")[:1] in ("", "#")
    return start, line_end(text, skip(_COMMENT_LINES, text, comment) if stands_alone else comment)


class Suppression:
    def __init__(self, dataset: Dataset) -> None:
        self._everywhere: set[str] = set()
        self._lines: dict[str, list[tuple[int, int]]] = {}
        document = dataset.document
        for directive in chain(*dataset.directives.values()):
            codes = [code.written for code in directive.codes]
            if directive.verb.written == "ignore-file":
                self._everywhere.update(codes)
            elif directive.verb.written == "ignore":
                line = _governed(document.text, document.start(directive.span))
                for code in codes:
                    self._lines.setdefault(code, []).append(line)
        for lines in self._lines.values():
            lines.sort()

    def silences(self, code: str, offset: int) -> bool:
        lines = self._lines.get(code, ())
        index = bisect_right(lines, offset, key=lambda line: line[0]) if lines else 0
        return code in self._everywhere or (index > 0 and offset <= lines[index - 1][1])


def ignore_here(dataset: Dataset, finding: Finding) -> Fix:
    text, code = dataset.document.text, finding.rule.code
    start = line_start(text, dataset.document.start(finding.span))
    comment = f"{' ' * indentation(text, start)}# cesm: ignore[{code}]{newline_at(text, start)}"
    start += text.startswith("\ufeff", start)
    return Fix(f"Ignore {code} here", [Edit(start, start, comment)])
