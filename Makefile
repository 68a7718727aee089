PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo install test lint generate lock

demo: .venv/runtime.installed
	$(BIN)/aucap demo

install: .venv/dev.installed

test: install
	$(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/aucap openapi --check openapi/openapi.json

generate: install
	$(BIN)/aucap openapi openapi/openapi.json
	$(BIN)/aucap rules map docs/rulebook-map.md

# Needs uv. The files name versions only, so they work with any package index.
COMPILE := uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-header --no-annotate
lock:
	$(COMPILE) --extra dev --extra backcasts --extra dask -o requirements/dev.txt
	$(COMPILE) --constraint requirements/dev.txt -o requirements/runtime.txt

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "aucap needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/%.installed: requirements/%.txt pyproject.toml | $(BIN)/pip
	@echo "Installing the $* packages into .venv; this takes a minute or two the first time."
	$(BIN)/python -m pip install --quiet -r $<
	$(BIN)/python -m pip install --quiet --no-deps -e .
	@$(BIN)/python -m compileall -q app rules simulation migrations
	@touch $@
