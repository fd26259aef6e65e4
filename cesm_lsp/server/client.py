"""What the editor can do, and what its user has chosen."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from lsprotocol import types as lsp

from cesm_lsp.edit.formatting import SeriesLayout
from cesm_lsp.text.buffer import Encoding


class Client:
    def __init__(self, params: lsp.InitializeParams | None = None) -> None:
        self._capabilities = params.capabilities if params else None
        options = params.initialization_options if params else None
        offered = self._get("general.position_encodings") or ()
        self.encoding = next((Encoding(each) for each in offered if each in tuple(Encoding)), Encoding.UTF16)
        item = "text_document.completion.completion_item"
        self.snippets = bool(self._get(f"{item}.snippet_support"))
        self.indent_modes = bool(self._get(f"{item}.insert_text_mode_support"))
        self.markdown_in_completion = "markdown" in (self._get(f"{item}.documentation_format") or ())
        self.markdown_in_hover = "markdown" in (self._get("text_document.hover.content_format") or ())
        self.nested_symbols = bool(self._get("text_document.document_symbol.hierarchical_document_symbol_support"))
        self.fold_limit: int | None = self._get("text_document.folding_range.range_limit")
        self.resolves_edits = "edit" in (self._get("text_document.code_action.resolve_support.properties") or ())
        self.versioned_edits = bool(self._get("workspace.workspace_edit.document_changes"))
        self.progress = bool(self._get("window.work_done_progress"))
        self.shows_documents = bool(self._get("window.show_document.support"))
        self.gives_configuration = bool(self._get("workspace.configuration"))
        # An editor that cannot be told to pull again would miss a changed configuration, so it is pushed to.
        self.pulls_diagnostics = self._get("text_document.diagnostic") is not None and (
            self.can_refresh("diagnostics") or self._get("text_document.publish_diagnostics") is None
        )
        self.is_extension = isinstance(options, dict) and options.get("statusNotifications") is True
        """Whether it is this project's VS Code extension, which shows status and has VS Code's commands."""

    def can_refresh(self, feature: str) -> bool:
        return bool(self._get(f"workspace.{feature}.refresh_support"))

    def _get(self, path: str) -> Any:
        found: Any = self._capabilities
        for name in path.split("."):
            found = getattr(found, name, None)
        return found


@dataclass(frozen=True)
class Preferences:
    inlay_hints: bool = True
    code_lens: bool = False
    series: SeriesLayout = SeriesLayout.KEEP

    def updated(self, settings: object) -> Preferences:
        """From the `cesm` section, given alone or under its name. What is absent or of the wrong type stays."""
        section = settings.get("cesm", settings) if isinstance(settings, dict) else None
        if not isinstance(section, dict):
            return self
        hints, lens, formatting = (section.get(key) for key in ("inlayHints", "codeLens", "format"))
        series = formatting.get("series") if isinstance(formatting, dict) else None
        return replace(
            self,
            inlay_hints=hints if isinstance(hints, bool) else self.inlay_hints,
            code_lens=lens if isinstance(lens, bool) else self.code_lens,
            series=SeriesLayout(str(series)) if series in tuple(SeriesLayout) else self.series,
        )
