"""What is shown when no method, loss or interval is named: enough to see whether one number can be trusted."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np

from symlife import progress
from symlife.estimates import estimate_of
from symlife.records import Estimate, FirstLook, FitRecord, Overview
from symlife.report import digits
from symlife.report.structure import reworded
from symlife.report.wording import words
from symlife.requests import options
from symlife.runtime.estimation import Estimates, estimate
from symlife.runtime.model.priors import Marginal
from symlife.runtime.model.request import Prediction, Request
from symlife.runtime.reasons import Why

LEVEL = Fraction(95, 100)
_SHOWN, _COMPARED = 1e-6, 1e-3  # accuracies; ten digits of a quantile can take thirty times as long
_FAR_APART = 0.25  # of the median
_NOTICEABLE = 0.05  # of the interval's width; a smaller gap is lost in the uncertainty
_WIDER = 5  # times the default prior's spread
_MEDIAN_MOVES, _BOUND_MOVES = 0.1, 0.25  # of the interval's width, in logs for a positive target
_STATE_A_PRIOR = "State what you know with --prior"


@progress.if_interactive()
def first_look(fit: FitRecord) -> FirstLook:
    """The fit holds the posterior means. This adds the medians, intervals and MLEs, and advice on reading them."""
    progress.now("finding medians and intervals")
    found = _medians(fit, replace(fit._request, methods=("exact", "mle"), suffices=_SHOWN))
    has_mle = found.log_likelihood is not None and bool(found.log_likelihood.has_value[0])
    rows = reworded([estimate_of(column, 0) for column in found.columns], fit, has_mle)
    medians, mles = ([row for row in rows if row.method == method] for method in ("exact", "mle"))
    targets = [Overview(*three) for three in zip(_means(fit), medians, mles, strict=True)]
    advice = _on_skewness(targets)
    if any(row.value is not None for row in medians):
        advice += _on_the_prior(fit, found.marginals, targets)
    return FirstLook(targets, float(LEVEL), advice, forecasts(fit, fit._request.predictions))


def forecasts(fit: FitRecord, predictions: tuple[Prediction, ...], level: Fraction = LEVEL) -> list[Estimate]:
    """With their intervals."""
    if not predictions:
        return []
    progress.now("forecasting")
    request = replace(fit._request.without_extras, targets=(), methods=("exact",), digits=None, suffices=_SHOWN)
    found = estimate(replace(request, predictions=predictions, interval=level), fit._data, fit._seed)
    return reworded([estimate_of(column, 0) for column in found.columns], fit, has_mle=True)


def _means(fit: FitRecord) -> list[Estimate]:
    """The cure for an infinite mean is the median, which stands beside it here."""
    rows = [
        replace(row, reason=words(reason, cure=False)) if reason and reason.code is Why.INFINITE else row
        for row, reason in zip(fit.estimates, fit._reasons, strict=True)
        if row.method == "exact"
    ]
    return reworded(rows, fit, has_mle=True)


def _medians(fit: FitRecord, request: Request) -> Estimates:
    return estimate(
        replace(request.without_extras, losses=(options.loss("absolute"),), interval=LEVEL), fit._data, fit._seed
    )


def _on_skewness(targets: list[Overview]) -> list[str]:
    def far_apart(target: Overview) -> bool:
        if target.mean.value is None or target.median.value is None:
            return False
        gap = abs(float(target.mean.value) - (median := float(target.median.value)))
        return gap > _FAR_APART * abs(median) and gap > _NOTICEABLE * (target.median.width or 0)

    advice = []
    if skewed := [target.mean.target for target in targets if far_apart(target)]:
        advice.append(
            f"The mean and the median of {_listed(skewed)} are far apart: a long tail of the posterior pulls the mean. "
            "Quote the median with its interval."
        )
    if missing := [t.mean.target for t in targets if t.mean.status == "undefined" and t.median.value is not None]:
        advice.append(f"The posterior of {_listed(missing)} has no mean. Quote the median with its interval.")
    return advice


def _on_the_prior(fit: FitRecord, marginals: dict[str, Marginal], targets: list[Overview]) -> list[str]:
    """The fit is repeated under a far wider prior. Where the data decide, that changes next to nothing."""
    prior = fit._request.prior
    if not (defaults := prior.left_to_default(marginals)):
        return []
    families = {name: _widened(own) if name in defaults else own for name, own in marginals.items()}
    progress.now("trying a wider prior")
    wider = replace(fit._request, prior=replace(prior, families=families), tolerance=None, suffices=_COMPARED)
    others = [estimate_of(column, 0) for column in _medians(fit, wider).columns]
    verdicts = [(other, _moves(target.median, other)) for target, other in zip(targets, others, strict=True)]
    if moved := [other for other, moves in verdicts if moves]:
        return [
            f"The default prior moves the answer. With {_WIDER} times its spread, {'; '.join(map(_described, moved))}. "
            f"{_STATE_A_PRIOR}, or ask the data alone with --method mle --interval 0.95."
        ]
    if all(target.mle.status == "undefined" for target in targets):
        return [f"The data alone give no estimate, so these rest on the default prior. {_STATE_A_PRIOR}."]
    if unchecked := [other.target for other, moves in verdicts if moves is None]:
        return [f"Whether the default prior moves {_listed(unchecked)} could not be checked. {_STATE_A_PRIOR}."]
    return []


def _widened(marginal: Marginal) -> Marginal:
    if marginal.family not in ("normal", "lognormal"):
        return marginal
    centre, spread = (Fraction(float(np.ravel(value)[0])) for value in marginal.arguments)
    return Marginal(marginal.family, (centre, _WIDER * spread))


def _moves(own: Estimate, other: Estimate) -> bool | None:
    """None if a median or a bound is missing."""
    numbers = [row_value for row in (own, other) for row_value in (row.lower, row.value, row.upper)]
    known = [float(number) for number in numbers if number is not None]
    if len(known) < len(numbers):
        return None
    lower, median, upper, *others = map(math.log, known) if min(known) > 0 else known
    allowed = (_BOUND_MOVES, _MEDIAN_MOVES, _BOUND_MOVES)
    shifts = zip((lower, median, upper), others, allowed, strict=True)
    return any(abs(new - old) > share * (upper - lower) for old, new, share in shifts)


def _described(row: Estimate) -> str:
    lower, median, upper = (
        digits.significant(value or 0, digits.digits_that_matter(value or 0, row.width))
        for value in (row.lower, row.value, row.upper)
    )
    return f"{row.target} has the median {median} ({lower} to {upper})"


def _listed(names: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
