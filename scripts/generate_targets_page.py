"""Writes docs/targets.md from the targets' data files and the recorded verdicts."""

import json
from collections import Counter
from pathlib import Path

from cesm_lsp.schema.builtin import builtin_model
from cesm_lsp.schema.model import Class
from cesm_lsp.targets.objections import form_words, forms_of, refused_inside
from cesm_lsp.targets.quirks import AVOIDABLE, Quirk
from cesm_lsp.targets.target import Fate, Target, load_target, target_names
from cesm_lsp.text.wording import listed

ROOT = Path(__file__).parents[1]
PAGE = ROOT / "docs" / "targets.md"
VERDICTS = ROOT / "tests" / "targets" / "proof" / "verdicts.json"
MEASURED = ("importer", "importer-regenerated")
FATES = {Fate.TAKEN: "right", Fate.UNKNOWN: "refused", Fate.REFUSED: "refused", Fate.STORED_AS_TEXT: "stored as text"}

# For each quirk: what is written, what happens, and what imports.
QUIRKS = {
    Quirk.DURATIONS: [
        ("Three digits of hours or minutes (`PT168H`), or years", "refused in a window, dropped elsewhere", "`P7D`"),
        ("Months (`P1M`)", "read as minutes", "days"),
    ],
    Quirk.TIMESTAMPS: [
        ("A timeline, or start times, with two offsets", "refused", "UTC"),
        ("Start times with and without a zone", "refused", "all alike"),
        ("Steps, or start times, in UTC with and without quotes", "refused", "all alike"),
        ('An offset without minutes, in quotes (`"…+02"`)', "refused", "`+02:00`"),
        ("A start without a zone, on a timeline that is not in UTC", "taken for UTC", "the offset written out"),
    ],
    Quirk.DURATION_NAMES: [
        ("A name that reads as a duration (`PT`, `P2D`)", "null, a length of time, or refused", "another name"),
    ],
    Quirk.COLUMN_NAMES: [
        ("Two series or lists of one field, whose owners differ only in case", "filed under `west_1`", "another name"),
        ("`datetime` as the owner of a series or windows; `Index` of a list", "misfiled, or refused", "another name"),
        ("`::` in an end of a port that has a series, or `:` at its end", "the ends are garbled", "another name"),
    ],
    Quirk.OLD_YAML: [
        ("An anchor defined twice, or with a dot, slash or accent", "refused", "another anchor"),
        ("`=` or `<<` without quotes; in brackets, text that starts with `:`", "refused", "quotes"),
        ("`!!int 5.0`; `!!int 010`", "refused; read as 8", "no tag"),
        ('`""` in a list; a text block that starts with a tab', "refused", "leaving it out; quotes"),
        ("An empty second document (a last `---`); a `%` directive that it does not know", "refused", "leaving it out"),
        (
            r"A character as two `\u` codes; U+0085, U+2028 or U+2029 outside quotes",
            "refused",
            "the character; a space",
        ),
    ],
    Quirk.UNEVEN_LISTS: [("A list of periods, or `solve_order`, whose length differs between entities", "refused", "")],
    Quirk.REPEATED_STARTS: [("Two windows of a solve with one start", "the first is dropped", "")],
    Quirk.HEADER_NEEDED: [("A partial file without `id`, `currency` or `reference_year`", "refused", "")],
    Quirk.TIMELINE_NEEDED: [("A partial file with series and no timeline", "refused", "")],
    Quirk.SERIES_DROPPED: [("A partial file with series and no timeline", "the series are dropped", "")],
    Quirk.UTF8_ONLY: [("A UTF-16 or UTF-32 file", "refused", "")],
}

TEXT = """\
<!-- Written by scripts/generate_targets_page.py. Do not edit. -->

# Targets

A legal CESM file does not always import. Two warnings say what will happen:
[`importer-refusal`](rules.md#importer-refusal) when the import will stop with an error, and
[`importer-misread`](rules.md#importer-misread) when it will succeed with other data than was written.

With no configuration they report what another spelling or name avoids. With a target they also report the legal CESM
that it cannot take, once for each cause. Hover then says so, and completion puts it last.

```sh
cesm-lsp check --strict --target importer examples/village.cesm.yaml
```

`target = "importer"` in the [configuration](configuration.md) holds for the editor too.

{targets}

## Reported without a target

Both builds get these wrong. `--fix` applies the cure where it cannot change the meaning.

{avoidable}

Other rules report the rest: `retyped-scalar` (`name: NO`), `ambiguous-number` (`010`, `1e3`), `port-name`, `merge-key`,
`timeline-zone`, `not-utf8`, and `duration-step` for months on a finer timeline.

## Reported under a target

{fields}

{unavoidable}

Every other field is read rightly, and a field that your [extension](extending.md) adds is refused. A field that the
target does not know is refused even when it is empty. Where another spelling means the same, `--fix` writes it in the
whole file: `efficiency` for `conversion_rates` or the reverse, a series for a `constant`, and one number for a value
that is the same at every step, in every period or in both directions.

The importer never stores `id`, `currency`, `reference_year`, `description`, `alternative_names`, `semantic_id` or
`node_type`, and keeps a solve's windows in the order of time. That is not reported.

## How this was measured

{count} generated datasets were imported with each build. Each is a small system with one variation, or a random mixture
of several: every field in every shape, awkward names, forms of time, and corners of YAML. The database was read back
with the importer's own reader, and compared with the file value by value, by code that shares nothing with cesm-lsp.

{verdicts}

For each of them and each build, the tests hold that a dataset that is clean under the target imports with the same
values, and that one that imports with the same values gets neither warning. The generator, the comparison and the
recorded verdicts are in `tests/targets/proof/`. Its `record.py` measures again, given a checkout of the importer.

## Adding a target

Add `cesm_lsp/targets/NAME.toml`, and run `make generate`.

| Key | Value |
|---|---|
| `title`, `description`, `version` | What messages call it, what it is, and what was measured. |
| `quirks` | Which of these it has: {quirks}. |
| `[takes.CLASS]` | For each field, the forms that it reads rightly. Subclasses inherit. All else is refused. |
| `[stores-as-text.CLASS]` | Likewise, the forms that it accepts and does not store as numbers. |

A form is `number`, `text`, `series`, `list`, the name of a class such as `PeriodFloat`, or one value of an enum.
"""


def table(heads: list[str], rows: list[list[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in (heads, *rows)]
    return "\n".join([lines[0], "|---" * len(heads) + "|", *lines[1:]])


def fate_words(target: Target, cls: Class, field: str, form: str) -> str:
    fate = target.fate(cls, field, form)
    inner = refused_inside(target, builtin_model(), form) if fate is Fate.STORED_AS_TEXT else []
    return f"refused if one is {listed(map(form_words, inner))}, else {FATES[fate]}" if inner else FATES[fate]


def field_rows(targets: list[Target]) -> list[list[str]]:
    """Fields that fare alike in one form share a row."""
    model = builtin_model()
    groups: dict[tuple[str, tuple[str, ...]], dict[str, None]] = {}
    for cls in (model.root, *model.collections.values()):
        for slot in cls.fields.values():
            fates = {
                form: tuple(fate_words(target, cls, slot.name, form) for target in targets)
                for form in forms_of(model, slot)
            }
            for form, fate in fates.items():
                if set(fate) != {FATES[Fate.TAKEN]}:
                    is_whole = len(set(fates.values())) == 1 and "efficiency" not in slot.name
                    words = "in any form" if is_whole else f"as {form_words(form)}"
                    groups.setdefault((words, fate), {})[f"`{slot.name}`"] = None
    return [[f"{listed(names, 'and')} {words}", *fate] for (words, fate), names in sorted(groups.items())]


def page() -> str:
    targets = list(map(load_target, target_names()))
    heads = [f"`{target.name}`" for target in targets]
    outcomes: dict[str, list[str]] = {}
    for quirk in (each for each in Quirk if each not in AVOIDABLE):
        for written, outcome, _ in QUIRKS[quirk]:
            known = zip(outcomes.get(written, ["right"] * len(targets)), targets, strict=True)
            outcomes[written] = [outcome if quirk in target.quirks else other for other, target in known]
    verdicts = [each.split() for each in json.loads(VERDICTS.read_text(encoding="utf-8")).values()]
    counts = dict(zip(MEASURED, map(Counter, zip(*verdicts, strict=True)), strict=True))
    return TEXT.format(
        targets=table(
            ["Target", "Is", "Measured at"], [[f"`{each.name}`", each.description, each.version] for each in targets]
        ),
        avoidable=table(
            ["Written", "What happens", "What imports"],
            [list(row) for quirk in Quirk if quirk in AVOIDABLE for row in QUIRKS[quirk]],
        ),
        fields=table(["Written", *heads], field_rows(targets)),
        unavoidable=table(["Written", *heads], [[written, *fates] for written, fates in outcomes.items()]),
        count=f"{len(verdicts):,}",
        verdicts=table(
            ["Build", "Same values", "Misread", "Refused"],
            [[f"`{name}`", *(f"{n[each]:,}" for each in ("same", "misread", "refused"))] for name, n in counts.items()],
        ),
        quirks=listed((f"`{quirk}`" for quirk in Quirk), "and"),
    )


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
