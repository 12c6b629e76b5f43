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


def main() -> int:
    from benchmarks import additions, laws, maxima, measure, posteriors, regressions, scaling

    jobs = [*posteriors.ALL, maxima.many, maxima.million, *laws.ALL]
    jobs += [regressions.regressions, regressions.large_regression, additions.additions]
    comparisons = {rows.__name__: rows for rows in jobs}
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", help=" ".join([*comparisons, "scaling"]))
    names = parser.parse_args().names or [*comparisons, "scaling"]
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
