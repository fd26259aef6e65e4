"""Tells a CESM dataset from other YAML, without parsing it."""

import re

from cesm_lsp.dataset.directives import DIRECTIVE
from cesm_lsp.text.lines import line_start

_SUFFIXES = (".cesm.yaml", ".cesm.yml")
_FILE_VERBS = ("on", "partial", "ignore-file")
_UNIQUE = {"node_to_unit", "unit_to_node", "group_entity", "solve_pattern"}
_TELLING = {"balance", "commodity", "timeline", "reference_year"}
_COMMON = {"currency", "storage", "unit", "link", "constraint", "period"}
_KEYS = "|".join(sorted(_UNIQUE | _TELLING | _COMMON))
_FIRST_CONTENT = re.compile(r"(?:\A\ufeff?|[\r\n])(?:--- +)?( *)(?!---)([^\s#%\ufeff])")
_FLOW_TOKEN = re.compile(rf"""[\[\]{{}}]|(?<![\w-])["']?({_KEYS})["']?\s*:|"(?:[^"\\\n]|\\.)*"|(?<=\[)[-+.\deE,\s]+""")


def _file_verbs(text: str) -> set[str]:
    if "cesm:" not in text:
        return set()
    verbs = set()
    for found in DIRECTIVE.finditer(text):
        before = text[line_start(text, found.start()) : found.start()]
        if not before.count('"') % 2 and not before.count("'") % 2:
            verbs.add(found[1])
    return verbs


def _flow_keys(text: str, start: int) -> set[str]:
    keys: set[str] = set()
    depth = 0
    for found in _FLOW_TOKEN.finditer(text, start):
        depth += (found[0] in "[{") - (found[0] in "]}")
        if depth == 1 and found[1]:
            keys.add(found[1])
            if _are_a_dataset(keys):
                break
    return keys


def _are_a_dataset(keys: set[str]) -> bool:
    return bool(keys & _UNIQUE or {"timeline", "reference_year"} <= keys or (len(keys) >= 3 and keys & _TELLING))


def _has_dataset_keys(text: str) -> bool:
    first = _FIRST_CONTENT.search(text)
    if not first or not any(key in text for key in _TELLING | _UNIQUE):
        return False
    if first[2] == "{":
        return _are_a_dataset(_flow_keys(text, first.start(2)))
    keys: set[str] = set()
    key = re.compile(rf"""(?:\A\ufeff?|[\r\n]){first[1]}["']?({_KEYS})["']?[ \t]*:""")
    for found in key.finditer(text):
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
