"""The runtime's entry: a request and a batch of observations in, estimates out. One sample is a batch of one."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.data.observations import Observations
from symlife.runtime.data.sample import groups, kinds_of
from symlife.runtime.methods import default_prior
from symlife.runtime.methods.columns import Methods
from symlife.runtime.methods.hierarchical import HierarchicalMethods
from symlife.runtime.methods.mle import maximum_likelihood
from symlife.runtime.methods.prediction import predicted
from symlife.runtime.methods.stated import doubt_if_contradicted
from symlife.runtime.model import checks
from symlife.runtime.model.priors import Marginal
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import PREDICTIVE, WITHOUT_LOSS, Prediction, Request, Target
from symlife.runtime.outcome import Cell, Outcome, Status
from symlife.runtime.posterior.evidence import log_evidence
from symlife.runtime.reasons import Why

_ROWS_AT_ONCE = 2**16  # over all the samples in hand
_MOST_AT_ONCE = 4000


_OF_AN_INTERVAL = ("lower", "upper", "lower_error", "upper_error")
EXTRAS = (*_OF_AN_INTERVAL, "standard_error", "rhat", "effective_size", "risk", "risk_error")


class Column(Outcome):
    """One target, method and loss, over the batch. Figures that do not apply are NaN."""

    lower: Array
    upper: Array
    standard_error: Array
    rhat: Array
    effective_size: Array
    risk: Array
    risk_error: Array
    lower_error: Array
    upper_error: Array

    def __init__(self, size: int, precise: bool, target: Target | Prediction, method: str, loss: str | None) -> None:
        super().__init__(size, precise)
        self.target, self.at, self.method, self.loss = target.text, target.at, method, loss
        for name in EXTRAS:
            setattr(self, name, np.full(size, np.nan))

    def fill(self, index: Array, cell: Cell) -> None:
        self.place(index, cell.outcome)
        for name, values in cell.extras.items():
            getattr(self, name)[index] = values


@dataclass
class Estimates:
    """`faults` has the message of each sample that is bad input. The fields from `draws` on are for a batch of one."""

    columns: list[Column]
    log_likelihood: Outcome | None
    faults: dict[int, str]
    log_evidence: Outcome | None = None
    draws: dict[str, Array] | None = None
    marginals: dict[str, Marginal] = field(default_factory=dict)
    default_prior: dict[str, str] = field(default_factory=dict)
    problem: Problem | None = None  # as the Bayesian methods saw it
    coefficients: dict[str, float] = field(default_factory=dict)  # their MLEs, if they are not among the targets


def as_batch(data: Observations) -> Observations:
    if data.count.ndim == 2:
        return data
    arrays = {each.name: getattr(data, each.name) for each in fields(data) if each.name != "lines"}
    batched: dict[str, Array] = {name: array[None] for name, array in arrays.items() if isinstance(array, np.ndarray)}
    return replace(data, **batched)


def _one_of(batch: Observations, sample: int) -> Observations:
    arrays = {each.name: getattr(batch, each.name) for each in fields(batch) if each.name != "lines"}
    own: dict[str, Array] = {name: array[sample] for name, array in arrays.items() if isinstance(array, np.ndarray)}
    return replace(batch, **own)


def estimate(
    request: Request,
    data: Observations,
    seed: int | np.random.SeedSequence | None = 0,
    faults: Mapping[int, str] | None = None,
) -> Estimates:
    """A sample that is bad input, or is listed in `faults`, fails by itself and spoils no other."""
    data = as_batch(data)
    # Once glibc has freed a block this large, it stops handing each grid's temporaries back to the system.
    np.empty(2**21)
    size, precise = len(data.count), request.digits is not None
    cells = [
        (target, method, loss)
        for target in request.targets
        for method in request.methods
        for loss in ([None] if method in WITHOUT_LOSS else request.losses)
    ]
    columns = [Column(size, precise, target, method, loss.text if loss else None) for target, method, loss in cells]
    forecasts = [Column(size, precise, each, PREDICTIVE, None) for each in request.predictions]
    with np.errstate(all="ignore"):
        parts = kinds_of(data)
        bad = {int(sample): "the sample is empty." for sample in np.flatnonzero(~(data.count > 0).any(1))}
        bad |= checks.faults(request, data, parts) | dict(faults or {})
        found = Estimates(columns + forecasts, Outcome(size, precise) if "mle" in request.methods else None, bad)
        found.log_evidence = Outcome(size, precise) if request.evidence else None
        usable, random = np.ones(size, bool), np.random.default_rng(seed) if "mcmc" in request.methods else None
        usable[list(bad)] = False
        for index, sample in groups(parts, usable):
            step = min(max(_ROWS_AT_ONCE // max(sample.row_count, 1), 1), _MOST_AT_ONCE)
            for start in range(0, len(index), step):
                some = slice(start, start + step)
                problem = Problem(request, sample if len(index) <= step else sample.take(some))
                methods = _methods(problem, random)
                for column, (target, method, loss) in zip(columns, cells, strict=True):
                    column.fill(index[some], methods.cell(target, method, loss))
                if forecasts or request.evidence:
                    _one_by_one(found, forecasts, methods, data, index[some])
                if found.log_likelihood is not None:
                    found.log_likelihood.place(index[some], methods.mle.log_likelihood())
                if size == 1 and _hides_coefficients(request):
                    maximum = methods.mle.parameters.items()
                    found.coefficients = {name: float(own.value[0]) for name, own in maximum if own.has_value[0]}
                if size == 1 and request.uses_prior:
                    found.draws, found.marginals = methods.draws, methods.problem.marginals()
                    found.default_prior, found.problem = methods.problem.default_prior_text(), methods.problem
    reasons = np.array([Why.BAD_SAMPLE(message=message) for message in bad.values()], object)
    for column, (target, method, _) in zip(columns, cells, strict=True):
        doubt_if_contradicted(column, request.model.record, target, method)
    for column in found.columns if bad else ():
        column.refuse(list(bad), reasons, Status.FAILED)
    return found


def _hides_coefficients(request: Request) -> bool:
    asked = {target.key for target in request.targets}
    return bool(request.model.record.predictors) and not asked.issuperset(request.model.parameters)


def _one_by_one(found: Estimates, forecasts: list[Column], methods: Methods, data: Observations, index: Array) -> None:
    """Predictions and the evidence take a sample at a time. `index` has the places of those in `methods`."""
    for place, sample in enumerate(index[:, None]):
        posterior = methods.posterior.alone(place)
        for column, prediction in zip(forecasts, methods.request.predictions, strict=True):
            column.fill(sample, predicted(posterior, prediction, _one_of(data, sample[0])))
        if found.log_evidence is not None:
            found.log_evidence.place(sample, log_evidence(posterior))


def _methods(problem: Problem, random: np.random.Generator | None) -> Methods:
    """The methods for a problem, whose default prior is first centred if it needs the data for that."""
    request = problem.request
    if request.hierarchy is not None:
        return HierarchicalMethods(problem, random)
    uses_default = request.prior.left_to_default(problem.parameters) and request.uses_prior
    if not uses_default or problem.has_natural_centres:
        return Methods(problem, None, random)
    maximum = maximum_likelihood(problem)
    return Methods(replace(problem, centres=default_prior.centres(maximum)), maximum, random)
