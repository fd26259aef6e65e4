"""Bounds that keep a runaway file within seconds and 2 GB. Each is far above real use."""

MAX_DEPTH = 64
MAX_PIECES = 200_000
MAX_STRUCTURE = 1_500_000
"""Lines, commas and brackets outside the runs of numbers and timestamps."""
MAX_ALIASED = 1_000_000
"""Nodes that aliases repeat. A run counts as one."""


class LimitError(Exception):
    """The message is written for the user."""


def structure_size(text: str) -> int:
    """A cheap estimate of the work that parsing will be."""
    return sum(map(text.count, ",[{")) + max(text.count("\n"), text.count("\r"))


def check_size(size: int) -> None:
    if size > MAX_STRUCTURE:
        raise LimitError(
            f"The file has over {MAX_STRUCTURE:,} lines and list items besides the numbers of its series, "
            "which is more than can be checked. Write series as plain numbers, or split the dataset."
        )
