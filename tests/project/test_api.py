from dataclasses import asdict

import pytest

import cesm_lsp
from tests.support.datasets import SMALL, changed

WRONG = changed("sink: west", "sink: wset")


def test_check_gives_diagnostics():
    assert cesm_lsp.check(SMALL) == cesm_lsp.check("\ufeff" + SMALL) == []
    [found] = cesm_lsp.check(WRONG)
    assert isinstance(found, cesm_lsp.Diagnostic)
    place = {"line": 26, "column": 11, "end_line": 26, "end_column": 15}
    what = {"code": "unknown-reference", "severity": "error", "message": found.message}
    assert asdict(found) == {"file": "<text>", **what, **place}


@pytest.mark.parametrize("text", ["", "\0\0", "id: \ud800", "a.yaml"])
def test_any_text_gives_errors_and_no_exception(text):
    assert "error" in {each.severity for each in cesm_lsp.check(text)}


def test_check_points_a_path_to_check_file(tmp_path):
    with pytest.raises(TypeError, match="check_file"):
        cesm_lsp.check(tmp_path)


def test_check_file_follows_the_configuration_and_warns_of_its_mistakes(tmp_path):
    path = tmp_path / "a.yaml"
    path.write_text(WRONG, "utf-16")
    (tmp_path / "cesm.toml").write_text('colour = 1\n[rules]\nunknown-reference = "hint"\n')
    with pytest.warns(UserWarning, match="colour") as caught:
        [found] = cesm_lsp.check_file(path)
    assert (found.file, found.severity, caught[0].filename) == (str(path), "hint", __file__)


def test_check_file_raises_for_what_it_cannot_read(tmp_path):
    for path in tmp_path, str(tmp_path / "absent.yaml"):
        with pytest.raises(OSError, match=tmp_path.name):
            cesm_lsp.check_file(path)
