import importlib.util
import shlex
import sys
import sysconfig
from importlib import metadata

import pytest

from cesm_lsp.project.config import Config
from cesm_lsp.project.settings import load_settings
from cesm_lsp.schema import packages


@pytest.mark.parametrize(
    ("python", "command"),
    [
        (r"C:\Python313\python.exe", r"run: C:\Python313\python.exe"),
        (r"C:\Program Files\Python\python.exe", r"run in PowerShell: & 'C:\Program Files\Python\python.exe'"),
        (r"C:\Users\O'Neil$\python.exe", r"run in PowerShell: & 'C:\Users\O''Neil$\python.exe'"),
    ],
)
def test_the_command_suits_powershell(monkeypatch, python, command):
    monkeypatch.setattr(packages, "_is_externally_managed", lambda: False)
    monkeypatch.setattr(sys, "executable", python)
    monkeypatch.setattr(sys, "platform", "win32")
    assert packages.needs("jsonschema").endswith(f"{command} -m pip install jsonschema")


@pytest.mark.skipif(sys.platform == "win32", reason="for POSIX shells")
def test_the_command_suits_a_posix_shell(monkeypatch):
    monkeypatch.setattr(sys, "executable", '/my "own" env/python')
    assert shlex.split(packages.needs("jsonschema").partition("run: ")[2])[0] == sys.executable


def test_an_old_jsonschema_is_named_and_upgraded(monkeypatch, tmp_path):
    monkeypatch.setattr(metadata, "version", lambda package: "4.10.3")
    [problem] = load_settings(Config(house_rules=tmp_path / "policy.json")).problems
    assert problem.startswith("house-rules needs a newer jsonschema than 4.10.3.")
    assert problem.endswith("-m pip install --upgrade jsonschema")


def test_an_externally_managed_python_is_not_told_to_run_pip(monkeypatch, tmp_path):
    (tmp_path / "EXTERNALLY-MANAGED").touch()
    monkeypatch.setattr(sysconfig, "get_path", lambda name: str(tmp_path))
    monkeypatch.setattr(sys, "prefix", sys.base_prefix)
    assert packages.needs("jsonschema").endswith("-m venv cesm-env")
    monkeypatch.setattr(sys, "prefix", "an environment made from it")
    assert packages.needs("jsonschema").endswith("-m pip install jsonschema")


def test_a_python_without_pip_gets_it_first(monkeypatch):
    monkeypatch.setattr(importlib.util, "find_spec", lambda name: None)
    assert "-m ensurepip and then" in packages.needs("jsonschema")
