PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint bench catalogue

demo: .venv/.ready
	$(BIN)/turbograder demo

test: .venv/.ready-test
	$(BIN)/pytest -n auto

lint: .venv/.ready-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/.ready-test
	$(BIN)/python -m tests.bench.commands
	$(BIN)/python -m tests.bench.deadline

catalogue: .venv/.ready-test
	$(BIN)/python -m tests.docs.catalogue

.venv/.ready: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or newer is needed; name it with: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable .
	$(BIN)/python -m compileall -q grader plugins
	touch $@

.venv/.ready-test: .venv/.ready
	$(BIN)/python -m pip install --quiet --editable '.[test,postgres]'
	touch $@

.venv/.ready-lint: .venv/.ready-test
	$(BIN)/python -m pip install --quiet --editable '.[lint]'
	touch $@
