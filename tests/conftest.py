import lzma
import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def shared_data():
    """The folder of third-party datasets, which are not part of the repository."""
    folder = os.environ.get("CESM_TEST_DATA")
    if not folder:
        pytest.skip("CESM_TEST_DATA is not set, so the third-party datasets are not available")
    return Path(folder)


@pytest.fixture(scope="session", params=["inline", "wrapped", "block"])
def rts_year(request, shared_data):
    """The text of the RTS-GMLC year, in each layout."""
    return lzma.decompress((shared_data / "rts-gmlc" / f"rts-{request.param}.yaml.xz").read_bytes()).decode()
