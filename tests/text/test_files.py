import codecs
import io
import os
import stat
from pathlib import Path

import pytest

from cesm_lsp.text import files
from cesm_lsp.text.files import TooLargeError, decode, read_file, read_stream, rewrite_file

TEXT = "name: Malmö €\r\nid: 1\rx: 2\n"
SAVED = [
    (b"", "utf-8"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (b"", "cp1252"),
]
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions and links")


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "året.yaml"
    path.write_bytes(b"old")
    return path


@pytest.mark.parametrize(("mark", "encoding"), SAVED)
def test_a_rewrite_keeps_encoding_mark_and_line_ends(path, mark, encoding):
    path.write_bytes(mark + TEXT.encode(encoding))
    file = read_file(path)
    assert (file.text, file.is_legacy) == (TEXT, encoding == "cp1252")
    rewrite_file(path, file, TEXT + "å")
    assert path.read_bytes() == mark + (TEXT + "å").encode(encoding)
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize("data", [b"", bytes(range(256)), codecs.BOM_UTF8 + b"\xf6\x81"])
def test_any_bytes_survive_a_round_trip(data):
    file = decode(data)
    assert file.encode(file.text) == data


def test_utf16_cut_short_is_named():
    with pytest.raises(OSError, match="UTF-16-LE but is damaged"):
        decode(codecs.BOM_UTF16_LE + b"a\0b")


def test_text_that_the_encoding_cannot_hold_is_refused(path):
    path.write_bytes(b"\xf6")
    with pytest.raises(OSError, match="save it as UTF-8"):
        rewrite_file(path, read_file(path), "😀")
    assert path.read_bytes() == b"\xf6"


def test_size_limit(path, monkeypatch):
    monkeypatch.setattr(files, "MAX_SIZE", 3)
    assert read_file(path).text == "old"
    path.write_bytes(b"four")
    with pytest.raises(TooLargeError):
        read_file(path)
    with pytest.raises(TooLargeError):
        read_stream(io.BytesIO(b"four"))


@posix
def test_a_rewrite_keeps_permissions_and_symlink(path):
    path.chmod(0o640)
    link = path.with_name("link.yaml")
    link.symlink_to(path.name)
    rewrite_file(link, read_file(link), "new")
    assert link.is_symlink()
    assert (path.read_bytes(), stat.S_IMODE(path.stat().st_mode)) == (b"new", 0o640)


def test_a_read_only_file_is_left_alone(path, monkeypatch):
    # Permission bits do not stop the superuser, who may be running the tests.
    monkeypatch.setattr(os, "access", lambda *_: False)
    with pytest.raises(PermissionError, match="read-only"):
        rewrite_file(path, read_file(path), "new")
    assert path.read_bytes() == b"old"


def test_a_folder_is_neither_read_nor_rewritten(tmp_path):
    with pytest.raises((IsADirectoryError, PermissionError)):
        read_file(tmp_path)
    with pytest.raises(OSError, match="not a regular file"):
        rewrite_file(tmp_path, decode(b""), "new")


@pytest.mark.parametrize("error", [KeyboardInterrupt, OSError])
@pytest.mark.parametrize("step", [(os, "fsync"), (Path, "chmod"), (Path, "replace")], ids=lambda step: step[1])
def test_an_interrupted_rewrite_leaves_the_old_file_whole(path, monkeypatch, step, error):
    def interrupt(*_):
        raise error

    monkeypatch.setattr(*step, interrupt)
    with pytest.raises(error):
        rewrite_file(path, read_file(path), "new")
    assert path.read_bytes() == b"old"
    assert list(path.parent.iterdir()) == [path]
