"""Flow profiles that cannot be what was meant."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Value
from cesm_lsp.edit.numbers import NEGATED, multiplying
from cesm_lsp.edit.structure import coalesced, replace
from cesm_lsp.rules.base import Finding, Fix, Later, Rule, Severity, more_note
from cesm_lsp.rules.system.reporting import called, each_of, few, moment
from cesm_lsp.system.figures import series_in
from cesm_lsp.system.parts import Node
from cesm_lsp.system.reach import is_guarded_like_demand, reach_of
from cesm_lsp.system.series import OUTLIER_RATIO, Series
from cesm_lsp.text.amounts import megawatts
from cesm_lsp.text.wording import number_text

DEMAND_SIGN = Rule(
    "demand-sign",
    Severity.WARNING,
    what="A balance's profile is never negative, and either no consumer can be reached from it, or a unit feeds it "
    "and it has `penalty_upward` but no `penalty_downward`.",
    why="Demand is negative. A positive profile is an inflow, so the study has energy to get rid of and no load.",
    cure="Negate the series. If it is an inflow, connect its consumer or give it `penalty_downward`.",
    example="balance:\n  - name: west\n    flow_profile: «[80, 95, 90]→[-80, -95, -90]»\n",
    fix="Negates the series, or all that are reported.",
)
SERIES_OUTLIER = Rule(
    "series-outlier",
    Severity.WARNING,
    what=f"A value of a `flow_profile` is over {OUTLIER_RATIO} times the size of all its other values. A series that "
    "is nearly all zeros is not judged.",
    why='It is usually a marker for "missing", such as -999999. That one step then sets what is built, or what is '
    "paid in penalties.",
    cure="Put the real value there, or one like its neighbours.",
    example="balance:\n  - name: west\n    flow_profile: [-80, «-999999→-85», -90]\n",
    fix="Puts the mean of its neighbours in its place.",
)


def _profile(node: Node) -> Value:
    return node.entity.record.fields["flow_profile"]


def _negate(own: Value, profiles: list[Value], dataset: Dataset) -> Iterator[Fix]:
    yield from multiplying(dataset, "Negate the series", [own], NEGATED)
    if len(profiles) > 1:
        yield from multiplying(dataset, f"Negate all {len(profiles):,} such series", profiles, NEGATED)


def _positive(node: Node, profile: Series, profiles: list[Value]) -> Finding:
    clue = "no consumer can be reached from it"
    if is_guarded_like_demand(node):
        clue = f"{called(node.producers[0].unit.entity)} feeds it and it has penalty_upward"
    message = (
        f"flow_profile is never negative, so {called(node.entity)} gives up to {megawatts(profile.most * node.scale)} "
        f"and needs nothing, though {clue}. Demand is written negative."
    )
    return DEMAND_SIGN.at(_profile(node).key, message, partial(_negate, _profile(node), profiles))


@DEMAND_SIGN.later
def check_signs(dataset: Dataset, later: Later) -> Iterator[Finding]:
    nodes = reach_of(dataset, later.heartbeat).positive
    profiles = list(map(_profile, nodes))
    return few(dataset, (_positive(node, node.profile, profiles) for node in nodes if node.profile), "balance")


def _fill(value: Value, series: Series, dataset: Dataset) -> Iterator[Fix]:
    values, wrong, edits = series.values, set(series.outliers), []
    for step, node in enumerate(value.numbers.sequence.elements() if value.numbers else ()):
        if step in wrong:
            sides = range(step, -1, -1), range(step, series.count)
            nearest = (next((each for each in side if each not in wrong), None) for side in sides)
            neighbours = [values[each] for each in nearest if each is not None]
            text = f"{sum(neighbours) / len(neighbours):.6f}".rstrip("0").rstrip(".")
            edits.append(replace(dataset.document, node, text))
    title = f"Change to {edits[0].text}, like its neighbours" if len(edits) == 1 else "Fill each from its neighbours"
    yield Fix(title, coalesced(dataset.document, edits))


def _outliers(dataset: Dataset, later: Later) -> Iterator[Finding]:
    seen = set()
    for entity in each_of(dataset, later, "Node"):
        value = entity.record.get("flow_profile")
        series = series_in(dataset, value)
        if value and value.numbers and series and series.outliers and value.node not in seen:
            seen.add(value.node)
            step, *others = series.outliers
            odd = series.values[step]
            usual = max((each for each in series.values if each != odd), key=abs)
            message = (
                f"flow_profile of {called(entity)} is {number_text(odd)} at {moment(dataset, step)}, and no other "
                f"value goes beyond {number_text(usual)}. The study will take it for real. If it marks a missing "
                f"value, fill the gap.{more_note(len(others), 'step')}"
            )
            yield SERIES_OUTLIER.at(value.numbers.sequence.element(step), message, partial(_fill, value, series))


@SERIES_OUTLIER.later
def check_outliers(dataset: Dataset, later: Later) -> Iterator[Finding]:
    return few(dataset, _outliers(dataset, later), "node")
