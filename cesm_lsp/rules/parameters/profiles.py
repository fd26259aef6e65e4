"""Profiles that are plausible value by value, and leave no flow that fits."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import repeat

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.numbers import Numbers, Offenders
from cesm_lsp.dataset.tolerance import NOISE
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.edit.lists import is_own_list
from cesm_lsp.edit.structure import coalesced, replace
from cesm_lsp.rules.base import Finding, Fix, more_note
from cesm_lsp.rules.parameters.plausibility import IMPLAUSIBLE_VALUE
from cesm_lsp.rules.time.series import step_label
from cesm_lsp.syntax.scalars import read_number
from cesm_lsp.syntax.tree import Sequence
from cesm_lsp.system.figures import is_believable, number_in
from cesm_lsp.text.edits import LazyEdits
from cesm_lsp.text.wording import number_text


def _range(value: Value) -> tuple[float, float] | None:
    """None for a value that another finding questions."""
    number = number_in(value)
    extremes = (number, number) if number is not None else value.numbers.extremes if value.numbers else None
    return extremes if extremes and is_believable(value.measure, *extremes) else None


def _excess(lower: Value, numbers: Numbers, ceiling: Value) -> Offenders | None:
    series, whole = ceiling.numbers, 100 if ceiling.measure.percentage else 1
    if series and (
        series.count != numbers.count or (whole == 1 and series.sequence.written == numbers.sequence.written)
    ):
        return None
    lows, highs = _range(lower), _range(ceiling)
    if lows is None or highs is None or lows[1] <= highs[0] / whole:
        return None

    def fails(values: Iterable[float]) -> Iterator[bool]:
        limits = series.values() if series else repeat(highs[0])
        return (low - high / whole > NOISE for low, high in zip(values, limits, strict=False))

    return numbers.offenders((series or highs[0], whole), fails)


@IMPLAUSIBLE_VALUE.each("Port", having="profile_limit_lower")
def check_lower_limit(dataset: Dataset, port: Entity) -> Iterator[Finding]:
    lower = port.record.get("profile_limit_lower")
    if lower is None or lower.numbers is None:
        return
    unit = dataset.target(port, "source" if port.is_a("Unit_to_node") else "sink")
    ceilings = (
        port.record.get("profile_limit_upper"),
        *(each.record.get("availability") for each in (port, unit) if each),
    )
    for ceiling in filter(None, ceilings):
        if wrong := _excess(lower, lower.numbers, ceiling):
            clash = "which is above profile_limit_upper there"
            if ceiling.measure.percentage:
                available = ceiling.numbers.values()[wrong.position] if ceiling.numbers else number_in(ceiling) or 0
                clash = (
                    f"which asks for {number_text(100 * wrong.number)}% where availability is {number_text(available)}%"
                )
            step = step_label(dataset.timeline, wrong.position)
            message = (
                f"profile_limit_lower is {number_text(wrong.number)} at {step}, {clash}, so no flow fits. "
                f"Correct one of the two.{more_note(wrong.total - 1, 'step')}"
            )
            yield IMPLAUSIBLE_VALUE.at(wrong.node, message, related=[(ceiling.key, "The other one is here.")])
            return


@IMPLAUSIBLE_VALUE.each(having="flow_scaling_method")
def check_shape(dataset: Dataset, node: Entity) -> Iterator[Finding]:
    profile = node.record.get("flow_profile")
    numbers = profile.numbers if profile and node.record.text("flow_scaling_method") == "scale_to_annual" else None
    if profile is None or numbers is None or not numbers.count or numbers.bad:
        return
    # The first value spares nearly every series from being converted.
    first = read_number(numbers.sequence.element(0))
    if not (first and first.value) and numbers.extremes == (0, 0):
        message = (
            "flow_profile is all zeros, so scale_to_annual cannot scale it to flow_annual, and the flow is lost. "
            "Give it a shape, such as -1 at every step for a steady demand."
        )
        yield IMPLAUSIBLE_VALUE.at(profile.key, message, partial(_steady, profile))


def _steady(profile: Value, dataset: Dataset) -> Iterator[Fix]:
    document, zeros = dataset.document, profile.site
    if isinstance(zeros, Sequence) and is_own_list(document, zeros):
        edits = LazyEdits(lambda: coalesced(document, [replace(document, each, "-1") for each in zeros.elements()]))
        yield Fix("Write -1 at every step", edits)
