"""Code actions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from lsprotocol import types as lsp

from cesm_lsp.ide.actions import Action, ActionKind, fix_all, quick_fixes, rewrites
from cesm_lsp.ide.cursor import Range
from cesm_lsp.server.diagnostics import to_diagnostic
from cesm_lsp.server.requests import Feature, Refusal, View

_KINDS = {
    ActionKind.FIX: "quickfix",
    ActionKind.FIX_ALL: "source.fixAll.cesm",
    ActionKind.REWRITE: "refactor.rewrite",
}


def _actions(view: View, place: Range, only: Sequence[str] | None) -> Iterator[Action]:
    def is_wanted(kind: ActionKind) -> bool:
        return not only or any(f"{_KINDS[kind]}.".startswith(f"{each}.") or not each for each in only)

    if is_wanted(ActionKind.FIX):
        yield from quick_fixes(view.dataset, view.results, place)
    if is_wanted(ActionKind.REWRITE):
        yield from rewrites(view.dataset, place)
    if is_wanted(ActionKind.FIX_ALL):
        yield from fix_all(view.dataset, view.results)


def _edit(view: View, action: Action) -> lsp.WorkspaceEdit:
    edits = action.edits if isinstance(action.edits, list) else action.edits()
    return view.mapper.workspace_edit(edits, view.client.versioned_edits)


def code_actions(view: View, params: lsp.CodeActionParams) -> list[lsp.CodeAction]:
    mapper = view.mapper
    # Neovim sends the diagnostics of the cursor's line, which the cursor itself need not touch.
    places = [mapper.offsets(params.range), *(mapper.offsets(each.range) for each in params.context.diagnostics[:20])]
    only = params.context.only
    actions = list(_actions(view, places[0], only))
    if not any(action.result for action in actions) and (not only or "quickfix" in only):
        actions[:0] = [action for place in places[1:] for action in quick_fixes(view.dataset, view.results, place)]
    made = []
    for action in actions:
        each = lsp.CodeAction(action.title, _KINDS[action.kind], is_preferred=action.is_preferred or None)
        if action.result:
            each.diagnostics = [to_diagnostic(view.dataset, action.result, mapper)]
        each.data = {"uri": mapper.uri, "version": mapper.version, "place": list(places[0])}
        if not view.client.resolves_edits or action.kind is ActionKind.FIX or isinstance(action.edits, list):
            each.edit = _edit(view, action)
        made.append(each)
    return made


def resolve(view: View, chosen: lsp.CodeAction) -> lsp.CodeAction:
    # Neovim resolves every action, even one that came with its edit.
    if chosen.edit:
        return chosen
    data = chosen.data or {}
    if data.get("version") == view.mapper.version:
        for action in _actions(view, Range(*data["place"]), [chosen.kind or ""]):
            if action.title == chosen.title:
                chosen.edit = _edit(view, action)
                return chosen
    raise Refusal("The file has changed since this action was offered. Ask for it again.")


FEATURES = (
    Feature(
        lsp.TEXT_DOCUMENT_CODE_ACTION,
        code_actions,
        lsp.CodeActionOptions(list(_KINDS.values()), resolve_provider=True),
        needs_results=True,
    ),
    Feature(
        lsp.CODE_ACTION_RESOLVE, resolve, needs_results=True, uri_of=lambda action: (action.data or {}).get("uri", "")
    ),
)
