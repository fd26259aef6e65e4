"""`cesm-lsp graph`."""

from __future__ import annotations

import json
import re
from argparse import ArgumentParser, Namespace
from typing import Any

from cesm_lsp.cli.console import CANNOT_RUN, CLEAN, FOUND_ERRORS, complain, write_data
from cesm_lsp.cli.inputs import Inputs
from cesm_lsp.cli.options import settings_options
from cesm_lsp.ide.network import Edge, Network, Vertex, plain_fields
from cesm_lsp.project.report import check_text
from cesm_lsp.text.wording import clipped

_DOT_SHAPES = {"balance": "ellipse", "storage": "cylinder", "commodity": "diamond", "unit": "box", "missing": "octagon"}
_MERMAID_SHAPES = {"balance": "([{}])", "storage": "[({})]", "commodity": "{{{}}}", "unit": "[{}]", "missing": ">{}]"}
_LONGEST_LABEL = 200
_NOT_PLAIN = re.compile(r"[^\w .,-]|(?<![^\W_])_|_(?![^\W_])|^[- ]|\.(?= |$)")


def _edge_label(edge: Edge) -> str:
    return ", ".join(filter(None, (edge.element.name if edge.type == "link" else "", edge.size.text())))


def _colour(part: Vertex | Edge) -> str:
    is_short = part.short if isinstance(part, Vertex) else part.limiting
    return "red" if part.element.errors else "orange" if is_short else ""


def _dot_colour(part: Vertex | Edge) -> str:
    return f", color={colour}" if (colour := _colour(part)) else ""


def _numbered(network: Network) -> dict[str, str]:
    """Identifiers that need no escaping, so that names appear in labels only."""
    return {vertex.element.id: f"n{index}" for index, vertex in enumerate(network.vertices, 1)}


def _dot_label(text: str) -> str:
    escaped = clipped(text, _LONGEST_LABEL).replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
    return f'label="{escaped}"'


def _dot(network: Network) -> list[str]:
    ids = _numbered(network)
    lines = ["digraph cesm {", "  rankdir=LR;"]
    for vertex in network.vertices:
        style = f"shape={_DOT_SHAPES[vertex.shape]}{_dot_colour(vertex)}"
        lines.append(f"  {ids[vertex.element.id]} [{_dot_label(vertex.element.name)}, {style}];")
    for edge in network.edges:
        style = ", dir=both, penwidth=2" * (edge.type == "link") + _dot_colour(edge)
        lines.append(f"  {ids[edge.source]} -> {ids[edge.target]} [{_dot_label(_edge_label(edge))}{style}];")
    return [*lines, "}"]


def _mermaid_label(text: str) -> str:
    escaped = _NOT_PLAIN.sub(lambda found: f"#{ord(found[0])};", clipped(text, _LONGEST_LABEL))
    return f'"{escaped or " "}"'


def _mermaid(network: Network) -> list[str]:
    ids = _numbered(network)
    lines = ["flowchart LR"]
    for vertex in network.vertices:
        lines.append(
            f"  {ids[vertex.element.id]}{_MERMAID_SHAPES[vertex.shape].format(_mermaid_label(vertex.element.name))}"
        )
    for edge in network.edges:
        arrow, label = "<==>" if edge.type == "link" else "-->", _edge_label(edge)
        lines.append(f"  {ids[edge.source]} {arrow}{label and f'|{_mermaid_label(label)}|'} {ids[edge.target]}")
    lines += [f"  style {ids[each.element.id]} stroke:{_colour(each)}" for each in network.vertices if _colour(each)]
    marked = ((index, _colour(edge)) for index, edge in enumerate(network.edges))
    return lines + [f"  linkStyle {index} stroke:{colour}" for index, colour in marked if colour]


def _data(part: Vertex | Edge) -> dict[str, Any]:
    common = {key: getattr(part.element, key) for key in ("id", "name", "collection", "description", "errors")}
    return common | plain_fields(part)


def _json(network: Network) -> list[str]:
    return [
        json.dumps({"nodes": list(map(_data, network.vertices)), "edges": list(map(_data, network.edges))}, indent=2)
    ]


def declare(parser: ArgumentParser) -> None:
    settings_options(parser)
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("--format", choices=("dot", "mermaid", "json"), default="dot", help="default: dot")


def run(options: Namespace) -> int:
    inputs = Inputs(options)
    source = inputs.one(options.file)
    report = check_text(source.name, source.contents, source.settings)
    network = Network(report.dataset, report.results, with_facts=False)
    write_data("\n".join({"dot": _dot, "mermaid": _mermaid, "json": _json}[options.format](network)) + "\n")
    if inputs.report_problems():
        return CANNOT_RUN
    if report.dataset.document.problems:
        complain(
            f'{source.name} cannot be read in full, so parts of the network may be missing. Run "cesm-lsp check" on it.'
        )
        return FOUND_ERRORS
    return CLEAN
