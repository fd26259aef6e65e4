"""Working technologies: all the entities of each, with a blank for every figure that only the modeller knows."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, count
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity
from cesm_lsp.edit.samples import text_value
from cesm_lsp.ide.completion.snippet import Line, Stop
from cesm_lsp.ide.completion.templates import Body
from cesm_lsp.syntax.quoting import scalar_text
from cesm_lsp.targets.objections import taken_synonym
from cesm_lsp.targets.target import target_of

_MOST_CHOICES = 1000


class Part(NamedTuple):
    collection: str
    body: Body


class Mention(NamedTuple):
    """A name to add to a list of an entity that exists."""

    owner: Entity
    field: str
    name: Line


class Name(NamedTuple):
    """Its quotes stand outside the stop, so that the stop can be part of a port's name too."""

    stop: Stop
    is_quoted: bool


class Writer:
    """Collects the parts of one technology. The cursor visits the stops in the order in which they are made."""

    def __init__(self, dataset: Dataset) -> None:
        self.dataset = dataset
        self.parts: list[Part | Mention] = []
        self.stops: list[Stop] = []

    def stop(self, *options: str) -> Stop:
        self.stops.append(Stop(*options))
        return self.stops[-1]

    def among(self, names: list[str]) -> Name:
        is_quoted = any(text_value(self.dataset, name) != name for name in names)
        options = [scalar_text(name, '"')[1:-1] for name in names] if is_quoted else names
        return Name(self.stop(*options[: _MOST_CHOICES * (len(names) <= _MOST_CHOICES)]), is_quoted)

    def fresh(self, stem: str) -> Name:
        names = chain([stem], (f"{stem}_{number}" for number in count(2)))
        return self.among([next(name for name in names if not self.dataset.named(name))])

    def add(self, collection: str, **fields: Name | tuple[Name, Name] | Stop | Line | str) -> None:
        self.parts.append(Part(collection, [(key, self.line(value)) for key, value in fields.items()]))

    def line(self, value: Name | tuple[Name, Name] | Stop | Line | str) -> Line:
        if isinstance(value, tuple):
            names = [value] if isinstance(value, Name) else list(value)
            quote = '"' * any(name.is_quoted for name in names)
            return [quote, *[part for name in names for part in (".", name.stop)][1:], quote]
        if isinstance(value, str):
            return [text_value(self.dataset, value)]
        return [value] if isinstance(value, Stop) else value

    def series(self) -> Line:
        return ["[", self.stop(), "]"]

    def efficiency(self, collection: str) -> dict[str, Stop]:
        """Under the name that the target takes."""
        target, cls = target_of(self.dataset.model), self.dataset.model.collections[collection]
        return {(target and taken_synonym(target, cls, "efficiency")) or "efficiency": self.stop()}

    def node(self, stem: str, place: int = 0, has_demand: bool = True) -> Name:
        """A choice of the balances that starts at this one, or a new balance if there are too few."""
        names = list(self.dataset.names["balance"])
        if len(names) > place:
            return self.among(names[place:] + names[:place])
        name = self.fresh(stem)
        if has_demand:
            self.add("balance", name=name, flow_scaling_method="use_profile_directly", flow_profile=self.series())
        else:
            self.add("balance", name=name)
        return name

    def unit(self, stem: str) -> Name:
        name, efficiency = self.fresh(stem), self.efficiency("unit")
        self.add(
            "unit", name=name, conversion_method="constant_efficiency", **efficiency, units_existing=self.stop("1")
        )
        return name

    def port(self, collection: str, source: Name, sink: Name, **fields: Stop | Line) -> None:
        self.add(collection, name=(source, sink), source=source, sink=sink, **fields)

    def link(self, one: Name, other: Name) -> None:
        self.add(
            "link",
            name=(one, other),
            node_A=one,
            node_B=other,
            transfer_method="regular_linear",
            capacity=self.stop(),
            **self.efficiency("link"),
            links_existing=self.stop("1"),
        )


def _fuels(dataset: Dataset) -> list[str]:
    return [name for name, each in dataset.names["commodity"].items() if each.record.text("commodity_type") == "fuel"]


def _plant(write: Writer, fuels: list[str]) -> None:
    unit = write.unit("plant")
    fuel = write.among(fuels) if fuels else write.fresh("fuel")
    if not fuels:
        write.add("commodity", name=fuel, commodity_type="fuel", price_per_unit=write.stop())
    write.port("node_to_unit", fuel, unit)
    write.port("unit_to_node", unit, write.node("grid"), capacity=write.stop())


def _wind_or_solar(write: Writer) -> None:
    unit = write.fresh("wind")
    write.add("unit", name=unit, units_existing=write.stop("1"))
    write.port("unit_to_node", unit, write.node("grid"), capacity=write.stop(), profile_limit_upper=write.series())


def _converter(write: Writer) -> None:
    unit = write.unit("heat_pump")
    write.port("node_to_unit", write.node("grid", has_demand=False), unit)
    write.port("unit_to_node", unit, write.node("heat", place=1), capacity=write.stop())


def _battery(write: Writer) -> None:
    storage = write.fresh("battery")
    write.add("storage", name=storage, storage_capacity=write.stop(), storages_existing=write.stop("1"))
    write.link(write.node("grid", has_demand=False), storage)


def _line(write: Writer) -> None:
    write.link(write.node("west", has_demand=False), write.node("east", place=1, has_demand=False))


def _demand(write: Writer) -> None:
    name = write.fresh("town")
    write.add("balance", name=name, flow_scaling_method="use_profile_directly", flow_profile=write.series())


def _periods(write: Writer) -> list[Name]:
    dataset = write.dataset
    lists = (solve.record.get("periods_realise_operations") for solve in dataset.of_class("Solve_pattern"))
    # The importer refuses lists of different lengths.
    if usual := next((each for each in lists if each and len(each.items) > 1), None):
        return [write.among([item.text]) for item in usual.items]
    if dataset.names["period"]:
        return [write.among(list(dataset.names["period"]))]
    steps = dataset.timeline.steps if dataset.timeline else []
    period = write.fresh(f"y{steps[0].year}" if steps else "period")
    write.add("period", name=period, years_represented=write.stop())
    return [period]


def _solve(write: Writer) -> None:
    solve = write.fresh("dispatch")
    periods = [part for period in _periods(write) for part in (", ", *write.line(period))]
    write.add(
        "solve_pattern", name=solve, solve_mode="single_solve", periods_realise_operations=["[", *periods[1:], "]"]
    )
    if system := next(write.dataset.of_class("System"), None):
        write.parts.append(Mention(system, "solve_order", write.line(solve)))
    else:
        write.add("system", name=write.fresh("study"), solve_order=["[", *write.line(solve), "]"])


class Technology(NamedTuple):
    label: str
    home: str
    """The collection in which it is offered first."""
    write: Callable[[Writer], None]
    description: str


_PLANT = (
    "A unit that turns a fuel into power. The efficiency is in %, the fuel's price is for one MWh of fuel, and the "
    "capacity is the MW that one unit gives."
)
_OTHERS = (
    Technology(
        "new wind or solar plant",
        "unit",
        _wind_or_solar,
        "A unit that needs no fuel. The capacity is in MW for one unit, and the profile gives the share of it, from 0 "
        "to 1, that is available at each step.",
    ),
    Technology(
        "new converter or heat pump",
        "unit",
        _converter,
        "A unit that takes energy from one node and gives it to another, as a heat pump or an electrolyser does. The "
        "efficiency is in %, so a COP of 3 is 300. The capacity is the MW that one unit gives.",
    ),
    Technology(
        "new battery with its link",
        "storage",
        _battery,
        "A storage, sized in MWh, and the link that charges and discharges it, sized in MW. The link's efficiency is "
        "in %, for one way.",
    ),
    Technology(
        "new line between two nodes",
        "link",
        _line,
        "A link that carries energy either way. The capacity is in MW for one line, and the efficiency is the % that "
        "arrives.",
    ),
    Technology(
        "new demand",
        "balance",
        _demand,
        "A node with a demand. The profile has its MW at each step, written negative: -80, -95.",
    ),
    Technology(
        "new solve with its period and system",
        "solve_pattern",
        _solve,
        "A dispatch of the whole timeline in one period, and its place in the system's solve_order.",
    ),
)


def technologies(dataset: Dataset) -> Iterator[Technology]:
    fuels = _fuels(dataset)
    yield Technology("new fuel-burning plant", "unit", partial(_plant, fuels=fuels), _PLANT)
    if fuels:
        yield Technology("new plant with a new fuel", "unit", partial(_plant, fuels=[]), _PLANT)
    yield from _OTHERS
