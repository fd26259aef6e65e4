"""Why a timeline is not set."""


class TimelineRefused(Exception):
    """The message is plain text for the user."""


class NotCovered(TimelineRefused):
    """The series lack values for some steps, which repeating them would give."""
