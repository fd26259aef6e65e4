"""Offsets and plain data to LSP types."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from lsprotocol import types as lsp

from cesm_lsp.ide.card import Card
from cesm_lsp.ide.cursor import Range
from cesm_lsp.text.buffer import Buffer, Encoding
from cesm_lsp.text.edits import Edit


@dataclass(frozen=True)
class Mapper:
    """Positions in one version of one document."""

    uri: str
    version: int
    buffer: Buffer
    encoding: Encoding

    def offset(self, position: lsp.Position) -> int:
        return self.buffer.offset(position.line, position.character, self.encoding)

    def offsets(self, place: lsp.Range) -> Range:
        return Range(*sorted((self.offset(place.start), self.offset(place.end))))

    def position(self, offset: int) -> lsp.Position:
        return lsp.Position(*self.buffer.position(offset, self.encoding))

    def range(self, place: tuple[int, int]) -> lsp.Range:
        return lsp.Range(self.position(place[0]), self.position(place[1]))

    def location(self, place: tuple[int, int]) -> lsp.Location:
        return lsp.Location(self.uri, self.range(place))

    def edits(self, edits: Iterable[Edit]) -> list[lsp.TextEdit]:
        return [lsp.TextEdit(self.range((edit.start, edit.end)), edit.text) for edit in edits]

    def workspace_edit(self, edits: Iterable[Edit], versioned: bool) -> lsp.WorkspaceEdit:
        """With a version, the editor refuses edits that were made for older text."""
        if not versioned:
            return lsp.WorkspaceEdit(changes={self.uri: self.edits(edits)})
        document = lsp.OptionalVersionedTextDocumentIdentifier(self.uri, self.version)
        return lsp.WorkspaceEdit(document_changes=[lsp.TextDocumentEdit(document, self.edits(edits))])


def markup(cards: Iterable[Card], markdown: bool) -> lsp.MarkupContent:
    kind, rule = (lsp.MarkupKind.Markdown, "\n\n---\n\n") if markdown else (lsp.MarkupKind.PlainText, "\n\n")
    return lsp.MarkupContent(kind, rule.join(card.render(markdown) for card in cards))
