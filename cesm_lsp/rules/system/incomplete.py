"""Fields that mean nothing without another."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity
from cesm_lsp.rules.base import Finding, Fix, Later, Rule, Severity
from cesm_lsp.rules.fields.missing import insert_value
from cesm_lsp.rules.system.reporting import called, each_of, few
from cesm_lsp.syntax.tree import Span
from cesm_lsp.system.figures import amounts_in, is_intact, mentions
from cesm_lsp.text.wording import sentence_case

INCOMPLETE_ENTITY = Rule(
    "incomplete-entity",
    Severity.WARNING,
    what="A unit has a profile limit and no port with a capacity; a counted storage has no `storage_capacity`; a "
    "constraint in use has no `sense` or `constant`; one of several periods has no `years_represented`; or there is "
    "half a pair of coordinates.",
    why="Each converter fills the gap with a default of its own, and the study still solves.",
    cure="Add the field.",
    example="storage:\n  - name: battery\n    storages_existing: 2\n«→    storage_capacity: 40\n»",
    fix="Inserts the field for you to fill in.",
    is_absence=True,
)
_PROFILE_LIMITS = "profile_limit_upper", "profile_limit_lower"


def _insert(entity: Entity, name: str, dataset: Dataset) -> Iterator[Fix]:
    return insert_value(entity, entity.record, entity.record.cls.fields[name], None, dataset)


def _lacks(entity: Entity, name: str) -> bool:
    return not mentions(entity, name) and is_intact(entity)


def _finding(entity: Entity, name: str, message: str, span: Span | None = None) -> Finding:
    return INCOMPLETE_ENTITY.at(span or entity.spot, sentence_case(message), partial(_insert, entity, name))


def _unsized_unit(dataset: Dataset, unit: Entity) -> Finding | None:
    ports = dataset.ports(unit)
    if "partial" in dataset.verbs or not all(_lacks(each, "capacity") for each in (*ports, unit)):
        return None
    limits = ((port, port.record.get(name)) for port in ports for name in _PROFILE_LIMITS)
    port, limit = next((each for each in limits if each[1]), (None, None))
    if port is None or limit is None or dataset.doubts.may_have_lost(unit, "capacity"):
        return None
    message = (
        f"This {limit.field.name} is a share of capacity, but no port of {called(unit)} has a capacity. "
        "The converters will take each unit as 1 MW. Add capacity to this port."
    )
    return _finding(port, "capacity", message, limit.key)


def _unsized_storage(dataset: Dataset, storage: Entity) -> Finding | None:
    if not any(amounts_in(storage.record.get("storages_existing"))) or not _lacks(storage, "storage_capacity"):
        return None
    message = (
        f"{called(storage)} has storages_existing but no storage_capacity, so each converter will guess how much "
        "it holds. Add storage_capacity, in MWh."
    )
    return _finding(storage, "storage_capacity", message)


def _open_constraint(dataset: Dataset, constraint: Entity) -> Finding | None:
    absent = [name for name in ("sense", "constant") if _lacks(constraint, name)]
    if not absent or not any(use.user.is_a("Port") for use in dataset.uses(constraint)):
        return None
    message = (
        f"A port takes part in {called(constraint)}, which has no {' and no '.join(absent)}, so it will not limit "
        f"the flows as meant. Add {' and '.join(absent)}."
    )
    return _finding(constraint, absent[0], message)


def _unweighted_period(dataset: Dataset, period: Entity) -> Finding | None:
    count = len(dataset.names["period"])
    if count < 2 or not _lacks(period, "years_represented") or not dataset.owns_name(period):
        return None
    message = (
        f"{called(period)} has no years_represented, so its costs cannot be weighed against those of the other "
        f"period{'s' * (count > 2)}. Say how many years it stands for."
    )
    return _finding(period, "years_represented", message)


def _half_placed(dataset: Dataset, entity: Entity) -> Finding | None:
    for given, absent in ("latitude", "longitude"), ("longitude", "latitude"):
        if (value := entity.record.get(given)) and _lacks(entity, absent):
            message = f"{called(entity)} has a {given} but no {absent}, so it has no place on a map. Add {absent}."
            return _finding(entity, absent, message, value.key)
    return None


_TESTS: tuple[tuple[str, Callable[[Dataset, Entity], Finding | None]], ...] = (
    ("Unit", _unsized_unit),
    ("Storage", _unsized_storage),
    ("Constraint", _open_constraint),
    ("Period", _unweighted_period),
    ("Node", _half_placed),
    ("Unit", _half_placed),
)


@INCOMPLETE_ENTITY.later
def check_completeness(dataset: Dataset, later: Later) -> Iterator[Finding]:
    for class_name, test in _TESTS:
        found = (test(dataset, entity) for entity in each_of(dataset, later, class_name))
        yield from few(dataset, filter(None, found), class_name.lower())
