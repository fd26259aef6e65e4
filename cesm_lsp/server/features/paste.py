"""Turns cells into a list as they are pasted. The request is described in docs/protocol.md."""

from __future__ import annotations

from typing import Any

from lsprotocol import types as lsp

from cesm_lsp.ide.pasting import paste_edit
from cesm_lsp.server.requests import Feature, View


def paste(view: View, params: Any) -> lsp.TextEdit | None:
    start, end = view.mapper.offsets(params.range)
    edit = paste_edit(view.dataset, start, end, str(params.text))
    return view.mapper.edits([edit])[0] if edit else None


FEATURES = (Feature("cesm/paste", paste, uri_of=lambda params: str(params.textDocument.uri)),)
