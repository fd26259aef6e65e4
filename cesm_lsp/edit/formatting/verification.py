"""Proves that a formatted text says what the original did, and spells it the same."""

from cesm_lsp.edit.formatting.refusal import FormatRefused, unsafe_at
from cesm_lsp.syntax.document import Document


def verify_unchanged(original: Document, formatted: Document) -> None:
    # Most commands import the formatter, and few of them get this far.
    from cesm_lsp.compare.content import differences
    from cesm_lsp.compare.spelling import Spelling

    if formatted.problems:
        raise FormatRefused("The file is left as it is, because its unusual YAML would not be valid once formatted.")
    before, after = Spelling(original), Spelling(formatted)
    if difference := next(differences(before.content, after.content), None):
        raise unsafe_at(original.text, original.start(difference.old.node) if difference.old else 0)
    if before.comments() != after.comments():
        raise FormatRefused("The file is left as it is, because formatting would change one of its comments.")
