import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from cesm_lsp.server.lifetime import _windows_probe
from tests.support.lsp import PATIENCE

SERVE = [sys.executable, "-m", "cesm_lsp", "--stdio"]
TOO_EARLY = b'{"jsonrpc": "2.0", "id": 1, "method": "shutdown"}'


def wait_until_it_answers(process):
    process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(TOO_EARLY), TOO_EARLY))
    process.stdin.flush()
    assert process.stdout.readline().startswith(b"Content-Length")


def started(command):
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)


@pytest.mark.parametrize("is_dead_already", [False, True])
def test_the_server_ends_with_the_named_editor_before_initialize(is_dead_already):
    editor = started([sys.executable, "-c", "input()"])
    if is_dead_already:
        editor.communicate(b"\n")
    with started([*SERVE, f"--clientProcessId={editor.pid}"]) as server:
        if not is_dead_already:
            wait_until_it_answers(server)
            editor.communicate(b"\n")
        assert server.wait(PATIENCE) == 1


@pytest.mark.skipif(os.name != "posix", reason="on Windows, the parent is the environment's launcher")
def test_the_server_ends_with_its_parent_though_its_input_stays_open():
    with (
        ThreadPoolExecutor() as pool,
        started([sys.executable, "-c", f"import subprocess as s; s.run({SERVE})"]) as editor,
    ):
        wait_until_it_answers(editor)
        editor.kill()
        try:
            # The output ends when its last writer does.
            assert b"Send initialize first" in pool.submit(editor.stdout.read).result(PATIENCE)
        finally:
            editor.stdin.close()


def test_on_windows_the_editor_is_watched_through_one_handle():
    handles, states = {7: 2**40}, {2**40: 0x102}
    kernel = SimpleNamespace(
        OpenProcess=lambda access, inherit, process_id: handles.get(process_id),
        WaitForSingleObject=lambda handle, milliseconds: states[handle.value],
    )
    is_alive = _windows_probe(kernel, 7)
    assert is_alive()
    assert not _windows_probe(kernel, 8)()
    # The process ends, and its id goes to another.
    handles[7], states[2**40], states[1] = 1, 0, 0x102
    assert not is_alive()
