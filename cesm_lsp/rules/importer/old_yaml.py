"""Well-formed YAML that the importer's older reader stops at, or misreads."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from functools import partial
from itertools import count

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.spellings import respelled
from cesm_lsp.dataset.values import Entity, State, Value
from cesm_lsp.edit.structure import replace
from cesm_lsp.rules.base import Cause, Finding, Fix, Fixer, Later, replacing
from cesm_lsp.rules.importer.outcomes import IMPORTER_MISREAD, IMPORTER_REFUSAL, who
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.pieces import Role
from cesm_lsp.syntax.quoting import scalar_text
from cesm_lsp.syntax.scalars import Type, plain_type, read_number
from cesm_lsp.syntax.tree import Mapping, Property, Scalar, Sequence, Span, path_to
from cesm_lsp.targets.quirks import Quirk
from cesm_lsp.targets.target import minds
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import next_line
from cesm_lsp.text.wording import clipped, number_text

_NOT_IN_ANCHORS = re.compile(r"[^A-Za-z0-9_-]")
_SURROGATE = re.compile(r"(?<!\\)(?:\\\\)*\\u[dD][89a-fA-F]")
_TAB_FIRST = re.compile(r"[|>][-+]?(?:[ \t][^\r\n]*)?[\r\n][ \r\n]*\t")
_OPENING = re.compile(r"\ufeff?(?:(%[^\r\n]*|(?:---|\.\.\.)(?=\s))|[ \t]*(?:#[^\r\n]*)?(?:\r\n?|\n))")
_KNOWN_MARKER = re.compile(r"---|%TAG\s|%YAML\s+1\.[12]\b")
_DOCUMENT_START = re.compile(r"(?<![^\r\n])---(?!\S)")
_BREAKS = "\x85\u2028\u2029"
_BREAK_IN_LINE = re.compile(rf"[{_BREAKS}](?=[ \t]*[^\s#])")


def _stop(dataset: Dataset, span: Span, trouble: str, cure: str, fixer: Fixer | None) -> Finding:
    return IMPORTER_REFUSAL.at(span, f"{who(dataset)} will stop with an error at {trouble}. {cure}", fixer)


@IMPORTER_REFUSAL.later
def check_yaml(dataset: Dataset, later: Later) -> Iterator[Finding]:
    if minds(dataset.model, Quirk.OLD_YAML) and dataset.document.root:
        for check in _markers, _anchors, _integers, _texts, _line_breaks:
            later.heartbeat()
            yield from (finding for finding in check(dataset) if finding.span.source not in dataset.damage)


def _needless_markers(document: Document) -> Iterator[tuple[int, int]]:
    text, offset, has_started = document.text, 0, False
    while found := _OPENING.match(text, offset):
        offset = found.end()
        if marker := found[1]:
            if has_started or not _KNOWN_MARKER.match(marker):
                yield found.span(1)
            has_started |= marker == "---"
    if document.pieces[-1].role is Role.TRAILER:
        yield from (each.span() for each in _DOCUMENT_START.finditer(text, document.starts[-2]))


def _markers(dataset: Dataset) -> Iterator[Finding]:
    for start, end in _needless_markers(dataset.document):
        span = dataset.document.span(start, end)
        trouble = "this directive" if span.written[0] == "%" else f"this {span.written}, as an empty second document"
        yield _stop(dataset, span, trouble, "Delete it.", _delete_markers)
        return


def _delete_markers(dataset: Dataset) -> list[Fix]:
    text = dataset.document.text
    lines = ((start, end, next_line(text, end)) for start, end in _needless_markers(dataset.document))
    edits = [Edit(start, end if text[end:after].strip() else after, "") for start, end, after in lines]
    return [Fix("Delete it" if len(edits) == 1 else f"Delete these {len(edits):,} lines", edits, safe=True)]


def _unusable_anchors(document: Document) -> dict[Property, str]:
    """Each with a name that it could have."""
    anchors = [anchor for piece in document.pieces for anchor in piece.tree.anchors]
    taken = {anchor.name for anchor in anchors}
    seen: dict[str, Iterator[int]] = {}
    names: dict[Property, str] = {}
    for anchor in anchors:
        name = stem = _NOT_IN_ANCHORS.sub("_", anchor.name)
        is_unusable = anchor.name in seen or stem != anchor.name
        numbers = seen.setdefault(anchor.name, count(2))
        if is_unusable:
            while name in taken:
                name = f"{stem}_{next(numbers)}"
            taken.add(name)
            names[anchor] = name
    return names


def _anchors(dataset: Dataset) -> Iterator[Finding]:
    names = _unusable_anchors(dataset.document) if "&" in dataset.document.text else {}
    for anchor, name in names.items():
        is_repeat = not _NOT_IN_ANCHORS.search(anchor.name)
        trouble = "is defined twice" if is_repeat else "has other characters than A to Z, digits, - and _"
        cure = f"Call it &{clipped(name)}, here and in its aliases."
        finding = _stop(dataset, anchor, f"an anchor that {trouble}", cure, _rename_anchors)
        finding.cause = Cause(trouble, "anchor")
        yield finding


def _rename_anchors(dataset: Dataset) -> Iterator[Fix]:
    document = dataset.document
    names = _unusable_anchors(document)
    edits = [replace(document, anchor, f"&{name}") for anchor, name in names.items()]
    edits += [replace(document, alias, f"*{names[each]}") for alias, each in document.anchors.items() if each in names]
    if not document.problems:
        yield Fix("Rename the anchor" if len(names) == 1 else f"Rename these {len(names):,} anchors", edits, safe=True)


def _integers(dataset: Dataset) -> Iterator[Finding]:
    """We take a number with the tag !!int at its face value, and the importer reads it as YAML 1.1 does."""
    for tag in (tag for tree in dataset.document.tagged for tag in tree.tags if tag.name == "!!int"):
        node, number = tag.node, read_number(tag.node)
        if isinstance(node, Scalar) and number and math.isfinite(number.value):
            bare = read_number(Scalar(node.source, node.start, node.end, node.value))
            read = bare.yaml_11 if bare and plain_type(node.value) is Type.INTEGER else None
            if read != number.value:
                span, meant = Span(tag.source, tag.start, node.end), respelled(repr(number.value)) or "0"
                outcome = "stop with an error at this" if read is None else f"silently read this as {number_text(read)}"
                message = f"{who(dataset)} will {outcome}. Write {clipped(meant)}, without the tag."
                yield (IMPORTER_REFUSAL if read is None else IMPORTER_MISREAD).at(span, message, replacing(span, meant))


def _is_bracketed(dataset: Dataset, span: Span) -> bool:
    root = dataset.document.tree_of(span.source).root
    return bool(root and any(isinstance(each, Mapping | Sequence) and each.flow for each in path_to(root, span.start)))


def _trouble(value: Value) -> tuple[str, str] | None:
    """What is wrong with a text, and the cure."""
    node = value.node
    if not isinstance(node, Scalar) or value.state is not State.FITS:
        return None
    if not node.style:
        is_reserved = not node.tag and (node.value in ("=", "<<") or node.value.startswith(":"))
        return (f"{clipped(node.value)} without quotes", "Put it in quotes.") if is_reserved else None
    if not node.value and value.is_element:
        return "an empty text in a list", "Take it out."
    if node.style == '"' and not node.value.isascii() and _SURROGATE.search(node.written):
        return r"a character written as two \u codes", "Write the character itself: in Python, ensure_ascii=False."
    return ("a text that starts with a tab", "Put it in quotes.") if _TAB_FIRST.match(node.written) else None


def _has_trouble(entity: Entity) -> bool:
    for value in entity.values:
        node = value.node
        # Nearly every value is settled by its first character.
        if isinstance(node, Scalar) and (node.style or node.value[:1] in "=<:") and _trouble(value):
            return True
    return False


def _texts(dataset: Dataset) -> Iterator[Finding]:
    for entity in dataset.where(_has_trouble):
        for value in entity.values:
            trouble, node = _trouble(value), value.node
            if trouble and isinstance(node, Scalar) and (node.written[0] != ":" or _is_bracketed(dataset, node)):
                yield _stop(dataset, node, *trouble, partial(_quote, node) if node.value else None)


def _quote(node: Scalar, dataset: Dataset) -> list[Fix]:
    text = node.value.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    title = "Write the character itself" if node.style == '"' else "Put it in quotes"
    is_safe = "\ufffd" not in text and (node.style == '"' or "#" not in node.written)
    return [Fix(title, [replace(dataset.document, node, scalar_text(text, '"'))], is_safe)]


def _line_breaks(dataset: Dataset) -> Iterator[Finding]:
    document = dataset.document
    for found in _BREAK_IN_LINE.finditer(document.text) if any(each in document.text for each in _BREAKS) else ():
        span = document.span(*found.span())
        root = document.tree_of(span.source).root
        inside = [each for each in path_to(root, span.start) if isinstance(each, Scalar)] if root else []
        if not inside or not (inside[0].style in ("'", '"') or _is_bracketed(dataset, span)):
            trouble = f"the invisible line break U+{ord(found[0]):04X}"
            finding = _stop(dataset, span, trouble, "Replace it with a space.", partial(_space, span))
            finding.cause = Cause(_BREAKS, "line break")
            yield finding


def _space(span: Span, dataset: Dataset) -> list[Fix]:
    return [Fix("Replace it with a space", [replace(dataset.document, span, " ")])]
