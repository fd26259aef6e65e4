"""Installs the tools that cesm-lsp is compared with, outside the checkout."""

from __future__ import annotations

import os
import subprocess
import sys
from pathlib import Path

from tests.support.datasets import ROOT
from tests.support.lsp import MODERN, Client

HOME = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "cesm-lsp" / "peers"
VERSIONS = {"yaml-language-server": "1.25.0", "check-jsonschema": "0.40.0", "linkml": "1.12.1"}
_JSON_SCHEMA = ROOT / "schema" / "cesm.schema.json"
_SERVER = HOME / "node_modules" / "yaml-language-server" / "bin" / "yaml-language-server"
_BIN = HOME / "venv" / "bin"
CHECKERS = {
    "check-jsonschema": [_BIN / "check-jsonschema", "--schemafile", _JSON_SCHEMA],
    "linkml-validate": [_BIN / "linkml-validate", "--schema", ROOT / "schema" / "cesm.yaml"],
}


def install() -> None:
    HOME.mkdir(parents=True, exist_ok=True)
    if not _SERVER.exists():
        package = f"yaml-language-server@{VERSIONS['yaml-language-server']}"
        subprocess.run(["npm", "install", "--silent", "--prefix", HOME, package], check=True)
    if not all(Path(command[0]).exists() for command in CHECKERS.values()):
        subprocess.run([sys.executable, "-m", "venv", _BIN.parent], check=True)
        packages = [f"{name}=={VERSIONS[name]}" for name in ("check-jsonschema", "linkml")]
        subprocess.run([_BIN / "pip", "install", "--quiet", *packages], check=True)


def yaml_language_server() -> Client:
    """With this project's JSON Schema, and with its downloads of other schemas turned off."""
    command = ["node", _SERVER, "--stdio"]
    client = Client({**MODERN, "workspace": {"configuration": True}}, command=command)
    client.patience = 900
    off = {"enable": False}
    settings = {"validate": True, "completion": True, "schemaStore": off, "kubernetesCRDStore": off}
    client.configuration = {"yaml": {**settings, "schemas": {_JSON_SCHEMA.as_uri(): "*.yaml"}}}
    client.notification("workspace/configuration")
    probe = client.open("nonsense: 1\n", "file:///probe.yaml")
    client.notification("textDocument/publishDiagnostics", lambda params: params["diagnostics"])
    probe.close()
    return client
