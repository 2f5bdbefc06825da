PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test test-uncompiled lint build clean

run: build
	$(BIN)/python examples/taillard.py

test: build .venv/extra-test
	$(BIN)/python -m pytest -q -n auto

test-uncompiled: .venv/extra-test
	$(BIN)/python -m pytest -q -n auto --uncompiled

lint: .venv/extra-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Always asks, because a stale compiled module would shadow its edited source.
build: .venv/installed
	$(BIN)/python setup.py -q build_ext --inplace

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q --upgrade pip "setuptools>=77" "Cython>=3.1,<4"
	$(BIN)/python setup.py -q build_ext --inplace
	$(BIN)/python -m pip install -q --no-build-isolation -e .
	touch $@

.venv/extra-%: .venv/installed
	$(BIN)/python -m pip install -q --no-build-isolation -e ".[$*]"
	touch $@

clean:
	rm -rf build dist *.egg-info
	find cpkernel scheduling search -name '*.so' -delete
