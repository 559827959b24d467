PYTHON ?= python3
BIN := .venv/bin
SOURCES := $(shell find geo -name '*.py')

.PHONY: run test lint build clean

run: build
	$(BIN)/geo prove --trace problems/diamond.geo

test: build
	$(BIN)/pytest -q -n auto

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports --no-logo

build: .venv/built

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install -q 'setuptools>=77' 'mypy>=2.5,<2.6' 'librt>=0.17,<0.18'
	GEO_INTERPRETED=1 $(BIN)/pip install -q --no-build-isolation -e '.[dev,cluster]'
	touch $@

# A compiled module hides its source file, so none may outlive a change to the sources.
.venv/built: .venv/installed setup.py $(SOURCES)
	find geo -name '*.so' -delete
	$(BIN)/python setup.py -q build_ext --inplace
	$(BIN)/python -m compileall -q geo
	touch $@

clean:
	find geo -name '*.so' -delete
	rm -rf .venv build *.egg-info
