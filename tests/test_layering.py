import subprocess
import sys

from tests.support.datasets import ROOT


def test_the_import_contracts_hold():
    # In a process of its own, because import-linter reconfigures logging.
    script = "from importlinter.cli import lint_imports_command; lint_imports_command()"
    done = subprocess.run([sys.executable, "-X", "utf8", "-c", script, "--no-cache"], cwd=ROOT, capture_output=True)
    report = (done.stdout + done.stderr).decode()
    assert done.returncode == 0, report
    assert "Text flows one way KEPT" in report
