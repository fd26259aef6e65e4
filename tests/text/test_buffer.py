import random
import re

import pytest

from cesm_lsp.text import buffer, lines
from cesm_lsp.text.buffer import Buffer, Encoding
from cesm_lsp.text.edits import Edit, apply_edits

FRAGMENTS = ["a", "name: ", "ö", "€", "😀", "\r", "\n", "\r\n", "\u2028", "\x85", "\f", " ", "x" * 40, "ö😀" * 30]
UNIT_BYTES = {Encoding.UTF8: 1, Encoding.UTF16: 2, Encoding.UTF32: 4}


def width(text, encoding):
    return len(text.encode("utf-8" if encoding is Encoding.UTF8 else f"{encoding}-le")) // UNIT_BYTES[encoding]


def line_spans(text):
    breaks = list(re.finditer(r"\r\n|\r|\n", text))
    return list(
        zip([0] + [each.end() for each in breaks], [each.start() for each in breaks] + [len(text)], strict=True)
    )


def naive_position(text, offset, encoding):
    line, (start, end) = [each for each in enumerate(line_spans(text)) if each[1][0] <= max(offset, 0)][-1]
    return line, width(text[start : min(max(offset, 0), end)], encoding)


def naive_offset(text, line, column, encoding):
    spans = line_spans(text)
    if line >= len(spans):
        return len(text)
    offset, end = spans[line]
    while offset < end and (column := column - width(text[offset], encoding)) >= 0:
        offset += 1
    return offset


def random_text(rng, most):
    return "".join(rng.choices(FRAGMENTS, k=rng.randrange(most)))


@pytest.mark.parametrize("encoding", Encoding)
@pytest.mark.parametrize(("block", "fragments"), [(1, 12), (3, 25), (16, 60), (4096, 3000)])
def test_edits_agree_with_a_naive_reading(monkeypatch, encoding, block, fragments):
    monkeypatch.setattr(buffer, "_BLOCK", block)
    monkeypatch.setattr(buffer, "_LONG_LINE", 4 * block)
    rng = random.Random(block)
    for _ in range(20 if block < 4096 else 2):
        text = random_text(rng, fragments)
        current = Buffer(text)
        for _ in range(20):
            start = min(rng.choice([rng.randint(0, len(text)), block * rng.randrange(4), len(text)]), len(text))
            end = min(start + rng.choice([0, 0, 1, 2, 3 * block]), len(text))
            inserted = random_text(rng, 4)
            text, current = text[:start] + inserted + text[end:], current.replace(start, end, inserted)
            assert current.text == text
            for offset in (start - 1, start, start + len(inserted), rng.randint(0, len(text)), len(text) + 5):
                line, column = naive_position(text, offset, encoding)
                assert current.position(offset, encoding) == (line, column)
                assert current.line(offset) == line
                assert (current.line_start(line), current.line_end(line)) == line_spans(text)[line]
                for place in ((line, column), (line, column + 1), (line, 10**9), (line + 1, 3), (line + 10**6, 0)):
                    assert current.offset(*place, encoding) == naive_offset(text, *place, encoding)


@pytest.mark.parametrize("encoding", Encoding)
def test_columns_on_a_very_long_line(encoding):
    text = "ö\n" + "0.5, ö😀" * 40_000 + "\nend"
    current = Buffer(text)
    for offset in (2, 4096, 131_073, 131_075, 200_001, len(text) - 4):
        position = naive_position(text, offset, encoding)
        assert current.position(offset, encoding) == position
        assert current.offset(*position, encoding) == offset


def test_an_edit_leaves_the_old_buffer_as_it_was():
    old = Buffer("a\r\nb")
    assert old.replace(2, 2, "x").position(4) == (2, 0)
    assert (old.text, old.position(4)) == ("a\r\nb", (1, 1))


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_looking_around_an_offset(newline):
    text = newline.join(["a", "  " + "b\u2028" * 2000, "c"])
    start = 1 + len(newline)
    assert lines.line_start(text, 3000) == start
    assert lines.line_end(text, 3000) == start + 4002
    assert lines.next_line(text, 3000) == len(text) - 1
    assert lines.column(text, 3000) == 3000 - start
    assert lines.indentation(text, 3000) == 2
    assert lines.newline_at(text, len(text)) == newline


def test_insertions_at_one_offset_keep_their_order():
    assert apply_edits("abc", [Edit(2, 3, "C"), Edit(1, 1, "y"), Edit(1, 1, "x")]) == "ayxbC"


def test_overlapping_edits_are_refused():
    with pytest.raises(ValueError, match="overlapping"):
        apply_edits("abc", [Edit(0, 2, ""), Edit(1, 3, "")])
