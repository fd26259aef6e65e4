"""Which field an unknown key was meant to be."""

from __future__ import annotations

import re
from collections.abc import Set

from cesm_lsp.dataset.similar import SimilarNames
from cesm_lsp.dataset.times import parse_timestamp
from cesm_lsp.schema.currencies import currencies
from cesm_lsp.schema.model import Class, Field, Kind, Model, Shape
from cesm_lsp.syntax.tree import Node, Scalar, Sequence

# What other energy-system formats call these fields.
_SYNONYMS = {
    "name": ("id",),
    "source": ("from", "node_A"),
    "sink": ("to", "target", "node_B"),
    "node_A": ("from", "source", "bus0"),
    "node_B": ("to", "sink", "target", "bus1"),
}
_YEAR = re.compile("(19|20|21)[0-9]{2}")


def _absent(cls: Class, present: Set[str]) -> list[Field]:
    return [slot for slot in cls.fields.values() if slot.required and slot.name not in present]


class Guesser:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._field_names: dict[str, SimilarNames] = {}

    def by_key(self, cls: Class, key: str, present: Set[str]) -> Field | None:
        absent = _absent(cls, present)
        meant = [slot for slot in absent if key in (*_SYNONYMS.get(slot.name, ()), slot.shapes[0].target.lower())]
        if len(meant) == 1 and key:
            return meant[0]
        if key in cls.misplaced:
            return None
        if cls.name not in self._field_names:
            self._field_names[cls.name] = SimilarNames(each.name for each in cls.fields.values() if each.suggested)
        near = sorted(self._field_names[cls.name].near(key), key=present.__contains__)
        return cls.fields[near[0]] if near else None

    def by_key_or_value(self, cls: Class, key: str, node: Node, present: Set[str], name: str) -> Field | None:
        """Failing the key, the one absent required field that the value plainly suits. `name` is the record's."""
        guess = self.by_key(cls, key, present)
        if (guess and guess.name not in present) or key in cls.misplaced:
            return guess
        parts = name.split(".")
        ends = dict(zip(cls.name_parts, parts, strict=True)) if len(parts) == len(cls.name_parts) else {}
        suited = [slot for slot in _absent(cls, present) if self._suits(node, slot.shapes[0], ends.get(slot.name))]
        return suited[0] if len(suited) == 1 else guess

    def _suits(self, node: Node, shape: Shape, end: str | None) -> bool:
        if shape.many != isinstance(node, Sequence):
            return False
        first = node.element(0) if isinstance(node, Sequence) and node.items else node
        text = first.value if isinstance(first, Scalar) else ""
        match shape.kind:
            case Kind.TIMESTAMP:
                return bool(parse_timestamp(text) or parse_timestamp(f"{text}T00:00"))
            case Kind.ENUM:
                return text in self._model.enums[shape.target].values
            case Kind.CURRENCY:
                return text in currencies()
            case Kind.YEAR:
                return bool(_YEAR.fullmatch(text))
        return bool(end) and text == end
