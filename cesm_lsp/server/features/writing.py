"""Completion and formatting."""

from __future__ import annotations

from lsprotocol import types as lsp

from cesm_lsp.edit.formatting import format_edits
from cesm_lsp.ide.completion import Completion, ItemKind, complete
from cesm_lsp.server.convert import markup
from cesm_lsp.server.requests import Feature, View
from cesm_lsp.text.lines import indentation, newline_at

_KINDS = {
    ItemKind.FIELD: lsp.CompletionItemKind.Property,
    ItemKind.REFERENCE: lsp.CompletionItemKind.Reference,
    ItemKind.CHOICE: lsp.CompletionItemKind.Enum,
    ItemKind.VALUE: lsp.CompletionItemKind.Value,
    ItemKind.TEMPLATE: lsp.CompletionItemKind.Snippet,
}
_SUGGEST = lsp.Command(title="Suggest", command="editor.action.triggerSuggest")


def _insertion(view: View, item: Completion) -> lsp.Command:
    """The extension's own command, which visits stops at any distance."""
    parts = [lsp.TextEdit(view.mapper.range(each.range), each.snippet.with_stops()) for each in item.scattered]
    return lsp.Command(title="Insert", command="cesm.insertParts", arguments=[view.mapper.uri, parts])


def _item(view: View, item: Completion, rank: int, start: int, place: lsp.Range) -> lsp.CompletionItem:
    client, text = view.client, view.dataset.document.text
    made = lsp.CompletionItem(item.label, kind=_KINDS[item.kind], detail=item.detail or None, sort_text=f"{rank:04}")
    # Neovim filters by nothing else, and cuts off at the first space whatever is not a snippet.
    made.filter_text = item.filter_text or item.label
    if item.scattered and client.is_extension:
        written, made.command = "", _insertion(view, item)
    elif item.snippet.is_plain and not (client.snippets and " " in item.snippet.plain()):
        written = item.snippet.plain()
    elif client.snippets:
        written = item.snippet.with_stops()
        made.insert_text_format = lsp.InsertTextFormat.Snippet
        if item.is_verbatim:
            made.insert_text_mode = lsp.InsertTextMode.AsIs
        elif client.indent_modes:
            made.insert_text_mode = lsp.InsertTextMode.AdjustIndentation
    else:
        written = item.snippet.plain(0 if item.is_verbatim else indentation(text, start), newline_at(text, start))
        made.insert_text_mode = lsp.InsertTextMode.AsIs if client.indent_modes else None
    made.text_edit = lsp.TextEdit(place, written)
    if item.edits and not made.command:
        made.additional_text_edits = view.mapper.edits(item.edits)
    if item.card:
        made.documentation = markup([item.card], True) if client.markdown_in_completion else item.card.render(False)
    if item.invites_more and client.is_extension:
        made.command = _SUGGEST
    return made


def completion(view: View, params: lsp.CompletionParams) -> lsp.CompletionList:
    unasked = params.context is not None and params.context.trigger_kind == lsp.CompletionTriggerKind.TriggerCharacter
    found = complete(view.dataset, view.mapper.offset(params.position), values_only=unasked)
    place = view.mapper.range(found.range)
    items = [_item(view, item, rank, found.range.start, place) for rank, item in enumerate(found.items)]
    return lsp.CompletionList(is_incomplete=found.is_partial, items=items)


def formatting(view: View, params: lsp.DocumentFormattingParams) -> list[lsp.TextEdit]:
    return view.mapper.edits(format_edits(view.dataset.document, view.preferences.series))


FEATURES = (
    Feature(lsp.TEXT_DOCUMENT_COMPLETION, completion, lsp.CompletionOptions(trigger_characters=[" ", "[", '"', "'"])),
    Feature(lsp.TEXT_DOCUMENT_FORMATTING, formatting),
)
