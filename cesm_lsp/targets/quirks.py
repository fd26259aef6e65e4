"""The ways in which a target can go wrong that are not about one field. Each has a check under `rules/importer/`."""

from enum import StrEnum


class Quirk(StrEnum):
    DURATIONS = "durations"
    TIMESTAMPS = "timestamps"
    DURATION_NAMES = "duration-names"
    COLUMN_NAMES = "column-names"
    OLD_YAML = "old-yaml"
    UNEVEN_LISTS = "uneven-lists"
    REPEATED_STARTS = "repeated-starts"
    HEADER_NEEDED = "header-needed"
    TIMELINE_NEEDED = "timeline-needed"
    SERIES_DROPPED = "series-dropped"
    UTF8_ONLY = "utf-8-only"


AVOIDABLE = frozenset((Quirk.DURATIONS, Quirk.TIMESTAMPS, Quirk.DURATION_NAMES, Quirk.COLUMN_NAMES, Quirk.OLD_YAML))
"""Both builds of the importer have these, and another spelling or name avoids them, so they need no target."""
