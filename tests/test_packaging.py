"""The wheel, built from the source archive as an installer would, and used outside the checkout."""

import configparser
import os
import subprocess
import sys
import sysconfig
import zipfile

import pytest

from tests.support.datasets import ROOT, changed


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run([sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, ROOT], check=True, cwd=folder)
    [wheel] = folder.glob("cesm_lsp-*-py3-none-any.whl")
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder / "site")
    return folder / "site"


def test_the_wheel_holds_the_package_and_its_licence_only(unpacked):
    package, metadata = sorted(unpacked.iterdir())
    assert (package / "py.typed").is_file()
    assert (metadata / "licenses" / "LICENSE").is_file()


def test_the_command_works_from_the_wheel(unpacked, tmp_path):
    entry_points = configparser.ConfigParser()
    entry_points.read(unpacked.glob("*.dist-info/entry_points.txt"))
    module, function = entry_points["console_scripts"]["cesm-lsp"].split(":")
    # The extension needs the LinkML source, which is copied into the package only when it is built.
    schema = "{id: 'urn:ours', name: ours, classes: {Unit: {attributes: {backup: {range: Unit}}}}}"
    (tmp_path / "ours.yaml").write_text(schema)
    (tmp_path / "a.yaml").write_text(changed("efficiency: 38", "efficiency: 38\n    backup: ogct"))
    # -S skips the .pth file through which an editable install would lead back to the checkout.
    folders = os.pathsep.join([str(unpacked), sysconfig.get_path("purelib"), sysconfig.get_path("platlib")])
    script = f"import cesm_lsp.server.app, {module} as m; print(m.__file__); raise SystemExit(m.{function}())"
    command = [sys.executable, "-S", "-c", script, "check", "--format=concise", "--schema=ours.yaml", "a.yaml"]
    done = subprocess.run(
        command, cwd=tmp_path, env=os.environ | {"PYTHONPATH": folders}, capture_output=True, text=True
    )
    assert (done.returncode, done.stderr) == (1, "")
    origin, finding, _ = done.stdout.splitlines()
    assert origin.startswith(str(unpacked))
    assert finding.startswith("a.yaml:19:13: error[unknown-reference]")
