"""One point of a study: all that a worker needs to run any of its blocks."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from symlife.runtime.model.request import Request
from symlife.runtime.reasons import Reason
from symlife.runtime.studies.samplers import Sampler

_FEWEST_SAMPLES, _MOST_SAMPLES = 250, 4000
_MOST_UNITS = 2**16
_SHARES = 8


def usual_block(n: int, replications: int) -> int:
    """Enough samples to hide the fixed cost of a batch, and few enough to keep arrays small and several cores busy."""
    shared = max(_FEWEST_SAMPLES, -(-replications // _SHARES))
    return max(1, min(shared, _MOST_SAMPLES, _MOST_UNITS // n))


@dataclass(frozen=True, kw_only=True)
class Setting:
    """`request` includes the MLE, and the targets that `curve` and `keep_mle_below` name."""

    request: Request
    sampler: Sampler
    replications: int
    seed: int
    block: int
    words: Callable[[Reason], str]  # saved blocks keep their reasons as text, which any release can show
    curve: tuple[str, ...] = ()  # the targets whose squared errors the IMSE averages
    keep_mle_below: dict[str, float] = field(default_factory=dict)

    @property
    def blocks(self) -> int:
        return -(-self.replications // self.block)

    def size_of(self, block: int) -> int:
        return min(self.block, self.replications - block * self.block)

    def origin(self, text: str) -> float:
        """A value near a target's estimates, so that sums of their powers keep their digits."""
        if (fixed := self.sampler.truth.fixed) is None:
            return 0.0
        value = self.true_value(text, fixed)
        return value if np.isfinite(value) else 0.0

    def true_value(self, text: str, parameters: dict[str, float]) -> float:
        target = next(target for target in self.request.targets if target.text == text)
        with np.errstate(all="ignore"):
            return float(
                np.squeeze(self.request.target_value(target, {k: np.array([v]) for k, v in parameters.items()}))
            )

    def generator(self, block: int) -> np.random.Generator:
        """Keyed by n, not by place in a sweep: settings share random numbers, and a new one moves no others."""
        return np.random.default_rng(np.random.SeedSequence(self.seed, spawn_key=(self.sampler.n, block)))
