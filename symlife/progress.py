"""Progress on standard error: a moving line on a terminal, and an occasional one in a log. Short work shows nothing."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from symlife.report import terminal
from symlife.report.sheet import one_line

QUIET_SECONDS = 2.0
LOG_SECONDS = 15.0
_FRAME_SECONDS = 0.25
_BAR = 16


class Progress:
    """What is being done, for how long, and, where the work can be counted, how long it will still take."""

    def __init__(self, title: str) -> None:
        self.title, self.step = title, "working"
        self._began = self._counting_since = self._last_advance = time.monotonic()
        self._total = self._done = self._timed = 0

    def count(self, total: int, unit: str) -> None:
        self._total, self._done, self._timed, self.step = total, 0, 0, unit
        self._counting_since = time.monotonic()

    def advance(self, amount: int, timed: bool = True) -> None:
        """Work that was only read back from a file is not `timed`: it says nothing of the pace."""
        self._done += amount
        self._timed += amount * timed
        self._last_advance = time.monotonic()
        if not timed:
            self._counting_since = self._last_advance

    def line(self, bar: bool = False) -> str:
        now = time.monotonic()
        if not self._total:
            return f"{self.title}: {self.step}, {_clock(now - self._began)}"
        filled = f" [{'#' * (_BAR * self._done // self._total):<{_BAR}}]" if bar else ""
        line = f"{self.title}:{filled} {self._done:,} of {self._total:,} {self.step}, {_clock(now - self._began)}"
        if self._timed:
            pace = (self._last_advance - self._counting_since) / self._timed
            line += f", {_clock(max(pace * (self._total - self._done) - (now - self._last_advance), 1))} left"
        return line


_current: ContextVar[Progress | None] = ContextVar("progress", default=None)


def now(step: str) -> None:
    """Name the step that begins, if progress is being shown."""
    if (progress := _current.get()) is not None:
        progress.step = step


@contextmanager
def shown(title: str, wanted: bool = True) -> Iterator[Progress]:
    progress, finished = Progress(title), threading.Event()
    # A thread keeps the clock moving during a slow step.
    reporter = threading.Thread(target=_report, args=(progress, finished), daemon=True)
    token = _current.set(progress)
    if wanted:
        reporter.start()
    try:
        yield progress
    finally:
        _current.reset(token)
        finished.set()
        if wanted:
            reporter.join()


@contextmanager
def if_interactive() -> Iterator[None]:
    """For the library's functions: progress at a prompt or in a notebook, and silence in a script."""
    if hasattr(sys, "ps1") and _current.get() is None:
        with shown("symlife"):
            yield
    else:
        yield


def _report(progress: Progress, finished: threading.Event) -> None:
    is_a_terminal, wait, longest = sys.stderr.isatty(), QUIET_SECONDS, 0
    while not finished.wait(wait):
        if is_a_terminal:
            # A line that wraps could not be overwritten.
            line = terminal.printable(one_line(progress.line(bar=True)))[1 - terminal.width() :]
            longest = max(longest, len(line))
            print(f"\r{line:<{longest}}", end="", file=sys.stderr, flush=True)
        else:
            print(one_line(progress.line()), file=sys.stderr, flush=True)
        wait = _FRAME_SECONDS if is_a_terminal else min(2 * wait, LOG_SECONDS)
    if longest:
        print(f"\r{' ' * longest}\r", end="", file=sys.stderr, flush=True)


def _clock(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes}:{rest:02}" if minutes < 60 else f"{minutes // 60}:{minutes % 60:02}:{rest:02}"
