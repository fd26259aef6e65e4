"""Which tables a dataset can have, what they are called, and which of them holds a value."""

from __future__ import annotations

import re
import unicodedata
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property, lru_cache
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.times import parse_timestamp
from cesm_lsp.edit.content import Content, ContentReader, Data, Fields, Figures, members
from cesm_lsp.schema.model import NUMERIC, Class, Field, Kind, Model, Shape
from cesm_lsp.tables.errors import TableError
from cesm_lsp.text.buffer import Buffer
from cesm_lsp.text.wording import quoted, with_article

TOP = "dataset"
"""The table of the top-level fields, and the name of its one row."""
TIMELINE = "timeline"
OWN_FIELDS = "fields_outside_schema"
ZONE = "timeline_zone"
"""Two columns of the top-level table that say what a new file could not otherwise know."""
_TITLE_LENGTH = 31
_DEEPEST = 3

Path = tuple[str, ...]


class Form(StrEnum):
    """The middle of a table's name. The CESM project's layout has all but the last."""

    CELL = ""
    SERIES = "ts"
    ARRAY = "array"
    MAP = "map"
    LIST = "list"


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """Without case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text)).casefold()


@dataclass(frozen=True, eq=False)
class Slot:
    """A field, or a field of a field, such as `efficiency.forward`."""

    model: Model
    path: Path
    field: Field
    unit: str

    @property
    def name(self) -> str:
        return ".".join(self.path)

    @cached_property
    def kinds(self) -> set[Kind]:
        return {shape.kind for shape in self.field.shapes}

    @property
    def is_numeric(self) -> bool:
        return bool(self.kinds & {*NUMERIC}) and self.kinds <= {*NUMERIC, Kind.RECORD}

    def _record(self, many: bool) -> Class | None:
        shapes = (each for each in self.field.shapes if each.kind is Kind.RECORD and each.many == many)
        return next((self.model.classes[each.target] for each in shapes), None)

    @cached_property
    def record(self) -> Class | None:
        return self._record(many=False)

    @cached_property
    def rows(self) -> Class | None:
        """The class of the records in a list of them."""
        return self._record(many=True)

    @cached_property
    def pair(self) -> tuple[Slot, Slot] | None:
        """The fields that give the rows and the cells of a map: period and value, or start and duration."""
        if self.record and self.record.parallel:
            first, second = (self.inner(self.record.fields[name]) for name in self.record.parallel)
            return first, second
        inner = [self.inner(each) for each in self.rows.fields.values()] if self.rows else []
        return (inner[0], inner[1]) if [each.kinds for each in inner] == [{Kind.TIMESTAMP}, {Kind.DURATION}] else None

    @cached_property
    def forms(self) -> list[Form]:
        shapes = self.field.shapes
        possible = {
            Form.SERIES: any(each.series for each in shapes),
            Form.ARRAY: any(each.kind is Kind.ANY or (each.many and each.kind is not Kind.RECORD) for each in shapes),
            Form.MAP: self.pair,
            Form.LIST: self.rows,
        }
        return [form for form, is_possible in possible.items() if is_possible]

    def inner(self, field: Field) -> Slot:
        unit = field.unit or (self.unit if field.shapes[0].kind in NUMERIC else "")
        return Slot(self.model, (*self.path, field.name), field, unit)

    @cached_property
    def parts(self) -> dict[str, Slot]:
        """The fields of a record that are columns of their own."""
        is_split = self.record and not self.record.parallel and len(self.path) < _DEEPEST
        return {name: self.inner(each) for name, each in self.record.fields.items()} if self.record and is_split else {}

    def walk(self) -> Iterator[Slot]:
        yield self
        for part in self.parts.values():
            yield from part.walk()

    def places(self, value: Data, steps: int) -> Iterator[tuple[Slot, Form, Data]]:
        """Where a value goes, if the timeline has so many steps. What fits no table is YAML in a cell."""
        if isinstance(value, dict) and value and value.keys() <= self.parts.keys():
            for name, inner in value.items():
                yield from self.parts[name].places(inner, steps)
        elif value:
            yield self, next((form for form in self.forms if self.holds(form, value, steps)), Form.CELL), value

    def holds(self, form: Form, value: Data, steps: int = 0) -> bool:
        if form is Form.MAP:
            return self.entries(value) is not None
        if not isinstance(value, list):
            return False
        if form is Form.LIST:
            names = self.rows.fields.keys() if self.rows else set()
            return all(each and isinstance(each, dict) and each.keys() <= names for each in value)
        is_flat = isinstance(value, Figures) or not any(isinstance(each, list | dict) for each in value)
        return is_flat and (form is Form.ARRAY or len(value) == steps)

    def entries(self, value: Data) -> dict[str, Data] | None:
        """The value as the rows and cells of a map, if it is a well-formed one."""
        if self.pair is None:
            return None
        key, cell = (each.field.name for each in self.pair)
        if Kind.TIMESTAMP not in self.pair[0].kinds:
            if not isinstance(value, dict) or value.keys() != {key, cell}:
                return None
            keys, cells = value[key], value[cell]
        else:
            if not isinstance(value, list) or any(not isinstance(e, dict) or e.keys() != {key, cell} for e in value):
                return None
            keys, cells = ([each[name] for each in value if isinstance(each, dict)] for name in (key, cell))
            if not all(isinstance(each, str) and parse_timestamp(each) for each in keys):
                return None
        if not isinstance(keys, list) or not isinstance(cells, list) or len(keys) != len(cells):
            return None
        pairs = zip(keys, members(cells), strict=True)
        entries: dict[str, Data] = {k: v for k, v in pairs if k and v and isinstance(k, str) and isinstance(v, str)}
        return entries if keys and len(entries) == len(keys) else None


def loose_slot(model: Model, name: str) -> Slot:
    """For a field that may hold anything."""
    return Slot(model, (name,), Field(name, "", (Shape(Kind.ANY),)), "")


class Table(NamedTuple):
    collection: str
    form: Form = Form.CELL
    slot: Slot | None = None

    @property
    def name(self) -> str:
        name = f"{self.collection}.{self.form}.{self.slot.name}" if self.slot else self.collection
        return re.sub(r"[^\w.-]", "_", name)

    @property
    def titles(self) -> list[str]:
        """What a sheet for it may be called, best first. A workbook cannot hold a long name."""
        name = self.name
        if len(name) <= _TITLE_LENGTH:
            return [name]
        coded = f"{name[: _TITLE_LENGTH - 9]}~{zlib.crc32(name.encode()):08x}"
        return [name[:_TITLE_LENGTH], name.split(".", 2)[-1][:_TITLE_LENGTH], coded]


class Catalogue:
    def __init__(self, model: Model, own_fields: Iterable[str] = ()) -> None:
        """`own_fields`, such as `unit.owner`, are in use although the schema lacks them."""
        self.model = model
        self.classes = {TOP: model.root, **model.collections}
        self.slots = {
            collection: {
                name: Slot(model, (name,), field, field.unit)
                for name, field in cls.fields.items()
                if name not in ((TIMELINE, *model.collections) if collection == TOP else ("name",))
            }
            for collection, cls in self.classes.items()
        }
        self.own_fields: list[str] = []
        self.allow(own_fields)

    def allow(self, own_fields: Iterable[str]) -> None:
        for stale in "tables", "_by_title":
            vars(self).pop(stale, None)
        for each in own_fields:
            collection, _, name = each.partition(".")
            if collection in self.slots and name not in (*self.slots[collection], *self.classes[collection].fields):
                self.slots[collection][name] = loose_slot(self.model, name)
                self.own_fields.append(each)

    @classmethod
    def of(cls, model: Model, content: Content) -> Catalogue:
        used = (f"{key}.{name}" for key, rows in rows_of(content).items() for row in rows.values() for name in row)
        return cls(model, dict.fromkeys(used))

    def all_slots(self, collection: str) -> list[Slot]:
        return [slot for outer in self.slots[collection].values() for slot in outer.walk()]

    @cached_property
    def tables(self) -> list[Table]:
        tables = [Table(TIMELINE)]
        for collection in self.slots:
            tables.append(Table(collection))
            tables += [Table(collection, form, slot) for slot in self.all_slots(collection) for form in slot.forms]
        return tables

    @cached_property
    def _by_title(self) -> dict[str, set[Table]]:
        found: dict[str, set[Table]] = {}
        for table in self.tables:
            for title in table.name, *table.titles:
                found.setdefault(folded(title), set()).add(table)
        return found

    def find(self, title: str) -> Table | None:
        """The table that a file or a sheet is named for."""
        found = self._by_title.get(folded(title), set())
        exact = (table for table in found if table.name == title)
        return next(iter(found) if len(found) == 1 else exact, None)

    def title(self, table: Table) -> str:
        return next((title for title in table.titles if self.find(title) == table), table.titles[-1])

    def places(self, collection: str, fields: Fields, steps: int) -> Iterator[tuple[Slot, Form, Data]]:
        for name, value in fields.items():
            if name in self.slots[collection]:
                yield from self.slots[collection][name].places(value, steps)


def rows_of(content: Content) -> dict[str, dict[str, Fields]]:
    """The entities, with the top level as one more."""
    return {TOP: {TOP: content.top}, **content.entities}


def step_count(dataset: Dataset) -> int:
    """Zero unless the timeline can be the time column of a table."""
    timeline = dataset.timeline
    return timeline.count if timeline and timeline.is_sound else 0


def require_clear(dataset: Dataset) -> None:
    """Refuses a dataset whose entities cannot be told apart. Any other mistake survives a round trip."""
    document = dataset.document
    faults = [(problem.span, problem.message) for problem in document.problems]
    if dataset.root.record.mapping is None:
        raise TableError("The file is not a CESM dataset: it has no top-level fields.")
    for section in dataset.sections:
        if not section.entities and ContentReader().value(document, section.site):
            faults.append((section.key, f"{section.collection} is not a list of entities."))
    for entity in dataset.entities:
        if not entity.name or entity.broken:
            faults.append((entity.spot, f"This {entity.label} needs a dash and a name of its own."))
        elif dataset.names[entity.collection][entity.name] is not entity:
            faults.append((entity.spot, f"There is {with_article(entity.label)} {quoted(entity.name)} already."))
    if faults:
        span, message = faults[0]
        line = Buffer(document.text).line(document.start(span)) + 1
        raise TableError(f"Mend line {line:,} of the dataset first. {message}")
