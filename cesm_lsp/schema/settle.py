"""Loosens the added fields that ask more than can be checked, and notes on each what was given up."""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations

from cesm_lsp.schema.model import NUMERIC, Class, Field, Kind, Model, Shape

_PLAIN_TEXT = {Kind.TEXT, Kind.REFERENCE, Kind.URI}


def settled(model: Model) -> Model:
    def fields(owner: Class) -> dict[str, Field]:
        return {name: _settled(model, owner, slot) if slot.added else slot for name, slot in owner.fields.items()}

    classes = {name: replace(owner, fields=fields(owner)) for name, owner in model.classes.items()}
    return Model(classes[model.root.name], classes, model.enums)


def _settled(model: Model, owner: Class, slot: Field) -> Field:
    if owner is model.root and slot.name in model.collections:
        # Sections are not among the fields of the dataset's record, where a required one would be looked for.
        return _noting(replace(slot, required=False), "required") if slot.required else slot
    shapes = [_reference(model, each) if each.kind is Kind.REFERENCE else each for each in slot.shapes]
    if any(old.kind is not new.kind for old, new in zip(slot.shapes, shapes, strict=True)):
        slot = _noting(slot, "references to entities outside the collections")
    for many in False, True:
        rivals = [each for each in shapes if each.many == many]
        if vaguer := _in_place_of(model, rivals):
            shapes = [each for each in shapes if each not in vaguer[0]] + [vaguer[1]]
            slot = _noting(slot, "any_of")
    return replace(slot, shapes=tuple(dict.fromkeys(shapes)))


def _noting(slot: Field, demand: str) -> Field:
    return replace(slot, unchecked=tuple(dict.fromkeys((*slot.unchecked, demand))))


def _reference(model: Model, shape: Shape) -> Shape:
    """Where no collection holds the class, all that is known of a reference is the type of the identifier."""
    target = model.classes[shape.target]
    identifier = target.fields.get(target.identifier)
    kinds = {each.kind for each in identifier.shapes} if identifier else {Kind.TEXT}
    if model.targets[shape.target]:
        return replace(shape, numbered=not kinds.isdisjoint(NUMERIC))
    own = identifier.shapes[0] if identifier and len(kinds) == 1 else Shape(Kind.ANY)
    if own.kind in _PLAIN_TEXT or identifier is None:
        own = Shape(Kind.TEXT)
    return Shape(own.kind, own.target, shape.many, nested=shape.nested)


def _in_place_of(model: Model, rivals: list[Shape]) -> tuple[list[Shape], Shape] | None:
    """Alternatives that the binder cannot tell apart by looking at a value, and one shape that admits them all."""
    if len(rivals) < 2:
        return None
    if any(each.kind is Kind.ANY for each in rivals):
        return rivals, Shape(Kind.ANY)
    records = [model.classes[each.target].fields for each in rivals if each.kind is Kind.RECORD]
    for one, other in combinations(records, 2):
        if any(
            _demands(one[name]) != _demands(other[name])
            for name in one.keys() & other.keys()
            if one[name].added or other[name].added
        ):
            return rivals, Shape(Kind.ANY)
    worded = [each for each in rivals if each.kind not in (*NUMERIC, Kind.BOOLEAN, Kind.RECORD, Kind.ENUM)]
    kinds = {each.kind for each in worded}
    if len(kinds) < 2:
        return None
    if kinds <= _PLAIN_TEXT and not any(each.numbered for each in worded):
        return worded, Shape(Kind.TEXT, many=worded[0].many, nested=worded[0].nested)
    return rivals, Shape(Kind.ANY)


def _demands(slot: Field) -> object:
    return slot.shapes, slot.minimum, slot.maximum, slot.pattern
