"""Compares an open document with another text. The request is described in docs/protocol.md."""

from __future__ import annotations

from typing import Any

from cesm_lsp.compare import compare, markdown, summary
from cesm_lsp.compare.obstacles import obstacle
from cesm_lsp.dataset.loader import load
from cesm_lsp.server.requests import Feature, View

_UNNAMED = ["the other version", "this file"]


def _refusal(reason: str) -> dict[str, Any]:
    return {"refusal": reason}


def comparison(view: View, params: Any) -> dict[str, Any]:
    text, names = getattr(params, "text", None), getattr(params, "names", None)
    if not isinstance(text, str):
        return _refusal("There is no text to compare this file with.")
    old_name, new_name = map(str, names if isinstance(names, list) and len(names) == 2 else _UNNAMED)
    old = load(text.removeprefix("\ufeff"), view.dataset.model)
    if reason := obstacle(view.dataset, new_name) or obstacle(old, old_name):
        return _refusal(reason)
    changes = compare(old, view.dataset)
    return {"markdown": markdown(changes, f"Changes from {old_name} to {new_name}"), "summary": summary(changes)}


FEATURES = (
    Feature(
        "cesm/compare",
        comparison,
        uri_of=lambda params: str(params.textDocument.uri),
        without_dataset=lambda params: _refusal("This file is not a CESM dataset."),
    ),
)
