"""Gives a dataset another timeline, and cuts its series and windows to match."""

from cesm_lsp.edit.timeline.refusal import NotCovered, TimelineRefused
from cesm_lsp.edit.timeline.setting import Retimed, set_timeline
from cesm_lsp.edit.timeline.steps import HOUR, Steps, asked_steps, parse_start, present_step, steps_from

__all__ = [
    "HOUR",
    "NotCovered",
    "Retimed",
    "Steps",
    "TimelineRefused",
    "asked_steps",
    "parse_start",
    "present_step",
    "set_timeline",
    "steps_from",
]
