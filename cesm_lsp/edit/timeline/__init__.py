"""Gives a dataset another timeline, and cuts its series and windows to match."""

from cesm_lsp.edit.timeline.refusal import NotCovered, TimelineRefused
from cesm_lsp.edit.timeline.setting import Retimed, set_timeline
from cesm_lsp.edit.timeline.steps import Steps, asked_steps, present_step

__all__ = ["NotCovered", "Retimed", "Steps", "TimelineRefused", "asked_steps", "present_step", "set_timeline"]
