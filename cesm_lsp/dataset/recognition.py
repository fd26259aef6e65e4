"""Tells a CESM dataset from other YAML, without parsing it."""

import re
from collections.abc import Iterator

from cesm_lsp.dataset.directives import DIRECTIVE
from cesm_lsp.text.lines import indentation, line_start, skip

_SUFFIXES = (".cesm.yaml", ".cesm.yml")
_FILE_VERBS = ("on", "partial", "ignore-file")
_UNIQUE = {"node_to_unit", "unit_to_node", "group_entity", "solve_pattern"}
_TELLING = {"balance", "commodity", "timeline", "reference_year"}
_COMMON = {"currency", "storage", "unit", "link", "constraint", "period"}
_NEEDS_NO_LIST = _UNIQUE | {"currency", "reference_year"}
_ALL = _UNIQUE | _TELLING | _COMMON
_KEY = rf"""["']?({"|".join(sorted(_ALL))})["']?[ \t]*:"""
_FIRST_CONTENT = re.compile(r"(?:\A\ufeff?|[\r\n])(?:--- +)?( *)(?!---)([^\s#%\ufeff])")
_TO_VALUE = re.compile(r"(?:\s+|#[^\r\n]*|[&!]\S*)*+")
_QUOTED = r""""(?:[^"\\\n]|\\.)*+"|(?<!\w)'[^'\n]*+'"""
_FLOW_TOKEN = rf"""(?<![\w-]){_KEY}|([\[{{])[-+.\d,\s]*+|([\]}}])|{_QUOTED}|(?<!\S)#[^\r\n]*"""
_BEFORE_COMMENT = rf"""(?:(?:{_QUOTED}|[^"']|(?<=\w)')*+(?<![^\s\ufeff]))"""
_BLOCK_TEXT_HEADER = r"(?:^|\s)[|>][-+\d]*\s*(?:#.*)?$"
_LOOK_BACK = 10_000


def _is_in_block_text(text: str, start: int) -> bool:
    """Whether the line that starts here belongs to a `|` or `>` text, such as a workflow's script."""
    depth = indentation(text, start)
    for line in reversed(text[max(start - _LOOK_BACK, 0) : start].splitlines() if depth else ()):
        content = line.lstrip(" ")
        if content and not content.startswith("#") and len(line) - len(content) < depth:
            if re.search(_BLOCK_TEXT_HEADER, line):
                return True
            depth = len(line) - len(content)
    return False


def _file_verbs(text: str) -> set[str]:
    verbs: set[str] = set()
    for found in DIRECTIVE.finditer(text) if "cesm:" in text else ():
        if found[1] in (*_FILE_VERBS, "off") and found[1] not in verbs:
            start = line_start(text, found.start())
            if re.fullmatch(_BEFORE_COMMENT, text[start : found.start()]) and not _is_in_block_text(text, start):
                verbs.add(found[1])
    return verbs


def _flow_keys(text: str, start: int) -> Iterator[re.Match[str]]:
    depth = 0
    for found in re.compile(_FLOW_TOKEN).finditer(text, start):
        depth += bool(found[2]) - bool(found[3])
        if depth == 0:
            return
        if depth == 1 and found[1]:
            yield found


def _block_keys(text: str, indent: str) -> Iterator[re.Match[str]]:
    if first := re.match(rf"\ufeff?{indent}{_KEY}", text):
        yield first
    # A pattern that starts with one fixed character is searched many times faster than one with a choice.
    for line_end in "\n\r":
        yield from re.finditer(f"{line_end}{indent}{_KEY}", text)


def _holds_a_list(text: str, key: re.Match[str], indent: str) -> bool:
    """Or nothing yet. Other tools have `commodity: gas` and `unit: MWh`."""
    start = skip(_TO_VALUE, text, key.end())
    is_next_key = start - len(indent) > key.end() and text[start - len(indent) - 1] in "\r\n"
    return is_next_key or text[start : start + 1] in "-[*,}" or text.startswith("null", start)


def _are_a_dataset(keys: set[str]) -> bool:
    return bool(keys & _UNIQUE or {"timeline", "reference_year"} <= keys or (len(keys) >= 3 and keys & _TELLING))


def _has_dataset_keys(text: str) -> bool:
    first = _FIRST_CONTENT.search(text)
    if not first:
        return False
    is_flow, indent = first[2] == "{", first[1]
    # Telling the depth in JSON is slow, so it is done only if the right words are there at all.
    if is_flow and not _are_a_dataset({key for key in _ALL if key in text}):
        return False
    keys: set[str] = set()
    for found in _flow_keys(text, first.start(2)) if is_flow else _block_keys(text, indent):
        if found[1] in _NEEDS_NO_LIST or _holds_a_list(text, found, indent):
            keys.add(found[1])
            if _are_a_dataset(keys):
                return True
    return False


def has_dataset_name(name: str) -> bool:
    return name.lower().endswith(_SUFFIXES)


def is_dataset(text: str, name: str = "", language: str = "") -> bool:
    verbs = _file_verbs(text)
    if "off" in verbs:
        return False
    if language == "cesm" or has_dataset_name(name) or verbs.intersection(_FILE_VERBS):
        return True
    return _has_dataset_keys(text)
