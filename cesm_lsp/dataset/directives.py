"""The `# cesm:` comments of a document."""

from __future__ import annotations

import re
from typing import NamedTuple

from cesm_lsp.syntax.tree import Scalar, Span, Tree, path_to

DIRECTIVE = re.compile(r"#[ \t]*cesm:[ \t]*([\w-]*)(?:[ \t]*\[([^\]\r\n]*)\])?")
_CODE = re.compile(r"[^\s,]+")


class Directive(NamedTuple):
    span: Span
    verb: Span
    codes: tuple[Span, ...]


def find_directives(tree: Tree) -> list[Directive]:
    source = tree.source
    directives = []
    for found in DIRECTIVE.finditer(source.text):
        path = path_to(tree.root, found.start()) if tree.root else []
        if path and isinstance(path[-1], Scalar) and path[-1].start <= found.start() < path[-1].end:
            continue
        codes = _CODE.finditer(source.text, *found.span(2)) if found[2] else iter(())
        spans = tuple(Span(source, *code.span()) for code in codes)
        directives.append(Directive(Span(source, *found.span()), Span(source, *found.span(1)), spans))
    return directives
