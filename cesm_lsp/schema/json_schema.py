"""Exports the model as JSON Schema, draft 7. It covers shapes; references and series lengths are beyond its reach."""

from __future__ import annotations

from typing import Any
from urllib.parse import quote

from cesm_lsp.schema.currencies import currencies
from cesm_lsp.schema.model import MONEY, Class, Field, Kind, Model, Shape

Json = dict[str, Any]

# No look-ahead and no \d, so that every validator reads these patterns alike.
_MONTH_AND_DAY = "(0[1-9]|1[0-2])-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31"
_LEAP_YEAR = "[0-9]{2}(0[48]|[2468][048]|[13579][26])|([02468][048]|[13579][26])00"
_DATE = f"([0-9]{{4}}-({_MONTH_AND_DAY})|({_LEAP_YEAR})-02-29)"
_HOUR = "([01][0-9]|2[0-3])"
_TIMESTAMP = f"^{_DATE}[T ]{_HOUR}:[0-5][0-9](:[0-5][0-9]([.,][0-9]+)?)?(Z|[+-]{_HOUR}(:?[0-5][0-9])?)?$"
_DURATION = "^P([0-9]+Y)?([0-9]+M)?([0-9]+D)?(T([0-9]+H)?([0-9]+M)?([0-9]+S)?)?$"
_URI = r"^[A-Za-z_][A-Za-z0-9_+.-]*:\S+$"


def json_schema(model: Model) -> Json:
    exporter = _Exporter(model)
    root = exporter.record(model.root)
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        **root,
        "title": "CESM dataset",
        "definitions": dict(sorted(exporter.definitions.items())),
    }


class _Exporter:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.definitions: dict[str, Json] = {}

    def record(self, owner: Class, implied: str = "") -> Json:
        return {
            "title": owner.label,
            "description": owner.description,
            "type": "object",
            "properties": {name: self._field(owner, field) for name, field in owner.fields.items()},
            "required": [name for name, field in owner.fields.items() if field.required and name != implied],
            "additionalProperties": owner.is_open,
        }

    def _options(self, owner: Class, field: Field) -> list[Json]:
        # The items of a list may each have any of the shapes, so those make one option.
        lists = [shape for shape in field.shapes if shape.many]
        options = [
            self._list(owner, field, lists) if shape.many else self._filled(owner, field, shape)
            for shape in field.shapes
            if shape not in lists[1:]
        ]
        return options + [self._dictionary(shape) for shape in lists if shape.key]

    def _field(self, owner: Class, field: Field) -> Json:
        options = self._options(owner, field)
        if not field.required:
            options = _or_null(options)
        unit = f" Unit: {field.unit.replace(MONEY, 'currency')}." if field.unit else ""
        # Draft 7 ignores whatever stands beside a $ref.
        value = options[0] if len(options) == 1 and "$ref" not in options[0] else {"anyOf": options}
        return {"description": (field.description + unit).strip(), **value}

    def _list(self, owner: Class, field: Field, shapes: list[Shape]) -> Json:
        items = [self._single(owner, field, shape) for shape in shapes]
        if shapes[0].nested:
            name = f"{owner.name}.{field.name}"
            self.definitions[name] = {"type": "array", "items": _any_of([*items, _pointer(name)])}
            return _pointer(name)
        return {"type": "array", "items": _any_of(items)} | (
            {"minItems": 1} if field.required and not field.added else {}
        )

    def _dictionary(self, shape: Shape) -> Json:
        cls = self.model.classes[shape.target]
        entries = [self._reference_to(cls.name, implied=shape.key)]
        if shape.primary:
            entries += self._options(cls, cls.fields[shape.primary])
        if not any(field.required for field in cls.fields.values() if field.name != shape.key):
            entries.append({"type": "null"})
        return {"type": "object", "additionalProperties": _any_of(entries)}

    def _filled(self, owner: Class, field: Field, shape: Shape) -> Json:
        single = self._single(owner, field, shape)
        if field.required and not field.added and single.get("type") == "string":
            return single | {"minLength": 1}
        return single

    def _single(self, owner: Class, field: Field, shape: Shape) -> Json:
        match shape.kind:
            case Kind.NUMBER | Kind.INTEGER:
                bounds = zip(("minimum", "maximum"), field.bounds(shape), strict=True)
                return {"type": shape.kind.value} | {key: bound for key, bound in bounds if bound is not None}
            case Kind.TEXT | Kind.REFERENCE:
                patterns = [{"pattern": each} for each in (field.pattern, shape.pattern) if each]
                matching: Json = {"allOf": patterns} if len(patterns) > 1 else next(iter(patterns), {})
                return {"type": ["string", "number"] if shape.numbered else "string"} | matching
            case Kind.BOOLEAN:
                return {"type": "boolean"}
            case Kind.TIMESTAMP:
                return {"type": "string", "pattern": _TIMESTAMP}
            case Kind.DURATION:
                some_length = "[0-9]" if field.zero_allowed else "[1-9]"
                return {"type": "string", "allOf": [{"pattern": _DURATION}, {"pattern": some_length}]}
            case Kind.URI:
                return {"type": "string", "pattern": _URI}
            case Kind.YEAR:
                return {"type": ["string", "integer"], "pattern": "^[0-9]{4}$", "minimum": 1000, "maximum": 9999}
            case Kind.CURRENCY:
                return {"enum": sorted(currencies())}
            case Kind.ENUM:
                values = list(self.model.enums[shape.target].values)
                own_types = [value for value in values if value in owner.ancestors] if field.name == "node_type" else []
                return {"enum": own_types or values}
            case Kind.RECORD:
                return self._reference_to(shape.target)
            case Kind.ANY:
                return {"type": ["array", "boolean", "number", "object", "string"]}

    def _reference_to(self, class_name: str, implied: str = "") -> Json:
        name = f"{class_name} by {implied}" if implied else class_name
        if name not in self.definitions:
            self.definitions[name] = {}  # A record may contain itself.
            self.definitions[name] = self.record(self.model.classes[class_name], implied)
        return _pointer(name)


def _pointer(name: str) -> Json:
    return {"$ref": "#/definitions/" + quote(name.replace("~", "~0").replace("/", "~1"))}


def _any_of(options: list[Json]) -> Json:
    return options[0] if len(options) == 1 else {"anyOf": options}


def _or_null(options: list[Json]) -> list[Json]:
    """Widens a lone option in place, since validators explain a failed anyOf badly."""
    match options:
        case [{"enum": values}]:
            return [{"enum": [*values, None]}]
        case [{"type": str(name)} as only]:
            return [only | {"type": [name, "null"]}]
        case _:
            return [*options, {"type": "null"}]
