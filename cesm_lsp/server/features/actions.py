"""Code actions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from lsprotocol import types as lsp

from cesm_lsp.ide.actions import FIX_ALL, Action, ActionKind, fix_all, lay_out_daily, quick_fixes, rewrites
from cesm_lsp.ide.cursor import Range
from cesm_lsp.server.diagnostics import to_diagnostic
from cesm_lsp.server.features.sequels import command_for
from cesm_lsp.server.requests import Feature, Refusal, View

_KINDS = {
    ActionKind.FIX: "quickfix",
    ActionKind.IGNORE: "quickfix",
    ActionKind.FIX_ALL: "source.fixAll.cesm",
    ActionKind.REWRITE: "refactor.rewrite",
    ActionKind.LAY_OUT: "source.layOutDaily.cesm",
}


def _actions(view: View, place: Range, only: Sequence[str] | None) -> Iterator[Action]:
    def is_wanted(kind: ActionKind) -> bool:
        return not only or any(f"{_KINDS[kind]}.".startswith(f"{each}.") or not each for each in only)

    if is_wanted(ActionKind.FIX):
        yield from quick_fixes(view.dataset, view.results, place)
    if is_wanted(ActionKind.REWRITE):
        yield from rewrites(view.dataset, place, whole_file=view.client.resolves_edits)
    if is_wanted(ActionKind.FIX_ALL):
        yield from fix_all(view.dataset, view.results)
    # It reads the whole file, so it is not looked for at every move of the cursor.
    # A broken file is refused, which must wait for resolve, or the other actions would be lost with it.
    if only and is_wanted(ActionKind.LAY_OUT) and (view.client.resolves_edits or not view.dataset.document.problems):
        yield from lay_out_daily(view.dataset)


def _identity(action: Action) -> str:
    """Two findings at one place can have fixes of one title."""
    result = action.result if action.title != FIX_ALL else None
    return f"{action.title} {result.finding.rule.code} {result.start} {result.end}" if result else action.title


def _edit(view: View, action: Action) -> lsp.WorkspaceEdit:
    return view.mapper.workspace_edit(action.edits, view.client.versioned_edits)


def code_actions(view: View, params: lsp.CodeActionParams) -> list[lsp.CodeAction]:
    mapper = view.mapper
    # Neovim sends the diagnostics of the cursor's line, which the cursor itself need not touch.
    places = [mapper.offsets(params.range), *(mapper.offsets(each.range) for each in params.context.diagnostics[:20])]
    only = params.context.only
    actions = [(places[0], action) for action in _actions(view, places[0], only)]
    if not any(action.result for _, action in actions) and (not only or "quickfix" in only):
        actions[:0] = [(place, fix) for place in places[1:] for fix in quick_fixes(view.dataset, view.results, place)]
    made: dict[str, lsp.CodeAction] = {}
    # Neovim lists every kind in one menu, and a quick fix may be an action of another kind too.
    fixes = {action.title for _, action in actions if action.result}
    is_hurried = params.context.trigger_kind == lsp.CodeActionTriggerKind.Automatic and not view.client.resolves_edits
    for place, action in sorted(actions, key=lambda each: each[1].kind is ActionKind.IGNORE):
        is_repeat = (identity := _identity(action)) in made or (not action.result and action.title in fixes)
        if is_repeat or (is_hurried and action.is_costly):
            continue
        each = lsp.CodeAction(action.title, _KINDS[action.kind], is_preferred=action.is_preferred or None)
        each.command = action.sequel and command_for(view, action.sequel)
        if action.result:
            each.diagnostics = [to_diagnostic(view.dataset, action.result, mapper)]
        if view.client.resolves_edits and not isinstance(action.edits, list):
            each.data = {"uri": mapper.uri, "version": mapper.version, "place": list(place), "action": identity}
        else:
            each.edit = _edit(view, action)
        made[identity] = each
    return list(made.values())


def resolve(view: View, chosen: lsp.CodeAction) -> lsp.CodeAction:
    data = chosen.data or {}
    if data.get("version") == view.mapper.version:
        for action in _actions(view, Range(*data["place"]), [chosen.kind or ""]):
            if _identity(action) == data["action"]:
                chosen.edit = _edit(view, action)
                return chosen
    return _as_offered(chosen)


def _as_offered(chosen: lsp.CodeAction) -> lsp.CodeAction:
    """Neovim resolves every action, even one that came with its edit and so has no data."""
    if chosen.data:
        raise Refusal("The file has changed since this action was offered. Ask for it again.")
    return chosen


FEATURES = (
    Feature(
        lsp.TEXT_DOCUMENT_CODE_ACTION,
        code_actions,
        lsp.CodeActionOptions(list(dict.fromkeys(_KINDS.values())), resolve_provider=True),
        needs_results=True,
    ),
    Feature(
        lsp.CODE_ACTION_RESOLVE,
        resolve,
        needs_results=True,
        uri_of=lambda action: (action.data or {}).get("uri", ""),
        without_dataset=_as_offered,
    ),
)
