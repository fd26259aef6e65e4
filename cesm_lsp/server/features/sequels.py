"""Takes the cursor to what an action has written. LSP's edits cannot, so a command follows them."""

from __future__ import annotations

from typing import Any

from lsprotocol import types as lsp

from cesm_lsp.edit.fix import Sequel
from cesm_lsp.ide.navigation import place_of
from cesm_lsp.server.requests import Feature, View
from cesm_lsp.server.session import Session

_EXTENSION_COMMAND = "cesm.goOnAt"
_SERVER_COMMAND = "cesm.reveal"


def command_for(view: View, sequel: Sequel) -> lsp.Command | None:
    client, where = view.client, [view.mapper.uri, sequel.collection, sequel.name, sequel.field]
    if client.is_extension:
        return lsp.Command(title="Go there", command=_EXTENSION_COMMAND, arguments=[*where, sequel.prompt.value])
    return lsp.Command(title="Go there", command=_SERVER_COMMAND, arguments=where) if client.shows_documents else None


def locate(view: View, params: Any) -> lsp.Range | None:
    place = place_of(view.dataset, Sequel(str(params.collection), str(params.name), str(params.field)))
    return place and view.mapper.range(place)


def offer_reveal(session: Session) -> None:
    """For editors without the extension."""

    @session.server.command(_SERVER_COMMAND)
    async def reveal(uri: str, collection: str, name: str, field: str) -> None:
        if document := session.document(uri):
            snapshot = document.snapshot
            dataset = await document.dataset(snapshot)
            if place := dataset and place_of(dataset, Sequel(collection, name, field)):
                selection = snapshot.mapper.range(place)
                await session.server.window_show_document_async(lsp.ShowDocumentParams(uri, None, True, selection))


FEATURES = (Feature("cesm/locate", locate, uri_of=lambda params: str(params.textDocument.uri)),)
