"""Progress on standard error: a bar on a terminal, and an occasional line in a log. Short runs show nothing."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

QUIET_SECONDS = 2.0
LOG_SECONDS = 15.0
_BAR = 24


@contextmanager
def reporting(total: int, title: str, shown: bool) -> Iterator[Callable[[int], None]]:
    """Yields a function to call with each count of finished replications."""
    done, began, finished = 0, time.monotonic(), threading.Event()

    def advance(replications: int) -> None:
        nonlocal done
        done += replications

    def report() -> None:
        terminal, wait, line = sys.stderr.isatty(), QUIET_SECONDS, ""
        while not finished.wait(wait):
            seconds, filled = round(time.monotonic() - began), _BAR * done // total
            line = f"{done:,} of {total:,} replications, {seconds // 60}:{seconds % 60:02}"
            line = f"\r{title} [{'#' * filled:<{_BAR}}] {line}" if terminal else f"{title}: {line}\n"
            print(line, end="", file=sys.stderr, flush=True)
            wait = 0.25 if terminal else LOG_SECONDS
        if terminal and line:
            print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)

    # A thread keeps the clock moving while a slow block runs.
    reporter = threading.Thread(target=report, daemon=True)
    if shown:
        reporter.start()
    try:
        yield advance
    finally:
        finished.set()
        if shown:
            reporter.join()
