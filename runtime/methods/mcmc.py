"""Metropolis-within-Gibbs, in several seeded chains, along the axes of the posterior's own ellipse.

With three parameters or more such steps mix too slowly along curved ridges. There each sweep also has an independence
step (Tierney 1994), proposed from a mixture fitted to the posterior.
"""

from collections.abc import Sequence

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.model.density import Evaluation
from symlife.runtime.model.request import Target
from symlife.runtime.quadrature.integrals import Located
from symlife.runtime.quadrature.mixture import Mixture

CHAINS = 8
EFFECTIVE_SIZE = 4000
LARGEST_RHAT = 1.01
MOST_DRAWS = 50_000  # in each chain
_WARM_UP = (150, 250, 300)
_FIRST_DRAWS = 2400
_WARM_UP_WITH_JUMPS, _FIRST_DRAWS_WITH_JUMPS = (60, 80), 700
_JUMPS = 4  # in each sweep; they cost little, as they are evaluated together beforehand


class Chains:
    """Draws of the coordinates for a few samples, with the shape (samples, chains, draws, axes)."""

    def __init__(self, located: Located, proposals: Sequence[Mixture], random: np.random.Generator) -> None:
        """`proposals` has a mixture for each sample, or is empty."""
        from arviz_stats.base import array_stats

        self.stats, self.density, self.random = array_stats, located.density, random
        self.proposals, frame = proposals, located.frame
        count, axes = frame.centre.shape
        self.root = np.empty(frame.root.shape)
        self.root[:, frame.order] = frame.root
        spread = np.einsum("bij,bcj->bci", self.root, random.normal(0, 1.5, (count, CHAINS, axes)))
        self.z = frame.centre[:, None] + spread
        if (
            located.hints is not None
        ):  # half the chains start on another peak, so that R-hat can tell if they stay there
            self.z[:, ::2] += (located.hints[:, -1] - frame.centre)[:, None]
        if proposals:
            self.z = self._proposed(1)[0][:, :, 0]
        self.z = np.where(np.isfinite(self._log(self.z))[..., None], self.z, frame.centre[:, None])
        self.log, self.steps = self._log(self.z), np.full((count, axes), 2.4)
        warm_up, first = (_WARM_UP_WITH_JUMPS, _FIRST_DRAWS_WITH_JUMPS) if proposals else (_WARM_UP, _FIRST_DRAWS)
        for sweeps in warm_up:
            self._reshape(self._run(sweeps, adapt=True), last=sweeps == warm_up[-1])
        self.draws = self._run(first, adapt=False)
        most = max(min(MOST_DRAWS, int(2e9 / (self.density.cost * CHAINS * axes * count))), _FIRST_DRAWS)
        while (have := self.draws.shape[2]) < most and (need := self._shortfall()) > 1:
            more = min(int(have * min(need * 1.15 - 1, 3)) + 100, most - have)
            self.draws = np.concatenate([self.draws, self._run(more, adapt=False)], 2)

    def _log(self, z: Array) -> Array:
        return self.density.log([z[..., axis] for axis in range(z.shape[-1])])

    def _proposed(self, count: int) -> tuple[Array, Array, Array]:
        """So many for each chain: their coordinates, the log density, and the log of the proposal's own."""
        z = np.array([each.draws(CHAINS * count, self.random).T for each in self.proposals])
        z = z.reshape(len(z), CHAINS, count, -1)
        return z, self._log(z), self._proposal_log(z)

    def _proposal_log(self, z: Array) -> Array:
        logs = [each.log_density(own.reshape(-1, z.shape[-1]).T) for each, own in zip(self.proposals, z, strict=True)]
        return np.reshape(logs, z.shape[:-1])

    def _jump(self, z: Array, log: Array, proposal_log: Array) -> None:
        """Independence steps to these points in turn."""
        weight = self.log - self._proposal_log(self.z)
        for jump in range(z.shape[2]):
            new = log[..., jump] - proposal_log[..., jump]
            accepted = (new - weight > -self.random.exponential(size=new.shape)) & (new < np.inf)
            self.z = np.where(accepted[..., None], z[:, :, jump], self.z)
            self.log, weight = np.where(accepted, log[..., jump], self.log), np.where(accepted, new, weight)

    def _run(self, sweeps: int, adapt: bool) -> Array:
        draws = np.empty((*self.z.shape[:2], sweeps, self.z.shape[2]))
        jumps = self._proposed(sweeps * _JUMPS) if self.proposals else None
        for sweep in range(sweeps):
            if jumps is not None:
                self._jump(*(part[:, :, sweep * _JUMPS : (sweep + 1) * _JUMPS] for part in jumps))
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
