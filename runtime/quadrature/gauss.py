"""Averages of a costly function over independent laws, from few evaluations: Gauss rules, combined sparsely."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from symlife.generated._records import Array

ORDERS = (1, 3, 5, 8, 12, 18, 27, 40)  # the nodes at each level
_SAFETY = 4  # times the last corrections, which covers an error that falls as slowly as 1/sqrt(order)

GaussRule = tuple[Array, Array]  # nodes, and weights that sum to 1
Levels = tuple[int, ...]


class Average(NamedTuple):
    value: Array
    error: Array


def sparse_average(
    function: Callable[[tuple[float, ...]], Average], rules: Sequence[list[GaussRule]], aim: float, most: int
) -> Average:
    """The mean of an array-valued function, to a relative error of `aim` or as far as `most` evaluations go.

    The next level is tried wherever the last one made most difference (Gerstner and Griebel 2003, Dimension-adaptive
    tensor-product quadrature, Computing 71). An element that is NaN at any node is NaN, and does not steer the work.
    """
    evaluated = cache(function)

    @cache
    def tensor(levels: Levels) -> Average:
        nodes, weights = zip(*(rule[level] for rule, level in zip(rules, levels, strict=True)), strict=True)
        values, errors = zip(*map(evaluated, product(*nodes)), strict=True)
        shares = np.prod(list(product(*weights)), axis=1)
        return Average(np.tensordot(shares, values, 1), np.tensordot(shares, errors, 1))

    def correction(levels: Levels) -> dict[Levels, int]:
        """The signed tensor rules whose sum is what these levels add to all those below them."""
        steps = product(*((0, 1) if level else (0,) for level in levels))
        return {tuple(np.subtract(levels, step).tolist()): (-1) ** sum(step) for step in steps}

    def size(levels: Levels) -> Array:
        return np.abs(sum(sign * tensor(each).value for each, sign in correction(levels).items()))

    origin: Levels = (0,) * len(rules)
    settled, frontier = set[Levels](), {origin: np.inf + size(origin)}
    while True:
        signs: dict[Levels, int] = {}
        for levels in [*settled, *frontier]:
            signs |= {each: signs.get(each, 0) + sign for each, sign in correction(levels).items()}
        value = sum(sign * tensor(each).value for each, sign in signs.items())
        inherited = sum(abs(sign) * tensor(each).error for each, sign in signs.items())
        truncation = _SAFETY * sum(frontier.values())
        wanting = truncation > np.maximum(aim * np.abs(value), 2 * _SAFETY * inherited)
        open_ = [levels for levels in frontier if max(levels) + 1 < len(ORDERS)]
        if not wanting.any() or not open_ or evaluated.cache_info().currsize >= most:
            return Average(value, truncation + inherited)
        chosen = max(open_, key=lambda levels: np.nan_to_num(frontier[levels] / truncation)[wanting].max())
        settled.add(chosen)
        del frontier[chosen]
        ready = [above for above in _neighbours(chosen, 1) if settled.issuperset(_neighbours(above, -1))]
        frontier |= {above: size(above) for above in ready}


def _neighbours(levels: Levels, step: int) -> list[Levels]:
    moved = ((*levels[:i], level + step, *levels[i + 1 :]) for i, level in enumerate(levels))
    return [each for each in moved if min(each) >= 0]
