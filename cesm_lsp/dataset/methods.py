"""The methods that an entity has chosen, and what they need of it."""

from __future__ import annotations

from collections.abc import Iterator

from cesm_lsp.dataset.values import Record, State, Value
from cesm_lsp.schema.model import EnumValue, Kind, Model, Parameter
from cesm_lsp.text.wording import listed

Need = tuple[Parameter, ...]


def chosen_methods(model: Model, record: Record) -> Iterator[tuple[Value, EnumValue]]:
    for value in record.fields.values():
        if value.shape and value.shape.target in model.enums and value.kind is Kind.ENUM and not value.damaged:
            method = model.enums[value.shape.target].values.get(value.text)
            if method:
                yield value, method


def gives(record: Record, parameter: Parameter) -> bool:
    """A value of the wrong type counts: it is reported for that."""
    value = record.fields.get(parameter.field)
    if parameter.form and value and value.state is State.FITS and value.shape:
        return value.shape.many == (parameter.form == "list")
    return record.attempts(parameter.field)


def unmet_needs(record: Record, method: EnumValue) -> list[Need]:
    """As far as the record itself goes: a unit's ports may yet meet one."""
    return [need for need in method.needs if not any(gives(record, parameter) for parameter in need)]


def describe_need(need: Need, on_unit: bool) -> str:
    forms = {"": "", "number": " as one number", "list": " as a list of points"}
    return listed(
        each.field + forms[each.form] + (" on at least one of its ports" if each.on_ports and on_unit else "")
        for each in need
    )
