"""Methods, and the fields that they need or ignore."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.methods import Need, chosen_methods, describe_need, gives, unmet_needs
from cesm_lsp.dataset.tolerance import NOISE
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.edit.deleting import delete_field
from cesm_lsp.edit.fix import either
from cesm_lsp.edit.methods import other_methods, sort_points
from cesm_lsp.rules.base import Finding, Fix, Rule, Severity
from cesm_lsp.rules.fields.missing import insert_value
from cesm_lsp.schema.model import Enum, EnumValue, Parameter
from cesm_lsp.text.wording import number_text, quoted

_UNIT = "unit:\n  - name: ocgt\n"
MISSING_PARAMETER = Rule(
    "missing-parameter",
    Severity.ERROR,
    what="A method lacks a field that it needs.",
    why="The model falls back on a default of its own, such as free investment or no losses, and still solves.",
    cure="Add the field, or choose another method. Hover over a method to see what it needs.",
    example=_UNIT + "    conversion_method: constant_efficiency\n«→    efficiency: 38\n»",
    fix="Inserts the field for you to fill in, or chooses a method that lacks nothing.",
    is_absence=True,
)
UNUSED_PARAMETER = Rule(
    "unused-parameter",
    Severity.HINT,
    what="The chosen method ignores this field, or `invest_max_total` is on a group in which nothing can be built.",
    why="The value looks as if it matters, and does not.",
    cure="Delete the field, or choose the method that uses it.",
    example=_UNIT + "    investment_method: not_allowed\n«    payback_time: 25\n→»",
    fix="Deletes the field, or chooses a method that uses it and lacks nothing.",
)
OPERATING_POINTS = Rule(
    "operating-points",
    Severity.ERROR,
    what="The points of `conversion_rates` do not start at 100 and fall.",
    why="The curve is read from full load downwards, in percent of capacity.",
    cure="Put the point for 100 first, and each lower one after it.",
    example=_UNIT + "    conversion_rates:\n      - {operating_point: «50→100», conversion_rate: «34→38»}\n"
    "      - {operating_point: «100→50», conversion_rate: «38→34»}\n",
    fix="Sorts the points.",
)
CONFLICTING_FIELDS = Rule(
    "conflicting-fields",
    Severity.WARNING,
    what="Both `efficiency` and `conversion_rates` are given.",
    why="They say the same thing, and tools differ on which one counts.",
    cure="Keep one. The CESM v0.1.0 importer knows only `efficiency`.",
    example=_UNIT + "    efficiency: 38\n«    conversion_rates: 40\n→»",
    fix="Deletes either one.",
)


@OPERATING_POINTS.each(having="conversion_rates")
def check_conversion(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    rates, efficiency = entity.record.get("conversion_rates"), entity.record.get("efficiency")
    if rates is None:
        return
    if efficiency:
        earlier, later = sorted((rates, efficiency), key=lambda value: dataset.document.start(value.key))
        message = "Both efficiency and conversion_rates are given, and tools differ on which counts. Delete one."
        fixer = either(*(partial(delete_field, entity.record, each.key) for each in (rates, efficiency)))
        yield CONFLICTING_FIELDS.at(later.key, message, fixer, [(earlier.key, "The other one is here.")])
    given = [item.record and item.record.get("operating_point") for item in rates.items]
    points = [(point.site, point.number.value) for point in given if point and point.number]
    if not points or len(points) < len(given):
        return
    if abs(points[0][1] - 100) > NOISE:
        message = f"The first operating_point must be 100 (full load, in percent), not {number_text(points[0][1])}."
        yield OPERATING_POINTS.at(
            points[0][0], f"{message} List the points from 100 downwards.", partial(sort_points, rates)
        )
        return
    for (_, above), (site, point) in pairwise(points):
        if point >= above:
            message = f"operating_point {number_text(point)} is not below the one before it, {number_text(above)}."
            yield OPERATING_POINTS.at(
                site, f"{message} List the points from 100 downwards.", partial(sort_points, rates)
            )
            return


def _ignored(enum: Enum, method: EnumValue) -> list[Parameter]:
    """What the other methods need and this one does not."""
    needed = {parameter.field for need in method.needs for parameter in need}
    others = (parameter for other in enum.values.values() for need in other.needs for parameter in need)
    return list({parameter.field: parameter for parameter in others if parameter.field not in needed}.values())


def _is_met_by_ports(dataset: Dataset, entity: Entity, need: Need) -> bool:
    """Also when the field is on a port by mistake, or the port that has it may be one that cannot be found."""
    if not entity.is_a("Unit"):
        return False
    for port in dataset.ports(entity):
        if any(port.record.attempts(each.field) or (each.on_ports and port.broken) for each in need):
            return True
    is_partial = "partial" in dataset.verbs
    return any(each.on_ports and (is_partial or dataset.doubts.may_have_lost(entity, each.field)) for each in need)


def _insert(entity: Entity, need: Need, dataset: Dataset) -> Iterator[Fix]:
    parameter = need[0]
    on_ports = parameter.on_ports and entity.is_a("Unit")
    for holder in reversed(dataset.ports(entity)) if on_ports else [entity]:
        if slot := holder.record.cls.fields.get(parameter.field):
            shape = next((each for each in slot.shapes if each.many == (parameter.form == "list")), None)
            for fix in insert_value(holder, holder.record, slot, shape, dataset):
                yield fix._replace(title=f"{fix.title} to {quoted(holder.name)}") if on_ports else fix


def _missing(dataset: Dataset, entity: Entity, value: Value, need: Need) -> Finding:
    holders = [entity, *dataset.ports(entity)] if entity.is_a("Unit") else [entity]
    given = (holder.record.fields.get(parameter.field) for holder in holders for parameter in need)
    blanks = tuple(each.key for each in given if each and each.is_absent)
    wanted = describe_need(need, entity.is_a("Unit"))
    message = (
        f"With {value.field.name} set to {value.text}, this {entity.label} needs {wanted}. "
        f"{'Fill it in' if blanks else 'Add it'}, or choose another method."
    )
    fixer = either(partial(_insert, entity, need), partial(other_methods, entity, value, ""))
    return MISSING_PARAMETER.at(value.site, message, fixer, subject=(entity, need), covers=blanks)


def _unused(entity: Entity, value: Value, holder: Entity, ignored: Value) -> Finding:
    whose, name = "" if holder is entity else "its unit's ", ignored.field.name
    fixer = either(partial(delete_field, holder.record, ignored.key), partial(other_methods, entity, value, name))
    message = f"{ignored.field.name} has no effect, because {whose}{value.field.name} is {value.text}."
    advice = f"Delete it, or change {value.field.name}."
    return UNUSED_PARAMETER.at(ignored.key, f"{message} {advice}", fixer, [(value.site, "The method is chosen here.")])


@MISSING_PARAMETER.each()
def check_methods(dataset: Dataset, entity: Entity) -> Iterator[Finding]:
    record = entity.record
    for value, method in chosen_methods(dataset.model, record):
        unmet = [] if entity.broken else unmet_needs(record, method)
        for need in unmet:
            if not _is_met_by_ports(dataset, entity, need):
                yield _missing(dataset, entity, value, need)
        is_conflicting = method.needs and record.get("efficiency") and record.get("conversion_rates")
        for parameter in _ignored(dataset.model.enums[value.shape.target], method) if value.shape else ():
            given = record.get(parameter.field)
            if given and not unmet and gives(record, parameter) and not is_conflicting:
                yield _unused(entity, value, entity, given)
            for port in dataset.ports(entity) if parameter.on_ports and entity.is_a("Unit") else ():
                if given := port.record.get(parameter.field):
                    yield _unused(entity, value, port, given)
