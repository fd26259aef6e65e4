"""Makes one completion of edits in several places.

LSP has tab stops only in the edit at the cursor. So that edit takes along the text between the parts, unchanged, and
other edits delete it where it stood. A part that is too far for that is written without stops.
"""

from __future__ import annotations

from cesm_lsp.ide.completion.items import Completion, Scattered
from cesm_lsp.ide.completion.placing import REACH
from cesm_lsp.ide.completion.snippet import Line, Marks, Snippet
from cesm_lsp.ide.completion.spot import Spot
from cesm_lsp.ide.cursor import Range
from cesm_lsp.text.edits import Edit
from cesm_lsp.text.lines import line_end, line_start, next_line


def _in_whole_lines(text: str, edit: Edit) -> Edit:
    start, end = line_start(text, edit.start), next_line(text, edit.end)
    if edit.start == edit.end == start:
        return edit
    line_break = text[edit.end : end]
    if edit.start == edit.end == line_end(text, edit.end) and edit.text.startswith(line_break):
        return Edit(end, end, edit.text.removeprefix(line_break) + line_break)
    return Edit(start, end, text[start : edit.start] + edit.text + text[edit.end : end])


def _within_file(spot: Spot, edit: Edit) -> Edit:
    """The file may lack the last line break."""
    if edit.end <= spot.size:
        return edit
    line_break = spot.dataset.document.text[spot.size :]
    lead = line_break * (edit.start > spot.size)
    return Edit(min(edit.start, spot.size), spot.size, lead + edit.text.removesuffix(line_break))


def _is_within_reach(spot: Spot, edit: Edit) -> bool:
    start, end = min(edit.start, spot.line.start), max(edit.end, spot.line.end)
    # Neovim turns the tabs of a snippet into spaces.
    return end - start <= REACH and spot.dataset.document.text.find("\t", start, end) < 0


def _scattered(edits: list[Edit], marks: Marks) -> list[Scattered]:
    ordered = sorted(edits, key=lambda edit: edit[:2])
    return [Scattered(Range(edit.start, edit.end), marks.snippet(marks.line(edit.text))) for edit in ordered]


def _relative(spot: Spot, snippet: Snippet) -> Snippet | None:
    """As an ordinary snippet, if it goes on from what is typed and is nowhere indented less."""
    lines: list[Line] = []
    for index, line in enumerate(snippet.lines):
        lead = " " * spot.indent if index else spot.lead
        if not isinstance(line[0], str) or not line[0].startswith(lead) or (not index and line[0] == lead):
            return None
        lines.append([line[0].removeprefix(lead), *line[1:]])
    return snippet._replace(lines=lines)


def at_line(item: Completion, spot: Spot, here: Edit, others: list[Edit], marks: Marks) -> Completion:
    text = spot.dataset.document.text
    edits = [_in_whole_lines(text, edit) for edit in others]
    near = sorted([here, *(edit for edit in edits if _is_within_reach(spot, edit))], key=lambda edit: edit[:2])
    far = [_within_file(spot, edit) for edit in edits if edit not in near]
    if far:
        item = item._replace(scattered=_scattered([_within_file(spot, edit) for edit in (here, *edits)], marks))
    marks = marks.settled(edit.text for edit in far)
    extra = [edit._replace(text=marks.plain(edit.text)) for edit in far]
    whole: Line = []
    done = near[0].start
    for edit in near:
        whole += [text[done : edit.start], *marks.line(edit.text)]
        done = edit.end
    snippet = marks.snippet(whole)
    # The cursor's line keeps its line break.
    snippet = snippet._replace(lines=snippet.lines[:-1] or [[""]])
    if near == [here] and (relative := _relative(spot, snippet)):
        return item._replace(snippet=relative, edits=extra)
    gone = Edit(near[0].start, spot.word.start, ""), Edit(spot.line.end, min(done, spot.size), "")
    return item._replace(
        snippet=snippet, edits=[*extra, *(each for each in gone if each.start < each.end)], is_verbatim=True
    )


def in_brackets(item: Completion, here: Edit, others: list[Edit], marks: Marks) -> Completion:
    settled = marks.settled(edit.text for edit in others)
    return item._replace(
        snippet=settled.snippet(settled.line(here.text)),
        edits=[edit._replace(text=settled.plain(edit.text)) for edit in others],
        scattered=_scattered([here._replace(end=here.start), *others], marks) if others else (),
    )
