PYTHON ?= $(shell sh .ci/python)
BIN := .venv/bin
# Many tests start the application anew, which takes seconds longer without its compiled modules.
unexport PYTHONDONTWRITEBYTECODE
# One worker more than two cores, since many tests wait for a browser or a server.
PYTEST := $(BIN)/pytest -n 3 --dist worksteal
# The engine, and the readers of requests, numbers, markings and files.
QUICK := tests/engine tests/intake tests/catalog/markings tests/catalog/test_numbers.py \
	tests/catalog/test_printing.py tests/catalog/test_spreadsheets.py

# The suites that write to the database or search it. The others only read the shipped catalogue,
# and the demo always runs on SQLite.
STORED := tests/operations --ignore tests/operations/test_demo.py tests/release tests/load \
	tests/desk tests/sales tests/batch/test_pages.py \
	$(addprefix tests/catalog/test_,$(addsuffix .py,articles designs former_names import_pages \
	loader own_articles_import prices ranges version))

.PHONY: run demo setup test test-quick test-postgresql test-install lint messages bench load \
	system-packages

run: setup
	$(BIN)/python manage.py serve

demo: .venv/installed-requirements
	@sh .ci/system-packages pdf
	$(BIN)/python manage.py demo $(ARGS)

setup: .venv/installed-requirements
	@sh .ci/system-packages pdf
	$(BIN)/python manage.py setup

test: setup .venv/installed-requirements-dev
	@sh .ci/system-packages browser
	$(PYTEST) $(ARGS)

test-quick: .venv/installed-requirements-dev
	$(BIN)/pytest -n 2 -m "not slow" $(QUICK) $(ARGS)

test-postgresql: setup .venv/installed-requirements-dev
	@sh .ci/system-packages browser
	@sh .ci/system-packages postgresql
	$(BIN)/python -m tests.postgresql $(PYTEST) $(or $(ARGS),$(STORED))

test-install: setup .venv/installed-requirements-dev
	@sh .ci/system-packages git
	$(BIN)/python -m tests.operations.install

lint: .venv/installed-requirements-dev
	@sh .ci/system-packages gettext
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/djlint templates --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python manage.py makemigrations --check --dry-run
	$(BIN)/python .ci/translations.py --check

messages: .venv/installed-requirements
	@sh .ci/system-packages gettext
	$(BIN)/python .ci/translations.py

bench: setup .venv/installed-requirements-dev .venv/installed-requirements-bench
	$(BIN)/python -m tests.bench $(ARGS)

load: setup .venv/installed-requirements-dev
	@sh .ci/system-packages postgresql
	$(BIN)/python -m tests.load $(ARGS)

system-packages: | $(BIN)/pip
	@for purpose in pdf gettext browser git postgresql; do sh .ci/system-packages $$purpose || exit; done

$(BIN)/pip:
	@sh .ci/system-packages venv $(PYTHON)
	$(PYTHON) -m venv .venv

# These include the site's own. Little of the tools is used, so a module is compiled on import.
.venv/installed-requirements-dev: requirements-dev.txt requirements.txt | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --no-compile -r $<
	@touch $@ .venv/installed-requirements

.venv/installed-%: %.txt requirements.txt | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check -r $<
	@touch $@
