PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install -q --disable-pip-version-check
# Follows a command, to show its errors and warnings only if it fails.
QUIETLY = 2> .venv/$(@F).log || { cat .venv/$(@F).log >&2; exit 1; }

.PHONY: run test test-uncompiled test-install sanitize lint benchmark build clean
.PRECIOUS: .venv/group-%

run: build
	@$(BIN)/python examples/taillard.py

test: build .venv/group-test
	$(BIN)/python -m pytest -q -n auto

test-uncompiled: .venv/group-test
	$(BIN)/python -m pytest -q -n auto --uncompiled

test-install: .venv/installed
	bash tests/install.sh $(BIN)/python

lint: .venv/group-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: build .venv/group-benchmark
	$(BIN)/python benchmarks/compare.py $(or $(SUITE),classic)

# Always asks, because a stale compiled module would shadow its edited source.
build: .venv/installed
	@$(BIN)/python setup.py -q build_ext --inplace $(QUIETLY)

# Without a compiler here, as pip would build in a folder that the next build cannot reuse.
.venv/installed: pyproject.toml
	@echo "Setting up .venv."
	@$(PYTHON) -m venv .venv
	@$(PIP) "pip>=25.1" $(QUIETLY)
	@$(PIP) --group build $(QUIETLY)
	@CC=false $(PIP) --no-build-isolation -e . $(QUIETLY)
	@touch $@

.venv/group-%: .venv/installed
	@echo "Installing the $* tools."
	@$(PIP) --group $* $(QUIETLY)
	@touch $@

clean:
	rm -rf build dist *.egg-info
	find cpkernel scheduling search -name '*.so' -delete

# In a copy, so that the usual build stays. Python's own -fwrapv would hide signed overflow.
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all
SANITIZED := cd build/sanitize && PYTHONPATH=. PYTHONMALLOC=malloc ASAN_OPTIONS=detect_leaks=0 \
	LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libstdc++.so)" \
	$(abspath $(BIN))/python
FUZZ_SECONDS ?= 120

sanitize: .venv/group-test
	mkdir -p build/sanitize
	tar -c --exclude='*.so' cpkernel scheduling search tests *.py pyproject.toml README.md \
		| tar -x -C build/sanitize
	cd build/sanitize && CPKERNEL_CFLAGS="-O1 -g1 -fno-wrapv $(SANITIZERS)" LDFLAGS="$(SANITIZERS)" \
		$(abspath $(BIN))/python setup.py -q build_ext --inplace
	$(SANITIZED) -m pytest -q --capture=sys tests/scheduling/formats/test_refusals.py
	$(SANITIZED) -m tests.fuzz.sequences 0 $(FUZZ_SECONDS)
