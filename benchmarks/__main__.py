"""Run the benchmarks on one core, and print Markdown tables. The exit status is 1 if any answers disagree."""

import argparse
import os
import platform
import sys

# These take effect only if set before NumPy is imported.
os.environ.update(
    dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS"), "1")
)
if hasattr(os, "sched_setaffinity"):
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})

NAMES = [
    *("study", "cubature", "warm", "cold", "digits", "psi", "proved", "many", "million"),
    *("three", "nutpie", "wide", "more", "replications", "chains", "first_use", "scaling"),
]


def main() -> int:
    from benchmarks import laws, maxima, measure, posteriors, scaling

    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", help=" ".join(NAMES))
    arguments = parser.parse_args()
    comparisons = {"many": maxima.many, "million": maxima.million}
    comparisons |= {
        name: getattr(posteriors, name) for name in ("study", "cubature", "warm", "cold", "digits", "psi", "proved")
    }
    comparisons |= {rows.__name__: rows for rows in laws.ALL}
    names = arguments.names or NAMES
    print(f"{platform.machine()}, Python {platform.python_version()}, one core\n\n{measure.HEADER}")
    agree = True
    for row in (row for name in names if name != "scaling" for row in comparisons[name]()):
        print(row, flush=True)
        agree &= row.agrees
    for line in ["", *scaling.lines()] if "scaling" in names else ():
        print(line, flush=True)
    return int(not agree)


if __name__ == "__main__":
    sys.exit(main())
