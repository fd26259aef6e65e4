"""Compares an open document with another text. The request is described in docs/comparing.md."""

from __future__ import annotations

from typing import Any

from cesm_lsp.compare import compare, markdown, summary
from cesm_lsp.compare.obstacles import obstacle
from cesm_lsp.dataset.loader import load
from cesm_lsp.server.requests import Feature, View


def _refusal(reason: str) -> dict[str, Any]:
    return {"refusal": reason}


def comparison(view: View, params: Any) -> dict[str, Any]:
    text = getattr(params, "text", None)
    if not isinstance(text, str):
        return _refusal("There is no text to compare this file with.")
    old = load(text.removeprefix("\ufeff"), view.dataset.model)
    for name, dataset in ("this file", view.dataset), ("the other version", old):
        if reason := obstacle(dataset):
            return _refusal(f"Cannot compare {name}. {reason}")
    changes = compare(old, view.dataset)
    title = str(getattr(params, "title", None) or "")
    return {"markdown": markdown(changes, title), "summary": summary(changes), "count": len(changes)}


FEATURES = (
    Feature(
        "cesm/compare",
        comparison,
        uri_of=lambda params: str(params.textDocument.uri),
        without_dataset=lambda params: _refusal("This file is not a CESM dataset."),
    ),
)
