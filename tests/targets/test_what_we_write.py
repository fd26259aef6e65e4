"""Nothing that we write may break an import.

Completions and actions are asked of the real server on every line, and fixes are taken from every rule's cases, so a
new one is covered without being listed here.
"""

import json
import re
from collections import Counter
from copy import deepcopy
from datetime import datetime, timedelta

import pytest

from cesm_lsp.rules.catalogue import RULES
from cesm_lsp.text.edits import Edit, apply_edits
from tests.rules.annotated import CASES, with_example_head
from tests.support.datasets import HEAD, MISTAKES, ROOT, changed
from tests.support.lsp import Client
from tests.targets.checking import CODES, report_of

VILLAGE = (ROOT / "examples" / "village.cesm.yaml").read_text(encoding="utf-8")
ABOUT_IMPORTING = (*CODES, "retyped-scalar", "ambiguous-number", "merge-key", "timeline-zone")
CAPABILITIES = {"textDocument": {"codeAction": {"resolveSupport": {"properties": ["edit"]}, "dataSupport": True}}}
SOLVES = """\
id: 1
timeline: [{steps}]
currency: EUR
reference_year: "2025"
solve_pattern:
  - name: first
    start_time_durations:
      - start_time: {start}
        duration: {step}
  - name: second
    solve_mode: rolling_solve
    rolling_jump: {step}
    rolling_additional_horizon: {step}
    start_time_durations:
      - start_time: {start}
        duration: {step}
"""


def solves(form, start=None, minutes=7 * 24 * 60, step="P7D"):
    steps = [form.format((datetime(2030, 1, 1) + timedelta(minutes=minutes * n)).isoformat()) for n in range(4)]
    return SOLVES.format(steps=", ".join(steps), start=start or steps[0], step=step)


TIMES = {
    "weeks": solves('"{}Z"'),
    "odd minutes": solves('"{}Z"', minutes=105, step="PT1H45M"),
    "no quotes": solves("{}Z"),
    "no zone": solves('"{}"'),
    "an offset": solves('"{}+02:00"'),
    "starts in UTC": solves('"{}+02:00"', '"2029-12-31T22:00:00Z"'),
    "starts without a zone": solves('"{}Z"', '"2030-01-01T00:00:00"'),
    "starts without quotes": solves('"{}Z"', "2030-01-01T00:00:00Z"),
    "months": SOLVES.format(
        steps=", ".join(f'"2030-0{n}-01T00:00:00Z"' for n in range(1, 5)), start='"2030-01-01T00:00:00Z"', step="P31D"
    ),
}
# Names that need quotes, wherever they are written again.
AWKWARD = re.sub(
    r"(?m): (village|gas|y2030)$", lambda m: ": " + {"v": '"NO"', "g": '"="', "y": '"2030"'}[m[1][0]], VILLAGE
)
AWKWARD = AWKWARD.replace("[y2030]", '["2030"]').replace(".village", ".NO").replace("gas.gas_engine", '"=.gas_engine"')
# Each makes one mistake in a field of the second solve.
SLIPS = [
    *(("duration", text) for text in ("P3000D", "168h", "1 week", "-PT168H", "P2W", "6300 min", "-P1M")),
    *(("start_time", text) for text in ('"2030-01-07T23:00:00Z"', "2030-01-08", "2030/01/08 00:00", "null", "")),
    *(("rolling_jump", text) for text in ("240", "null", "PT168")),
]


def troubles(text, target=""):
    return [each for each in report_of(text, target).results if each.finding.rule.code in ABOUT_IMPORTING]


@pytest.fixture(scope="module")
def client():
    client = Client(CAPABILITIES)
    yield client
    assert client.close() == ""


@pytest.fixture(scope="module")
def targeted(tmp_path_factory):
    """The address of a file whose target is the shipped importer."""
    folder = tmp_path_factory.mktemp("targeted")
    (folder / "cesm.toml").write_text('target = "importer"\n', encoding="utf-8")
    return (folder / "data.cesm.yaml").as_uri()


def applied(document, edits):
    places = ((document.offset(each["range"]["start"]), document.offset(each["range"]["end"])) for each in edits)
    return apply_edits(document.text, [Edit(*at, each["newText"]) for at, each in zip(places, edits, strict=True)])


def openings(text):
    """Texts with a cursor: each value taken out, and a new line at each depth after each kind of line."""
    seen, section = set(), ""
    for line in re.finditer(r"(?m)^( *(?:- )?)(\w+):(.*)$", text):
        section = section if line[1] else line[2]
        if (key := (section, line[2])) not in seen or section == "solve_pattern":
            seen.add(key)
            if line[1] and line[3]:
                for blank in (" ", ' ""'):
                    yield text[: line.start(3)] + blank + text[line.end() :], line.start(3) + min(len(blank), 2)
            if line[2] in ("name", "start_time", "reference_year"):
                for margin in {" " * len(line[1]), " " * max(len(line[1]) - 2, 0)}:
                    yield f"{text[: line.start()]}{margin}\n{text[line.start() :]}", line.start() + len(margin)
                yield f"{text[: line.end()]}\n{' ' * len(line[1])}{text[line.end() :]}", line.end() + len(line[1]) + 1


def completions(client, uri, text, offset):
    """What each item calls itself, and the text after it is chosen."""
    document = client.open(text, uri)
    found = document.request("completion", position=document.position(offset))
    document.close()
    for item in found["items"] if found else ():
        yield (
            f"{item['label']} {item.get('detail', '')}",
            applied(document, [item["textEdit"], *item.get("additionalTextEdits", ())]),
        )


def actions(client, uri, text):
    document = client.open(text, uri)
    kinds = client.capabilities["codeActionProvider"]["codeActionKinds"]
    found = {}
    for word in re.finditer(r"(?m)^ *(?:- )?(?=\w+:)|(?<=\w: )(?=\S)", text):
        place, context = document.range(word.end(), word.end()), {"diagnostics": [], "only": kinds}
        for action in document.request("codeAction", range=place, context=context):
            found.setdefault((action["title"], json.dumps(action.get("edit")), word.end() * ("data" in action)), action)
    written = {}
    for action in found.values():
        resolved = client.request("codeAction/resolve", deepcopy(action)) if "data" in action else action
        if edits := resolved.get("edit", {}).get("changes", {}).get(uri):
            written[applied(document, edits)] = action["title"]
    written[applied(document, document.request("formatting", options={"tabSize": 2, "insertSpaces": True}) or [])] = ""
    document.close()
    return [(title, after) for after, title in written.items()]


def assert_importable(writings, target=""):
    assert writings
    faults = {}
    for text, title in {text: title for title, text in writings}.items():
        # Under a target, what it cannot take may still be chosen, by name or with a warning.
        found = [each.message for each in troubles(text, target)]
        words = re.findall(r"\w+_\w+|\w+itude", title)
        if found and not (target and ("target" in title or any(word in found[0] for word in words))):
            faults[title] = found
    assert not faults, "\n".join(map(str, faults.items()))


@pytest.mark.parametrize("text", [VILLAGE, AWKWARD], ids=["village", "awkward names"])
def test_completions_and_actions_in_a_dataset(client, targeted, text):
    assert troubles(text, "importer") == []
    writings = [each for opening in openings(text) for each in completions(client, targeted, *opening)]
    assert_importable([*writings, *actions(client, targeted, text)], "importer")


def test_a_new_dataset(client, targeted):
    assert_importable(list(completions(client, targeted, "", 0)), "importer")


@pytest.mark.parametrize("text", [HEAD, AWKWARD, TIMES["an offset"]], ids=["empty", "awkward names", "solves"])
def test_technologies_with_their_blanks_filled_in(client, targeted, text):
    writings = dict(completions(client, targeted, text, len(text)))
    assert sum(title.startswith("new ") for title in writings) >= 7
    blank_figure = re.compile(r"(?m)^([ -]*(?!(?:source|sink|node_[AB]|group|entity):)\w+): $")
    filled = [(title, blank_figure.sub(r"\1: 50", after)) for title, after in writings.items()]
    assert not any(re.search(r"(?m): $", after) for title, after in filled if title.startswith("new "))
    assert_importable(filled, "importer")


@pytest.mark.parametrize("typed", ["", "2028", "2030-07-01T06:00+02"])
def test_timelines(client, targeted, typed):
    text = re.sub(r"\[.*\]", typed, HEAD)
    writings = list(completions(client, targeted, text, text.index("\ncurrency")))
    assert len(writings) == 3
    assert_importable(writings, "importer")


@pytest.mark.parametrize("text", TIMES.values(), ids=TIMES)
@pytest.mark.parametrize("start", ["2030-01-01T01:45", "2029-12-31T23:00-05:00"])
def test_setting_the_timeline(client, text, start):
    document = client.open(text, "file:///a.cesm.yaml")
    edits = document.request("cesm/setTimeline", start=start, length="P30D", step="PT15M")["edits"]
    document.close()
    assert_importable([(start, applied(document, edits))])


@pytest.mark.parametrize("text", TIMES.values(), ids=TIMES)
def test_completions_of_times(client, text):
    assert troubles(text) == []
    start = text.index("  - name: second")
    places = [each for each in openings(text) if each[1] > start]
    if not re.search('start_time: "', text):
        # Quotes that the user has typed are theirs.
        places = [each for each in places if 'start_time: ""' not in each[0]]
    places.append((text + "      - ", len(text) + 8))
    assert_importable([each for place in places for each in completions(client, "file:///a.cesm.yaml", *place)])


def fixes(text):
    report = report_of(text)
    for result in report.results:
        for fix in result.finding.fixes(report.dataset):
            yield f"{result.finding.rule.code}: {fix.title}", apply_edits(text, fix.edits)


@pytest.mark.parametrize("text", TIMES.values(), ids=TIMES)
def test_fixes_of_times(text):
    head, second = text.split("  - name: second")
    slipped = [re.sub(rf"(?m)\b{field}: .*$", f"{field}: {wrong}", second) for field, wrong in SLIPS]
    slipped += [re.sub(rf"(?m)^ *{field}: .*\n", "", second) for field in ("rolling_jump", "duration")]
    slipped.append(re.sub(r"start_time: .*\n *", "", second))
    texts = [f"{head}  - name: second{each}" for each in slipped]
    texts.append(re.sub(r'(, "?2030)-(\d\d)-(\d\d)T(\d\d:\d\d)[^",]*', r"\1/\2/\3 \4", text, count=1))
    assert_importable([fix for each in texts for fix in fixes(each)])


def test_no_fix_of_any_rule_adds_a_trouble():
    texts = [case.text for case in CASES] + [with_example_head(rule.wrong) for rule in RULES.values()]
    texts += [MISTAKES.read_text(encoding="utf-8"), changed('sink: "NO"', "sink: N0", AWKWARD)]
    faults, fixed = {}, set()
    for text in (re.sub(r", importer-\w+", "", each) for each in texts):
        before = Counter(each.finding.rule.code for each in troubles(text))
        for title, after in fixes(text):
            fixed.add(title.partition(":")[0])
            if added := Counter(each.finding.rule.code for each in troubles(after)) - before:
                faults[title] = added
    assert not faults, "\n".join(map(str, faults.items()))
    assert fixed >= {code for code, rule in RULES.items() if rule.fix} - {"not-checked"}
