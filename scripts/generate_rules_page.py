"""Writes docs/rules.md from the explanations that stand beside the rules."""

from difflib import ndiff
from pathlib import Path
from textwrap import fill

from cesm_lsp.rules.base import Rule
from cesm_lsp.rules.catalogue import EXAMPLE_HEAD, RULES

PAGE = Path(__file__).parents[1] / "docs" / "rules.md"
WIDTH = 120
INTRODUCTION = """\
<!-- Written by scripts/generate_rules_page.py from cesm_lsp/rules/. Edit the rules, and run the script. -->

# Rules

An **error** breaks the CESM specification. A **warning** is legal, but is probably a mistake or is misread by the CESM
importer. A **hint** is tidying. `cesm-lsp explain CODE` prints a rule's entry in the terminal.

The editor offers each fix as a quick fix. A **safe** fix cannot change what you meant, and `cesm-lsp check --fix`
applies it. To silence a rule, write `# cesm: ignore[CODE]` on the line or above it, or `# cesm: ignore-file[CODE]`
anywhere in the file.
"""
EXAMPLES_NOTE = """\
In each example, the `-` lines are wrong and the `+` lines mend them. An example takes these fields for granted, unless
it gives its own:
"""


def example_diff(rule: Rule) -> str:
    lines = ndiff(rule.wrong.splitlines(), rule.right.splitlines())
    return "\n".join(line for line in lines if not line.startswith("?"))


def entry(rule: Rule) -> str:
    paragraphs = [f"**{rule.severity.capitalize()}.** {rule.what}", rule.why, rule.cure]
    paragraphs += [f"**Fix.** {rule.fix}"] if rule.fix else []
    text = "\n\n".join(fill(each, WIDTH, break_long_words=False, break_on_hyphens=False) for each in paragraphs)
    return f"## {rule.code}\n\n{text}\n\n```diff\n{example_diff(rule)}\n```\n"


def page() -> str:
    rows = "".join(f"| [`{code}`](#{code}) | {rule.severity} | {rule.fix} |\n" for code, rule in RULES.items())
    head = "".join(f"{key}: {value}\n" for key, value in EXAMPLE_HEAD.items())
    table = f"| Code | Level | Fix |\n|---|---|---|\n{rows}"
    return "\n".join([INTRODUCTION, table, EXAMPLES_NOTE, f"```yaml\n{head}```\n", *map(entry, RULES.values())])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
