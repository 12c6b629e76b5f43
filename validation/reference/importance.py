"""Adaptive importance sampling: a mixture of t laws, led from the prior to the posterior through tempered ones.

Cappe, Douc, Guillin, Marin and Robert 2008, Adaptive importance sampling in general mixture classes. The points are
scrambled Sobol ones, and independent scrambles give the error (Owen 1997, Annals of Statistics 25).
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import special
from scipy.stats import qmc

from validation.reference.logs import Array

LogDensity = Callable[[Array], Array]  # of points with the shape (count, axes)

_FREEDOM = 6  # even, so that the chi-squared variable is a sum of exponentials
_PARTS, _EM_STEPS = 8, 5
_STAGE_POINTS, _MOST_STAGES, _FINAL_STAGES = 2048, 30, 2
_KEPT_SHARE = 0.4  # of the effective size, at each rise in the likelihood's power
# Shares and widening of the parts that guard against a missed tail or mode: one over all the mass, and the prior's.
_WIDE_SHARE, _WIDENING, _PRIOR_SHARE = 0.15, 2.0, 0.05


class Proposal(NamedTuple):
    shares: Array
    centres: Array
    roots: Array  # the Cholesky factors of the parts' scale matrices

    def draw(self, count: int, random: np.random.Generator) -> Array:
        axes = self.centres.shape[1]
        cube = np.clip(qmc.Sobol(axes + 1 + _FREEDOM // 2, rng=random).random(count), 1e-15, None)
        part = np.minimum(np.searchsorted(np.cumsum(self.shares), cube[:, 0]), len(self.shares) - 1)
        chi_squared = -2 * np.log(cube[:, axes + 1 :]).sum(1, keepdims=True)
        standard = special.ndtri(cube[:, 1 : axes + 1]) * np.sqrt(_FREEDOM / chi_squared)
        return self.centres[part] + np.einsum("nij,nj->ni", self.roots[part], standard)

    def log_parts(self, points: Array) -> Array:
        """Up to a constant, with the shape (parts, points)."""
        standard = np.linalg.inv(self.roots) @ (points.T - self.centres[:, :, None])
        log_size = np.log(self.shares) - np.log(np.einsum("kii->ki", self.roots)).sum(1)
        return log_size[:, None] - (_FREEDOM + points.shape[1]) / 2 * np.log1p((standard**2).sum(1) / _FREEDOM)

    def log_density(self, points: Array) -> Array:
        return np.logaddexp.reduce(self.log_parts(points))


def normalised(log_weights: Array) -> Array:
    weights = np.exp(np.fmax(log_weights, -np.inf) - np.nanmax(log_weights))
    return weights / weights.sum()


def effective_size(weights: Array) -> float:
    return float(weights.sum() ** 2 / (weights**2).sum())


def centre_and_root(points: Array, weights: Array, floor: Array = 0.0) -> tuple[Array, Array]:
    centre = weights @ points / weights.sum()
    covariance = (points - centre).T * weights @ (points - centre) / weights.sum()
    return centre, np.linalg.cholesky(covariance + floor + 1e-12 * np.eye(len(centre)))


def adapted(
    prior: Proposal,
    log_prior: LogDensity,
    log_likelihood: LogDensity,
    sizes: Callable[[Array], Array],
    random: np.random.Generator,
    effort: int,
) -> Proposal | None:
    """A proposal for the posterior, and for the posterior times each column of `sizes`. None if it was not reached."""
    proposal, power, settled = prior, 0.0, 0
    for _ in range(_MOST_STAGES):
        points = proposal.draw(_STAGE_POINTS * effort, random)
        base, logs = log_prior(points) - proposal.log_density(points), np.fmax(log_likelihood(points), -1e300)
        wanted = _KEPT_SHARE * effective_size(normalised(base + power * logs))
        trials = np.geomspace(1, max(1.2 * power, 1e-6), 30) if power < 1 / 1.2 else [1.0]
        power = next((p for p in trials if effective_size(normalised(base + p * logs)) >= wanted), trials[-1])
        weights = normalised(base + power * logs)
        if power == 1:
            tilted = weights[:, None] * np.nan_to_num(sizes(points), posinf=0)
            weights, settled = weights + (tilted / tilted.sum(0)).mean(1), settled + 1
        proposal = _fitted(points, weights, prior, random)
        if settled > _FINAL_STAGES:
            return proposal
    return None


def _fitted(points: Array, weights: Array, prior: Proposal, random: np.random.Generator) -> Proposal:
    """By a few steps of EM. The heaviest weights are cut, so that no part closes in on one point."""
    weights = np.minimum(weights, np.sort(weights)[-int(np.sqrt(len(weights)))])
    points, weights = points[weights > 0], weights[weights > 0] / weights.sum()
    centre, root = centre_and_root(points, weights)
    starts = points[random.choice(len(points), _PARTS, p=weights)]
    fitted = Proposal(np.full(_PARTS, 1 / _PARTS), starts, np.repeat(root[None], _PARTS, 0))
    for _ in range(_EM_STEPS):
        logs = fitted.log_parts(points)
        owned = np.exp(logs - np.logaddexp.reduce(logs)) * weights + 1e-100
        parts = [centre_and_root(points, own, root @ root.T / (10 + effective_size(own))) for own in owned]
        fitted = Proposal(owned.sum(1), *map(np.array, zip(*parts, strict=True)))
    return Proposal(
        np.r_[fitted.shares * (1 - _WIDE_SHARE - _PRIOR_SHARE), _WIDE_SHARE, _PRIOR_SHARE],
        np.r_[fitted.centres, centre[None], prior.centres],
        np.r_[fitted.roots, _WIDENING * root[None], prior.roots],
    )
