PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test lint

demo: $(VENV)/.runs
	$(BIN)/solargain run scenarios/west-office.toml

test: $(VENV)/.tests
	$(BIN)/pytest -q -n auto --maxprocesses 4

lint: $(VENV)/.lints
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "solargain needs Python 3.11 or later: try make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.tests: EXTRAS = [test]
$(VENV)/.lints: EXTRAS = [lint]
$(VENV)/.runs $(VENV)/.tests $(VENV)/.lints: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".$(EXTRAS)"
	@touch $@
