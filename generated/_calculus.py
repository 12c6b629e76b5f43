# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""The rules of calculus, for quantities whose derivatives are known as numbers.

Derivatives are keyed by the names of the parameters in them, as in "shape scale", and those that are 0 are left out.
"""

import math
from collections.abc import Sequence
from itertools import combinations_with_replacement, product
from typing import Any

import numpy as np

from ._records import Array, Derivatives


def added(*terms: Derivatives) -> Derivatives:
    """The derivatives of a sum."""
    total: Derivatives = {}
    for term in terms:
        for key, value in term.items():
            total[key] = total[key] + value if key in total else value
    return total


def scaled(weight: Array, derivatives: Derivatives) -> Derivatives:
    return {key: weight * value for key, value in derivatives.items()}


def chosen(condition: Array, then: Derivatives, otherwise: Derivatives) -> Derivatives:
    """The derivatives of a formula with two branches."""
    return {key: np.where(condition, then.get(key, 0), otherwise.get(key, 0)) for key in then | otherwise}


class ChainRule:
    """Faa di Bruno's formula and its kin, for derivatives in `names` up to the second or the third `order`."""

    def __init__(self, names: Sequence[str], order: int) -> None:
        self.names, self.order = tuple(names), order
        self.patterns: dict[object, list[tuple[str, Any, Any]]] = {}
        # For each derivative, the ways to share its differentiations among several factors.
        self.splits: dict[str, list[tuple[str, ...]]] = {name: [] for name in names}
        for a, b in combinations_with_replacement(names, 2):
            self.splits[f"{a} {b}"] = [(a, b)]
        for a, b, c in combinations_with_replacement(names, 3) if order > 2 else ():
            self.splits[f"{a} {b} {c}"] = [(f"{a} {b}", c), (f"{a} {c}", b), (f"{b} {c}", a), (a, b, c)]

    def _products(self, key: str, derivatives: Derivatives) -> list[list[Array]]:
        splits = (split for split in self.splits[key] if all(part in derivatives for part in split))
        return [[derivatives[part] for part in split] for split in splits]

    def function(self, slopes: Sequence[Array], inner: Derivatives) -> Derivatives:
        """Of f(u), from the first three `slopes` of f at u. They multiply first, to keep products in range."""
        found = scaled(slopes[0], inner)
        for key in self.splits:
            for factors in self._products(key, inner):
                term = math.prod(factors, start=slopes[len(factors) - 1])
                found[key] = found[key] + term if key in found else term
        return found

    def _log(self, ratios: Derivatives) -> Derivatives:
        """The derivatives of log(u), from those of u over u: as cumulants follow from moments."""
        found = dict(ratios)
        for key in self.splits:
            for first, *others in self._products(key, found):
                term = math.prod(others, start=first)
                found[key] = found[key] - term if key in found else -term
        return found

    def log(self, value: Array, derivatives: Derivatives) -> Derivatives:
        """Of log(u)."""
        return self._log({key: each / value for key, each in derivatives.items()})

    def exp(self, value: Array, exponent: Derivatives) -> Derivatives:
        """Of exp(u), whose `value` is given."""
        return self.function([value] * 3, exponent)

    def log_complement(self, odds: Array, log_chance: Derivatives) -> Derivatives:
        """Of log(1 - exp(u)), where `odds` is exp(u)/(1 - exp(u))."""
        return self._log(self.function([-odds] * 3, log_chance))

    def product(self, u: Array, of_u: Derivatives, v: Array, of_v: Derivatives) -> Derivatives:
        """Of u v, by Leibniz's rule."""
        terms = [scaled(v, of_u), scaled(u, of_v)]
        for key, splits in self.splits.items():
            pairs = [order for split in splits if len(split) == 2 for order in (split, split[::-1])]
            terms += [{key: of_u[first] * of_v[second]} for first, second in pairs if first in of_u and second in of_v]
        return added(*terms)

    def substituted(self, outer: Derivatives, inner: dict[str, Derivatives]) -> Derivatives:
        """Of f(u, v, ...), where `outer` has those of f in its arguments, and `inner` those of each argument."""
        of_f = {tuple(sorted(key.split())): value for key, value in outer.items()}
        pattern = tuple((argument, tuple(derivatives)) for argument, derivatives in inner.items())
        found: Derivatives = {}
        products: dict[tuple[object, ...], Array] = {}
        for key, arguments, factors in self._terms(pattern):
            if arguments not in of_f:
                continue
            term = of_f[arguments]
            for count, (argument, part) in enumerate(factors, 1):
                start, factor = (arguments, *factors[:count]), inner[argument][part]
                if start in products:
                    term = products[start]
                elif not (isinstance(factor, int) and factor == 1):
                    term = term * factor
                if count < len(factors):
                    products[start] = term
            found[key] = found[key] + term if key in found else term
        return found

    def _terms(self, pattern: tuple[tuple[str, tuple[str, ...]], ...]) -> list[tuple[str, Any, Any]]:
        """Each term of Faa di Bruno's formula: its key, the arguments in which f is differentiated, and its factors."""
        if pattern not in self.patterns:
            holders: dict[str, list[tuple[str, str]]] = {}
            for argument, keys in pattern:
                for key in keys:
                    holders.setdefault(key, []).append((argument, key))
            self.patterns[pattern] = [
                (key, tuple(sorted(argument for argument, _ in factors)), factors)
                for key, splits in self.splits.items()
                for split in [(key,), *splits]
                for factors in product(*(holders.get(part, ()) for part in split))
            ]
        return self.patterns[pattern]

    def log_quantile(
        self, log_survival: Derivatives, log_hazard: Derivatives, rate: Array, growth: Array
    ) -> Derivatives:
        """The gradient and Hessian of the log of the time at which the survival has a given value.

        They follow by implicit differentiation. At that time t, `rate` is t h(t), and `growth` is d log(rate)/d log(t).
        """
        found = {key: value / rate for key, value in log_survival.items()}
        for a, b in combinations_with_replacement(self.names, 2):
            terms = [log_hazard[i] * found[j] for i, j in ((a, b), (b, a)) if i in log_hazard and j in found]
            terms += [growth * found[a] * found[b]] if a in found and b in found else []
            if terms:
                found[f"{a} {b}"] = found.get(f"{a} {b}", 0) - sum(terms[1:], terms[0])
        return found
