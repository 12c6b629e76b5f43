"""The `sample` that generated code sees: sums over rows, in pieces that stay in cache."""

import math
from collections.abc import Callable, Iterator, Mapping
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext
from typing import Any

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import FLOAT, Arithmetic, Precise

ELEMENTS = 2**15  # in one piece of rows by nodes
_FACTORS = 40  # multiplied before one log is taken
_SAFE_LOG = 650


class Rows:
    """One kind of row. Columns and weights have the shape (rows, samples); `shape` is that of the parameters.

    `plain` says that every weight is 1.
    """

    def __init__(
        self, columns: tuple[Array, ...], weights: Array, plain: bool, arithmetic: Arithmetic, shape: tuple[int, ...]
    ):
        self.columns, self.weights, self.plain, self.arithmetic = columns, weights, plain, arithmetic
        self.spread = (..., *(None,) * (len(shape) - 1))
        self.step = max(1, ELEMENTS // max(math.prod(shape), 1))

    @property
    def count(self) -> Array:
        return self.arithmetic.number(self.weights.sum(0)[self.spread])

    def _pieces(self, most: int | None = None) -> Iterator[tuple[list[Array], Array | None]]:
        """Columns and weights for a few rows at a time. Weights that are all 1 are None."""
        step = min(self.step, most or self.step)
        for start in range(0, len(self.weights), step):
            rows = slice(start, start + step)
            weights = None if self.plain or (self.weights[rows] == 1).all() else self.weights[rows][self.spread]
            yield [column[rows][self.spread] for column in self.columns], weights

    def _total(self, terms: Array, columns: list[Array], weights: Array | None) -> Array:
        xp, rows = self.arithmetic.np, columns[0].shape[0]
        if xp.ndim(terms) < columns[0].ndim:  # the term does not depend on the row
            return terms * (rows if weights is None else weights.sum(0))
        if weights is None:
            return (
                terms[0]
                if rows == 1
                else np.add.reduce(terms)
                if isinstance(terms, np.ndarray)
                else xp.sum(terms, axis=0)
            )
        if self.arithmetic is FLOAT and not np.isnan((total := np.einsum("r...,r...->...", terms, weights)).sum()):
            return total
        weighted = terms * (
            weights.astype(int).astype(object) if getattr(terms, "dtype", None) == np.dtype(object) else weights
        )
        return xp.sum(weighted if weights.all() else xp.where(weights != 0, weighted, 0), axis=0)

    def sum(self, term: Callable[..., Array]) -> Array:
        totals = ([self._total(term(*columns), columns, weights)] for columns, weights in self._pieces())
        return (next(totals) if self.step >= len(self.weights) else _added(totals))[0]

    def sums(self, terms: Callable[..., Mapping[str, Array]]) -> dict[str, Array]:
        keys: list[str] = []

        def totals(columns: list[Array], weights: Array | None) -> list[Array]:
            values = terms(*columns)
            keys[:] = values
            return [self._total(value, columns, weights) for value in values.values()]

        pieces = (totals(*piece) for piece in self._pieces())
        added = next(pieces) if self.step >= len(self.weights) else _added(pieces)
        return dict(zip(keys, added, strict=True))

    def sum_log(self, factor: Callable[..., Array]) -> Array:
        """A log costs many multiplications, so it is taken of a product of factors, where that stays in range."""
        xp = self.arithmetic.np
        if (self.step > _FACTORS * 8 and self.arithmetic is FLOAT) or not self._multiplies():
            return self.sum(lambda *columns: xp.log(factor(*columns)))
        total, product, factors = 0, None, 0
        for columns, weights in self._pieces(_FACTORS):
            values = factor(*columns) if weights is None else xp.where(weights != 0, factor(*columns), 1)
            more = values[0] if len(values) == 1 else np.multiply.reduce(values)
            product = more if product is None else np.multiply(product, more, out=product if factors > 1 else None)
            factors += len(values)
            if factors >= _FACTORS:
                total, product, factors = total + self._log_in_range(product), None, 0
        total = total if product is None else total + self._log_in_range(product)
        if self.arithmetic is FLOAT and np.isnan(total).any():
            return self.sum(lambda *columns: xp.log(factor(*columns)))
        return total

    def sum_power(self, variable: Callable[..., Array], factor: Array, exponent: Array) -> Array:
        """The sum of (factor * variable)^exponent. Where only the factor varies, the rows are read once."""
        if not isinstance(exponent, np.ndarray) or exponent.size >= np.size(factor) or not (exponent > 0).all():
            return self.sum(lambda *columns: (factor * variable(*columns)) ** exponent)
        # Relative to the largest, no term overflows.
        largest = variable(*self.columns).max(0)[self.spread]
        rows = Rows(self.columns, self.weights, self.plain, self.arithmetic, exponent.shape)
        return rows.sum(lambda *columns: (variable(*columns) / largest) ** exponent) * (factor * largest) ** exponent

    def _multiplies(self) -> bool:
        return isinstance(self.columns[0], np.ndarray) and (
            self.plain or bool(((self.weights == 1) | (self.weights == 0)).all())
        )

    def _log_in_range(self, product: Array) -> Array:
        logs = self.arithmetic.np.log(product)
        in_range = self.arithmetic is not FLOAT or -_SAFE_LOG < logs.min() <= logs.max() < _SAFE_LOG
        return logs if in_range else np.full_like(logs, np.nan)

    def log_symmetric(self, variable: Callable[..., Array]) -> Array:
        """The logs of the elementary symmetric polynomials in `variable`, of degree 0 to the count, along axis 0."""
        xp, counts = self.arithmetic.np, self.weights.astype(int)
        most, samples = int(counts.sum(0).max()), np.arange(counts.shape[1])
        # The row that each unit belongs to; a sample with fewer units is padded with zeros.
        owners = np.stack([np.searchsorted(column, np.arange(most), "right") for column in counts.cumsum(0).T], 1)
        values = variable(*self.columns)[np.minimum(owners, len(counts) - 1), samples]
        values = xp.where(owners < len(counts), xp.where(values > 0, values, np.nan), 0)
        if not isinstance(self.arithmetic, Precise):
            return xp.log(_symmetric(values, self.arithmetic.number(np.zeros((1, len(samples)))), xp.concatenate))
        # The work is the square of the count, and decimals do it twenty times faster than mpmath.
        with localcontext(Context(self.arithmetic.digits + 5, Emin=MIN_EMIN, Emax=MAX_EMAX, traps=[])):
            decimals = np.frompyfunc(lambda value: Decimal(str(value)), 1, 1)(values)
            found = _symmetric(decimals, np.full((1, len(samples)), Decimal(0)), np.concatenate)
        return xp.log(self.arithmetic.number(found))


def _symmetric(values: Array, zero: Array, joined: Callable[[list[Array]], Array]) -> Array:
    polynomials = zero + 1
    for unit in range(values.shape[0]):
        polynomials = joined([polynomials, zero]) + joined([zero, polynomials * values[unit]])
    return polynomials


def _added(pieces: Iterator[list[Array]]) -> list[Array]:
    """Add like a binary counter, so that rounding grows with the log of the number of pieces."""
    partial: list[list[Array]] = []
    for number, piece in enumerate(pieces, start=1):
        for _ in range((number & -number).bit_length() - 1):
            piece = [a + b for a, b in zip(partial.pop(), piece, strict=True)]
        partial.append(piece)
    return [sum(parts[1:], parts[0]) for parts in zip(*reversed(partial), strict=True)]


class _NoRows:
    count = 0

    def sum(self, term: Callable[..., Array]) -> int:
        return 0

    sum_log = sum

    def sum_power(self, variable: Callable[..., Array], factor: Array, exponent: Array) -> int:
        return 0

    def sums(self, terms: Callable[..., Mapping[str, Array]]) -> dict[str, Array]:
        return {}

    def log_symmetric(self, variable: Callable[..., Array]) -> int:
        return 0


_NO_ROWS = _NoRows()


class RowsByKind:
    failed = right = left = interval = _NO_ROWS  # a lookup that falls through to __getattr__ is slow

    def __init__(self, kinds: Mapping[str, Rows]) -> None:
        self.__dict__.update(kinds)

    def __getattr__(self, kind: str) -> Any:
        return _NO_ROWS

    def add(self, start: Mapping[str, Array], **terms: Callable[..., Mapping[str, Array]]) -> dict[str, Array]:
        """`start` plus, for each kind, the sums over its rows of the terms with the same keys."""
        totals = dict(start)
        for kind, function in terms.items():
            for key, value in getattr(self, kind).sums(function).items():
                totals[key] = totals[key] + value if key in totals else value
        return totals
