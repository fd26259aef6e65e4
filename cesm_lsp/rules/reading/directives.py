"""Mistakes in `# cesm:` comments."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.dataset.similar import nearest
from cesm_lsp.rules.base import Finding, replacing
from cesm_lsp.rules.fields.invalid_value import INVALID_VALUE
from cesm_lsp.text.lines import line_end
from cesm_lsp.text.wording import listed, quoted

_VERBS = ("ignore", "ignore-file", "partial", "on", "off")


@INVALID_VALUE.whole
def check_directives(dataset: Dataset) -> Iterator[Finding]:
    # The catalogue imports this module.
    from cesm_lsp.rules.catalogue import RULES, unknown_code_message

    for directive in chain(*dataset.directives.values()):
        verb = directive.verb.written
        if verb not in _VERBS:
            near = nearest(verb, _VERBS)[:1]
            text, end = directive.span.source.text, directive.span.end
            # Anything else is a remark that happens to start with "cesm:".
            if directive.codes or (near and not text[end : line_end(text, end)].strip()):
                message = f'{quoted(verb)} means nothing after "# cesm:". Write {listed(near or _VERBS)}.'
                yield INVALID_VALUE.at(directive.verb, message, replacing(directive.verb, near[0]) if near else None)
        elif verb.startswith("ignore") and not directive.codes:
            yield INVALID_VALUE.at(directive.span, f"Name the rules to silence, as in {verb}[unused-entity].")
        for code in directive.codes if verb in _VERBS else ():
            if code.written not in RULES:
                near = nearest(code.written, RULES)
                yield INVALID_VALUE.at(
                    code, unknown_code_message(code.written), replacing(code, near[0]) if near else None
                )
