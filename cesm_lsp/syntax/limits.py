"""Bounds that keep a runaway file within seconds and 2 GB. Each is far above real use."""

MAX_DEPTH = 64
MAX_PIECES = 200_000
MAX_STRUCTURE = 1_500_000
"""Lines and commas outside the runs of numbers and timestamps."""
MAX_ALIASED = 1_000_000
"""Nodes that aliases repeat. A run counts as one."""


class LimitError(Exception):
    """The message is written for the user."""
