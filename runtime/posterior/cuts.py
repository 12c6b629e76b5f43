"""Quantiles of any target by panels that are cut where it crosses a level."""

from dataclasses import replace

import numpy as np
from scipy.special import ndtri

from symlife.generated._records import Array
from symlife.runtime.arithmetic import FLOAT, Arithmetic
from symlife.runtime.model.density import Density
from symlife.runtime.model.problem import Problem, Values
from symlife.runtime.model.request import Target
from symlife.runtime.optimize.roots import find_root
from symlife.runtime.posterior.grid_quantiles import changes
from symlife.runtime.quadrature.integrals import Located, log_integral
from symlife.runtime.quadrature.lines import Lines, lines_through
from symlife.runtime.quadrature.panels import Panels
from symlife.runtime.quadrature.peaks import scanned

_SMALLEST_LOG, _LARGEST_LOG = -745, 710
_LARGEST_DOUBT = 1e-3  # in a probability, beyond which a search cannot tell which way to go
_NUDGE = 1e-4  # in standard deviations, over which the density at a quantile is measured


class CutDistribution:
    """The posterior distribution of a target, or of its log if it is positive, for each sample."""

    def __init__(self, located: Located, target: Target, tolerance: float) -> None:
        self.located, self.target, self.tolerance = located, target, tolerance
        self.scale, self.total, self.error = log_integral(located, tolerance / 10)
        self.lines = straight = across(located, target)
        if len(straight.order) == 1 or not (self.error < 1e-6 * self.total).any():
            return
        # These lines are not those that gave the total, and may lose a ridge that those follow.
        shear = _shear(located, target, straight.order[-1])
        missed = self._missed(sheared := scanned(replace(straight, shear=shear)))
        if (poor := np.flatnonzero(~(missed <= self.error + tolerance / 10 * self.total))).size:
            again = self._missed(replace(straight, owner=poor))
            better = again < missed[poor]
            shear[poor[better]], missed[poor[better]] = 0, again[better]
            sheared = scanned(replace(straight, shear=shear if shear.any() else None))
        self.lines, self.error = sheared, np.maximum(self.error, missed)

    def _missed(self, lines: Lines) -> Array:
        scale, value, error, _ = Panels(self.tolerance / 20, self.located.noise).integral(lines)
        unit = np.exp(scale - self.scale[lines.owner])
        return np.fmin(np.maximum(np.abs(value * unit - self.total[lines.owner]), error * unit), np.inf)

    def probability(self, index: Array, q: Array) -> tuple[Array, Array]:
        """That of being at most q, and its error."""
        levels = np.zeros(len(self.total))
        levels[index] = q
        lines = replace(self.lines, owner=index)
        scale, value, error = below(self.located, lines, self.target, levels, self.tolerance / 10, FLOAT)
        unit = np.exp(scale - self.scale[index]) / self.total[index]
        return value * unit, error * unit + 2 * self.error[index] / self.total[index]

    def quantile(self, level: float, guess: Array, spread: Array) -> tuple[Array, Array]:
        """`guess` may be NaN. `spread` is about a standard deviation."""
        if not (self.error < 1e-6 * self.total).any():
            return guess, np.full(len(guess), np.inf)
        density, positive = self.located.density, self.target.positive
        centre = density.problem.target(self.target, density.values(list(self.located.frame.centre.T))[0], log=positive)
        step = np.where((spread > 0) & (spread < (10 if positive else np.inf)), spread, 1.0)

        start = np.where(np.isfinite(guess), guess, np.nan_to_num(centre, neginf=0, posinf=0) + step * ndtri(level))
        found, error = self._solved(level, start, step)
        if (lost := np.flatnonzero(~np.isfinite(error))).size:
            finite, doubt = self.probability(lost, np.full(len(lost), 1e300))
            found[lost[finite + doubt < level]], error[lost[finite + doubt < level]] = np.inf, 0
        return found, error

    def _solved(self, level: float, start: Array, step: Array) -> tuple[Array, Array]:
        """The search is on the probit scale, where a distribution is nearly a straight line."""
        in_logs = self.target.positive
        vanishes, miss = np.zeros(len(start), bool), np.zeros(len(start))

        def excess(index: Array, q: Array) -> Array:
            found, doubt = self.probability(index, q)
            miss[index], vanishes[index] = np.abs(found - level), in_logs & (q < _SMALLEST_LOG) & (found > level)
            is_lost = ~(doubt < _LARGEST_DOUBT) | vanishes[index] | in_logs & (q > _LARGEST_LOG) & (found < level)
            probit = np.where(miss[index] <= doubt, 0, ndtri(np.clip(found, 0, 1)) - ndtri(level))
            return np.where(is_lost, np.nan, probit)

        allowed = self.tolerance / 2 * (1 if in_logs else np.abs(start) + step)
        q, error = find_root(excess, start, step, tolerance=allowed, small=allowed / step / 2)
        if (index := np.flatnonzero(np.isfinite(error))).size:
            above, doubt = self.probability(index, q[index] + _NUDGE * step[index])
            unsure = doubt + miss[index] * (error[index] == 0)
            error[index] += np.where(
                above - level > 2 * unsure, _NUDGE * step[index] * unsure / (above - level), np.inf
            )
        return np.where(vanishes, -np.inf, q), np.where(vanishes, 0, error)


def below(
    located: Located, lines: Lines, target: Target, q: Array, tolerance: float, arithmetic: Arithmetic
) -> tuple[Array, ...]:
    """The integral over the region where the target, or its log if it is positive, is at most q."""

    def at(problem: Problem, values: Values, arithmetic: Arithmetic) -> Array:
        return problem.target(target, values, arithmetic, log=target.positive)

    def cut(part: Density, owner: Array, z: list[Array], arithmetic: Arithmetic) -> Array:
        return part.value_of(at, z, arithmetic) - (
            q[owner, None].astype(float) if arithmetic is FLOAT else q[owner, None]
        )

    return Panels(tolerance, located.noise, arithmetic, cut=cut).integral(lines)[:3]


def across(located: Located, target: Target) -> Lines:
    """Lines along the parameter on which the target depends most. Cutting them leaves the outer integrals smooth."""
    density, names = located.density, list(located.density.axes)
    sizes = np.abs(changes(density, located.frame, target)).mean(0)
    leading = max(density.problem.depends_on(target), key=lambda name: sizes[names.index(name)], default=None)
    return lines_through(density, located.frame.centre, located.hints, leading)


def _shear(located: Located, target: Target, innermost: int) -> Array:
    """Along one parameter alone the target may level off, short of the cut. So the others move the same way."""
    signs, spreads = np.sign(changes(located.density, located.frame, target)), located.frame.spreads
    shear = signs * signs[:, [innermost]] * spreads / spreads[:, [innermost]] * (located.hints is None)
    shear[:, innermost] = 0
    return shear
