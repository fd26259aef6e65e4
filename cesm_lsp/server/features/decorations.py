"""Inlay hints, semantic tokens and code lenses."""

from __future__ import annotations

from lsprotocol import types as lsp

from cesm_lsp.ide.decorations import name_tokens, reference_counts, unit_hints
from cesm_lsp.server.requests import Feature, View
from cesm_lsp.text.wording import counted

# Standard types, chosen because common themes give them different colours.
_TOKEN_TYPES = {
    "Balance": "class",
    "Storage": "variable",
    "Commodity": "enumMember",
    "Unit": "function",
    "Port": "property",
    "Link": "keyword",
    "Group": "namespace",
    "Period": "number",
    "Solve_pattern": "macro",
    "Constraint": "decorator",
    "Entity": "parameter",
}
_TOKEN_INDEXES = {family: index for index, family in enumerate(_TOKEN_TYPES)}
_LEGEND = lsp.SemanticTokensLegend(list(_TOKEN_TYPES.values()), ["declaration"])


def inlay_hints(view: View, params: lsp.InlayHintParams) -> list[lsp.InlayHint]:
    hints = unit_hints(view.dataset, *view.mapper.offsets(params.range)) if view.preferences.inlay_hints else ()
    return [
        lsp.InlayHint(view.mapper.position(at), unit, lsp.InlayHintKind.Type, padding_left=True) for at, unit in hints
    ]


def semantic_tokens(view: View, params: lsp.SemanticTokensParams | lsp.SemanticTokensRangeParams) -> lsp.SemanticTokens:
    mapper, text = view.mapper, view.dataset.document.text
    asked = mapper.offsets(params.range) if isinstance(params, lsp.SemanticTokensRangeParams) else (0, len(text))
    data: list[int] = []
    last_line = last_column = 0
    for (start, end), family, is_definition in name_tokens(view.dataset, *asked):
        line, column = mapper.buffer.position(start, mapper.encoding)
        shift = column - last_column if line == last_line else column
        data += (
            line - last_line,
            shift,
            mapper.encoding.width(text[start:end]),
            _TOKEN_INDEXES[family],
            int(is_definition),
        )
        last_line, last_column = line, column
    return lsp.SemanticTokens(data)


def code_lenses(view: View, params: object) -> list[lsp.CodeLens]:
    mapper = view.mapper
    lenses = []
    for name, uses in reference_counts(view.dataset) if view.preferences.code_lens else ():
        arguments = [mapper.uri, mapper.position(name.start), list(map(mapper.location, uses))]
        command = lsp.Command(title=counted(len(uses), "reference"), command="cesm.showReferences", arguments=arguments)
        lenses.append(lsp.CodeLens(mapper.range(name), command))
    return lenses


FEATURES = (
    Feature(lsp.TEXT_DOCUMENT_INLAY_HINT, inlay_hints),
    Feature(lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, semantic_tokens, _LEGEND),
    Feature(lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, semantic_tokens, _LEGEND),
    Feature(lsp.TEXT_DOCUMENT_CODE_LENS, code_lenses),
)
