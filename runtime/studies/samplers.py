"""Draw batches of censored samples from a compiled model."""

from dataclasses import dataclass, fields, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from symlife.runtime.data.observations import Array, Lifetimes, Observations
from symlife.runtime.errors import InputError
from symlife.runtime.model.request import Request
from symlife.runtime.studies.designs import Design, UpperRecords
from symlife.runtime.studies.rejection import Envelope, NoEnvelope, envelope
from symlife.runtime.studies.truth import Truth, evaluate

_SHORTEST, _LONGEST = 1e-300, 1e300
_HALVINGS = 64  # take the whole range of log times to below the rounding of a time
_NOT_DRAWN = "model: pairs cannot be drawn exactly from this joint_density. State the law as a joint_survival."

Parameters = dict[str, Array]
Seen = tuple[Observations, Array]  # samples, and which of them float64 can hold


class Drawn(NamedTuple):
    """The samples whose times float64 can hold, and the parameters behind them."""

    observations: Observations
    truth: dict[str, Array]  # each has the shape (samples, 1), or (samples, n) when drawn for each unit


@dataclass(frozen=True)
class Sampler:
    request: Request
    truth: Truth
    n: int
    design: Design
    pair_envelope: Envelope | None = None

    @property
    def units(self) -> int:
        return self.design.units(self.n)

    @property
    def strata(self) -> tuple["Sampler", ...]:
        """The parts of the test whose units are all alike."""
        return (self,)

    def key(self, target: str) -> str:
        """That of one of the law's targets, such as "reliability(t)", for these units."""
        return target

    def arguments(self, parameters: Parameters) -> Parameters:
        """What those targets take, their own arguments aside."""
        return parameters

    def draw(self, samples: int, rng: np.random.Generator) -> Drawn:
        parameters = self.truth.draw(self.request, (samples, self.units), rng)
        with np.errstate(all="ignore"):
            seen, possible = self.observe(parameters, samples, rng)
        truth = {name: np.broadcast_to(v, (samples, v.shape[1]))[possible] for name, v in parameters.items()}
        return Drawn(seen if possible.all() else _chosen(seen, possible), truth)

    def observe(self, parameters: Parameters, samples: int, rng: np.random.Generator) -> Seen:
        return self.censored(self.members(parameters, (samples, self.units), rng), rng)

    def observe_each(self, parameters: Parameters, samples: int, rng: np.random.Generator) -> list[Seen]:
        """What each of the strata shows."""
        found, start = [], 0
        for part in self.strata:
            units = slice(start, start := start + part.units) if self.truth.per_unit else slice(None)
            found.append(part.observe({name: values[:, units] for name, values in parameters.items()}, samples, rng))
        return found

    def members(self, parameters: Parameters, shape: tuple[int, int], rng: np.random.Generator) -> list[Array]:
        """The lifetimes of the units, or of each member of the pairs."""
        if self.request.model.pairs:
            return self._pairs(parameters, shape, rng)
        if isinstance(self.design, UpperRecords):
            # The cumulative hazards of successive records are the points of a unit Poisson process.
            return [self._time_at(parameters, rng.exponential(size=shape).cumsum(axis=1))]
        return [self.quantile(parameters, _uniforms(shape, rng))]

    def quantile(self, parameters: Parameters, probability: Array) -> Array:
        code = self.request.model.record.targets[self.key("quantile(probability)")]
        found = np.asarray(evaluate(self.request, code.function, self.arguments(parameters), probability=probability))
        return np.exp(found) if code.logarithm else found

    def censored(self, members: list[Array], rng: np.random.Generator) -> Seen:
        # An overflow is harmless if the test stops first, so it is looked for only after censoring.
        earliest = -_LONGEST if self.request.has_negative_times else _SHORTEST
        possible = np.all([times >= earliest for times in members], axis=(0, 2))
        members = [np.where(possible[:, None], times, 1.0) for times in members]
        seen = self.design.pairs(members[0], members[1], rng) if members[1:] else self.design.lifetimes(members[0], rng)
        if isinstance(seen, Lifetimes) and earliest < 0:  # the designs begin at 0
            lower, entry = (np.where(times == 0, -np.inf, times) for times in (seen.lower, seen.entry))
            seen = replace(seen, lower=lower, entry=entry)
        latest = seen.lower if isinstance(seen, Lifetimes) else np.maximum(seen.time1, seen.time2)
        return seen, possible & np.all(latest <= _LONGEST, axis=1)

    def _time_at(self, parameters: Parameters, cumulative_hazard: Array) -> Array:
        """By bisection of the log time, as a late record's probability is too near 1 for the quantile function."""
        time = np.sinh if self.request.has_negative_times else np.exp
        log_reliability = self.request.model.record.targets[self.key("reliability(t)")].function
        given = partial(evaluate, self.request, log_reliability, self.arguments(parameters))
        low, high = (np.full(cumulative_hazard.shape, np.log(end)) for end in (_SHORTEST / 10, _LONGEST * 10))
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            is_before = -given(t=time(middle)) < cumulative_hazard
            low, high = np.where(is_before, middle, low), np.where(is_before, high, middle)
        return time(high)

    def _pairs(self, parameters: Parameters, shape: tuple[int, int], rng: np.random.Generator) -> list[Array]:
        steps = self.request.model.record.sampler or {}

        def step(name: str, **arguments: Array) -> Array:
            return np.broadcast_to(evaluate(self.request, steps[name], parameters, **arguments), shape)

        if self.pair_envelope is None:
            first = np.exp(step("first_failure", probability=_uniforms(shape, rng)))
            owners = [step(name, x=first) for name in ("x_first", "y_first", "both_at_once") if name in steps]
            chance = _uniforms(shape, rng)
            waits = [np.exp(step(name, x=first, probability=chance)) for name in ("wait_after_x", "wait_after_y")]
        else:
            density = partial(_log_first_and_wait, self.request, self.truth)
            try:
                first, wait = self.pair_envelope.draw(density, shape[0] * shape[1], rng).reshape(2, *shape)
            except NoEnvelope:
                raise InputError(_NOT_DRAWN) from None
            owners = [step("joint_density", x=first, y=first + wait), step("joint_density", x=first + wait, y=first)]
            waits = [wait, wait]
        # Adding Gumbel noise to log weights and taking the largest chooses in proportion to the weights.
        owner = np.argmax(owners + rng.gumbel(size=(len(owners), *shape)), axis=0)
        first = np.where(np.isfinite(np.max(owners, axis=0)), first, np.nan)
        return [first + np.where(owner == 1, waits[1], 0), first + np.where(owner == 0, waits[0], 0)]


def sampler(request: Request, truth: Truth, n: int, design: Design) -> Sampler:
    if truth.per_unit and isinstance(design, UpperRecords):
        raise InputError('truth: records come from one law. Fix the truth, or draw it for each sample with "prior".')
    steps = request.model.record.sampler or {}
    if not request.model.pairs or "first_failure" in steps:
        return Sampler(request, truth, n, design)
    if not steps:
        raise InputError(_NOT_DRAWN)
    if truth.fixed is None:
        raise InputError("truth: this joint_density has no closed margins. Fix the truth, or state a joint_survival.")
    try:
        fitted = envelope(partial(_log_first_and_wait, request, truth), [(0, np.inf)] * 2)
    except NoEnvelope:
        raise InputError(_NOT_DRAWN) from None
    return Sampler(request, truth, n, design, fitted)


def _log_first_and_wait(request: Request, truth: Truth, points: Array) -> Array:
    """The log density of a pair's first failure and of the wait for its second, whichever member went first."""
    density = partial(evaluate, request, (request.model.record.sampler or {})["joint_density"], truth.fixed or {})
    first, second = points[0], points[0] + points[1]
    return np.logaddexp(density(x=first, y=second), density(x=second, y=first))


def _uniforms(shape: tuple[int, int], rng: np.random.Generator) -> Array:
    """Strictly between 0 and 1."""
    return np.maximum(rng.random(shape), 2.0**-54)


def _chosen(observations: Observations, samples: Array) -> Observations:
    columns = {column.name: getattr(observations, column.name) for column in fields(observations)}
    chosen: dict[str, Any] = {name: c[samples] for name, c in columns.items() if isinstance(c, np.ndarray)}
    return replace(observations, **chosen)
