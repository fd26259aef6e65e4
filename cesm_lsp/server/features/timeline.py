"""Sets the timeline of an open document. The requests are described in docs/timeline.md."""

from __future__ import annotations

from typing import Any

from cesm_lsp.edit.timeline import NotCovered, TimelineRefused, asked_steps, present_step, set_timeline
from cesm_lsp.server.requests import Feature, View


def present(view: View, params: Any) -> dict[str, Any]:
    timeline = view.dataset.timeline
    first, last = (
        (timeline.label(0), timeline.label(timeline.count - 1)) if timeline and timeline.count else (None, None)
    )
    step = present_step(timeline)
    return {"first": first, "last": last, "step": f"P{step.months}M" if step.months else step.text}


def setting(view: View, params: Any) -> dict[str, Any]:
    start, length, step = (str(getattr(params, name, None) or "") for name in ("start", "length", "step"))
    try:
        steps = asked_steps(view.dataset.timeline, start, length, step or None)
        retimed = set_timeline(view.dataset, steps, getattr(params, "repeat", False) is True)
    except TimelineRefused as refusal:
        return {"refusal": str(refusal), "canRepeat": isinstance(refusal, NotCovered)}
    edits = view.mapper.edits(retimed.edits)
    return {"version": view.mapper.version, "edits": edits, "summary": retimed.summary, "notes": retimed.notes}


def _uri(params: Any) -> str:
    return str(params.textDocument.uri)


FEATURES = Feature("cesm/timeline", present, uri_of=_uri), Feature("cesm/setTimeline", setting, uri_of=_uri)
