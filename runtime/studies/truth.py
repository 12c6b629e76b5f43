"""The true parameters: fixed, or drawn from the prior for each sample or each unit."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from symlife.generated._families import FAMILIES
from symlife.generated._records import Function
from symlife.runtime.data.observations import Array
from symlife.runtime.errors import InputError, suggestion
from symlife.runtime.model.compiled import call, ends
from symlife.runtime.model.request import Request
from symlife.runtime.studies.rejection import Envelope, NoEnvelope, envelope

_NOT_DRAWN = (
    "truth: it cannot be drawn from this prior, which is improper, or too widely spread or irregular to draw from "
    "exactly. Give a narrower, proper prior, or fix the truth."
)


def evaluate(request: Request, function: Function, parameters: Mapping[str, Any], **arguments: Array) -> Any:
    """A generated function, at these parameters and the request's constants."""
    return request.model.call(function, **{**request.constants, **parameters, **arguments})


@dataclass(frozen=True)
class Truth:
    """Without `fixed` values, each of `groups` is some parameters that are independent of the rest."""

    fixed: dict[str, float] | None = None
    groups: tuple[tuple[tuple[str, ...], Envelope], ...] = ()
    per_unit: bool = False

    def draw(self, request: Request, shape: tuple[int, int], rng: np.random.Generator) -> dict[str, Array]:
        """Arrays that broadcast to `shape`, which is (samples, n)."""
        if self.fixed is not None:
            return {name: np.full((1, 1), value) for name, value in self.fixed.items()}
        samples, units = shape[0], shape[1] if self.per_unit else 1
        drawn: dict[str, Array] = {}
        for names, fitted in self.groups:
            try:
                points = fitted.draw(partial(_log_prior, request.joint, names), samples * units, rng)
            except NoEnvelope:
                raise InputError(_NOT_DRAWN) from None
            drawn |= zip(names, points.reshape(len(names), samples, units), strict=True)
        return drawn


def fixed_truth(request: Request, values: Mapping[str, float]) -> Truth:
    ranges = request.model.record.parameters
    for name, value in values.items():
        if name in request.constants and value != float(request.constants[name]):
            raise InputError(f"truth: {name} is held at another value under set. Make them equal, or leave one out.")
        if name not in ranges and name not in request.constants:
            hint = "Give it under set." if name in request.model.record.constants else suggestion(name, ranges)
            raise InputError(f"truth: {name[:60]} is not a parameter of {request.model.record.name}. {hint}")
    for name, stated in ranges.items():
        if name not in values:
            raise InputError(f"truth: {name} has no value. Give one for each of {', '.join(ranges)}.")
        low, high = map(float, ends(stated))
        closed = [end for end, text in zip((low, high), stated, strict=True) if text != text.strip("[]")]
        if not (low < values[name] < high or values[name] in closed):
            raise InputError(f"truth: {name} must lie between {low:g} and {high:g}, which {values[name]} does not.")
    return Truth({name: float(values[name]) for name in ranges})


def prior_truth(request: Request, per_unit: bool) -> Truth:
    if request.prior.proper is False or (request.hierarchy and not request.hierarchy.proper):
        raise InputError("truth: it cannot be drawn from an improper prior. Give a proper one, or fix the truth.")
    request = request.joint
    families, parameters = request.prior.families, request.model.parameters
    ranges = {name: request.prior.range_of(name, stated) for name, stated in request.model.record.parameters.items()}
    groups = []
    for names in [(name,) for name in parameters] if families else [parameters]:
        limits = [(float(ranges[name][0]), float(ranges[name][1])) for name in names]
        try:
            groups.append((names, envelope(partial(_log_prior, request, names), limits)))
        except NoEnvelope:
            raise InputError(_NOT_DRAWN) from None
    return Truth(None, tuple(groups), per_unit)


def _log_prior(request: Request, names: tuple[str, ...], points: Array) -> Array:
    if request.prior.families:
        marginal = request.prior.families[names[0]]
        constants = {name: float(value) for name, value in marginal.constants.items()}
        return call(FAMILIES[marginal.family].log_density, {"value": points[0], **constants})
    named = request.model.record.priors[str(request.prior.name)]
    return evaluate(request, named.log_density, dict(zip(names, points, strict=True)))
