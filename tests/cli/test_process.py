"""What only a real process shows: terminals, pipes, code pages and imports."""

import contextlib
import os
import re
import subprocess
import sys

import pytest

from tests.cli.samples import WRONG
from tests.support.datasets import EXAMPLE, MISTAKES, changed

MODULE = [sys.executable, "-m", "cesm_lsp"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX terminals and pipes")


def on_terminal(command, **variables):
    controller, terminal = os.openpty()
    environment = os.environ | {"TERM": "xterm"} | variables
    with subprocess.Popen(command, stdin=terminal, stdout=terminal, stderr=terminal, env=environment) as process:
        os.close(terminal)
        shown = b""
        # Linux ends a terminal's output with an error.
        with contextlib.suppress(OSError):
            while part := os.read(controller, 65536):
                shown += part
    os.close(controller)
    return process.returncode, shown.decode()


@posix_only
def test_the_bare_command_prints_help_on_a_terminal():
    status, shown = on_terminal(MODULE)
    assert status == 0
    assert shown.startswith("usage: cesm-lsp")


@posix_only
def test_colour_is_for_terminals_that_want_it(write):
    command = [*MODULE, "check", write("a.yaml", WRONG)]
    coloured, plain = on_terminal(command)[1], on_terminal(command, NO_COLOR="1")[1]
    assert "\x1b[1;31merror[unknown-reference]" in coloured
    assert re.sub(r"\x1b\[[\d;]*m", "", coloured) == plain


@posix_only
def test_progress_is_shown_on_a_terminal_and_wiped():
    script = "from cesm_lsp.cli import console, main; console._PATIENCE = 0; main.main()"
    command = [sys.executable, "-c", script, "check", EXAMPLE]
    assert re.fullmatch(r"\rFile 1: .*\r +\rNo problems found in 1 file\.\r\n", on_terminal(command)[1])
    assert subprocess.run(command, capture_output=True).stderr == b""


@posix_only
def test_a_diff_on_a_terminal_is_only_text(write):
    path = write("a.yaml", changed("id: 1", "id:  1 # \u202e").replace("\n", "\r\n").encode("utf-16"))
    assert "\r\n-id:  1 # \\u202e\r\n+id: 1  # \\u202e\r\n" in on_terminal([*MODULE, "format", "--diff", path])[1]


def test_a_console_that_is_not_utf8(write):
    path = write("東.yaml", changed("sink: west", "sink: é東"))
    done = subprocess.run([*MODULE, "check", path], capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp437"})
    assert (done.returncode, done.stderr) == (1, b"")
    assert "26 |     sink: é\\u6771\n   |           ^^^^^^^\n" in done.stdout.decode("cp437").replace("\r", "")


@posix_only
@pytest.mark.parametrize("arguments", [["check", MISTAKES], ["schema"]], ids=lambda each: each[0])
def test_a_closed_pipe_ends_quietly(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*MODULE, *arguments], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (2, b"")


@posix_only
def test_the_status_holds_without_standard_streams():
    assert subprocess.run(["sh", "-c", '"$@" <&- >&- 2>&-', "sh", *MODULE, "check", EXAMPLE]).returncode == 0


def test_a_plain_check_imports_nothing_heavy(write):
    script = "import sys; from cesm_lsp.cli.main import main; main(); print(*sys.modules, file=sys.stderr)"
    done = subprocess.run([sys.executable, "-c", script, "check", write("a.yaml", WRONG)], capture_output=True)
    modules = set(done.stderr.decode().split())
    assert "cesm_lsp.rules.checker" in modules
    heavy = {"pygls", "lsprotocol", "jsonschema", "referencing", "linkml_runtime", "asyncio", "tomllib", "cesm_lsp.ide"}
    assert not modules & heavy
