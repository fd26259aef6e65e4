"""Text that could not be bound. What it seems to define or mention is given the benefit of the doubt."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property

from cesm_lsp.syntax.tree import Mapping, Scalar, Span
from cesm_lsp.text.wording import CURLY_QUOTES

_NAME = re.compile(
    r"""name(?<![^\s{,"'-]name)["']?(?:[^\S\r\n]*[:=][^\S\r\n]*|[ \t]+)(?:&\S+ +)?["']?"""
    r"""([^\s"'#,\[\]{}](?:[^\r\n"'#,\[\]{}:]*[^\s"'#,\[\]{}:])?)"""
)
_PHRASE = re.compile(r"""[^\s,\[\]{}:"'#-][^\r\n,\[\]{}:"'#]*""")
_NUMBERS = re.compile(r"[\[,\r\n][-\d.,\s]{200,}")


def names_in(span: Span) -> Iterator[Scalar]:
    for found in _NAME.finditer(span.source.text, span.start, span.end):
        yield Scalar(span.source, *found.span(1), found[1].strip(CURLY_QUOTES))


class Loose:
    def __init__(self, spans: list[Span]) -> None:
        self._spans = set(spans)

    @cached_property
    def names(self) -> set[str]:
        names = {name.value for span in self._spans for name in names_in(span)}
        mappings = [span for span in self._spans if isinstance(span, Mapping)]
        return names | {key.value for mapping in mappings for key, _ in mapping.pairs if isinstance(key, Scalar)}

    def has_key(self, name: str) -> bool:
        key = re.compile(rf"""(?:^|[\r\n{{,])(?:[^\S\r\n]|["'“-]){{0,40}}{re.escape(name)}\b""")
        return any(name in span.written and key.search(span.written) for span in self._spans)

    @cached_property
    def mentions(self) -> set[str]:
        phrases = {each for span in self._spans for each in _PHRASE.findall(_NUMBERS.sub(",", span.written))}
        return {word for phrase in phrases for word in (phrase.strip(), *phrase.split())}
