PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test bench docs

run: .venv/.run
	$(BIN)/python -m gcbench -m algo=pga crossover=cex,gpx migration=2,5,10

test: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/pytest -q -n auto

bench: .venv/.dev
	$(BIN)/python -m experiments.speed $(ARGS)

docs: .venv/.run
	$(BIN)/python -m gcbench.cli.reference > docs/reference.md

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@ .venv/.run
