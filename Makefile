PYTHON ?= python3
STUDY ?= quick
CORES ?= all
BIN := .venv/bin
PYTEST := $(BIN)/pytest -n auto --maxprocesses 4 --dist loadgroup

.PHONY: study test test-slow test-all lint bench test-slurm test-conda test-arm best-fronts publish-league record publish schema rulegraph pins

study: .venv/ready
	@$(BIN)/snakemake --quiet rules progress host reason --cores $(CORES) --config study=$(STUDY)
	@echo "$(CURDIR)/results/$(STUDY)/report.html"

test: .venv/ready-dev
	$(PYTEST) -m "not slow"

test-slow: .venv/ready-dev
	$(PYTEST) -m slow

test-all: test test-slow

lint: .venv/ready-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/snakefmt --check workflow
	$(BIN)/snakemake --lint
	npx --yes @biomejs/biome@2.6.11 ci

bench: .venv/ready-dev
	$(BIN)/python -m tests.benchmarks.speed

test-slurm: .venv/ready-dev
	bash tests/slurm/run.sh

test-conda: .venv/ready
	bash tests/conda/run.sh

test-arm: .venv/ready
	bash tests/arm/run.sh

best-fronts: .venv/ready
	$(BIN)/snakemake --cores $(CORES) --configfile config/best-fronts.yaml

# Put the finished study `league` into reports/published/benchmark/. STORE and ORIGIN are as for `record`.
publish-league: .venv/ready
	$(BIN)/python scripts/publish_league.py $(if $(STORE),--store "$(STORE)") $(if $(ORIGIN),--origin "$(ORIGIN)")

# Add the store's new runs to reports/published/. STORE and ORIGIN name those of another checkout.
record: .venv/ready
	$(BIN)/python scripts/record_runs.py $(if $(STORE),--store "$(STORE)") $(if $(ORIGIN),--origin "$(ORIGIN)")

# Then rebuild the tables and the report there. The report names a commit, so commit all changes first.
publish: record
	$(BIN)/snakemake publish --forcerun report --cores $(CORES) --config study=published

schema: .venv/ready
	$(BIN)/python -m moeadep.workflow.schema >workflow/schemas/config.schema.yaml

# Needs graphviz.
rulegraph: .venv/ready
	$(BIN)/snakemake --rulegraph | dot -Tsvg >docs/rulegraph.svg

# Needs uv.
pins:
	uv pip compile -q --universal --python-version 3.11 --no-annotate --no-header --extra slurm pyproject.toml -o envs/requirements.txt
	uv pip compile -q --universal --python-version 3.11 --no-annotate --no-header --all-extras -c envs/requirements.txt pyproject.toml -o envs/requirements-dev.txt

.venv/ready: envs/requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "moeadep needs Python 3.11 or newer, not %d.%d. Try: make PYTHON=python3.11" % sys.version_info[:2])'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --no-deps -r envs/requirements.txt -e .
	@touch $@

.venv/ready-dev: .venv/ready envs/requirements-dev.txt
	$(BIN)/pip install --quiet --no-deps -r envs/requirements-dev.txt
	@touch $@
