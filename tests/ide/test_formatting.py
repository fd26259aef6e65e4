import json
import lzma
from textwrap import dedent

import pytest
import yaml

from cesm_lsp.edit.formatting import FormatRefused, SeriesLayout, can_relayout, format_edits, series_edits
from cesm_lsp.edit.formatting.verification import verify_unchanged
from cesm_lsp.edit.formatting.walking import fields_in
from cesm_lsp.syntax.parser import parse
from cesm_lsp.text.edits import apply_edits

KEEP, INLINE, BLOCK, DAILY = SeriesLayout


def formatted(text, series=KEEP, indent=None):
    return apply_edits(text, format_edits(parse(text), series, indent))


def check(before, after, series=KEEP, indent=None):
    assert formatted(before, series, indent) == after
    assert format_edits(parse(after), series, indent) == []


def lines(text):
    return dedent(text).removeprefix("\n")


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("a  :    1.50   ", "a: 1.50\n"),
        ("a: [ 1,2 ,  1e3 ]\nb: {  x:  'y',z: [ ] }\n", "a: [1, 2, 1e3]\nb: {x: 'y', z: []}\n"),
        ("a: [1,2,3,4,5,6,7,8,9 ,  10,11]\n", "a: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]\n"),
        ("a:\n-   b: 1\n    c: 2\n", "a:\n- b: 1\n  c: 2\n"),
        ("a: 1 #one  \nb:\t2      # two\n", "a: 1  #one\nb: 2  # two\n"),
        ("a: 1\n  \n\nb: 2\n\n\n", "a: 1\n\n\nb: 2\n"),
        ("a:   &x   !!float  1\nb:   *x\nc: {*x : 1, d:  }\n", "a: &x !!float 1\nb: *x\nc: {*x : 1, d: }\n"),
        ("\ufeff%YAML 1.1  \n---  \n  a:  1\n...", "\ufeff%YAML 1.1\n---\na: 1\n...\n"),
        ("a:  1 \r\nb:  2 \nc:  3\r\nd:  4", "a: 1\r\nb: 2\nc: 3\r\nd: 4\r\n"),
        ("a:  1\r  \nb: 2\r", "a: 1\r\n\nb: 2\r"),
        ("?   a\n:   - b\n", "? a\n: - b\n"),
        ("  # only a comment ", "# only a comment\n"),
        (" \n", ""),
    ],
)
def test_spacing(before, after):
    check(before, after)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            "a:\n    - x: 1\n    - x: 2\nb:\n- y:\n   z: 1\n",
            "a:\n    - x: 1\n    - x: 2\nb:\n    - y:\n          z: 1\n",
        ),
        ("a:\n- x: 1\n- x: 2\nb:\n    - y\n", "a:\n- x: 1\n- x: 2\nb:\n- y\n"),
        ("a: [b,\n       c]\n", "a: [b,\n  c]\n"),
        ("a:   [b,\n      c]\n", "a: [b,\n    c]\n"),
        ("a: [\n     b,\n c\n]\n", "a: [\n  b,\n  c\n]\n"),
    ],
)
def test_indentation_follows_the_file(before, after):
    check(before, after)


def test_a_given_indent_overrides_the_width_but_not_the_dash_style():
    check("a:\n  - b:\n      c: 1\n", "a:\n    - b:\n          c: 1\n", indent=4)
    check("a:\n- b:\n    c: 1\n", "a:\n- b:\n      c: 1\n", indent=4)


def test_comments_follow_what_they_belong_to():
    before = """
        unit:
        # the first
            - name: a
              # efficiency: 40

            # the second
            - name: b
        link:
            # - name: none yet
        # the end
        """
    after = """
        unit:
          # the first
          - name: a
            # efficiency: 40

          # the second
          - name: b
        link:
          # - name: none yet
        # the end
        """
    check(lines(before), lines(after), indent=2)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("a:   |  # c\n      x  \n\n        # y\nb: 1\n", "a: |  # c\n  x  \n\n    # y\nb: 1\n"),
        ("a:\n    b: >3\n         x\n", "a:\n  b: >3\n       x\n"),
        ("a: |+\r    x\r    \nb: 1\n", "a: |+\r  x\r\n\nb: 1\n"),
        ("a: |+\n    x\n\n\n", "a: |+\n  x\n\n\n"),
        ("a: |\n    a final newline would be text", "a: |\n  a final newline would be text"),
        ('a: "x\\  \n      y  \n\n z"\n', 'a: "x\\ \n  y\n\n  z"\n'),
    ],
)
def test_text_over_several_lines_keeps_its_value(before, after):
    check(before, after, indent=2)
    assert yaml.safe_load(before) == yaml.safe_load(after)


@pytest.mark.parametrize("indent", [None, 2, 4])
def test_json_stays_json(indent):
    data = {"timeline": ["2023-01-01T00:00"], "balance": [{"name": "west", "flow_profile": list(range(20))}]}
    text = json.dumps(data, indent=indent) + "\n"
    check(text, text, BLOCK)
    inline = formatted(text, INLINE)
    assert json.loads(inline) == data
    assert f'"flow_profile": {list(range(20))}' in inline


@pytest.mark.parametrize(
    ("inline", "block"),
    [
        ("a: [1, 2.50, -3]\n", "a:\n  - 1\n  - 2.50\n  - -3\n"),
        ("a: [1, null, null, 1e3]\r\n", "a:\r\n  - 1\r\n  - null\r\n  - null\r\n  - 1e3\r\n"),
        ("a: &x [1, 2]  # MW\nb: *x\n", "a: &x  # MW\n  - 1\n  - 2\nb: *x\n"),
        ("a: [null, &x 1, 2, *x]\n", "a:\n  - null\n  - &x 1\n  - 2\n  - *x\n"),
        ("u:\n- a: [1]\n  b: [x, y]\n", "u:\n- a:\n  - 1\n  b: [x, y]\n"),
        ("t: [2023-01-01T00:00:00Z, '2023-01-01 01:00']\n", "t:\n  - 2023-01-01T00:00:00Z\n  - '2023-01-01 01:00'\n"),
        ("p:\n  period:\n    - y1\n  value: [1]\n", "p:\n  period:\n    - y1\n  value:\n    - 1\n"),
        (
            "a: [\n  # night\n  1, 2,\n  3,  # peak\n  # cesm: ignore[x]\n  4,\n  5, 6]\n",
            "a:\n  # night\n  - 1\n  - 2\n  - 3  # peak\n  # cesm: ignore[x]\n  - 4\n  - 5\n  - 6\n",
        ),
        ("a: [  # cesm: ignore[x]\n  1, 2]\n", "a:  # cesm: ignore[x]\n  - 1\n  - 2\n"),
        ("a: [\n  1,\n  2]  # last\n", "a:\n  - 1\n  - 2  # last\n"),
    ],
)
def test_series_go_inline_and_back(inline, block):
    check(block, inline, INLINE)
    check(inline, block, BLOCK)
    check(inline, inline)
    check(block, block)
    assert yaml.safe_load(inline) == yaml.safe_load(block)


def test_inline_joins_a_wrapped_series():
    check("a:\n  [1, &x   2,\n\n  3,\n  ]  # MW\n", "a: [1, &x 2, 3]  # MW\n", INLINE)


@pytest.mark.parametrize(
    ("text", "series"),
    [
        ("a:\n  - west\n  - '2030'\n", INLINE),
        ("a: [west,\n  east]\n", INLINE),
        ("a:\n  - 1\n  - 2\n  - 1,5\n", INLINE),
        ("a:\n  - 1\n  -\n  - 2\n", INLINE),
        ("a: []\n", BLOCK),
        ("a: {b: [1, 2]}\n", BLOCK),
        ("a:\n  period: [2030, 2040]\n  value: [1, 2]\n", BLOCK),
        ("a: [1, 1e3]  # cesm: ignore[x]\n", BLOCK),
        ("# cesm: ignore[x]\na: [1, 1e3]\n", BLOCK),
    ],
)
def test_lists_that_keep_their_layout(text, series):
    check(text, text, series)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a: 1\nb: [1,\n", "syntax error on line 2"),
        ("a: 1\n---\nb: 2\n", "second YAML document, which starts on line 2"),
        ("a: 1\n<<<<<<< ours\nb: 1\n=======\nb: 2\n>>>>>>> theirs\n", "merge conflict on line 2"),
        ("a: &x [*x]\n", "limit"),
        ("a:\n    - 1\u2028    - 2\n", "line 2"),
    ],
)
def test_a_file_with_a_problem_is_refused(text, message):
    with pytest.raises(FormatRefused, match=message):
        format_edits(parse(text))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("5.0", "5.00", "line 2"),
        ("'x'", '"x"', "line 3"),
        ("&k ", "", "line 3"),
        ("!!str ", "", "line 4"),
        ("b: !!str y\n", "", "line 4"),
        ("  # note", "", "comments"),
        ("]", "", "valid"),
    ],
)
def test_verification_notices_a_change(old, new, message):
    text = "id: 0  # note\na: [1, 2, 3, 4, 5.0, 6, 7, 8, 9, 10]\nb: &k 'x'\nb: !!str y\nc: 1\n"
    with pytest.raises(FormatRefused, match=message):
        verify_unchanged(parse(text), parse(text.replace(old, new)))


def test_edits_stay_few():
    series = "a:\n" + "-   1e3 # odd\n" * 500 + "- 1\n"
    assert len(format_edits(parse(series))) == 1
    entities = "unit:\n" + "- name:  a\n  size:  1\n" * 1500
    edits = format_edits(parse(entities))
    assert len(edits) <= 2000
    assert apply_edits(entities, edits) == entities.replace(":  ", ": ")


def relaid(text, layout):
    document = parse(text)
    key, value = next((key, value) for _, key, value in fields_in(document.root) if key.value == "value")
    edits = series_edits(document, key, value, layout)
    assert can_relayout(document, key, value, layout) == bool(edits)
    return apply_edits(text, edits)


def test_one_series_is_laid_out_and_nothing_else():
    inline = "u:\n-   period:  [a, b]\n    value: [1, 2]\n    other: [ 3,4 ]"
    block = "u:\n-   period:  [a, b]\n    value:\n    - 1\n    - 2\n    other: [ 3,4 ]"
    assert relaid(inline, BLOCK) == block
    assert relaid(block, INLINE) == inline
    assert relaid('{"value": [1,\n 2], "b":1}', INLINE) == '{"value": [1, 2], "b":1}'


@pytest.mark.parametrize(
    ("text", "layout"),
    [
        ("value: [1,2]\n", INLINE),
        ("value:\n- 1\n", BLOCK),
        ("value: [1, 2]\n", KEEP),
        ("value: [a, b]\n", BLOCK),
        ("value:\n- 1  # why\n- 2\n", INLINE),
        ("a: {value: [1, 2]}\n", BLOCK),
        ("value: [1, 2\n", BLOCK),
    ],
)
def test_one_series_is_left_where_there_is_nothing_safe_to_do(text, layout):
    assert relaid(text, layout) == text


def test_a_real_year_goes_inline_and_back(shared_data):
    block = lzma.decompress((shared_data / "rts-gmlc" / "rts-block.yaml.xz").read_bytes()).decode()
    edits = format_edits(parse(block), INLINE)
    inline = apply_edits(block, edits)
    assert len(edits) == 132
    assert inline.count("\n") < 3200
    is_restored = formatted(inline, BLOCK) == block
    assert is_restored
