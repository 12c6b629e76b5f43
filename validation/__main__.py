"""python -m validation [problems|formulas|structures|calibration|invariances|proofs]. Exits 1 on any violation."""

import argparse
import sys
import time
from importlib import import_module
from itertools import takewhile

from joblib import Parallel, delayed

from validation.report import PATIENCE, summary, tally

PARTS = ["problems", "formulas", "structures", "calibration", "invariances", "proofs"]
_SECONDS_BETWEEN_TALLIES = 20


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m validation", description="Check that symlife can be trusted.")
    parser.add_argument("part", nargs="?", choices=PARTS, help="all of them by default")
    parser.add_argument("--count", type=int, help="how many seeds")
    parser.add_argument("--start", type=int, default=0, help="the first seed")
    parser.add_argument("--only", type=int, metavar="SEED", help="one case, printed in full")
    parser.add_argument("--jobs", type=int, default=1, help="how many processes")
    parser.add_argument("--patience", type=float, default=PATIENCE, help="the seconds that one case may take")
    parser.add_argument("--minutes", type=float, default=float("inf"), help="start no case of a part after so long")
    parser.add_argument("--verbose", action="store_true", help="also list what failed, lacks digits or is unsettled")
    return parser.parse_args()


def run(name: str, options: argparse.Namespace) -> bool:
    part, is_single = import_module(f"validation.{name}"), options.only is not None
    seeds = [options.only] if is_single else range(options.start, options.start + (options.count or part.DEFAULT_COUNT))
    if is_single:
        print(part.describe(options.only))
    reports, began = [], time.monotonic()
    in_time, last_tally = takewhile(lambda _: time.monotonic() - began < 60 * options.minutes, seeds), began
    workers = Parallel(options.jobs, return_as="generator_unordered", batch_size=1, pre_dispatch="n_jobs")
    for report in workers(delayed(part.check)(seed, options.patience) for seed in in_time):
        reports.append(report)
        for finding in report.violations + report.remarks * (options.verbose or is_single):
            print(f"python -m validation {name} --only {report.seed}  # {report.subject}: {finding}", flush=True)
        if time.monotonic() - last_tally > _SECONDS_BETWEEN_TALLIES:
            last_tally = time.monotonic()
            print(f"# {name}, after {last_tally - began:.0f} s: {tally(reports)}", flush=True)
    print(f"{name}: {summary(reports)}", flush=True)
    return not any(report.violations for report in reports)


if __name__ == "__main__":
    given = arguments()
    passed = [run(name, given) for name in ([given.part] if given.part else PARTS)]
    sys.exit(0 if all(passed) else 1)
