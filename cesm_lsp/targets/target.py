"""A program that reads datasets, as its data file describes it."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto
from functools import cache
from pathlib import Path

from cesm_lsp.dataset.similar import nearest
from cesm_lsp.schema.model import NUMERIC, Class, Kind, Model, Shape
from cesm_lsp.targets.quirks import AVOIDABLE, Quirk
from cesm_lsp.text.wording import listed, quoted

Forms = dict[str, dict[str, list[str]]]
"""By class, then by field."""

_FOLDER = Path(__file__).parent


class Fate(Enum):
    TAKEN = auto()
    UNKNOWN = auto()
    """The target lacks the field, and refuses it even when it is empty."""
    REFUSED = auto()
    STORED_AS_TEXT = auto()


def form_of(shape: Shape, text: str = "") -> str:
    """What the data files call a way to write a value. For a choice it is the chosen word, `text`."""
    if shape.kind is Kind.RECORD:
        return shape.target
    if shape.many:
        return "series" if shape.series else "list"
    if shape.kind is Kind.ENUM:
        return text
    return "number" if shape.kind in NUMERIC else "text"


def _forms(table: Forms, cls: Class, field: str) -> list[str] | None:
    return next((table[name][field] for name in (cls.name, *cls.ancestors) if field in table.get(name, ())), None)


@dataclass(frozen=True, eq=False)
class Target:
    name: str
    title: str
    """As it is called inside a sentence."""
    description: str
    version: str
    quirks: frozenset[Quirk]
    takes: Forms
    stores_as_text: Forms

    def fate(self, cls: Class, field: str, form: str) -> Fate:
        taken, garbled = _forms(self.takes, cls, field), _forms(self.stores_as_text, cls, field)
        if taken is None and garbled is None:
            return Fate.UNKNOWN
        if form in (taken or ()):
            return Fate.TAKEN
        return Fate.STORED_AS_TEXT if form in (garbled or ()) else Fate.REFUSED


def target_names() -> list[str]:
    return sorted(path.stem for path in _FOLDER.glob("*.toml"))


def unknown_target_message(name: str) -> str | None:
    """None if there is such a target."""
    names = target_names()
    if name in names:
        return None
    near = nearest(name, names)
    advice = f"Did you mean {quoted(near[0])}? " if near else ""
    return f"There is no target {quoted(name)}. {advice}The targets are {listed(map(quoted, names), 'and')}."


@cache
def load_target(name: str) -> Target:
    import tomllib

    data = tomllib.loads((_FOLDER / f"{name}.toml").read_text(encoding="utf-8"))
    words = data["title"], data["description"], data["version"]
    quirks = frozenset(map(Quirk, data.get("quirks", ())))
    return Target(name, *words, quirks, data["takes"], data.get("stores-as-text", {}))


def target_of(model: Model) -> Target | None:
    return load_target(model.target) if model.target else None


def minds(model: Model, quirk: Quirk) -> bool:
    """Whether a quirk is to be reported, under the chosen target or under none."""
    return quirk in (load_target(model.target).quirks if model.target else AVOIDABLE)


def reader_of(model: Model) -> str:
    """Who a message is about, as it is called inside a sentence."""
    return load_target(model.target).title if model.target else "the CESM importer"
