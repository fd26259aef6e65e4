"""A source as the YAML parser is shown it: runs shrunk to one item, and mistakes patched over."""

from __future__ import annotations

from bisect import bisect_right

from cesm_lsp.syntax.limits import structure_size
from cesm_lsp.syntax.tree import Run, Source
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import column, shifted


class Skeleton:
    __slots__ = ("_edits", "_starts", "repairs", "runs", "source", "stand_ins", "text")

    def __init__(self, source: Source, runs: list[Run], repairs: tuple[Edit, ...] = ()) -> None:
        self.source = source
        self.runs = runs
        self.repairs = repairs
        self.stand_ins: dict[int, Run] = {}
        """Each run, by where its stand-in is in the skeleton."""
        self._edits: list[Edit] = []
        self._starts: list[int] = []
        self.text = self._assemble() if runs or repairs else source.text

    def _assemble(self) -> str:
        text = self.source.text
        changes: list[tuple[Edit, Run | None]] = [(repair, None) for repair in self.repairs]
        for run in self.runs:
            stand_in = "0," if run.flow else f"0\n{' ' * column(text, run.end - 1)}-"
            changes.append((Edit(run.start, run.end, stand_in), run))
        parts: list[str] = []
        done = length = 0
        for edit, replaced in sorted(changes, key=lambda change: change[0].start):
            if edit.start < done:
                continue
            length += edit.start - done
            self._starts.append(length)
            self._edits.append(edit)
            if replaced:
                self.stand_ins[length] = replaced
            parts += (text[done : edit.start], edit.text)
            length += len(edit.text)
            done = edit.end
        return "".join(parts) + text[done:]

    @property
    def size(self) -> int:
        return structure_size(self.text)

    def in_source(self, offset: int) -> int:
        index = bisect_right(self._starts, offset) - 1
        if index < 0:
            return offset
        edit = self._edits[index]
        beyond = offset - self._starts[index] - len(edit.text)
        return edit.end + beyond if beyond >= 0 else edit.start

    def as_edits(self, repairs: list[Edit]) -> list[Edit]:
        """Repairs as edits of the source; none if one would put a stand-in there. Indenting one indents its run."""
        edits = []
        for start, end, text in repairs:
            index = bisect_right(self._starts, end - 1) - 1
            run = self.stand_ins.get(self._starts[index]) if index >= 0 else None
            if run is None or start >= self._starts[index] + len(self._edits[index].text):
                edits.append(Edit(self.in_source(start), self.in_source(end), text))
            elif start > self._starts[index] and not (text + self.text[start:end]).strip(" "):
                edits.append(Edit(run.start, run.end, shifted(run.written, len(text) - end + start, first=False)))
            else:
                return []
        return edits

    def repaired(self, edits: list[Edit]) -> Skeleton:
        """With more repairs, given in this skeleton's offsets."""
        moved = [Edit(self.in_source(edit.start), self.in_source(edit.end), edit.text) for edit in edits]
        # Of two repairs that overlap, the later one holds what the earlier one made.
        first, last = min(edit.start for edit in moved), max(edit.end for edit in moved)
        kept = [old for old in self.repairs if len(moved) > 1 or not first <= old.start < old.end <= last]
        return Skeleton(self.source, self.runs, (*kept, *moved))
