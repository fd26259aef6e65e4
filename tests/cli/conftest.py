import io
import json
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from cesm_lsp.cli.main import main


class Outcome(NamedTuple):
    status: int
    data: bytes
    err: str

    @property
    def out(self):
        return self.data.decode()

    @property
    def json(self):
        return json.loads(self.data)

    @property
    def codes(self):
        return [each["code"] for each in self.json]

    @property
    def files(self):
        return sorted({Path(each["file"]).as_posix() for each in self.json})


@pytest.fixture(autouse=True)
def _in_a_plain_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("CI", "GITHUB_ACTIONS", "TF_BUILD", "NO_COLOR", "FORCE_COLOR", "CESM_LSP_DEBUG"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def cli(capsysbinary, monkeypatch):
    def run(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        try:
            status = main([str(each) for each in arguments])
        except SystemExit as stop:
            status = stop.code
        out, err = capsysbinary.readouterr()
        return Outcome(status, out, err.decode())

    return run


@pytest.fixture
def write():
    def to_file(name, content):
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return to_file
