"""Quick fixes, and the edits that save typing."""

from __future__ import annotations

from collections import abc
from collections.abc import Callable, Iterator
from enum import Enum, auto
from functools import partial
from typing import NamedTuple

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.edit.formatting import Days, SeriesLayout, can_relayout, format_edits, series_edits
from cesm_lsp.edit.formatting.series import series_in
from cesm_lsp.edit.samples import text_value
from cesm_lsp.edit.structure import append_entity, flow_list, flow_mapping, is_json, layout_of, replace
from cesm_lsp.ide.constant_series import constant_series
from cesm_lsp.ide.cursor import Range, entities_between, nodes_at, value_at
from cesm_lsp.rules.checker import Result
from cesm_lsp.rules.fixing import combined, has_safe_fix, safe_fixes
from cesm_lsp.rules.reading.yaml import LIMIT_EXCEEDED, YAML_SYNTAX
from cesm_lsp.rules.suppression import ignore_here
from cesm_lsp.schema.model import Kind
from cesm_lsp.syntax.tree import Node, Scalar, Sequence
from cesm_lsp.targets.objections import objection
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import column, line_end, newline_at
from cesm_lsp.text.wording import counted, quoted

_MOST_FINDINGS = 20
_MOST_NODES = 3
_LAYOUTS = {
    SeriesLayout.INLINE: "Put this series on one line",
    SeriesLayout.BLOCK: "Write this series one value a line",
    SeriesLayout.DAILY: "Write this series one day a line",
}
# For each direction: its collection, the end that is the node, and the nodes to offer, likeliest first.
_PORTS = (
    ("input", "node_to_unit", "source", "from", ("commodity", "storage", "balance")),
    ("output", "unit_to_node", "sink", "to", ("balance", "storage", "commodity")),
)


class ActionKind(Enum):
    FIX = auto()
    FIX_ALL = auto()
    REWRITE = auto()
    LAY_OUT = auto()


class Action(NamedTuple):
    title: str
    kind: ActionKind
    edits: abc.Sequence[Edit] | Callable[[], abc.Sequence[Edit]]
    """A function or a lazy sequence, and no list, where they are too costly to make at every move of the cursor."""
    result: Result | None = None
    is_preferred: bool = False


def fix_all(dataset: Dataset, results: list[Result]) -> Iterator[Action]:
    if any(has_safe_fix(dataset, result) for result in results):
        yield Action("Fix all that is safe to fix", ActionKind.FIX_ALL, lambda: combined(safe_fixes(dataset, results)))


def quick_fixes(dataset: Dataset, results: list[Result], place: Range) -> Iterator[Action]:
    here = [result for result in results if result.start <= place.end and place.start <= result.end][:_MOST_FINDINGS]
    for result in here:
        for index, fix in enumerate(result.finding.fixes(dataset)):
            is_preferred = index == 0 and (fix.safe or fix.title.startswith(("Change", "Swap")))
            yield Action(fix.title, ActionKind.FIX, fix.edits, result, is_preferred)
    if any(has_safe_fix(dataset, result) for result in here):
        others = (result for result in results if result not in here)
        if len(here) > 1 or any(has_safe_fix(dataset, result) for result in others):
            yield from (action._replace(kind=ActionKind.FIX) for action in fix_all(dataset, results))
    for result in {result.finding.rule: result for result in reversed(here)}.values():
        # Silencing these would only hide that the file cannot be read.
        if result.finding.rule in (YAML_SYNTAX, LIMIT_EXCEEDED):
            continue
        fix = ignore_here(dataset, result.finding)
        at = fix.edits[0].start
        # Where the line goes on with text from the one above, a comment would become part of that text.
        if not any(isinstance(node, Scalar) and dataset.document.start(node) < at for node in nodes_at(dataset, at)):
            yield Action(fix.title, ActionKind.FIX, fix.edits, result)


def lay_out_daily(dataset: Dataset) -> Iterator[Action]:
    """Its edits are those of `format --series daily`, so making them raises `FormatRefused` in a broken file."""
    if any(not series.is_annotated for series in series_in(dataset.document, SeriesLayout.DAILY)):
        edits = partial(format_edits, dataset.document, SeriesLayout.DAILY)
        yield Action("Write every series one day a line", ActionKind.LAY_OUT, edits)


def rewrites(dataset: Dataset, place: Range, whole_file: bool = False) -> Iterator[Action]:
    """`whole_file` adds those that are too slow for an editor that wants every edit beforehand."""
    text = dataset.document.text
    # From the dash or the indentation, an entity is still the one on this line.
    nearby = entities_between(dataset, place.start, min(line_end(text, place.start), place.start + 16))
    entity = nearby[0] if nearby else dataset.root
    if entity.broken and entity is not dataset.root:
        return
    value = value_at(dataset, entity, place.start)
    if value and value.number and isinstance(value.site, Scalar) and not value.is_element:
        yield from _widen(dataset, entity, value)
    if value and isinstance(value.site, Sequence) and (value.is_series or value.field.name == "timeline"):
        yield from _layouts(dataset, value.key, value.site, whole_file)
    if entity.is_a("Unit") and entity.name:
        yield from _add_ports(dataset, entity)


def _layouts(dataset: Dataset, key: Node, series: Sequence, whole_file: bool) -> Iterator[Action]:
    document = dataset.document
    for layout, title in _LAYOUTS.items():
        is_daily = layout is SeriesLayout.DAILY
        # One day on its line is the same as the series on one line.
        if is_daily and len(Days.of(document).sizes(series.length)) < 2:
            continue
        if can_relayout(document, key, series, layout):
            yield Action(title, ActionKind.REWRITE, partial(series_edits, document, key, series, layout))
            if is_daily and whole_file and not document.problems:
                yield from (action._replace(kind=ActionKind.REWRITE) for action in lay_out_daily(dataset))


def _as_series(dataset: Dataset, value: Value) -> list[Edit]:
    document = dataset.document
    start = document.start(value.site)
    lines = constant_series(dataset, value.site.written, column(document.text, document.start(value.key)))
    return [replace(document, value.site, newline_at(document.text, start).join(lines))]


def _widen(dataset: Dataset, entity: Entity, value: Value) -> Iterator[Action]:
    document, number = dataset.document, value.site.written
    if value.site.tag or value.site in document.aliased:
        return
    periods = [text_value(dataset, name) for name in dataset.names["period"]]
    owner = next((record for record in entity.records if value in record.fields.values()), entity.record)
    against = partial(objection, dataset.model, owner.cls, value.field)
    for shape in sorted(value.field.shapes, key=lambda shape: against(shape) is not None):
        note = f" ({found.label})" if (found := against(shape)) else ""
        if shape.series and dataset.timeline:
            title = f"Turn into a series of {counted(dataset.timeline.count, 'value')}{note}"
            yield Action(title, ActionKind.REWRITE, partial(_as_series, dataset, value))
        elif shape.kind is Kind.RECORD and shape.target == "PeriodFloat" and periods:
            fields = [("period", flow_list(periods)), ("value", flow_list([number] * len(periods)))]
            edits = [replace(document, value.site, flow_mapping(fields, is_json(owner.mapping)))]
            if owner.mapping and not owner.mapping.flow:
                start, end = document.range(value.site)
                margin = column(document.text, document.start(value.key)) + layout_of(dataset).step
                lines = "".join(f"{newline_at(document.text, end)}{' ' * margin}{key}: {each}" for key, each in fields)
                comment = document.text[end : line_end(document.text, end)]
                start -= document.text[start - 1] == " "
                edits = [Edit(start, end + len(comment), comment + lines)]
            yield Action(f"Turn into a value for each period{note}", ActionKind.REWRITE, edits)


def _add_ports(dataset: Dataset, unit: Entity) -> Iterator[Action]:
    for direction, collection, node_end, preposition, collections in _PORTS:
        taken = {port.record.text(node_end) for port in dataset.ports(unit) if port.collection == collection}
        free = [name for each in collections for name in dataset.names[each] if name not in taken]
        # The last choice leaves the node blank, for completion to fill in.
        for node in free[:_MOST_NODES] + [""] * (not 0 < len(free) <= _MOST_NODES):
            ends = {"source": unit.name, "sink": unit.name, node_end: node}
            fields = [("name", ".".join(ends.values())), *ends.items()]
            edit = append_entity(
                dataset, collection, [(key, text and text_value(dataset, text)) for key, text in fields]
            )
            if edit:
                title = f"Add an {direction} port {preposition} {quoted(node) if node else 'a node of your choice'}"
                yield Action(title, ActionKind.REWRITE, [edit])
