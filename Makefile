VENV ?= .venv
PYTHON = $(VENV)/bin/python

.PHONY: setup demo lint test

setup:
	@VENV=$(VENV) bash scripts/setup.sh

demo: setup
	@$(PYTHON) -m droughtlab demo build/demo

lint: setup
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	cd $(VENV)/plugins && ../bin/python -m mypy --config-file droughtlab/pyproject.toml -p droughtlab

test: lint
	$(PYTHON) -m pytest -n 2
