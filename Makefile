PYTHON ?= python3
BIN := .venv/bin
PYTHON_REPORT := .venv/python-tests.xml
EDITOR_REPORT := vscode-extension/test-results/editor-tests.xml

.PHONY: test lint test-python test-extension generate benchmark

# Ends by saying what did not run, whether or not the rest passed.
test: lint
	@rm -f $(PYTHON_REPORT) $(EDITOR_REPORT)
	@$(MAKE) --no-print-directory --keep-going test-extension test-python; status=$$?; \
	$(BIN)/python scripts/report_not_run.py "Real VS Code=$(EDITOR_REPORT)" "Python=$(PYTHON_REPORT)"; exit $$status

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

test-python: .venv/installed
	$(BIN)/python -m pytest --junitxml=$(PYTHON_REPORT)

test-extension: .venv/installed
	cd vscode-extension && npm ci && npm run lint && npm test

# Rewrites every file that is generated from the schema or the rules.
generate: .venv/installed
	$(BIN)/python scripts/generate_schema.py
	$(BIN)/python scripts/generate_rules_page.py
	$(BIN)/python scripts/generate_targets_page.py

benchmark: .venv/installed
	$(BIN)/python -m benchmarks $(FILES)
