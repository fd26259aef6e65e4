import json

import pytest
import yaml

from cesm_lsp.syntax import parser
from cesm_lsp.syntax.data import to_data
from cesm_lsp.syntax.parser import parse
from cesm_lsp.syntax.tree import ProblemKind, Run
from tests.syntax.equalities import assert_edits_agree, assert_parsers_agree, assert_shortcuts_agree

ENTITIES = "id: 0\nunit:\n" + "".join(f"- name: u{n}\n  profile: [1, 2, 3]\n  size: {n}\n" for n in range(30))
TIME = "2030-01-01T00:00:00Z"


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("opening", "element", "closing"),
    [
        (" [", "1.5, ", "0]"),
        (" [", "-1,", "0]"),
        (" [", "1 ,\t", "0]"),
        (" [", "1\n  , ", "0]"),
        (" [\n", '  1,  # it\'s "so", 2\n', "  0]"),
        (" [", f"{TIME}, ", "0]"),
        (" [", f"'{TIME}', ", "0]"),
        ("\n", "- 1.5\n", "- 0"),
        ("\n", "  -   1  \n\n", "  - 0"),
        ("\n", "  - 1\t# it's - 2\n# more\n", "  - 0"),
        ("\n", f'- "{TIME}"  # it\'s\n', "- 0"),
    ],
)
def test_a_series_is_one_run_however_it_is_spaced(opening, element, closing, newline):
    text = f"series:{opening}{element * 50}{closing}\n".replace("\n", newline)
    series = parse(text).root.pairs[0][1]
    assert [item.count for item in series.items if isinstance(item, Run)] == [50]
    last = series.element(49)
    assert series.element_at(last.start)[0] == 49
    assert_shortcuts_agree(text)


def test_an_odd_element_does_not_slow_the_rest():
    series = parse("a: [" + "1, " * 50 + "n/a, " + "2, " * 50 + "3]").root.pairs[0][1]
    assert (len(series.items), series.length) == (4, 102)


@pytest.mark.parametrize(
    "text",
    [
        "a: '[1, 2, # it'\nb: [3, 4]\n",
        "a:\n  b: '[1, 2, # it'\n  c: [3, 4]\n",
        'a: ["x, 1, # y",\n  2, 3]\n',
        "a: |\n  - 1\n  - 2\n  - 3\n",
        "a: x, 1, 2, 3\n",
        "a: [\nb,\nc: d\n]\ne: 1\n",
        "unit:\n- a: 'b\nc: d'\n- e: 1\nf: 2\n",
        'unit:\n- a: "b\n- c"\n- e: {f: 1,\ng: 2}\n',
        "e:\n|\n x\n",
        "a\n? b",
        "k: [\n\xa0']",
        "e:\n-\x85",
        "\xa0:\n- a\nc: 1",
        "k:\n- a\n\ufeffb: 1",
        "a:\n b:\n - c: 1\n",
    ],
)
def test_what_only_looks_like_a_series_or_a_new_piece(text):
    assert to_data(parse(text, shortest_run=1)) == yaml.safe_load(text)
    assert_shortcuts_agree(text)


@pytest.mark.parametrize(
    "text", ["!!s!", '["" :', "t: \n\x856", "c: !\t", "r: |\t", "\u2028:\re:", 'a: "\\U99999999"', "%YAML 9.9\n---\na"]
)
def test_corners_where_the_parsers_differ(text):
    assert_parsers_agree(text)
    assert_shortcuts_agree(text)


@pytest.mark.parametrize("typed", ["x", "[", "]", "{", '"', "'", "\t", " ", "\n", "\nx", "\xa0"])
@pytest.mark.parametrize("place", ["id", "- name: u0", "name: u0", "- name: u9", "name: u9", "u9", "2, 3", "size: 9"])
def test_a_keystroke_has_only_its_neighbourhood_read_again(place, typed):
    before = parse(ENTITIES)
    text = ENTITIES.replace(place, typed + place, 1)
    fresh = [piece for piece in parse(text, before).pieces if piece not in before.pieces]
    assert sum(len(piece.tree.source.text) for piece in fresh) < 150
    assert_edits_agree([ENTITIES, text, ENTITIES])


@pytest.mark.parametrize(
    "entity", ["- name: {}\n\tsize: 1\n", "\t- name: {}\n\t\tsize: 1\n", "\t- name: {}\n\t  size: 1\n"]
)
def test_a_file_indented_with_tabs_is_one_mistake(entity):
    document = parse("".join(f"{key}:\n" + "".join(map(entity.format, "abc")) for key in ("unit", "link")))
    [problem] = document.problems
    assert (document.start(problem.span), problem.span.written) == (document.text.index("\t"), "\t")
    entities = [{"name": name, "size": 1} for name in "abc"]
    assert to_data(document) == {"unit": entities, "link": entities}


def test_a_conflict_across_entities_is_one_stretch():
    conflict = "<<<<<<< HEAD\n  size: 1\n- name: b\n=======\n  size: 2\n- name: c\n>>>>>>>"
    document = parse(f"unit:\n- name: a\n{conflict} new\n- name: d\n")
    assert [document.text[each.start : each.stop] for each in document.conflicts] == [conflict]
    assert all(document.start(problem.span) in document.conflicts[0] for problem in document.problems)


@pytest.mark.parametrize(("rest", "kinds"), [("---\n# none\n", []), ("...\n", []), ("---\nb: 1", ["EXTRA_DOCUMENT"])])
def test_only_a_second_document_with_content_is_a_problem(rest, kinds):
    document = parse(f"%YAML 1.1\n---\na: 1\n{rest}")
    assert ([problem.kind.name for problem in document.problems], to_data(document)) == (kinds, {"a": 1})


@pytest.mark.parametrize("properties", ["!local &a", "&a !local", "!local\n  &a"])
@pytest.mark.parametrize("value", ["x", "[x]", "\n  - x"])
def test_a_tag_and_an_anchor_in_either_order(properties, value):
    tree = parse(f"key: {properties} {value}\n").pieces[0].tree
    node = tree.root.pairs[0][1]
    assert (node.tag, node.written) == ("!local", value.strip())
    assert [(mark.written, mark.node) for mark in tree.tags + tree.anchors] == [("!local", node), ("&a", node)]


def test_own_fields_win_over_merged_ones_and_earlier_merges_over_later():
    text = "a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {<<: [*a, *b], x: 3}\n"
    assert to_data(parse(text)) == yaml.safe_load(text)


def chain(link, length):
    return "a0: &a0 {x: 1}\n" + "".join(f"a{n + 1}: &a{n + 1} {link.replace('@', f'*a{n}')}\n" for n in range(length))


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("[" * 100_000, "nested more than 64"),
        ("[" * 3_000_000, "over 1,500,000"),
        ("a: " + "{a: " * 100_000, "nested more than 64"),
        ("- " * 100_000, "nested more than 64"),
        ("a: &a [*a]", "never end"),
        ("a: &a {<<: *a}", "never end"),
        (chain("[@, @, @]", 50), "repeat over 1,000,000"),
        (chain("[@]", 2000), "nest more than 64"),
        (chain("{<<: @}", 2000), "nest more than 64"),
        ("a: [" + "x," * 1_600_000 + "]", "over 1,500,000"),
    ],
    ids=lambda value: value[:24],
)
def test_limits(text, reason):
    document = parse(text)
    [problem] = document.problems
    assert problem.kind is ProblemKind.LIMIT
    assert reason in problem.message
    assert isinstance(to_data(document), dict | list | None)


@pytest.mark.parametrize(("limit", "reason"), [("MAX_SIZE", "larger than"), ("MAX_PIECES", "entities")])
def test_limits_on_size(monkeypatch, limit, reason):
    monkeypatch.setattr(parser, limit, 10)
    [problem] = parse(ENTITIES).problems
    assert (problem.kind, reason in problem.message) == (ProblemKind.LIMIT, True)


@pytest.mark.parametrize("number", ["9" * 100_000, "0x" + "f" * 100_000, "1" + ":1" * 100_000], ids=len)
def test_a_huge_integer_is_infinite(number):
    assert to_data(parse(f"a: [{'1, ' * 10}{number}, 1]"))["a"][10] == float("inf")


@pytest.mark.parametrize("text", ["", "\n", "# nothing", "---\n", "\ufeff"])
def test_an_empty_file_has_no_problem(text):
    document = parse(text)
    assert (document.problems, to_data(document)) == ([], None)


def test_a_binary_file_is_named():
    [problem] = parse("PK\x03\x04\0\0\x08\0").problems
    assert "not a text file" in problem.message


@pytest.mark.parametrize("indent", [None, 2])
@pytest.mark.parametrize("typed", ["1", "[", '"', ",,"])
def test_an_edit_in_json_is_read_within_its_entity(indent, typed):
    text = json.dumps({"id": 1, "unit": [{"name": name, "x": [0.5] * 9} for name in "abcdefgh"]}, indent=indent)
    at = text.index("0.5", text.index('"d"'))
    before = parse(text, list_keys=frozenset({"unit"}))
    after = parse(text[:at] + typed + text[at:], before, list_keys=frozenset({"unit"}))
    [piece] = after.change.came
    assert '"d"' in piece.tree.source.text and '"e"' not in piece.tree.source.text
    assert [problem.span.source for problem in after.problems] == [piece.tree.source] * (typed != "1")
