"""Accepts a completion as an editor does."""

from cesm_lsp.ide.completion import complete
from cesm_lsp.ide.completion.snippet import Snippet, Stop
from cesm_lsp.text.edits import Edit, apply_edits
from cesm_lsp.text.lines import indentation, newline_at
from tests.support.datasets import at_cursor


def offered(marked, **options):
    return {item.label: item for item in complete(*at_cursor(marked), **options).items}


def answered(snippet, answers):
    """With the stops typed over in the order in which Tab visits them. An empty answer keeps what is there."""
    present = [part for line in snippet.lines for part in line if isinstance(part, Stop)]
    typed = dict(zip(dict.fromkeys([*snippet.order, *present]), answers, strict=True)) if answers else {}
    return Snippet([[typed.get(part) or part for part in line] for line in snippet.lines])


def accepted(marked, label, *answers):
    dataset, offset = at_cursor(marked)
    found, text = complete(dataset, offset), dataset.document.text
    [item] = [item for item in found.items if item.label == label]
    margin = 0 if item.is_verbatim else indentation(text, offset)
    written = answered(item.snippet, answers).plain(margin, newline_at(text))
    return apply_edits(text, [Edit(*found.range, written), *item.edits])
