PYTHON ?= python3
BIN := .venv/bin

.PHONY: test lint test-python test-extension generate benchmark

test: lint test-extension test-python

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

test-python: .venv/installed
	$(BIN)/python -m pytest

test-extension: .venv/installed
	cd vscode-extension && npm ci && npm run lint && npm test

# Rewrites every file that is generated from the schema or the rules.
generate: .venv/installed
	$(BIN)/python scripts/generate_schema.py
	$(BIN)/python scripts/generate_rules_page.py

benchmark: .venv/installed
	$(BIN)/python -m benchmarks $(FILES)
