"""Samples, brute-force references and assertions. Nothing here uses symlife."""

import subprocess
import sys
from pathlib import Path

import numpy as np

ROOT = Path(__file__).parent.parent
SAMPLES = ROOT / "tests" / "samples"
WOOD_FILE = ROOT / "examples" / "wood.csv"
WOOD = np.loadtxt(WOOD_FILE, skiprows=1)


def sample(name):
    """The file, and its columns."""
    path = SAMPLES / f"{name}.csv"
    return path, np.loadtxt(path, skiprows=1, delimiter=",").T


def assert_right(row, expected, slack=1e-13, digits=10):
    """The error holds, give or take the reference's own relative `slack`, and it leaves `digits` digits."""
    assert row.status == "ok", row
    assert abs(row.value - expected) <= row.error + slack * abs(expected), (row, expected)
    assert row.error <= 10.0**-digits * abs(expected), row


def assert_undefined(rows, *words):
    assert len(rows) > 0
    for row in rows:
        assert (row.status, row.value, row.error) == ("undefined", None, None), row
        assert all(word in row.reason for word in words), row


class Grid:
    """A posterior of two positive parameters, by the trapezoid rule in their logs over a box that holds its mass."""

    def __init__(self, log_density, first, second, nodes=400):
        self.a, self.b = np.meshgrid(np.geomspace(*first, nodes), np.geomspace(*second, nodes), indexing="ij")
        with np.errstate(all="ignore"):
            logs = np.nan_to_num(log_density(self.a, self.b) + np.log(self.a * self.b), nan=-np.inf, neginf=-np.inf)
        weights = np.exp(logs - logs.max())
        assert max(weights[[0, -1]].max(), weights[:, [0, -1]].max()) < 1e-14, "the box is too small"
        self.weights = weights / weights.sum()

    def mean(self, values):
        return (self.weights * values).sum()


def wood_log_likelihood(alpha, rate):
    return sum(np.log(alpha * rate) - rate * t - 2 * np.log1p((alpha - 1) * np.exp(-rate * t)) for t in WOOD)


def python(script, *arguments, **options):
    """What a script prints, in a process of its own."""
    command = [sys.executable, "-c", script, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=600, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout
