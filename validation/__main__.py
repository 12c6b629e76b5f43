"""python -m validation [problems|calibration|invariances]. Exits 1 on any violation."""

import argparse
import sys
from importlib import import_module

from joblib import Parallel, delayed

from validation.report import PATIENCE, summary

PARTS = ["problems", "calibration", "invariances"]


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m validation", description="Check that symlife can be trusted.")
    parser.add_argument("part", nargs="?", choices=PARTS, help="all three by default")
    parser.add_argument("--count", type=int, help="how many seeds")
    parser.add_argument("--start", type=int, default=0, help="the first seed")
    parser.add_argument("--only", type=int, metavar="SEED", help="one case, printed in full")
    parser.add_argument("--jobs", type=int, default=1, help="how many processes")
    parser.add_argument("--patience", type=float, default=PATIENCE, help="the seconds that one case may take")
    parser.add_argument("--verbose", action="store_true", help="also list what failed, lacks digits or is unsettled")
    return parser.parse_args()


def run(name: str, options: argparse.Namespace) -> bool:
    part, is_single = import_module(f"validation.{name}"), options.only is not None
    seeds = [options.only] if is_single else range(options.start, options.start + (options.count or part.DEFAULT_COUNT))
    if is_single:
        print(part.describe(options.only))
    reports = []
    for report in Parallel(options.jobs, return_as="generator")(
        delayed(part.check)(seed, options.patience) for seed in seeds
    ):
        reports.append(report)
        for finding in report.violations + report.remarks * (options.verbose or is_single):
            print(f"python -m validation {name} --only {report.seed}  # {report.subject}: {finding}", flush=True)
    print(f"{name}: {summary(reports)}")
    return not any(report.violations for report in reports)


if __name__ == "__main__":
    given = arguments()
    passed = [run(name, given) for name in ([given.part] if given.part else PARTS)]
    sys.exit(0 if all(passed) else 1)
