"""Respaces a run of numbers or timestamps in bulk."""

import re

from cesm_lsp.edit.formatting.gaps import GAP, has_break, reindent_gap
from cesm_lsp.syntax.tree import Run

_FLOW_SEPARATOR = re.compile(rf"( *+,{GAP.pattern})")
_BLOCK_SEPARATOR = re.compile(rf"( *+(?:#[^\r\n]*+)?[\r\n]{GAP.pattern}- *+)")


def respace_run(run: Run, indent: int) -> str:
    """`indent` is the column of its dashes, or of its wrapped lines."""
    written = run.written
    if _is_tidy(run, written, indent):
        return written
    parts = (_FLOW_SEPARATOR if run.flow else _BLOCK_SEPARATOR).split(written)
    separators = parts[1::2]
    tidied = {each: _tidy(each, run.flow, indent) for each in set(separators)}
    parts[1::2] = map(tidied.__getitem__, separators)
    return "".join(parts).removesuffix(" ")


def _is_tidy(run: Run, written: str, indent: int) -> bool:
    """Settles the usual case by counting, which is many times faster than splitting."""
    if "#" in written or "\t" in written:
        return False
    margin = ("\r\n" if "\r" in written else "\n") + " " * indent
    if run.flow:
        breaks = written.count("," + margin)
        spaced = written.count(", ")
        is_regular = breaks + spaced == run.count - 1
    else:
        breaks = written.count(margin + "-")
        spaced = written.count("- ")
        is_regular = breaks == run.count == spaced + 1
    has_other_breaks = max(written.count("\n"), written.count("\r")) > breaks
    return is_regular and not has_other_breaks and written.count(" ") == spaced + breaks * indent


def _tidy(separator: str, flow: bool, indent: int) -> str:
    if not flow:
        return reindent_gap(separator.rstrip(" ")[:-1], indent) + "- "
    gap = separator.lstrip(" ")[1:]
    return "," + (reindent_gap(gap, indent) if has_break(gap, 0, len(gap)) else " ")
