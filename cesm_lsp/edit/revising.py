"""The smallest edits that make one value of a dataset say something else."""

from __future__ import annotations

import re
from typing import NamedTuple

from cesm_lsp.edit.content import ContentReader, Data, Fields, Figures, Plain, members
from cesm_lsp.edit.formatting import layout_of
from cesm_lsp.edit.removal import dash_of, follows_blank_line, outer_start, remove_items
from cesm_lsp.edit.spelling import Speller
from cesm_lsp.edit.structure import coalesced, end_of, insert_fields, remove_field, replace, rewrite_scalar
from cesm_lsp.syntax.data import fields_of
from cesm_lsp.syntax.document import Document
from cesm_lsp.syntax.runs import MIN_RUN
from cesm_lsp.syntax.scalars import is_merge_key
from cesm_lsp.syntax.tree import Alias, Mapping, Node, Run, Scalar, Sequence
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import column, line_end, line_start, skip

_COLON_AND_ANCHOR = re.compile(r"\s*:(?:[ \t]+&[^\s,\[\]{}]+)?")
_COMMENT = re.compile(r"[ \t]*#[^\r\n]*")
_RUN_NUMBER = re.compile(r"(-?[0-9][-+.\w]*)")
_FEW = 4


class Place(NamedTuple):
    """Where the value of a field stands."""

    name: str
    key: Node
    in_flow: bool


def _quote_of(node: Node) -> str:
    return node.style if isinstance(node, Scalar) and node.style in ("'", '"') else ""


def without_trailing_blanks(edit: Edit, newline: str) -> Edit:
    """For a field that was added as `key: value`, where the value starts on the next line."""
    return edit._replace(text=edit.text.replace(f": {newline}", f":{newline}"))


class Reviser:
    """One round over one version of a text. An edit may be only a step, so rounds go on until one finds nothing."""

    def __init__(self, document: Document, reader: ContentReader, speller: Speller) -> None:
        self.document = document
        self._reader = reader
        self._speller = speller
        self.edits: list[Edit] = []
        self._overrides: list[Edit] = []
        self._aliases: list[tuple[Alias, Place | None, Data]] = []

    def fields(self, mapping: Mapping, wanted: Fields, skipped: set[str] | None = None, is_top: bool = False) -> None:
        """`skipped` are fields that others see to. At the top level, new fields join the others that are not."""
        document, skipped = self.document, skipped or set()
        present = {name: pair for name, pair in fields_of(document, mapping).items() if name not in skipped}
        own = {key for key, _ in mapping.pairs}
        added = {name: value for name, value in wanted.items() if name not in present}
        overridden: Fields = {}
        for name, (key, site) in present.items():
            if key in own and name in wanted:
                self.value(site, wanted[name], Place(name, key, mapping.flow))
            elif self._reader.value(document, site) != wanted.get(name):
                if key in own:
                    self.edits.append(remove_field(document, mapping, key, site))
                else:
                    overridden[name] = wanted.get(name)
        for key, site in mapping.pairs:
            merged = site.items if isinstance(site, Sequence) else [site]
            if is_merge_key(key) and any(isinstance(document.resolve(each), Alias) for each in merged):
                self.edits.append(remove_field(document, mapping, key, site))
                return
        sites = [site for key, site in present.values() if key in own]
        after = sites[-1] if sites and is_top else None
        inherits = any(is_merge_key(key) for key in own)
        # What a merge key brings in may yet change by itself.
        for fields, edits in (added, self._overrides if inherits else self.edits), (overridden, self._overrides):
            if fields:
                edits.append(self._insertion(mapping, fields, after))

    def _insertion(self, mapping: Mapping, fields: Fields, after: Node | None) -> Edit:
        margin = column(self.document.text, self.document.start(mapping))
        texts = [
            (name, self._speller.after_colon(name, value, margin, mapping.flow).removeprefix(" "))
            for name, value in fields.items()
        ]
        return without_trailing_blanks(insert_fields(self.document, mapping, texts, after), self._speller.newline)

    def value(self, site: Node, wanted: Data, place: Place | None = None) -> None:
        current = self._reader.value(self.document, site)
        if current is wanted or current == wanted:
            return
        if isinstance(site, Alias):
            self._aliases.append((site, place, wanted))
        elif isinstance(site, Mapping) and isinstance(wanted, dict) and wanted.keys() & _keys(current):
            self.fields(site, wanted)
        elif (
            isinstance(site, Sequence) and isinstance(current, list) and isinstance(wanted, list) and wanted and current
        ):
            self._list(site, current, wanted, place)
        elif isinstance(site, Scalar) and isinstance(wanted, str) and not isinstance(wanted, Plain):
            self.edits.append(self._text(site, wanted))
        else:
            self.edits.append(self._replacement(site, wanted, place))

    def _text(self, site: Scalar, text: str) -> Edit:
        edit = rewrite_scalar(self.document, site, text)
        # A comment after | or > is inside the scalar's span.
        header = site.written.splitlines()[0] if site.style in ("|", ">") else ""
        comment = _COMMENT.search(header) if edit.start == self.document.start(site) else None
        return edit._replace(text=edit.text + comment[0]) if comment else edit

    def _replacement(self, site: Node, wanted: Data, place: Place | None, anchor: str = "") -> Edit:
        document, text = self.document, self.document.text
        if place is None:
            return replace(document, site, self._speller.inline(wanted))
        old = document.resolve(site)
        layout, quote, body = None, "", document.start(site)
        if isinstance(old, Sequence) and old.items:
            layout, quote = layout_of(old), _quote_of(old.element(0))
            body = document.start(old.items[0]) if old is site else body
        margin = column(text, outer_start(document, place.key))
        new = anchor + self._speller.after_colon(place.name, wanted, margin, place.in_flow, layout, quote)
        start = skip(_COLON_AND_ANCHOR, text, document.end(place.key))
        comments = _COMMENT.findall(text, start, body)
        if not comments and not site.tag and not isinstance(wanted, list | dict) and text[start : start + 1] == " ":
            return replace(document, site, new.lstrip())
        first, newline, rest = new.partition(self._speller.newline)
        if comments and place.in_flow and not newline:
            newline = self._speller.newline + " " * margin
        new = first + self._speller.newline.join(comments) + newline + rest
        return Edit(start, max(end_of(document, site), start), new)

    def _list(self, sequence: Sequence, current: list[Data], wanted: list[Data], place: Place | None) -> None:
        growth = len(wanted) - len(current)
        if not growth:
            self._elements(sequence, current, wanted)
        elif place and self._speller.is_series(place.name, wanted) and max(len(wanted), len(current)) > MIN_RUN:
            self.edits.append(self._replacement(sequence, wanted, place))
        else:
            pairs = list(zip(reversed(current), reversed(wanted), strict=False))
            alike = next((index for index, (old, new) in enumerate(pairs) if old != new), len(pairs))
            at = len(pairs) if current[: len(pairs)] == wanted[: len(pairs)] else len(pairs) - alike
            if growth > 0:
                self.edits.append(self.insert_items(sequence, at, members(wanted)[at : at + growth]))
            else:
                self.edits += remove_items(self.document, sequence, set(range(at, at - growth)))

    def _elements(self, sequence: Sequence, current: list[Data], wanted: list[Data]) -> None:
        done = 0
        for item in sequence.items:
            count = item.count if isinstance(item, Run) else 1
            old, new = current[done : done + count], wanted[done : done + count]
            done += count
            if old == new:
                continue
            new = Figures(new) if isinstance(wanted, Figures) else new
            if isinstance(item, Run):
                self._run(item, old, new)
            else:
                self.value(item, members(new)[0])

    def _run(self, run: Run, old: list[Data], new: list[Data]) -> None:
        changed = [index for index, (one, other) in enumerate(zip(old, new, strict=True)) if one != other]
        if len(changed) > _FEW and isinstance(new, Figures) and run.numeric and "#" not in run.written:
            parts = _RUN_NUMBER.split(run.written)
            parts[1::2] = new.texts()
            self.edits.append(replace(self.document, run, "".join(parts)))
            return
        scalars, values = list(run.scalars()), members(new)
        texts = ((scalars[index], self._speller.inline(values[index], scalars[index].style)) for index in changed)
        self.edits += coalesced(self.document, [replace(self.document, *each) for each in texts])

    def insert_items(self, sequence: Sequence, index: int, values: list[Data]) -> Edit:
        """Into a list that has items, and written like the one before."""
        document, text, speller = self.document, self.document.text, self._speller
        model = sequence.element(max(index - 1, 0))
        start = outer_start(document, model) if sequence.flow else dash_of(document, model)
        lead = text[line_start(text, start) : start]
        texts = [speller.inline(each, _quote_of(model)) for each in values]
        if sequence.flow:
            gap = ", " if lead.strip() else f",{speller.newline}{lead}"
            if index:
                return Edit(document.end(model), document.end(model), gap + gap.join(texts))
            return Edit(start, start, gap.join(texts) + gap)
        marker = "- "
        if isinstance(model, Mapping) and not model.flow:
            marker = "-".ljust(max(column(text, document.start(model)) - len(lead), 2))
            texts = [
                speller.block(each, len(lead + marker)) if each and isinstance(each, dict) else inline
                for each, inline in zip(values, texts, strict=True)
            ]
        gap = speller.newline * (2 if index > 1 and follows_blank_line(text, start) else 1) + " " * len(lead)
        items = gap.join(marker + each for each in texts)
        if index:
            end = line_end(text, end_of(document, model))
            return Edit(end, end, gap + items)
        return Edit(start, start, items + gap)

    def unsharing_edits(self) -> list[Edit]:
        """Writes out what an alias or a merge key no longer gives. Only for a round with nothing else to do."""
        edits: list[Edit] = []
        taken = {anchor.name for piece in self.document.pieces for anchor in piece.tree.anchors}
        pending = sorted(self._aliases, key=lambda each: self.document.start(each[0]))
        anchors: list[tuple[Data, str]] = []
        for index, (alias, place, wanted) in enumerate(pending):
            if name := next((name for value, name in anchors if value == wanted), ""):
                edits.append(replace(self.document, alias, f"*{name}"))
                continue
            # A series that several entities still share is written out once.
            if place and isinstance(wanted, Figures) and any(each[2] == wanted for each in pending[index + 1 :]):
                names = (alias.name, *(f"{alias.name}_{number}" for number in range(2, len(taken) + 3)))
                name = next(each for each in names if each not in taken)
                taken.add(name)
                anchors.append((wanted, name))
            edits.append(self._replacement(alias, wanted, place, name and f" &{name}"))
        return edits + self._overrides


def _keys(value: Data) -> set[str]:
    return set(value) if isinstance(value, dict) else set()
