"""Fits and comparisons as plain data. `report` renders these, and the public classes add their methods on top."""

from dataclasses import dataclass, field
from decimal import ROUND_CEILING, Context, Decimal
from typing import Any

from symlife.runtime.data.observations import Observations
from symlife.runtime.model.request import Request
from symlife.runtime.reasons import Reason

Number = float | Decimal


@dataclass(frozen=True)
class Estimate:
    """One target by one method under one loss. `value` is a Decimal under `digits`, and None if there is none."""

    target: str
    method: str
    loss: str | None
    status: str
    value: Number | None
    error: Any  # a float, or None; a Decimal if a proved error is too small for one
    route: str | None
    reason: str | None
    lower: float | None = None
    upper: float | None = None
    standard_error: float | None = None
    rhat: float | None = None
    effective_size: float | None = None
    at: str | None = None  # the condition, for a target that varies with covariates or groups
    proved: bool | None = None  # under `prove`, whether the true value is proved to lie within `error` of `value`
    risk: float | None = None  # the posterior expected loss, which may be inf
    risk_error: float | None = None
    lower_error: float | None = None  # as `error` is for `value`
    upper_error: float | None = None

    @property
    def width(self) -> float | None:
        """Of the interval."""
        return None if self.lower is None or self.upper is None else self.upper - self.lower


@dataclass(frozen=True, repr=False)
class FitRecord:
    model: str
    prior: str | None
    counts: dict[str, int]
    notes: tuple[str, ...]
    estimates: list[Estimate]
    loglik: Number | None
    aic: Number | None
    bic: Number | None
    draws: dict[str, Any] | None  # from MCMC, with the shape (chains, draws)
    _request: Request
    _data: Observations
    _seed: int
    _reasons: list[Reason | None]  # the code behind each estimate's reason
    _by_default: bool = False  # no method, loss, interval or digits was named, so it is shown as a first look
    formulas: tuple[str, ...] = ()  # how the law varies over the rows, with the estimates where there are any
    log_evidence: Number | None = None  # of the marginal likelihood, if it was asked for and exists
    log_evidence_error: float | None = None


@dataclass(frozen=True)
class Overview:
    """One target at first look. The median's row carries the interval."""

    mean: Estimate
    median: Estimate
    mle: Estimate


@dataclass(frozen=True)
class FirstLook:
    targets: list[Overview]
    level: float
    advice: list[str]
    forecasts: list[Estimate]

    @property
    def estimates(self) -> list[Estimate]:
        return [row for target in self.targets for row in (target.mean, target.median, target.mle)] + self.forecasts


@dataclass(frozen=True)
class Candidate:
    """One model at its maximum likelihood estimates. Without a `rank`, `reason` says why.

    `distance` is the largest gap between its survival and the Kaplan-Meier or Turnbull curve.
    """

    model: str
    status: str
    rank: int | None = None
    loglik: float | None = None
    aic: float | None = None
    bic: float | None = None
    distance: float | None = None
    parameters: dict[str, float] = field(default_factory=dict)
    reason: str | None = None


@dataclass(frozen=True, repr=False)
class ComparisonRecord:
    by: str
    counts: dict[str, int]
    notes: tuple[str, ...]
    models: list[Candidate]


def error_text(error: Number) -> str:
    """Two digits, rounded up."""
    return "0" if error == 0 else f"{Context(2, ROUND_CEILING).create_decimal(error):.1e}"
