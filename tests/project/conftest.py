import json

import pytest

from cesm_lsp.project.config import Config
from cesm_lsp.project.settings import load_settings


@pytest.fixture
def with_policy(tmp_path):
    """The settings for house rules, given as data, text or bytes, with any further files by name."""

    def load(policy, others=(), name="policy.json"):
        folder = tmp_path / "our rules å"
        for each, content in {name: policy, **dict(others)}.items():
            (folder / each).parent.mkdir(parents=True, exist_ok=True)
            text = json.dumps(content) if isinstance(content, dict) else content
            (folder / each).write_bytes(text.encode() if isinstance(text, str) else text)
        return load_settings(Config(house_rules=folder / name))

    return load
