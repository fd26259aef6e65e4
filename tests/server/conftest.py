import pytest

from tests.support.lsp import Client


@pytest.fixture
def start():
    """Starts servers, and fails the test if one of them logged anything."""
    clients = []

    def start(*arguments, **options):
        clients.append(Client(*arguments, **options))
        return clients[-1]

    yield start
    assert [client.close() for client in clients] == [""] * len(clients)


@pytest.fixture
def client(start):
    return start()
