"""What can be written at the cursor."""

from cesm_lsp.ide.completion.items import Completion, Completions, ItemKind
from cesm_lsp.ide.completion.offers import complete
from cesm_lsp.ide.completion.templates import dataset_template

__all__ = ["Completion", "Completions", "ItemKind", "complete", "dataset_template"]
