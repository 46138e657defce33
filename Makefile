# Paths are relative, so that the project's own may hold a space.
PORT ?= 8000
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --constraint constraints.txt
BUILD := $(BIN)/jupyter-book build . -n -W --keep-going
PYTEST := OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest -n 2 --dist loadgroup --no-loadscope-reorder
SOURCES := $(shell find book notebooks ldaroc_widgets -type f ! -name "*.pyc" ! -path "* *")
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: book html chapter pdf lab test quick test-library lint notebooks bench constraints \
	check-install check-colab check-oldest clean

book: html ## Build the book and serve it on this machine only
	$(BIN)/python -m http.server $(PORT) --bind 127.0.0.1 --directory _build/html

html: _build/built ## Build the book into _build/html

# Always from scratch, since Sphinx cannot see that a change in the library outdates a chapter.
_build/built: .venv/installed _config.yml _toc.yml $(SOURCES)
	rm -rf _build
	$(BUILD)
	touch $@

chapter: .venv/installed ## Rebuild one chapter of the built book, as in: make chapter CHAPTER=5
	@set -- book/$(CHAPTER)-*.md book/0$(CHAPTER)-*.md book/$(CHAPTER).md; \
	for page; do [ -f "$$page" ] && exec touch "$$page"; done; \
	echo "Name a chapter by its number or a page by its name, as in: make chapter CHAPTER=5"; exit 1
	$(BUILD)

pdf: html ## Print the whole book to _build/book.pdf
	$(BIN)/python -m tools.print_book _build/html _build/book.pdf

lab: .venv/installed ## Open the classroom notebooks
	$(BIN)/jupyter lab notebooks

# Files run in order, so that the build of the book starts early. That build runs the labs.
test: .venv/installed ## Run the library, notebook and browser tests
	$(PYTEST) tests ldaroc_widgets

quick: .venv/installed ## Run the tests that start no browser, lab or grader
	$(PYTEST) -q tests ldaroc_widgets --ignore tests/browser --ignore tests/course/test_grading.py

test-library: .venv/installed ## Run all the tests that need no browser
	$(PYTEST) -q --ignore tests/browser

lint: .venv/installed node_modules/installed ## Run the linters and type checkers
	$(PIP) -e '.[lint]'
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	npm run --silent check

notebooks: .venv/installed ## Re-run the labs and store their text outputs
	PYTHONPATH=book/_ext $(BIN)/python tools/refresh_notebooks.py notebooks/*.ipynb

bench: .venv/installed ## Measure speed and size against the targets
	$(BIN)/python -m benchmarks

constraints: ## Pin the newest versions of the tools in constraints.txt
	python=$$(sh tools/find_python.sh "$(PYTHON)") && "$$python" tools/refresh_constraints.py

check-install: .venv/installed ## Install from a wheel and from git, outside the checkout
	$(BIN)/python tools/check_install.py

check-colab: .venv/installed ## Run the labs and Notebook 6 on the versions that Colab has
	$(BIN)/python tools/check_versions.py colab

check-oldest: .venv/installed ## Run the library's tests on the lowest versions allowed
	$(BIN)/python tools/check_versions.py oldest

clean:
	rm -rf _build

.venv/installed: pyproject.toml requirements.txt constraints.txt
	@sh tools/find_python.sh $(BIN)/python >/dev/null 2>&1 || { \
		python=$$(sh tools/find_python.sh "$(PYTHON)") && "$$python" -m venv --clear .venv; }
	$(PIP) -r requirements.txt
	touch $@

node_modules/installed: package-lock.json
	npm ci --silent
	touch $@
