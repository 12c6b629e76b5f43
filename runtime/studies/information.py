"""The inverse of Fisher's information in a whole test, were it uncensored, at the true parameters."""

import itertools

import numpy as np

from symlife.runtime.data.observations import Array
from symlife.runtime.studies.samplers import Sampler
from symlife.runtime.studies.truth import evaluate

_STEP, _REACH = 1 / 16, 3.125  # of the tanh-sinh rule: its outer probabilities are about 4e-16 from 0 and 1
_AGREEMENT = 1e-6


class NoInformation(Exception):
    """The message says why."""


def inverse_information(sampler: Sampler, truth: dict[str, float]) -> Array:
    request, structure = sampler.request, sampler.request.model.structure
    if structure is not None and structure.competing:
        raise NoInformation("the information is not worked out for competing causes")
    record, names = request.model.record, request.model.parameters
    if any(record.thresholds) or record.own_thresholds or not record.smooth:
        raise NoInformation("a parameter moves an end or a corner of the law, so the information sets no bound")
    with np.errstate(all="ignore"):
        if record.information is not None:
            entries = evaluate(request, record.information, truth)
            matrix = np.zeros((len(names), len(names)))
            for (i, first), (j, second) in itertools.combinations_with_replacement(enumerate(names), 2):
                matrix[i, j] = matrix[j, i] = sampler.units * entries.get(f"{first} {second}", 0)
        elif request.model.pairs:
            raise NoInformation("the information of these pairs has no closed form")
        else:
            matrix = np.sum([part.units * _by_quadrature(part, truth) for part in sampler.strata], axis=0)
        scale = np.sqrt(np.outer(matrix.diagonal(), matrix.diagonal()))
        if not np.isfinite(matrix / scale).all() or np.linalg.eigvalsh(matrix / scale)[0] < _AGREEMENT:
            raise NoInformation("the information is singular or infinite at the truth")
    return np.linalg.inv(matrix / scale) / scale


def _by_quadrature(part: Sampler, truth: dict[str, float]) -> Array:
    """The mean of the score's outer product, as an integral over the probability of failure."""
    parameters = {name: np.array(value) for name, value in truth.items()}
    request, given = part.request, part.arguments(parameters)
    logs = [request.model.record.targets[part.key(key)] for key in ("hazard(t)", "reliability(t)")]
    nodes = np.arange(-_REACH, _REACH + _STEP / 2, _STEP)
    odds = np.exp(np.pi * np.sinh(nodes))
    weights = _STEP * np.pi * np.cosh(nodes) * odds / (1 + odds) ** 2
    times = part.quantile(parameters, odds / (1 + odds))
    # The log density is the log hazard plus the log reliability.
    slopes = [evaluate(request, target.derivatives, given, t=times) for target in logs]
    score = np.array([sum(own.get(name, 0) for own in slopes) + 0 * times for name in request.model.parameters])
    terms = score[:, None] * score * weights
    terms = np.where(np.isfinite(terms) | (weights > 1e-10), terms, 0)
    fine, coarse = terms.sum(axis=-1), 2 * terms[..., ::2].sum(axis=-1)
    doubt = np.abs(fine - coarse) + np.abs(terms[..., weights < 1e-9]).sum(axis=-1) / 100
    if not np.all(doubt <= _AGREEMENT * np.sqrt(np.outer(fine.diagonal(), fine.diagonal()))):
        raise NoInformation("the integral for the information does not converge at the truth")
    return fine
