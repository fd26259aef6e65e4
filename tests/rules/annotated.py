"""Reads the small datasets under cases/, which carry what they must give as comments.

`## title` starts a dataset, and whatever stands before the first title is put in front of each. The four required
top-level fields are added where a dataset lacks them, unless its title ends in `(bare)`.

`#! code «marked text» part of the message` expects a diagnostic that starts on that line. A marked text that ends in
`…` is only its start. These comments are taken out before the check.
"""

import re
from pathlib import Path
from typing import NamedTuple

from cesm_lsp.rules.catalogue import EXAMPLE_HEAD

_EXPECTATION = re.compile(r" +#! ([\w-]+) «(.*?)»(?: (?! *#!)(.*?))?(?= +#!|$)")


class Expectation(NamedTuple):
    line: int
    code: str
    marked: str
    fragment: str

    def is_met_by(self, text, found):
        marked = text[found.start : found.end]
        fits = marked.startswith(self.marked[:-1]) if self.marked.endswith("…") else marked == self.marked
        place = text.count("\n", 0, found.start)
        return fits and (place, found.code) == (self.line, self.code) and self.fragment in found.message


class Case(NamedTuple):
    name: str
    text: str
    expected: list[Expectation]


def with_example_head(example: str) -> str:
    """The example as a whole dataset."""
    absent = (key for key in EXAMPLE_HEAD if not re.search(f"^{key}:", example, re.MULTILINE))
    return "".join(f"{key}: {EXAMPLE_HEAD[key]}\n" for key in absent) + example


def _case(name, annotated):
    lines = (annotated if name.endswith("(bare)") else with_example_head(annotated)).split("\n")
    expected = [Expectation(index, *each) for index, line in enumerate(lines) for each in _EXPECTATION.findall(line)]
    text = "\n".join(_EXPECTATION.sub("", line) for line in lines)
    assert "#!" not in text, name
    return Case(name, text, expected)


def _cases(path):
    preamble, *parts = re.split(r"(?m)^## (.*)\n", path.read_text(encoding="utf-8"))
    for title, body in zip(parts[::2], parts[1::2], strict=True):
        shared = "" if title.endswith("(bare)") else preamble
        yield _case(f"{path.stem}: {title}", shared + body)


CASES = [case for path in sorted((Path(__file__).parent / "cases").glob("*.yaml")) for case in _cases(path)]
