"""Takes the additions of an extended model and lays them over the built-in one, which stays as it is."""

from __future__ import annotations

from collections.abc import Set
from dataclasses import replace

from cesm_lsp.schema.model import Class, Field, Kind, Model, Shape
from cesm_lsp.schema.settle import settled


def overlay(builtin: Model, extended: Model, roots: Set[str], abstract: Set[str]) -> Model:
    """`extended` holds every built-in class, perhaps altered. `roots` and `abstract` name classes of it."""
    result = _Overlay(builtin, extended)
    for name in builtin.classes:
        result.absorb(name, extended.classes[name])
    for added in result.added_classes:
        if not roots.isdisjoint(added.ancestors):
            result.absorb(builtin.root.name, added)
    result.absorb_unlisted_subclasses(abstract)
    return settled(Model(result.classes[builtin.root.name], result.classes, result.enums))


class _Overlay:
    def __init__(self, builtin: Model, extended: Model) -> None:
        self.builtin = builtin
        self.extended = extended
        self.added_classes = [each for name, each in extended.classes.items() if name not in builtin.classes]
        self.classes = builtin.classes | {each.name: self._with_builtin_fields(each) for each in self.added_classes}
        self.enums = extended.enums | builtin.enums
        self.absorbed: set[tuple[str, str]] = set()
        for name in builtin.enums:
            self._absorb_enum(name, name)

    def absorb(self, name: str, source: Class, *, optional: bool = False, counts_as: bool = True) -> None:
        """Gives the class `name` what `source` has and it lacks, and makes it count as a `source`.

        A subclass that takes a built-in class's place is absorbed so, which keeps class names the same for every rule.
        """
        if (name, source.name) in self.absorbed:
            return
        self.absorbed.add((name, source.name))
        known = self.classes[name]
        added = [
            replace(field, required=False) if optional else field
            for field in source.fields.values()
            if field.name not in known.fields
        ]
        fields = _inserted(known.fields, added)
        for field in known.fields.values() if optional else ():
            if field.added and (other := source.fields.get(field.name)):
                fields[field.name] = replace(_either(field, other), required=field.required and other.required)
        self.classes[name] = replace(
            known,
            fields=fields,
            ancestors=tuple(dict.fromkeys(known.ancestors + source.ancestors)) if counts_as else known.ancestors,
            misplaced={key: text for key, text in (source.misplaced | known.misplaced).items() if key not in fields},
            is_open=known.is_open or source.is_open,
            unchecked=tuple(dict.fromkeys(known.unchecked + source.unchecked)),
        )
        for field in known.fields.values():
            if field.name in source.fields and not (optional and field.added):
                self._absorb_ranges(field, source.fields[field.name], optional)

    def absorb_unlisted_subclasses(self, abstract: Set[str]) -> None:
        """An instance of a subclass that no field holds can only be written where its parent is.

        Where the parent is an extension's own, any subclass may stand in for it, as in LinkML.
        """
        held = {
            shape.target
            for owner in self.classes.values()
            for field in owner.fields.values()
            for shape in field.shapes
            if shape.kind is Kind.RECORD
        }
        placed = {ancestor for name in held for ancestor in self.classes[name].ancestors}
        for added in self.added_classes:
            parent = next((name for name in added.ancestors if name in held), None)
            if parent and added.name not in placed and added.name not in abstract:
                self.absorb(parent, added, optional=True)
            for name in added.ancestors[1:] if added.name not in abstract else ():
                if name in held and name not in self.builtin.classes:
                    self.absorb(name, added, optional=True, counts_as=added.name not in placed)

    def _absorb_ranges(self, known: Field, restated: Field, optional: bool) -> None:
        """Where a field is restated with a class or enum of the extension's own, that one stands for the known one."""
        for shape in known.shapes:
            for other in restated.shapes:
                if other.kind is not shape.kind or other.target == shape.target:
                    continue
                if shape.kind is Kind.ENUM:
                    self._absorb_enum(shape.target, other.target)
                elif shape.kind is Kind.RECORD and self._can_stand_for(other, shape, restated):
                    self.absorb(shape.target, self.extended.classes[other.target], optional=optional)

    def _can_stand_for(self, other: Shape, shape: Shape, restated: Field) -> bool:
        if other.target in self.builtin.classes:
            return False
        return shape.target in self.extended.classes[other.target].ancestors or len(restated.shapes) == 1

    def _absorb_enum(self, name: str, source: str) -> None:
        known = self.enums[name]
        added = {key: value for key, value in self.extended.enums[source].values.items() if key not in known.values}
        self.enums[name] = replace(known, values=known.values | added)

    def _with_builtin_fields(self, added: Class) -> Class:
        """A new subclass inherits a built-in field as it is built in, not as the extension restated it."""
        fields = dict(added.fields)
        for ancestor in reversed([name for name in added.ancestors if name in self.builtin.classes]):
            restated = self.extended.classes[ancestor].fields
            for name, field in self.builtin.classes[ancestor].fields.items():
                if added.fields.get(name) == restated.get(name):
                    fields[name] = field
        return replace(added, fields=fields)


def _inserted(fields: dict[str, Field], added: list[Field]) -> dict[str, Field]:
    """New fields go before the description and the other remarks that close an entity."""
    known = list(fields.values())
    cut = list(fields).index("description") if "description" in fields else len(known)
    return {field.name: field for field in (*known[:cut], *added, *known[cut:])}


def _either(known: Field, other: Field) -> Field:
    """A field that admits what either of two does."""
    if replace(other, required=known.required, description=known.description) == known:
        return known
    shapes = [
        replace(
            shape,
            minimum=each.minimum if shape.minimum is None else shape.minimum,
            maximum=each.maximum if shape.maximum is None else shape.maximum,
            pattern=shape.pattern or each.pattern,
        )
        for each in (known, other)
        for shape in each.shapes
    ]
    unchecked = tuple(dict.fromkeys(known.unchecked + other.unchecked))
    return replace(
        known, shapes=tuple(dict.fromkeys(shapes)), minimum=None, maximum=None, pattern="", unchecked=unchecked
    )
