PYTHON ?= python3
VENV := .venv
BENCH := .venv-bench

.PHONY: demo test validate bench

demo: $(VENV)/.installed
	$(VENV)/bin/symlife fit extended_exponential examples/wood.csv \
		--prior 'alpha ~ gamma(4, 0.5)' --prior 'lambda ~ gamma(4, 8)' \
		--method mle --method lindley --method tierney-kadane --method exact

test: $(VENV)/.installed-dev
	OPENBLAS_NUM_THREADS=1 $(VENV)/bin/python -m pytest -q -n 2 --dist worksteal

validate: $(VENV)/.installed-dev
	$(VENV)/bin/python -m pip install -q atheris
	$(VENV)/bin/python -m validation --jobs 2
	$(VENV)/bin/python -m validation.fuzz

bench: $(BENCH)/.installed
	$(BENCH)/bin/python -m compileall -q derive generated runtime symlife
	$(BENCH)/bin/python -m benchmarks $(ARGS)

$(VENV)/bin/python $(BENCH)/bin/python:
	$(PYTHON) -m venv $(patsubst %/bin/python,%,$@)

$(VENV)/.installed: pyproject.toml | $(VENV)/bin/python
	$(VENV)/bin/python -m pip install -q -e .
	touch $@

$(VENV)/.installed-dev: pyproject.toml | $(VENV)/bin/python
	$(VENV)/bin/python -m pip install -q -e '.[dev]'
	touch $@

$(BENCH)/.installed: pyproject.toml benchmarks/peers.txt | $(BENCH)/bin/python
	$(BENCH)/bin/python -m pip install -q -e . -r benchmarks/peers.txt
	touch $@
