"""Keeps users' text from being taken for a formula, or losing its outer spaces, by an apostrophe in front."""

import re

_BLANKS = " \t\u00a0"
_FORMULA = re.compile(r"[=+\-@\t\r\n＝＋－＠]")
# XlsxWriter would take this for markup of its own.
_MARKUP = re.compile(r"<r>")
_LITERAL = re.compile(r'="([^"]*)"')


def _needs_guard(text: str, in_workbook: bool) -> bool:
    """A workbook's cell is marked as text, so that a formula is no danger there."""
    bare = text.lstrip("'")
    return bare != bare.strip(_BLANKS) or bool((_MARKUP if in_workbook else _FORMULA).match(bare))


def guarded(text: str, in_workbook: bool) -> str:
    return "'" + text if _needs_guard(text, in_workbook) else text


def unguarded(cell: str, in_workbook: bool) -> str:
    """Spaces around any other text are padding. `="007"` is how other programs mark text."""
    if not in_workbook and (literal := _LITERAL.fullmatch(cell)):
        return literal[1]
    return cell[1:] if cell.startswith("'") and _needs_guard(cell, in_workbook) else cell.strip(_BLANKS)


def is_formula_like(text: str) -> bool:
    return bool(_FORMULA.match(text))
