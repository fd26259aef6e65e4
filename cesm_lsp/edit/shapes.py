"""Fixes that give a value the shape that its field needs."""

from __future__ import annotations

import re
from collections.abc import Iterator

from cesm_lsp.dataset.binder import key_text
from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.values import Value
from cesm_lsp.edit.fix import Fix
from cesm_lsp.edit.samples import step_count
from cesm_lsp.edit.structure import flow_list, flow_mapping, is_json, layout_of, quoting_of, replace
from cesm_lsp.schema.model import Class, Kind
from cesm_lsp.syntax.quoting import scalar_text
from cesm_lsp.syntax.scalars import read_number
from cesm_lsp.syntax.tree import Alias, Mapping, Node, Scalar, Sequence
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import column, indentation, line_start, newline_at, shifted
from cesm_lsp.text.wording import clipped


def make_entity(name: Node, dataset: Dataset) -> Iterator[Fix]:
    is_in_json = is_json(dataset.root.record.mapping)
    text = flow_mapping([("name", name.written)], json=True) if is_in_json else f"name: {name.written}"
    yield Fix(f"Change to {clipped(text)}", [replace(dataset.document, name, text)])


def numbers_in(node: Scalar) -> list[str]:
    """The numbers of a list that lacks its brackets; none if anything else is among them."""
    parts = re.split(r",\s+", node.value)
    return parts if all(read_number(Scalar(node.source, 0, 0, part)) for part in parts) else []


def make_item(node: Node, dataset: Dataset) -> Iterator[Fix]:
    if isinstance(node, Mapping) and not node.flow:
        text, start, layout = dataset.document.text, dataset.document.start(node), layout_of(dataset)
        edit = replace(dataset.document, node, "- " + shifted(node.written, 2, False))
        if column(text, start) == indentation(text, start) == layout.fields:
            dash = line_start(text, start) + layout.dash
            edit = Edit(dash, dash + 1, "-")
        yield Fix("Make it a list item", [edit])
    else:
        yield Fix("Put it in a list", [replace(dataset.document, node, f"[{node.written}]")])


def make_list(value: Value, dataset: Dataset) -> Iterator[Fix]:
    document, node = dataset.document, value.node
    shape = next(shape for shape in value.field.shapes if shape.many)
    if isinstance(value.site, Alias):
        return
    if not isinstance(node, Scalar):
        yield from make_item(node, dataset)
    elif shape.kind is not Kind.NUMBER:
        parts = [node.value] if node.style else [part.strip() for part in node.value.split(",") if part.strip()]
        items = [scalar_text(part, quoting_of(document, node)) for part in parts]
        yield Fix("Put it in a list", [replace(document, node, flow_list(items))])
    elif len(numbers := numbers_in(node)) > 1:
        yield Fix("Put it in a list", [replace(document, node, flow_list(numbers))])
    else:
        count = step_count(dataset) if shape.series else 1
        title = f"Repeat it for all {count:,} steps" if shape.series else "Put it in a list"
        yield Fix(title, [replace(document, node, flow_list([node.written] * count))])


def columns_of(node: Sequence, classes: list[Class]) -> dict[str, list[Node]] | None:
    """The columns of a list of rows such as {period, value}."""
    for cls in classes:
        rows = [{key_text(key): cell for key, cell in item.pairs} for item in node.items if isinstance(item, Mapping)]
        is_flat = not any(isinstance(cell, Sequence) for row in rows for cell in row.values())
        if rows and is_flat and len(rows) == len(node.items) and all(row.keys() == set(cls.parallel) for row in rows):
            return {name: [row[name] for row in rows] for name in cls.parallel}
    return None


def _in_brackets(cell: Node) -> str:
    written = cell.written or "null"
    return scalar_text(written) if written[0] not in "'\"" and re.search(r"[,\[\]{}]", written) else written


def write_as_columns(value: Value, columns: dict[str, list[Node]], dataset: Dataset) -> Iterator[Fix]:
    document, node = dataset.document, value.node
    is_plain = all(isinstance(cell, Scalar) for cells in columns.values() for cell in cells)
    if not is_plain or not isinstance(value.site, Sequence) or "&" in node.written:
        return
    fields = [(name, flow_list([_in_brackets(cell) for cell in cells])) for name, cells in columns.items()]
    text, (start, end) = document.text, document.range(node)
    comments = re.findall(r"(?<=\s)#[^\r\n]*", node.written)
    if value.site.flow:
        if not comments:
            json = is_json(dataset.root.record.mapping)
            yield Fix("Write it as two lists", [Edit(start, end, flow_mapping(fields, json))])
        return
    margin = " " * max(indentation(text, start), column(text, document.start(value.key)) + 2)
    lines = [*comments, *(f"{name}: {items}" for name, items in fields)]
    block = newline_at(text, start).join(margin + line for line in lines)
    yield Fix("Write it as two lists", [Edit(line_start(text, start), end, block)])
