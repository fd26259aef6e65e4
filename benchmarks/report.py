"""Figures and tables, as docs/performance.md shows them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence


def figure(value: float, name: str = "") -> str:
    if "memory" in name:
        return f"{value:,.0f} MB"
    return f"{value * 1000:.1f} ms" if value < 0.1 else f"{value:.2f} s" if value < 10 else f"{value:.0f} s"


def against(ours: float, peer: float | None, name: str = "") -> str:
    if peer is None:
        return figure(ours, name)
    ratio = peer / ours
    return f"{figure(ours, name)} / {figure(peer, name)} = **{ratio:,.{0 if ratio >= 10 else 2}f}×**"


def multiple(value: float, base: float, name: str = "") -> str:
    return f"{figure(value, name)} ({value / base:.1f}×)"


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"\n### {title}\n")
    for row in header, ["---"] * len(header), *rows:
        print(f"| {' | '.join(row)} |", flush=True)
