"""Actions that turn one number into a series, or into a value for each period."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Entity, Value
from cesm_lsp.edit.samples import text_value
from cesm_lsp.edit.structure import flow_list, flow_mapping, is_json, layout_of, replace
from cesm_lsp.ide.actions.action import Action, ActionKind
from cesm_lsp.ide.constant_series import constant_series
from cesm_lsp.schema.model import Kind
from cesm_lsp.targets.objections import objection
from cesm_lsp.text.edits import Edit, LazyEdits
from cesm_lsp.text.lines import column, line_end, newline_at
from cesm_lsp.text.wording import counted


def _as_series(dataset: Dataset, value: Value) -> list[Edit]:
    document = dataset.document
    start = document.start(value.site)
    lines = constant_series(dataset, value.site.written, column(document.text, document.start(value.key)))
    return [replace(document, value.site, newline_at(document.text, start).join(lines))]


def widenings(dataset: Dataset, entity: Entity, value: Value) -> Iterator[Action]:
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
            yield Action(title, ActionKind.REWRITE, LazyEdits(partial(_as_series, dataset, value)))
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
