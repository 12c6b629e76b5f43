"""Metropolis-within-Gibbs, in several seeded chains, along the axes of the posterior's own ellipse."""

import numpy as np

from symlife.generated._losses import LOSSES
from symlife.generated._records import Array
from symlife.runtime.model.compiled import call
from symlife.runtime.model.density import Evaluation, tilt
from symlife.runtime.model.request import Loss, Target
from symlife.runtime.quadrature.integrals import Located

CHAINS = 8
EFFECTIVE_SIZE = 4000
LARGEST_RHAT = 1.01
MOST_DRAWS = 50_000  # in each chain
_WARM_UP = (150, 250, 300)
_FIRST_DRAWS = 2400


class Chains:
    """Draws of the coordinates for a few samples, with the shape (samples, chains, draws, axes)."""

    def __init__(self, located: Located, random: np.random.Generator) -> None:
        from arviz_stats.base import array_stats

        self.stats, self.density, self.random = array_stats, located.density, random
        frame = located.frame
        count, axes = frame.centre.shape
        self.root = np.empty(frame.root.shape)
        self.root[:, frame.order] = frame.root
        spread = np.einsum("bij,bcj->bci", self.root, random.normal(0, 1.5, (count, CHAINS, axes)))
        self.z = frame.centre[:, None] + spread
        if (
            located.hints is not None
        ):  # half the chains start on another peak, so that R-hat can tell if they stay there
            self.z[:, ::2] += (located.hints[:, -1] - frame.centre)[:, None]
        self.z = np.where(np.isfinite(self._log(self.z))[..., None], self.z, frame.centre[:, None])
        self.log, self.steps = self._log(self.z), np.full((count, axes), 2.4)
        for sweeps in _WARM_UP:
            self._reshape(self._run(sweeps, adapt=True), last=sweeps == _WARM_UP[-1])
        self.draws = self._run(_FIRST_DRAWS, adapt=False)
        most = max(min(MOST_DRAWS, int(2e9 / (self.density.cost * CHAINS * axes * count))), _FIRST_DRAWS)
        while (have := self.draws.shape[2]) < most and (need := self._shortfall()) > 1:
            more = min(int(have * min(need * 1.15 - 1, 3)) + 100, most - have)
            self.draws = np.concatenate([self.draws, self._run(more, adapt=False)], 2)

    def _log(self, z: Array) -> Array:
        return self.density.log([z[..., axis] for axis in range(z.shape[-1])])

    def _run(self, sweeps: int, adapt: bool) -> Array:
        draws = np.empty((*self.z.shape[:2], sweeps, self.z.shape[2]))
        for sweep in range(sweeps):
            moves = self.random.normal(size=(self.z.shape[2], *self.log.shape))
            thresholds = -self.random.exponential(size=moves.shape)
            for axis, (move, threshold) in enumerate(zip(moves, thresholds, strict=True)):
                proposal = self.z + (move * self.steps[:, axis, None])[..., None] * self.root[:, None, :, axis]
                log = self._log(proposal)
                accepted = (log - self.log > threshold) & (log < np.inf)
                self.z, self.log = np.where(accepted[..., None], proposal, self.z), np.where(accepted, log, self.log)
                if adapt:
                    self.steps[:, axis] *= np.exp((accepted.mean(1) - 0.44) * 2 / np.sqrt(sweep + 4))
            draws[:, :, sweep] = self.z
        return draws

    def _reshape(self, draws: Array, last: bool) -> None:
        """Take the axes from the covariance within chains, unless the warm-up is over."""
        late = draws[:, :, draws.shape[2] // 3 :]
        centred = late - late.mean(2, keepdims=True)
        covariance = np.einsum("bcdi,bcdj->bij", centred, centred) / np.prod(centred.shape[1:3])
        diagonal = np.einsum("bii->bi", covariance)
        usable = (diagonal > 0).all(1) & np.isfinite(diagonal).all(1) & (not last)
        padded = covariance[usable] + 1e-10 * diagonal[usable, :, None] * np.eye(diagonal.shape[1])
        self.root[usable], self.steps[usable] = np.linalg.cholesky(padded), 2.4

    def _shortfall(self) -> float:
        """By what factor the chains are too short."""
        rhat, size = self.diagnostics(np.moveaxis(self.draws, 3, 1))
        return float(max(EFFECTIVE_SIZE * 1.05 / np.nan_to_num(size, nan=1).min(), 2 * (rhat > LARGEST_RHAT).any()))

    def diagnostics(self, series: Array) -> tuple[Array, Array]:
        """Rank-normalised R-hat and bulk effective size, over the last two axes: chains and draws."""
        return np.asarray(self.stats.rhat(series)), np.asarray(self.stats.ess(series))

    @property
    def values(self) -> dict[str, Array]:
        return self.density.values(list(np.moveaxis(self.draws, 3, 0)))[0]

    def series(self, function: Evaluation) -> Array:
        return self.density.evaluate(function, list(np.moveaxis(self.draws, 3, 0)))

    def target(self, target: Target) -> Array:
        return self.series(lambda problem, values, arithmetic: problem.target(target, values, arithmetic, strict=True))

    def estimate(self, target: Target, loss: Loss) -> tuple[Array, Array]:
        """The Bayes rule at the averages over the draws, and its Monte Carlo standard error by the delta method."""
        if (moments := loss.moments(target)) is None:
            u = self.target(target)
            return np.median(u, (1, 2)), np.asarray(self.stats.mcse(u, method="quantile", prob=0.5))
        averages, deviations = {}, {}
        for name, moment in moments.items():
            if moment.logged:
                exponent = self.series(tilt(self.density.problem, moment).log)
                peak = exponent.max((1, 2), keepdims=True)
                excess = np.expm1(exponent - peak)
                mean = excess.mean((1, 2), keepdims=True)
                averages[name], deviations[name] = peak + np.log1p(mean), (excess - mean) / (1 + mean)
            else:
                g = self.target(target) ** int(moment.order)
                averages[name] = g.mean((1, 2), keepdims=True)
                deviations[name] = g - averages[name]
        rule, constants = LOSSES[loss.name].rule, {name: float(value) for name, value in loss.constants.items()}
        assert rule is not None
        value, influence = call(rule, averages | constants), np.zeros(self.draws.shape[:3])
        for name, deviation in deviations.items():
            step = 1e-4 * deviation.std((1, 2), keepdims=True) + 1e-300
            influence += (call(rule, averages | constants | {name: averages[name] + step}) - value) / step * deviation
        size = np.abs(influence).max((1, 2), keepdims=True)
        scaled = np.nan_to_num(influence / size)
        return value.ravel(), np.where(size.ravel() == 0, 0, np.asarray(self.stats.mcse(scaled)) * size.ravel())
