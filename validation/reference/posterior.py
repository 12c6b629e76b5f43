"""Posterior expectations and probabilities, and the Bayes rules made of them."""

from collections.abc import Sequence
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from validation.reference.integral import Existence, InnerRange, Integral, over_line, over_plane, over_space, total
from validation.reference.law import Law, LogFunction, Range, Table
from validation.reference.logs import EPSILON, Array, bisect, softplus
from validation.reference.priors import Prior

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

    def _integral(
        self,
        block: tuple[int, ...],
        log_weight: LogFunction = lambda *z: 0.0,
        ranges: Sequence[Range] | None = None,
        cut: InnerRange | None = None,
        is_bounded: bool = False,
    ) -> Integral:
        """`is_bounded` says that the weight is, so that the integral is finite if the posterior is proper."""
        ranges = ranges or self.ranges
        inside = [np.clip(each, *ends) for each, ends in zip(self.start, ranges, strict=True)]

        def log_f(*free: Array) -> Array:
            z = [free[block.index(i)] if i in block else each for i, each in enumerate(self.start)]
            return self.log_likelihood(*z) + self.prior.log_density(self.law, *z) + log_weight(*z)

        parts = []
        for piece in self.pieces:
            cell = [(max(piece[0], ranges[0][0]), min(piece[1], ranges[0][1])), *ranges[1:]]
            if all(low < high for low, high in cell):
                arguments = log_f, [cell[i] for i in block], [inside[i] for i in block], self.effort
                rule = (over_line, partial(over_plane, cut=cut, is_known_finite=is_bounded), over_space)[len(block) - 1]
                parts.append(rule(*arguments))
        found = total(parts)
        return Integral("unknown") if is_bounded and found.existence == "infinite" else found

    @cached_property
    def _evidence(self) -> dict[tuple[int, ...], Integral]:
        return {block: self._integral(block) for block in self.law.blocks}

    @property
    def existence(self) -> Existence:
        evidence = total(list(self._evidence.values()))
        return "unknown" if evidence.log_value == -np.inf else evidence.existence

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
            return _answer([mean], -mean.log_value / constant, mean.error / abs(constant))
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
        elif len(block) > 2 or (cut := self._range_below(target, level)) is None:
            return Answer("unknown")
        elif len(block) == 1:
            found = self._integral(block, ranges=[tuple(end[0] for end in cut(np.zeros(1)))])
        else:
            found = self._integral(block, cut=cut, is_bounded=True)
        mass = self._normalised(target, found)
        if mass.existence != "finite":
            return Answer("unknown")
        return _answer([mass], np.exp(mass.log_value), np.exp(mass.log_value) * mass.error)

    def _range_below(self, target: str, level: float) -> InnerRange | None:
        """Where the last coordinate keeps the target below `level`. None unless the target is monotone in it."""
        u, (low, high), reach = self.law.log_target(target), self.ranges[-1], 1e9
        near = np.linspace(-6, 6, 49)
        grid = np.ix_(*(each + near for each in self.start))
        slopes = np.nan_to_num(np.diff(u(*grid) + 0 * sum(grid), axis=-1))
        rises, falls = (slopes > 1e-9).any(), (slopes < -1e-9).any()
        if rises == falls:
            return None

        def cut(first: Array) -> tuple[Array, Array]:
            outer, ends = [first] * (len(self.start) - 1), np.full(len(first), reach)
            root = bisect(lambda last: (u(*outer, last) > level) == rises, -ends, ends)
            root = np.clip(np.where(np.abs(root) > reach / 2, root * np.inf, root), low, high)
            return (np.full_like(root, low), root) if rises else (root, np.full_like(root, high))

        return cut


def _answer(parts: Sequence[Integral], value: float, error: float) -> Answer:
    existence = total(parts).existence
    if existence != "finite":
        return Answer(existence)
    if not (np.isfinite(value) and all(part.error < WORST_USEFUL_ERROR for part in parts)):
        return Answer("unknown")
    return Answer("finite", float(value), float(error + 2 * EPSILON * abs(value)))
