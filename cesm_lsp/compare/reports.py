"""A list of changes as text, as Markdown and as data for JSON."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator
from itertools import groupby
from typing import Any, NamedTuple

from cesm_lsp.compare.changes import Action, Change
from cesm_lsp.compare.describe import ARROW, some
from cesm_lsp.text.markdown import escaped
from cesm_lsp.text.wording import clipped, counted

SIGNS = {Action.ADDED: "+", Action.REMOVED: "-", Action.CHANGED: "~", Action.RENAMED: ">"}
_MOST_LISTED = 30
"""More entities of a collection than this, all added, all removed or all changed alike, share a line."""
_LONGEST_NAME = 120


class _Entry(NamedTuple):
    action: Action
    collection: str
    subject: str
    words: str


def _name(name: str | None) -> str:
    return clipped(name, _LONGEST_NAME) if name else "(no name)"


def _is_of_entity(change: Change) -> bool:
    return bool(change.collection and (change.name or change.field != "order"))


def _entries(changes: list[Change], join: Callable[[list[str]], str]) -> Iterator[_Entry]:
    def likeness(change: Change) -> Hashable:
        return change.change, change.collection, change.field and change.words

    alike: dict[Hashable, list[str]] = defaultdict(list)
    for change in changes:
        if change.change is not Action.RENAMED:
            alike[likeness(change)].append(_name(change.name))
    for change in changes:
        action, collection, names = change.change, change.collection or "", alike.get(likeness(change))
        if action is Action.RENAMED:
            yield _Entry(action, collection, f"{_name(change.old)} {ARROW} {_name(change.name)}", change.words)
        elif names and len(names) > _MOST_LISTED:
            words = f"{change.words} in {join(names)}" if change.field else join(names)
            yield _Entry(action, collection, f"({counted(len(names), 'entity', 'entities')})", words)
            names.clear()
        elif names:
            yield _Entry(action, collection, _name(change.name) if _is_of_entity(change) else "", change.words)


def summary(changes: list[Change]) -> str:
    """Such as `2 entities added, 1 changed`."""
    entities = list(filter(_is_of_entity, changes))
    counts = Counter(each.change for each in entities)
    counts[Action.CHANGED] = len({each[1:3] for each in entities if each.change is Action.CHANGED})
    parts: list[str] = []
    for action in filter(counts.__getitem__, Action):
        parts.append(f"{f'{counts[action]:,}' if parts else counted(counts[action], 'entity', 'entities')} {action}")
    if others := len(changes) - len(entities):
        parts.append(f"{counted(others, 'change')} to the dataset as a whole")
    return ", ".join(parts) or "No changes"


def text_lines(changes: list[Change], limit: int | None = None) -> list[str]:
    """Each starts with one of `SIGNS`, but for a last one that counts those beyond the limit."""
    lines = []
    for action, collection, subject, words in _entries(changes, some):
        if action is Action.RENAMED:
            subject, words = "", "; ".join(filter(None, (subject, words)))
        head = " ".join(filter(None, (clipped(collection), subject, "" if action is Action.CHANGED else action)))
        lines.append(f"{SIGNS[action]} {': '.join(filter(None, (head, words)))}")
    if limit is not None and len(lines) > limit + 1:
        lines[limit:] = [f"and {len(lines) - limit:,} more"]
    return lines


def markdown(changes: list[Change], title: str = "") -> str:
    lines = [f"## {escaped(title)}", ""] if title else []
    lines.append(f"{summary(changes)}.")
    for collection, entries in groupby(_entries(changes, ", ".join), key=lambda entry: entry.collection):
        lines += ["", f"### {escaped(collection) or 'Dataset'}", ""]
        for action, _, subject, words in entries:
            name = f"**{escaped(subject)}**" if subject.strip() else ""
            head = " ".join(filter(None, ("" if action is Action.CHANGED else action.capitalize(), name)))
            lines.append(f"- {': '.join(filter(None, (head, escaped(words))))}")
    return "\n".join(lines) + "\n"


def json_data(changes: list[Change]) -> list[dict[str, Any]]:
    return [{name: value for name, value in change._asdict().items() if name != "words"} for change in changes]
