"""What is wrong with the way a number is spelt. A script spells a whole series one way, so a run is judged in bulk."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterator
from enum import IntEnum, auto
from functools import lru_cache
from itertools import compress, repeat
from typing import NamedTuple

from cesm_lsp.syntax.runs import GAP_WORD, PLAIN_NUMBER, with_ones
from cesm_lsp.syntax.scalars import Number, is_null, read_number
from cesm_lsp.syntax.tree import Node, Run, Scalar, Sequence, Source, unquoted

_PLAIN = re.compile(PLAIN_NUMBER)
_DECIMAL = re.compile(r"\+?(-?)0*([0-9]*)(?:(\.)([0-9]*))?(?:([eE])([-+]?)([0-9]+))?")
_FIGURE = r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)"
# Only wrappings that leave a number as it is: not sqrt(2), and not int(0.5).
_WRAPPED = re.compile(
    rf"(?:(?:np|numpy)\.)?(?:[fF]loat[0-9]*|double|single|Decimal|array)\(('?)({_FIGURE}(?:[eE][-+]?[0-9]+)?)\1\)"
    r"|(?:(?:np|numpy)\.)?(?:u?int|U?Int)[0-9]*\((-?[0-9]+)\)|(-?[0-9]+)L"
    r"|(-?[0-9]+\.[0-9]+)f(-?[0-9]+)"
)
_GAP = re.compile(rf"(?![^(]*(?i:inf|true|false))(?:{GAP_WORD}|#N/A|[\w.]+\((?i:nan)\)|)")
_RUN_TOGETHER = re.compile(r"[0-9]\.?[\s;]+(?:- +)?-?[0-9]")
_FIGURES = re.compile(r"[-+]?[0-9.]*[0-9](?:[eE][-+]?[0-9]+)?\.?")
# Where the digits themselves decide how a number is read: 010 and 0x1F, but not 0.5.
_LEADING_ZERO = re.compile(r"""\n['"]?[-+]?0[0-9_xob]""")
_TELLING_SHAPE = re.compile(r"1_|[eEf]\+?1111|1{100}")
# Up to this many flaws, a pass over the distinct spellings for each is quicker than one pass over all elements.
_FEW_FLAWS = 8
_LONGEST = 100
_NOWHERE = Source("")


class Kind(IntEnum):
    QUOTED = auto()
    EXPONENT = auto()
    """As in 1e-05, which YAML 1.1 takes for text."""
    DIGITS = auto()
    """Any other number on which the versions of YAML differ: 010, 1_000, 1:30."""
    WRAPPED = auto()
    """In the notation of a programming language: np.float64(0.5), 5L, 0.5f0."""
    GAP = auto()
    SEVERAL = auto()
    """More than one value, for want of a comma or through a stray indent."""
    OTHER = auto()


class Flaw(NamedTuple):
    """Elements with equal flaws have one cause."""

    kind: Kind
    detail: str = ""
    is_certain: bool = False
    """Whether only one number can be meant."""

    @property
    def is_ambiguous(self) -> bool:
        """Whether it is a number all the same."""
        return self.kind in (Kind.QUOTED, Kind.EXPONENT, Kind.DIGITS)


def respelled(text: str) -> str | None:
    """A decimal number as both versions of YAML read it, with its digits kept."""
    if _PLAIN.fullmatch(text):
        return text
    found = _DECIMAL.fullmatch(text.replace("_", ""))
    if not found or not (found[2] or found[4] or "0" in text.lower().partition("e")[0]):
        return None
    sign, whole, point, fraction, letter, exponent_sign, exponent = found.groups()
    mantissa = f"{sign}{whole or 0}" + (f".{fraction or 0}" if point or letter else "")
    return mantissa + (f"{letter}{exponent_sign or '+'}{exponent}" if letter else "")


def _plain(number: float) -> str:
    return respelled(repr(number).removesuffix(".0")) or "0"


def readings(text: str, number: Number | None) -> list[str]:
    """The ways to write what an ambiguous number may mean, likeliest first."""
    first, *others = [each for each in (number.yaml_12, number.yaml_11) if each is not None] if number else [0.0]
    return [respelled(text) or _plain(first), *(_plain(each) for each in others if each != first)]


def unwrapped(text: str) -> str | None:
    """The plain number in a programming language's notation."""
    found = _WRAPPED.fullmatch(text)
    if not found:
        return None
    single = found[5] if found[6] == "0" else f"{found[5]}e{found[6]}"
    return respelled(found[2] or found[3] or found[4] or single)


def plainly(value: str, style: str) -> str:
    """For an element whose flaw is certain."""
    return respelled(value) or unwrapped(value) or readings(value, read_number(Scalar(_NOWHERE, 0, 0, value, style)))[0]


def number_of(node: Node) -> float:
    """NaN unless it is a finite number."""
    number = read_number(node)
    return number.value if number and math.isfinite(number.value) else math.nan


def flaw_of(node: Node) -> Flaw | None:
    if not isinstance(node, Scalar):
        is_several = isinstance(node, Sequence) or _RUN_TOGETHER.search(node.written)
        return Flaw(Kind.SEVERAL if is_several else Kind.OTHER, type(node).__name__)
    text, number = node.value, read_number(node)
    if number and math.isfinite(number.value):
        if not number.is_ambiguous:
            return None
        kind = Kind.QUOTED if number.is_quoted else Kind.EXPONENT if "e" in text.lower() else Kind.DIGITS
        return Flaw(kind, (node.tag or "") + ":" * (":" in text), len(readings(text, number)) == 1 and ":" not in text)
    if unwrapped(text):
        return Flaw(Kind.WRAPPED, "", True)
    if is_null(node) or _GAP.fullmatch(text[:_LONGEST]):
        return Flaw(Kind.GAP, "null" if is_null(node) else _FIGURES.sub("", text))
    if _RUN_TOGETHER.search(text):
        return Flaw(Kind.SEVERAL)
    return Flaw(Kind.OTHER, _FIGURES.sub("", text[:_LONGEST]).lstrip("+-"))


@lru_cache(maxsize=16384)
def judged(spelling: str) -> tuple[Flaw | None, float]:
    """The flaw and the number of an element of a run."""
    scalar = Scalar(_NOWHERE, 0, 0, *unquoted(spelling))
    return flaw_of(scalar), number_of(scalar)


class Census:
    """The distinct spellings in a run. Each is judged by its shape: with every digit a 1, there are only a few."""

    def __init__(self, run: Run) -> None:
        self._cells = run.cells()
        self._counts = Counter(self._cells)
        self._spellings = list(map(str.strip, self._counts, repeat(" \t\r\n")))
        joined = "\n" + "\n".join(self._spellings)
        self._shapes = with_ones(joined).split("\n")[1:]
        self._flaws = {shape: judged(shape)[0] for shape in set(self._shapes)}
        self._numbers = None if _LEADING_ZERO.search(joined) else self._converted()
        if self._numbers is None:
            self._shapes = self._spellings
            self._flaws = {spelling: judged(spelling)[0] for spelling in self._spellings}

    def _having(self, flaws: set[Flaw | None]) -> list[bool]:
        shapes = {shape for shape, flaw in self._flaws.items() if flaw in flaws}
        return list(map(shapes.__contains__, self._shapes))

    def _are_numbers(self) -> list[bool]:
        return self._having({flaw for flaw in self._flaws.values() if flaw is None or flaw.is_ambiguous})

    def _converted(self) -> list[float] | None:
        """The good spellings as numbers, unless their shapes do not tell enough."""
        if any(map(_TELLING_SHAPE.search, self._flaws)):
            return None
        numbers = list(map(float, map(str.strip, compress(self._spellings, self._are_numbers()), repeat("'\""))))
        return numbers if math.isfinite(sum(numbers)) else None

    def _good(self) -> list[float]:
        if self._numbers is None:
            return [judged(spelling)[1] for spelling in compress(self._spellings, self._are_numbers())]
        return self._numbers

    def extremes(self) -> list[float]:
        good = self._good()
        return [min(good), max(good)] if good else []

    def values(self) -> list[float]:
        by_cell = dict(zip(compress(self._counts, self._are_numbers()), self._good(), strict=True))
        return list(map(by_cell.get, self._cells, repeat(math.nan)))

    def tallies(self) -> Iterator[tuple[Flaw, int, int]]:
        """Each flaw, with the index of the first element that has it, and how many do."""
        flaws = set(filter(None, self._flaws.values()))
        if len(flaws) > _FEW_FLAWS:
            by_cell = dict(zip(self._counts, map(self._flaws.__getitem__, self._shapes), strict=True))
            each = list(map(by_cell.__getitem__, self._cells))
            firsts = dict(zip(reversed(each), reversed(range(len(each))), strict=True))
            yield from ((flaw, firsts[flaw], total) for flaw, total in Counter(each).items() if flaw)
            return
        for flaw in flaws:
            chosen = self._having({flaw})
            first = self._cells.index(next(compress(self._counts, chosen)))
            yield flaw, first, sum(compress(self._counts.values(), chosen))

    def spellings_with(self, flaw: Flaw) -> Iterator[str]:
        return compress(self._spellings, self._having({flaw}))
