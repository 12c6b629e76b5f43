"""Timing, and the record of one comparison."""

import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any


@dataclass
class Row:
    """`goal` is the least ratio of the peer's time to ours; `gap`, the largest relative difference in answers."""

    work: str
    peer: str
    ours: float
    theirs: float
    goal: float | None
    gap: float | None
    allowed_gap: float = 0

    @property
    def agrees(self) -> bool:
        return self.gap is None or self.gap <= self.allowed_gap

    @property
    def reached(self) -> bool:
        return self.goal is None or self.theirs / self.ours >= self.goal

    def __str__(self) -> str:
        fault = " DISAGREES" if not self.agrees else "" if self.reached else f" MISSED its goal of {self.goal:.3g}"
        cells = [self.work, self.peer, seconds(self.ours), seconds(self.theirs), f"{self.theirs / self.ours:.3g}"]
        return "| " + " | ".join([*cells, "" if self.gap is None else f"{self.gap:.0e}"]) + " |" + fault


HEADER = "| Job | Peer | symlife | Peer's time | Ratio | Answers differ by |\n" + "|---" * 6 + "|"


def seconds(value: float) -> str:
    return f"{value:.3g} s" if value >= 1 else f"{value * 1e3:.3g} ms" if value >= 1e-3 else f"{value * 1e6:.3g} us"


def best(work: Callable[[], Any], repeats: int = 3) -> tuple[float, Any]:
    """The shortest of several runs, and the last result."""
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - began)
    return min(times), result


def in_turns(*works: Callable[[], tuple[float, Any]], turns: int = 5) -> list[tuple[float, Any]]:
    """The best of each timing. They take turns, since a machine's speed drifts."""
    rounds = [[work() for work in works] for _ in range(turns)]
    return [min(runs, key=lambda run: run[0]) for runs in zip(*rounds, strict=True)]


def command(arguments: Sequence[str], repeats: int = 1) -> tuple[float, str]:
    """The time of a whole process, and what it printed."""
    return best(lambda: subprocess.run(arguments, capture_output=True, text=True, check=True).stdout, repeats)
