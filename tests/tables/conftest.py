from tests.cli.conftest import _in_a_plain_folder, cli, write  # noqa: F401
