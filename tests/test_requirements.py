import tomllib

import pytest
from packaging.requirements import Requirement

from tests.support.datasets import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
REQUIRED = {each.name: each for each in map(Requirement, PROJECT["dependencies"])}


@pytest.mark.parametrize(
    ("platform", "machine", "python", "has_wheel"),
    [
        ("win32", "AMD64", "3.14", True),
        ("win32", "AMD64", "3.15", False),
        ("win32", "ARM64", "3.13", False),
        ("darwin", "arm64", "3.11", True),
        ("linux", "aarch64", "3.13", True),
        ("linux", "x86_64", "3.15", False),
        ("linux", "ppc64le", "3.13", False),
    ],
)
def test_the_c_parser_is_required_only_where_it_has_a_wheel(platform, machine, python, has_wheel):
    environment = {"sys_platform": platform, "platform_machine": machine, "python_version": python}
    marker = REQUIRED["ruamel.yaml.clib"].marker
    assert marker.evaluate({**environment, "platform_python_implementation": "CPython"}) == has_wheel
