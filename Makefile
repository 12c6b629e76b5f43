PYTHON ?= python3
VENV := .venv
BENCH := .venv-bench
LOWEST := .venv-lowest

.PHONY: demo docs test test-lowest validate bench

demo: $(VENV)/.installed
	$(VENV)/bin/symlife fit extended_exponential examples/wood.csv \
		--prior 'alpha ~ gamma(4, 0.5)' --prior 'lambda ~ gamma(4, 8)' \
		--method mle --method lindley --method tierney-kadane --method exact

test: $(VENV)/.installed-dev
	OPENBLAS_NUM_THREADS=1 $(VENV)/bin/python -m pytest -q -n 2 --dist worksteal

# Each direct dependency at the lowest version that pyproject.toml allows. ARGS chooses the tests.
test-lowest: $(LOWEST)/.installed
	OPENBLAS_NUM_THREADS=1 $(LOWEST)/bin/python -m pytest -q $(or $(ARGS),-n 2 --dist worksteal)

# The outputs and pictures in the README and the how-tos, and the errata.
docs: $(VENV)/.installed-dev
	$(VENV)/bin/python docs/refresh.py
	$(VENV)/bin/python -m symlife.derive.verify > docs/errata.new && mv docs/errata.new docs/errata.md

validate: $(VENV)/.installed-dev
	$(VENV)/bin/python -m pip install -q atheris
	$(VENV)/bin/python -m validation --jobs 2
	$(VENV)/bin/python -m validation.fuzz

bench: $(BENCH)/.installed
	$(BENCH)/bin/python -m compileall -q derive generated runtime symlife
	$(BENCH)/bin/python -m benchmarks $(ARGS)

$(VENV)/bin/python $(BENCH)/bin/python $(LOWEST)/bin/python:
	$(PYTHON) -m venv $(patsubst %/bin/python,%,$@)

$(VENV)/.installed: pyproject.toml | $(VENV)/bin/python
	$(VENV)/bin/python -m pip install -q -e .
	touch $@

$(VENV)/.installed-dev: pyproject.toml | $(VENV)/bin/python
	$(VENV)/bin/python -m pip install -q -e '.[dev]'
	touch $@

$(LOWEST)/.installed: pyproject.toml | $(LOWEST)/bin/python
	$(LOWEST)/bin/python .ci/lowest.py > $(LOWEST)/constraints.txt
	$(LOWEST)/bin/python -m pip install -q -e '.[dev]' -c $(LOWEST)/constraints.txt
	touch $@

$(BENCH)/.installed: pyproject.toml benchmarks/peers.txt | $(BENCH)/bin/python
	$(BENCH)/bin/python -m pip install -q -e '.[proof]' -r benchmarks/peers.txt
	touch $@
