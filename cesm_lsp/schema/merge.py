"""Joins LinkML schemas into one.

In LinkML a repeated class or enum replaces the earlier one. Here the two add up, so that a team can write
`Unit: {attributes: {owner: ...}}` and nothing else.
"""

from __future__ import annotations

from typing import Any

from linkml_runtime.linkml_model.meta import SchemaDefinition

from cesm_lsp.schema.constraints import UNCHECKED_OF_CLASS
from cesm_lsp.schema.model import SchemaError


def merged(base: SchemaDefinition, additions: list[SchemaDefinition]) -> SchemaDefinition:
    """Adds each schema to `base`, in place. Where two define the same field, the later one wins."""
    outermost = [base, *additions][-1]
    for schema in base, *additions:
        _write_out_default_range(schema, schema.default_range or outermost.default_range or "string")
    # The CESM project's kinds of money have no shape, whereas the built-in ones do.
    kinds_of_money = {name: slot for name, slot in base.slots.items() if slot.abstract}
    for schema in additions:
        _update(base.types, schema.types)
        _update(base.slots, schema.slots)
        _join(base.enums, schema.enums, mappings=("permissible_values",), lists=("inherits",))
        _join(
            base.classes,
            schema.classes,
            mappings=("attributes", "slot_usage", "annotations"),
            lists=("slots", "apply_to"),
            latest=("extra_slots", *UNCHECKED_OF_CLASS),
        )
    _update(base.slots, kinds_of_money)
    _apply_mixins(base)
    return base


def _write_out_default_range(schema: SchemaDefinition, default: str) -> None:
    """Each file has a default of its own, which would be lost in the whole."""
    for section in schema.slots, *(each.attributes for each in schema.classes.values()):
        for name in section:
            slot = section[name]
            is_combined = slot.any_of or slot.exactly_one_of or slot.all_of or slot.none_of
            if not (slot.range or slot.is_a or slot.mixins or is_combined):
                slot.range = default


def _update(target: Any, source: Any) -> None:
    # LinkML's mappings are not always dictionaries, and then lack `update`.
    for name in source:
        target[name] = source[name]


def _join(
    target: Any, source: Any, mappings: tuple[str, ...], lists: tuple[str, ...], latest: tuple[str, ...] = ()
) -> None:
    for name, addition in source.items():
        if name not in target:
            target[name] = addition
            continue
        known = target[name]
        for metaslot in mappings:
            _update(getattr(known, metaslot), getattr(addition, metaslot))
        for metaslot in lists:
            getattr(known, metaslot).extend(getattr(addition, metaslot))
        for metaslot in latest:
            if value := getattr(addition, metaslot):
                setattr(known, metaslot, value)
        for parent in filter(None, [addition.is_a, *addition.mixins]):
            if parent != known.is_a and parent not in known.mixins:
                known.mixins.append(parent)


def _apply_mixins(schema: SchemaDefinition) -> None:
    for name, mixin in schema.classes.items():
        for target in mixin.apply_to:
            if target not in schema.classes:
                raise SchemaError(f'the class {name} applies to "{target}", but no class has that name.')
            schema.classes[target].mixins.append(name)
