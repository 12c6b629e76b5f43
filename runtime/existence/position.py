"""Which samples are no exception to an argument that holds for almost every sample.

The exceptions are coincidences, on which the law can concentrate: ties, weights above 1, times that a formula fits
exactly, and a failure at the very limit of its own truncation, whose term is a hazard and not a density.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.data.kinds import row_kind
from symlife.runtime.data.sample import Sample
from symlife.runtime.model.problem import Problem

_EXACT_FIT = 1e-9  # residuals, relative to the times, that may be rounding
_ROWS_FITTED = 500  # if these are not fitted exactly, nor are all
_FEWEST_UNTIED = 2  # more failures than this, with no ties, are like those of any continuous law
_LIGHT_FAMILIES = ("normal", "lognormal", "uniform", "beta")


def in_general_position(problem: Problem) -> Array:
    """The samples whose failures are too varied for the law, or any part of it, to concentrate on."""
    record, sample = problem.request.model.record, problem.sample
    general = _are_varied(problem, sample, len(problem.parameters)) | (sample.failure_times[0] == 0)
    if len(problem.parameters) > _FEWEST_UNTIED and not record.predictors:
        general |= _are_varied(problem, sample, _FEWEST_UNTIED) & _have_no_coincidence(problem, sample)
    for number in range(1, record.copies + 1):
        # A group or a cause may have parameters that no other failure informs. A masked failure may be of any cause.
        own, possible = _of_groups(sample, (number,)), _of_groups(sample, (number, None))
        if not (varied := _are_varied(problem, own, len(problem.parameters) / record.copies)).all():
            general &= varied | _have_no_coincidence(problem, possible)
    if record.predictors and _can_single_out_rows(problem):
        fixed = [name for name in problem.parameters if name not in _coefficients(problem)]
        parts = [_of_groups(sample, (number,)) for number in (None, *range(1, record.copies + 1))]
        for failures in filter(None, map(_Failures.of, parts)):
            distinct, tied = failures.cells
            varied = distinct > max(len(fixed) / max(record.copies, 1), 1)
            general &= (varied | ~tied).all(0) & (is_linear(problem) | varied.any(0))
    return general & ~sample.fails_at_a_limit & ~_is_tied_at_a_threshold(problem)


def has_no_coincidence(problem: Problem) -> Array:
    """The samples that are like those of a continuous law, however few their failures."""
    return _have_no_coincidence(problem, problem.sample) & ~problem.sample.fails_at_a_limit


def is_linear(problem: Problem) -> bool:
    """Whether an exact fit of the formulas can be told from the data."""
    return all(each.linear for each in problem.request.model.record.predictors)


@dataclass(frozen=True)
class _Failures:
    """Those at known times, in arrays of shape (rows, samples). A pair counts by one of its members."""

    times: Array
    weights: Array
    covariates: tuple[Array, ...]

    @classmethod
    def of(cls, sample: Sample) -> "_Failures | None":
        parts = [
            (columns[place], sample.kinds[name].weights, *columns[len(row_kind(name).times) :])
            for name, columns in sample.columns().items()
            for place in row_kind(name).failure_times[:1]
        ]
        joined = [np.concatenate(part) for part in zip(*parts, strict=True)]
        return cls(joined[0], joined[1], tuple(joined[2:])) if parts else None

    @cached_property
    def cells(self) -> tuple[Array, Array]:
        """For each row's cell of equal covariates: its distinct times, and whether one has a weight above 1 or is 0."""
        order = np.lexsort((self.times, *self.covariates), axis=0)
        times, weights, *covariates = (
            np.take_along_axis(part, order, 0).T for part in (self.times, self.weights, *self.covariates)
        )

        def starts(*columns: Array) -> Array:
            found = np.ones(times.shape, bool)
            found[:, 1:] = np.any([np.diff(column) != 0 for column in (np.zeros(times.shape), *columns)], axis=0)
            return found

        def totals(firsts: Array, values: Array) -> Array:
            run = firsts.cumsum() - 1
            return np.bincount(run, values.ravel())[run].reshape(times.shape)

        cells, points = starts(*covariates), starts(times, *covariates)
        tied = (totals(points, weights) > 1) | (times == 0)
        return totals(cells, points & (times != 0)).T, totals(cells, tied).T > 0


def _of_groups(sample: Sample, groups: tuple[int | None, ...]) -> Sample:
    return Sample({name: rows for name, rows in sample.kinds.items() if row_kind(name).group in groups}, sample.size)


def _are_varied(problem: Problem, sample: Sample, parameters: float) -> Array:
    return (sample.failure_times[1] > parameters) & ~_exact_fits(problem, sample)[0]


def _have_no_coincidence(problem: Problem, sample: Sample) -> Array:
    if (failures := _Failures.of(sample)) is None:
        return np.ones(sample.size, bool)
    is_fitted, has_rows_to_spare = _exact_fits(problem, sample)
    return ~failures.cells[1].any(0) & ~(is_fitted & has_rows_to_spare)


def _exact_fits(problem: Problem, sample: Sample) -> tuple[Array, Array]:
    """Whether the times, or their logs, are linear in the formulas' terms; and whether not any times would be."""
    model = problem.request.model
    if not model.record.predictors or (failures := _Failures.of(sample)) is None:
        return np.zeros(sample.size, bool), np.zeros(sample.size, bool)
    some = slice(None, None, -(-len(failures.times) // _ROWS_FITTED))
    times, columns = failures.times[some], (column[some] for column in failures.covariates)
    values = dict(zip(model.record.covariates, columns, strict=True)) | problem.request.constants
    terms = [term for each in model.record.predictors for term in model.call(each.terms, **values).values()]
    design = np.stack(np.broadcast_arrays(np.ones(times.shape), *terms), -1).swapaxes(0, 1)
    basis, sizes, _ = np.linalg.svd(design / np.maximum(np.abs(design).max(1, keepdims=True), 1e-300), False)
    spans = sizes > np.finfo(float).eps * len(times) * sizes[:, :1]
    basis = basis * spans[:, None]

    def is_spanned(transform: Callable[[Array], Array]) -> Array:
        response = transform(times).T[..., None]
        residuals = response - basis @ (basis.swapaxes(1, 2) @ response)
        return np.abs(residuals).max((1, 2)) <= _EXACT_FIT * np.abs(response).max((1, 2))

    return is_spanned(np.log) | is_spanned(np.positive), (failures.weights[some] > 0).sum(0) > spans.sum(1)


def _coefficients(problem: Problem) -> set[str]:
    structure = problem.request.model.structure
    names = [name for link in (structure.links if structure else ()) for name in link.coefficients]
    numbers = range(1, max(problem.request.model.record.copies, 1) + 1)
    return {structure.copy_name(name, number) for name in names for number in numbers} if structure else set()


def _can_single_out_rows(problem: Problem) -> bool:
    """Whether a formula can narrow the law at some rows alone.

    A linear one gains a power of the parameter by that, which is the exponential of a coefficient. Light tails in the
    coefficients' priors cost more.
    """
    marginals, design = problem.marginals(), problem.design
    if design is None or not is_linear(problem):
        return True
    slopes = [name for name in design.names if not design.step(name).all()]
    return not all(name in marginals and marginals[name].family in _LIGHT_FAMILIES for name in slopes)


def _is_tied_at_a_threshold(problem: Problem) -> Array:
    """The density may have a pole at a threshold, which is integrable once and need not be so twice."""
    record, sample = problem.request.model.record, problem.sample
    shared = [(name, bool(latest), None) for latest, name in enumerate(record.thresholds) if name is not None]
    tied = np.zeros(sample.size, bool)
    for _, latest, own in (*shared, *record.own_thresholds):
        part = sample if own is None else _of_groups(sample, (own, None))
        if (edge := sample.edge(latest, own)) is not None:
            weights = (
                (rows.weights * (rows.columns[place] == edge)).sum(0)
                for kind, rows in part.kinds.items()
                for place in row_kind(kind).failure_times
            )
            tied |= sum(weights) > 1
        # A cause's own threshold is free to pass a masked failure.
        if own is not None and (masked := _Failures.of(_of_groups(sample, (None,)))):
            tied |= _Failures(masked.times, masked.weights, ()).cells[1].any(0)
    return tied
