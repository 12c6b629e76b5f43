"""A fit whose digits are proved, wherever ball arithmetic reaches them."""

import math
from dataclasses import replace
from decimal import ROUND_CEILING, Context, Decimal
from typing import Any

from symlife import progress
from symlife.estimates import SPARE_DIGITS
from symlife.extras import optional
from symlife.reading import summary
from symlife.records import Estimate
from symlife.report.wording import sentence
from symlife.requests import options
from symlife.results import Fit, fit_of
from symlife.runtime.data.observations import Observations
from symlife.runtime.errors import InputError
from symlife.runtime.estimation import Estimates, estimate
from symlife.runtime.model.request import Request
from symlife.runtime.reasons import Why

MAX_DIGITS = 1000
_FLOAT_DIGITS = 19  # so that rounding to float64 is nearly all of the error
_SMALLEST_FLOAT_ERROR = Decimal("1e-300")
_MOST_NAMED = 4
_CLASH = sentence(Why.ENCLOSURE_DISAGREES())


def checked_digits(given: Any) -> int | None:
    """Also says, before any work is done, how to install what a proof needs."""
    try:
        optional("flint", "proof")
    except InputError:
        raise InputError("--prove: this needs python-flint. Install it with: pip install 'symlife[proof]'") from None
    if type(given) is int and not 1 <= given <= MAX_DIGITS:
        raise InputError(f"--digits: with --prove, give a whole number from 1 to {MAX_DIGITS}.")
    return given if type(given) is int else options.digits(given)


def proved_fit(request: Request, observations: Observations, seed: int, digits: int | None) -> Fit:
    """Float64 first says which estimates exist. mpmath then works only if some row is left unproved."""
    fit, found = _fitted(request, observations, seed)
    progress.now("proving")
    rows, gaps = _proved_rows(fit, found, digits)
    notes = [f"{_named(unproved)} not proved: {sentence(gap())}" for gap, unproved in gaps.items()]
    if digits is not None and gaps:
        reachable = min(digits, options.MAX_DIGITS)
        fit, _ = _fitted(replace(request, digits=reachable), observations, seed)
        pairs = zip(rows, fit, strict=True)
        rows = [row if row.proved or row.reason == _CLASH else replace(plain, proved=False) for row, plain in pairs]
        notes += [f"rows that are not proved are worked to {reachable} digits."] * (reachable < digits)
    return replace(fit, estimates=rows, notes=(*fit.notes, *notes), _request=replace(request, digits=digits))


def _fitted(request: Request, observations: Observations, seed: int) -> tuple[Fit, Estimates]:
    progress.now(f"fitting {request.model.record.name}")
    found = estimate(request, observations, seed)
    if found.faults:
        raise InputError(found.faults[0])
    return fit_of(request, observations, found, summary(observations), seed), found


def _proved_rows(fit: Fit, found: Estimates, digits: int | None) -> tuple[list[Estimate], dict[Why, list[Estimate]]]:
    """All the rows, and for each reason those that it leaves unproved."""
    from symlife.runtime.proof.balls import OutOfReach
    from symlife.runtime.proof.estimates import Prover

    targets = {(target.text, target.at): target for target in fit._request.targets}
    losses = {loss.text: loss for loss in fit._request.losses}
    wanted = _FLOAT_DIGITS if digits is None else digits + SPARE_DIGITS
    prover = None if found.problem is None else Prover(found.problem, wanted)
    rows, gaps = [], dict[Why, list[Estimate]]()
    for row, column in zip(fit, found.columns, strict=True):
        rows.append(replace(row, proved=False))
        if row.status == "undefined":
            continue
        try:
            if prover is None or (target := targets.get((column.target, column.at))) is None:
                raise OutOfReach(Why.METHOD_UNPROVED)
            enclosed = prover.estimate(target, column.method, losses.get(column.loss or ""))
            rows[-1] = _with_enclosure(row, enclosed.value, enclosed.error, as_float=digits is None)
        except OutOfReach as gap:
            gaps.setdefault(gap.why, []).append(row)
    return rows, gaps


def _with_enclosure(row: Estimate, value: Decimal, error: Decimal, *, as_float: bool) -> Estimate:
    from symlife.runtime.proof.balls import OutOfReach

    if row.status == "unreliable":
        raise OutOfReach(Why.UNRELIABLE_UNPROVED)
    # Two computations that share no integrator disagree only if one of them has misread the problem.
    unproved = float(value if row.value is None else row.value)
    if abs(float(value) - unproved) > 1e3 * float(row.error or 0) + 1e-6 * abs(unproved):
        return replace(row, status="unreliable", reason=_CLASH, proved=False)
    if as_float:
        if not math.isfinite(rounded := float(value)) or (value and not rounded):
            raise OutOfReach(Why.BEYOND_FLOATS)
        upward = Context(3, ROUND_CEILING)
        # The float is both a binary number and the decimal that it prints as.
        ways = (Decimal(rounded), Decimal(repr(rounded)))
        error = upward.add(error, max(upward.subtract(max(way, value), min(way, value)) for way in ways))
    is_tiny = 0 < error < _SMALLEST_FLOAT_ERROR and not as_float
    bound = error if is_tiny else math.nextafter(float(error), math.inf) if error else 0.0
    return replace(row, status="ok", value=rounded if as_float else value, error=bound, reason=None, proved=True)


def _named(rows: list[Estimate]) -> str:
    names = [f"{row.target} ({', '.join(filter(None, (row.at, row.method, row.loss)))})" for row in rows]
    more = f" and {len(names) - _MOST_NAMED} more" * (len(names) > _MOST_NAMED)
    return f"{', '.join(names[:_MOST_NAMED])}{more} {'is' if len(names) == 1 else 'are'}"
