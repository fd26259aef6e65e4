"""Hover, definition, references and rename."""

from __future__ import annotations

from lsprotocol import types as lsp

from cesm_lsp.ide import navigation
from cesm_lsp.ide.hover import hover as hover_at
from cesm_lsp.server.convert import markup
from cesm_lsp.server.requests import Feature, View


def hover(view: View, params: lsp.HoverParams) -> lsp.Hover | None:
    found = hover_at(view.dataset, view.mapper.offset(params.position))
    return found and lsp.Hover(markup(found.cards, view.client.markdown_in_hover), view.mapper.range(found.range))


def definition(view: View, params: lsp.DefinitionParams) -> list[lsp.Location] | None:
    found = navigation.definitions(view.dataset, view.mapper.offset(params.position))
    return list(map(view.mapper.location, found)) or None


def references(view: View, params: lsp.ReferenceParams) -> list[lsp.Location]:
    definitions, uses = navigation.references(view.dataset, view.mapper.offset(params.position))
    return list(map(view.mapper.location, sorted(uses + definitions * params.context.include_declaration)))


def highlights(view: View, params: lsp.DocumentHighlightParams) -> list[lsp.DocumentHighlight]:
    found = navigation.references(view.dataset, view.mapper.offset(params.position))
    kinds = lsp.DocumentHighlightKind.Write, lsp.DocumentHighlightKind.Read
    return [
        lsp.DocumentHighlight(view.mapper.range(place), kind)
        for places, kind in zip(found, kinds, strict=True)
        for place in places
    ]


def prepare_rename(view: View, params: lsp.PrepareRenameParams) -> lsp.PrepareRenamePlaceholder | None:
    found = navigation.prepare_rename(view.dataset, view.mapper.offset(params.position))
    return found and lsp.PrepareRenamePlaceholder(view.mapper.range(found[0]), found[1])


def rename(view: View, params: lsp.RenameParams) -> lsp.WorkspaceEdit:
    edits = navigation.rename(view.dataset, view.mapper.offset(params.position), params.new_name)
    return view.mapper.workspace_edit(edits, view.client.versioned_edits)


FEATURES = (
    Feature(lsp.TEXT_DOCUMENT_HOVER, hover),
    Feature(lsp.TEXT_DOCUMENT_DEFINITION, definition),
    Feature(lsp.TEXT_DOCUMENT_REFERENCES, references),
    Feature(lsp.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT, highlights),
    Feature(lsp.TEXT_DOCUMENT_PREPARE_RENAME, prepare_rename),
    Feature(lsp.TEXT_DOCUMENT_RENAME, rename),
)
