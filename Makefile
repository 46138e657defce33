PYTHON ?= python3
PORT ?= 8000
BIN := $(CURDIR)/.venv/bin
SOURCES := $(shell find book notebooks ldaroc_widgets -type f ! -name "*.pyc" ! -path "* *")
export PATH := $(BIN):$(PATH)

.PHONY: book html lab test lint notebooks bench check-install check-oldest clean

book: html ## Build the book and serve it on this machine only
	$(BIN)/python -m http.server $(PORT) --bind 127.0.0.1 --directory _build/html

html: _build/built ## Build the book into _build/html

# Always from scratch, since Sphinx cannot see that a change in the library outdates a chapter.
_build/built: .venv/installed _config.yml _toc.yml $(SOURCES)
	rm -rf _build
	$(BIN)/jupyter-book build . -n -W --keep-going
	touch $@

lab: .venv/installed ## Open the classroom notebooks
	$(BIN)/jupyter lab notebooks

# Files run in order, so that the build of the book starts early.
test: .venv/installed ## Run the library, notebook and browser tests
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest -n 2 --dist loadgroup --no-loadscope-reorder

lint: .venv/installed node_modules/installed ## Run the linters and type checkers
	$(BIN)/python -m pip install --quiet -e '.[lint]'
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	npm run --silent check

notebooks: .venv/installed ## Re-run the labs and store their text outputs
	$(BIN)/python tools/refresh_notebooks.py notebooks/*.ipynb

bench: .venv/installed ## Measure speed and size against the targets
	$(BIN)/python -m benchmarks

check-install: .venv/installed ## Install from a wheel and from git, outside the checkout
	$(BIN)/python tools/check_install.py

check-oldest: .venv/installed ## Run the library's tests on the lowest versions allowed
	$(BIN)/python tools/check_oldest.py

clean:
	rm -rf _build

.venv/installed: pyproject.toml requirements.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements.txt
	touch $@

node_modules/installed: package-lock.json
	npm ci --silent
	touch $@
