"""Quick fixes, and the edits that save typing."""

from cesm_lsp.ide.actions.action import Action, ActionKind
from cesm_lsp.ide.actions.at_cursor import rewrites
from cesm_lsp.ide.actions.fixes import FIX_ALL, fix_all, quick_fixes
from cesm_lsp.ide.actions.series import lay_out_daily

__all__ = ["FIX_ALL", "Action", "ActionKind", "fix_all", "lay_out_daily", "quick_fixes", "rewrites"]
