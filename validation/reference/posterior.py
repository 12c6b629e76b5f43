"""Posterior expectations and probabilities, and the Bayes rules made of them."""

from collections.abc import Sequence
from functools import cached_property, partial
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from validation.reference.integral import VAST, InnerRange, Integral, over_line, over_plane, over_space, total
from validation.reference.law import Law, LogFunction, Range, Table
from validation.reference.levels import corners, from_shares, range_below, to_shares
from validation.reference.logs import EPSILON, Array, softplus
from validation.reference.priors import WHOLE_LINE, Prior
from validation.reference.tails import Existence

WORST_USEFUL_ERROR = 1e-5


class Answer(NamedTuple):
    existence: Existence
    value: float = np.nan
    error: float = np.inf  # absolute


class Posterior:
    """`start` is any point of about the right size. A greater `effort` begins from finer grids."""

    def __init__(self, law: Law, prior: Prior, data: Table, start: Sequence[float], effort: int = 1) -> None:
        self.law, self.prior, self.start, self.effort = law, prior, list(start), effort
        self.log_likelihood, self.pieces = law.log_likelihood(data), law.smooth_pieces(data)
        self.ranges = prior.ranges(law)

    def _log_density(self, *z: Array) -> Array:
        return self.log_likelihood(*z) + self.prior.log_density(self.law, *z)

    def _integral(
        self,
        block: tuple[int, ...],
        log_weight: LogFunction = lambda *z: 0.0,
        ranges: Sequence[Range] | None = None,
        cut: InnerRange | None = None,
        is_bounded: bool = False,
        kinks: Sequence[float] = (),
    ) -> Integral:
        """`is_bounded` says that the weight is, so that the integral is finite if the posterior is proper."""
        ranges = ranges or self.ranges
        inside = [np.clip(each, *ends) for each, ends in zip(self.start, ranges, strict=True)]

        def log_f(*free: Array) -> Array:
            z = [free[block.index(i)] if i in block else each for i, each in enumerate(self.start)]
            density, weight = self._log_density(*z), log_weight(*z)
            # A weight that overflows just before the density underflows says nothing of their product.
            return np.where((weight == np.inf) & (density < -1e250), np.nan, density + weight)

        plane, space = partial(over_plane, cut=cut, is_known_finite=is_bounded), partial(over_space, cut=cut)
        rule, parts = (over_line, plane, space)[len(block) - 1], []
        for piece, between_kinks in product(self.pieces, pairwise([-np.inf, *kinks, np.inf])):
            lows, highs = zip(piece, between_kinks, ranges[0], strict=True)
            cell = [(max(lows), min(highs)), *ranges[1:]]
            if all(low < high for low, high in cell):
                parts.append(rule(log_f, [cell[i] for i in block], [inside[i] for i in block], self.effort))
        found = total(parts)
        return Integral("unknown") if is_bounded and found.existence == "infinite" else found

    @cached_property
    def _evidence(self) -> dict[tuple[int, ...], Integral]:
        return {block: self._integral(block) for block in self.law.blocks}

    @property
    def existence(self) -> Existence:
        evidence = total(list(self._evidence.values()))
        # A rise that ends only where rounding sets in looks finite, but cannot be integrated.
        has_no_value = evidence.existence == "finite" and not evidence.error < 0.1
        return "unknown" if evidence.log_value == -np.inf or has_no_value else evidence.existence

    def _block_of(self, target: str) -> tuple[int, ...]:
        index = self.law.parameters.index(target) if target in self.law.parameters else 0
        return next(block for block in self.law.blocks if index in block)

    def _normalised(self, target: str, found: Integral) -> Integral:
        evidence = self._evidence[self._block_of(target)]
        error = found.error + evidence.error + self.law.rounding + 4 * EPSILON * sum(map(abs, self.start))
        return Integral(found.existence, found.log_value - evidence.log_value, error)

    def _mean(self, target: str, log_weight: LogFunction, is_bounded: bool = False) -> Integral:
        return self._normalised(target, self._integral(self._block_of(target), log_weight, is_bounded=is_bounded))

    def estimate(self, target: str, loss: str) -> Answer:
        """The Bayes estimate under a smooth loss."""
        if self.existence != "finite":
            return Answer(self.existence)
        u = self.law.log_target(target)
        name, _, argument = loss.rstrip(")").partition("(")
        constant = float(argument or 0)
        if name == "linex":
            is_bounded = constant > 0 and target not in self.law.real
            mean = self._mean(target, lambda *z: -constant * self.law.value(target, u(*z)), is_bounded)
            # The estimate is the log of the mean, so a vast mean need not have any digits of its own.
            of_log = mean._replace(error=mean.error / (mean.log_value if mean.log_value > VAST else 1))
            return _answer([of_log], -mean.log_value / constant, mean.error / abs(constant))
        if target in self.law.real:
            # u = softplus(u) - softplus(-u) keeps both integrands positive and smooth.
            parts = [self._mean(target, lambda *z, sign=sign: np.log(softplus(sign * u(*z)))) for sign in (1, -1)]
            sizes = np.exp([part.log_value for part in parts])
            return _answer(parts, sizes[0] - sizes[1], sizes @ [part.error for part in parts])
        # Each rule is a product of powers of moments, given here as {order: power}.
        rules = {"squared": {1: 1.0}, "degroot": {2: 1.0, 1: -1.0}, "precautionary": {2: 0.5}}
        rule = {-constant: -1 / constant} if name == "entropy" else rules[name]
        moments = [self._mean(target, lambda *z, order=order: order * u(*z)) for order in rule]
        powers = np.array(list(rule.values()))
        value = np.exp(powers @ [moment.log_value for moment in moments])
        return _answer(moments, value, value * (np.abs(powers) @ [moment.error for moment in moments]))

    def cdf(self, target: str, value: float) -> Answer:
        """The posterior probability that the target is below `value`."""
        if self.existence != "finite":
            return Answer(self.existence)
        block, level, ranges = self._block_of(target), self.law.coordinate(target, value), list(self.ranges)
        if target in self.law.parameters:
            index = self.law.parameters.index(target)
            ranges[index] = (ranges[index][0], min(ranges[index][1], level))
            found = self._integral(block, ranges=ranges, is_bounded=True)
        else:
            found = self._mass_below(self.law.log_target(target), level, block)
        mass = self._normalised(target, found)
        if mass.existence != "finite":
            return Answer("unknown")
        return _answer([mass], np.exp(mass.log_value), np.exp(mass.log_value) * mass.error)

    def _mass_below(self, u: LogFunction, level: float, block: tuple[int, ...]) -> Integral:
        if len(block) == 3 and all(each == WHOLE_LINE for each in self.ranges):
            # A cut across the sum of three rates meets no end of a range, so it leaves no kink.
            start = to_shares(*self.start)
            if cut := range_below(lambda *w: u(*from_shares(*w)), level, WHOLE_LINE, start):
                return over_space(lambda *w: self._log_density(*from_shares(*w)), self.ranges, start, self.effort, cut)
        if (cut := range_below(u, level, self.ranges[-1], self.start)) is None:
            return Integral("unknown")
        if len(block) == 1:
            return self._integral(block, ranges=[tuple(map(float, cut()))])
        found = self._integral(block, cut=cut, is_bounded=True)
        if len(block) == 2 and found.error > 1e-10 and (kinks := corners(u, level, self.ranges[1], self.start[0])):
            return self._integral(block, cut=cut, is_bounded=True, kinks=kinks)
        return found


def _answer(parts: Sequence[Integral], value: float, error: float) -> Answer:
    existence = total(parts).existence
    if existence != "finite":
        return Answer(existence)
    if not (np.isfinite(value) and all(part.error < WORST_USEFUL_ERROR for part in parts)):
        return Answer("unknown")
    return Answer("finite", float(value), float(error + 2 * EPSILON * abs(value)))
