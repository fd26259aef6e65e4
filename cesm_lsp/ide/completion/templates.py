"""Snippets made from the model: a dataset, an entity, and each complex value."""

from __future__ import annotations

from datetime import date

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.edit.samples import choices, sample_steps, sample_value, text_value
from cesm_lsp.edit.structure import flow_list, is_json
from cesm_lsp.ide.completion.snippet import Line, Snippet, Stop
from cesm_lsp.schema.model import NUMERIC, Class, Field, Kind, Shape

Body = list[tuple[str, Line]]
"""Keys, each with its value."""

_MOST_CHOICES = 100
_NOT_MADE_UP = Kind.REFERENCE, *NUMERIC


def dataset_template() -> Snippet:
    steps = sample_steps()
    return Snippet(
        [
            ["id: ", Stop("1")],
            ["timeline: ", Stop(flow_list([f'"{step}"' for step in steps]))],
            ["currency: ", Stop("EUR")],
            ['reference_year: "', Stop(str(date.today().year)), '"'],
            [""],
            [""],
        ]
    )


def _stop(dataset: Dataset, cls: Class, slot: Field) -> Stop:
    shape = slot.shapes[0]
    names = [] if shape.many else choices(dataset, slot, shape, cls)
    if 0 < len(names) <= _MOST_CHOICES:
        return Stop(*(text_value(dataset, name) for name in names))
    return Stop() if shape.kind in _NOT_MADE_UP else Stop(sample_value(dataset, slot) or "")


def entity_body(dataset: Dataset, collection: str) -> Body:
    cls = dataset.model.collections[collection]
    stops = {name: _stop(dataset, cls, slot) for name, slot in cls.fields.items() if slot.required and name != "name"}
    name: Line = [Stop(text_value(dataset, f"new_{collection}"))]
    parts = [stops[part] for part in cls.name_parts if part in stops]
    if len(parts) == 2 and parts[0].options == parts[1].options:
        parts[1].options = (*parts[1].options[1:], parts[1].options[0])
    # The name repeats its parts as they are chosen, which works while none of them is in quotes.
    if len(parts) == 2 and all(option and option[0] not in "'\"" for part in parts for option in part.options):
        name = [parts[0], ".", parts[1]]
    fields: Body = [(key, [stop]) for key, stop in stops.items()]
    return [("name", name), *fields]


def _listed(items: list[str | Stop]) -> Line:
    parts: Line = [part for item in items for part in (", ", item)]
    return ["[", *parts[1:], "]"]


def record_bodies(dataset: Dataset, slot: Field, shape: Shape, is_item: bool = False) -> list[Body]:
    """One body, or for a whole list of operating points, two."""
    cls = dataset.model.classes[shape.target]
    if cls.parallel:
        keys, numbers = (cls.fields[name] for name in cls.parallel)
        every: list[str | Stop] = [text_value(dataset, name) for name in choices(dataset, keys, keys.shapes[0])]
        if not every or cls.name != "PeriodFloat":
            every = [Stop(*(str(name) for name in every[:_MOST_CHOICES]))]
        return [[(keys.name, _listed(every)), (numbers.name, _listed([Stop("number") for _ in every]))]]
    required = [each for each in cls.fields.values() if each.required] or list(cls.fields.values())
    body: Body = [(each.name, [_stop(dataset, cls, each)]) for each in required]
    if "operating_point" in cls.fields and not is_item:
        return [
            [("operating_point", ["100"]), *body[1:]],
            [("operating_point", [Stop()]), ("conversion_rate", [Stop()])],
        ]
    return [body]


def in_block(body: Body, margin: int, dash: str = "") -> list[Line]:
    """`dash` is what starts a list item, such as "- "."""
    leads = [" " * margin + dash, *[" " * (margin + len(dash))] * (len(body) - 1)]
    return [[f"{lead}{key}: ", *value] for lead, (key, value) in zip(leads, body, strict=True)]


def in_flow(dataset: Dataset, body: Body) -> Line:
    quote = '"' * is_json(dataset.root.record.mapping)
    parts: Line = [part for key, value in body for part in (", ", f"{quote}{key}{quote}: ", *value)]
    return ["{", *parts[1:], "}"]
