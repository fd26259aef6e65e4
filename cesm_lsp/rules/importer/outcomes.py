"""The two ways in which an import goes wrong. The other modules here hold their checks."""

from cesm_lsp.dataset.dataset import Dataset
from cesm_lsp.rules.base import Rule, Severity
from cesm_lsp.targets.target import reader_of
from cesm_lsp.text.wording import sentence_case

_SCOPE = (
    " With no target, only what another spelling or name avoids is reported. With one (`target` in the "
    "configuration, or `--target`), so is the legal CESM that it cannot take."
)
_FIX = (
    "Safe where the meaning stays the same: respells a duration, timestamps or a field for the whole file. "
    "For a name, it offers a rename."
)
IMPORTER_REFUSAL = Rule(
    "importer-refusal",
    Severity.WARNING,
    what="The file is legal, but importing it will stop with an error.",
    why="The CESM importer cannot read three digits of hours or minutes, a timeline with two offsets, and more."
    + _SCOPE,
    cure="Write it as the message says.",
    example="solve_pattern:\n  - name: dispatch\n    start_time_durations:\n"
    '      - start_time: "2030-01-01T00:00:00Z"\n        duration: «PT180M→PT3H»\n',
    fix=_FIX,
    safe_fixes=True,
)
IMPORTER_MISREAD = Rule(
    "importer-misread",
    Severity.WARNING,
    what="The import will succeed, with other data than was written.",
    why="The CESM importer silently drops `rolling_jump: PT168H`, loses a node named `PT`, and more." + _SCOPE,
    cure="Write it as the message says.",
    example="solve_pattern:\n  - name: dispatch\n    solve_mode: rolling_solve\n    rolling_jump: PT1H\n"
    "    rolling_additional_horizon: «PT120M→PT2H»\n",
    fix=_FIX,
    safe_fixes=True,
)


def who(dataset: Dataset) -> str:
    """The reader of the file, to start a sentence with."""
    return sentence_case(reader_of(dataset.model))
