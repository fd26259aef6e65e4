"""Writes months and years as days, which is all that the CESM importer reads."""

from __future__ import annotations

from datetime import datetime

from cesm_lsp.dataset.times import Duration


def in_days(duration: Duration, start: datetime | None = None) -> Duration:
    """Exactly from a start. Without one, a year has 365 days and a month 30."""
    years, months = divmod(duration.months, 12)
    exact = duration.from_start(start) if start else None
    return exact or Duration(0, (years * 365 + months * 30) * 86400 + duration.seconds)
