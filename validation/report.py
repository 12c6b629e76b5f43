"""What a check found, and the summary of many."""

import signal
import time
import traceback
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

PATIENCE = 60.0  # seconds of processor time for one fit


@dataclass
class Report:
    seed: int
    subject: str
    counts: Counter[str] = field(default_factory=Counter)
    violations: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)  # shortfalls that are honest, such as `failed`
    seconds: float = 0.0  # in symlife
    reference_seconds: float = 0.0

    def violation(self, kind: str, detail: str) -> None:
        self.counts[f"VIOLATION {kind}"] += 1
        self.violations.append(f"{kind}: {detail}")

    def remark(self, kind: str, detail: str) -> None:
        self.counts[kind] += 1
        self.remarks.append(f"{kind}: {detail}")


class OutOfTime(BaseException):
    """Not an Exception, so that the code under test cannot swallow it."""


def _give_up(*_: object) -> None:
    raise OutOfTime


@contextmanager
def watched(report: Report, patience: float = PATIENCE, rows: int = 1) -> Iterator[None]:
    """Time calls of symlife. An exception ends the block, and is a violation. Running out of time is `failed`."""
    began, previous = time.process_time(), signal.signal(signal.SIGPROF, _give_up)
    signal.setitimer(signal.ITIMER_PROF, patience)
    try:
        yield
    except OutOfTime:
        report.counts.update({"rows": rows, "failed": rows - 1, "failed, of which out of time": rows})
        report.remark("failed", f"no answer after {patience:g} s")
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        report.violation("exception", f"{error!r} in {place.name}")
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, previous)
        report.seconds += time.process_time() - began


def tally(reports: Sequence[Report]) -> str:
    """One line, for a run that is still going."""
    counts = sum((report.counts for report in reports), Counter[str]())
    violations = sum(len(report.violations) for report in reports)
    rows = ", ".join(f"{counts[name]} {name}" for name in ("rows", "ok", "failed"))
    return f"{len(reports)} cases, {rows}, {violations} violations"


def summary(reports: Sequence[Report]) -> str:
    counts = sum((report.counts for report in reports), Counter[str]())
    rows = counts.pop("rows", 0)
    lines = [f"{len(reports)} cases, {rows} rows"]
    lines += [f"  {count:6} {count / max(rows, 1):6.1%}  {name}" for name, count in sorted(counts.items())]
    own, reference = sum(each.seconds for each in reports), sum(each.reference_seconds for each in reports)
    lines.append(f"symlife took {own:.0f} s, and the reference {reference:.0f} s. The slowest:")
    slowest = sorted(reports, key=lambda report: -report.seconds)[:5]
    return "\n".join(lines + [f"  {each.seconds:6.1f} s  seed {each.seed}, {each.subject}" for each in slowest])
