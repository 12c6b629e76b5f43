"""Whether the posterior and its expectations exist: the grounds, in the order in which they are tried.

Reasoning comes first. Probing the tails is the last resort, since it can only sample them.
"""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import Protocol

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import Ball
from symlife.runtime.existence import by_prior, position
from symlife.runtime.existence.findings import FINITE, INFINITE, UNKNOWN, Findings, all_finite, undecided
from symlife.runtime.existence.poles import poles
from symlife.runtime.existence.tails import examine
from symlife.runtime.model import formulas
from symlife.runtime.model.density import Density, tilt
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import Moment, Target
from symlife.runtime.quadrature.integrals import Located
from symlife.runtime.reasons import Reason, Why

_SANE_LOG, _SANE_OTHER = 100, 12  # how far a mode can be from the prior's bulk, in a log and in any other coordinate
_QUANTILE, _HIGH_LEVEL = "quantile(probability)", Fraction(99, 100)


class Subject(Protocol):
    """A posterior, as far as existence needs it."""

    problem: Problem

    @property
    def density(self) -> Density: ...
    @property
    def located(self) -> Located: ...
    def single(self, rule: formulas.Rule) -> Located: ...
    def closed_form(self, rule: formulas.Rule) -> tuple[Ball, Array, Array]: ...
    def can_evaluate(self, target: Target) -> Array: ...


# For the samples `index`, the findings on a moment or on the evidence. None if this ground has nothing to say.
Ground = Callable[[Subject, Moment | None, Array], Findings | None]


def settled(subject: Subject, moment: Moment | None, wanted: Array) -> Findings:
    """The first ground that decides has the say. Samples that are not `wanted` count as finite."""
    found = Findings.of(np.where(wanted, UNKNOWN, FINITE))
    for name, ground in GROUNDS:
        if not (index := np.flatnonzero(found.verdict == UNKNOWN)).size:
            break
        if (said := ground(subject, moment, index)) is not None:
            cause = np.where((said.verdict == UNKNOWN) & ~said.cause.astype(bool), found.cause[index], said.cause)
            found = found.updated(index, Findings.of(said.verdict, cause, said.distant_mass, name))
    return found


def reason(problem: Problem, moment: Moment | None, verdict: int, cause: Reason) -> Reason:
    """Why a moment, or the posterior itself, gets no value."""
    if cause.code in (Why.NO_OVERLAP, Why.NOT_REAL):
        return cause
    if moment is not None:
        return (Why.FINITENESS_UNKNOWN if verdict == UNKNOWN else Why.INFINITE)(moment=str(moment), cause=cause)
    if problem.request.prior.proper:  # then only a coincidence in the data can be to blame
        return (Why.COINCIDENCE_UNSETTLED if verdict == UNKNOWN else Why.IMPROPER_BY_COINCIDENCE)(cause=cause)
    return (Why.PROPRIETY_UNKNOWN if verdict == UNKNOWN else Why.IMPROPER)(cause=cause)


def _no_overlap(subject: Subject, moment: Moment | None, index: Array) -> Findings | None:
    for name, axis in subject.density.axes.items() if moment is None else ():
        if np.any(axis.empty):
            empty = np.broadcast_to(axis.empty, subject.problem.size)[index]
            return Findings.of(
                np.where(empty, INFINITE, UNKNOWN), np.array([None, Why.NO_OVERLAP(name=name)])[1 * empty]
            )
    return None


def _conditions(subject: Subject, moment: Moment | None, index: Array) -> Findings | None:
    """Those of a closed form, which hold just where its integral is finite."""
    if not (closed := [rule for rule in formulas.rules(subject.problem, moment) if rule.formula.over is None]):
        return None
    verdict, cause = np.full(len(index), UNKNOWN), np.full(len(index), None, object)
    for rule in closed:
        if (is_open := verdict == UNKNOWN).any():
            _, holds, failures = subject.closed_form(rule)
            fails = is_open & failures[index].astype(bool)
            verdict[is_open & holds[index]], verdict[fails] = FINITE, INFINITE
            cause[fails] = formulas.explained(subject.problem, rule, failures)[index][fails]
    return Findings.of(verdict, cause)


def _bounded(subject: Subject, moment: Moment | None, index: Array) -> Findings | None:
    """The compiler has proved the target's range."""
    return all_finite(len(index)) if moment is not None and by_prior.is_bounded(moment) else None


def _pole(subject: Subject, moment: Moment | None, index: Array) -> Findings | None:
    found = None if moment is None else poles(subject.density, moment)
    return None if found is None else found.take(index)


def _prior_moments(subject: Subject, moment: Moment | None, index: Array) -> Findings | None:
    """The prior families' known moments, against the target's proved growth."""
    if not by_prior.has_known_moment(subject.problem, moment):
        return None
    return _where_general(subject, moment, index)


def _markov(subject: Subject, moment: Moment | None, index: Array) -> Findings | None:
    """By Markov's inequality a mean life is at least (1 - p) times the p-quantile, which can be followed far out."""
    if moment is None or moment.target.key != "mtbf" or moment.order < 0 or not moment.target.positive:
        return None
    stated = subject.problem.request.model.record.targets
    if moment.functional != "power" or not stated["mtbf"].numerical or _QUANTILE not in stated:
        return None
    arguments = (*moment.target.arguments, ("probability", _HIGH_LEVEL))
    quantile = replace(moment, target=replace(moment.target, key=_QUANTILE, arguments=arguments))
    found = _tails(subject, quantile, index)
    is_infinite = found.verdict == INFINITE
    return Findings.of(np.where(is_infinite, INFINITE, UNKNOWN), np.where(is_infinite, found.cause, None))


def _prior_tails(subject: Subject, moment: Moment | None, index: Array) -> Findings | None:
    """Probing the prior needs no data. In one dimension it costs no more to probe the posterior itself."""
    if _is_one_dimensional(subject, moment) or not position.in_general_position(subject.problem)[index].any():
        return None
    return _where_general(subject, moment, index) if by_prior.has_moment(subject.problem, moment) else None


def _where_general(subject: Subject, moment: Moment | None, index: Array) -> Findings:
    general = position.in_general_position(subject.problem)[index]
    distant = np.zeros(len(index), bool)
    if general.any() and _is_one_dimensional(subject, moment):
        probed = _tails(subject, moment, index[general])
        # The prior holds down a tail of the posterior itself that rounding hides, but not always a function's.
        distant[general] = probed.distant_mass | (probed.verdict >= (INFINITE if moment is None else UNKNOWN))
    return Findings.of(np.where(general, FINITE, UNKNOWN), None, distant)


def _single_integral(subject: Subject, moment: Moment | None) -> formulas.Rule | None:
    return next((rule for rule in formulas.rules(subject.problem, moment) if rule.formula.over is not None), None)


def _is_one_dimensional(subject: Subject, moment: Moment | None) -> bool:
    return len(subject.density.axes) == 1 or _single_integral(subject, moment) is not None


def _tails(subject: Subject, moment: Moment | None, index: Array) -> Findings:
    found = Findings.of(np.full(len(index), UNKNOWN), Why.TARGET_NOT_EVALUATED())
    local = np.arange(len(index)) if moment is None else np.flatnonzero(subject.can_evaluate(moment.target)[index])
    if not local.size:
        return found
    single = _single_integral(subject, moment)
    located = (subject.located if single is None else subject.single(single)).take(index[local])
    density = located.density if single or moment is None else located.density.times(tilt(subject.problem, moment))
    # A search that ran off toward a divergence is no place to look out from.
    middle = by_prior.prior_centre(density)
    reach = [_SANE_LOG if axis.is_log else _SANE_OTHER for axis in density.axes.values()]
    sane = (np.abs(located.frame.centre - middle) < reach) & (located.regular[:, None] | (located.hints is not None))
    centre = np.where(sane, located.frame.centre, middle)
    probed = examine(density, centre)
    if (again := np.flatnonzero((probed.verdict == UNKNOWN) & (centre != middle).any(1))).size:
        probed = probed.updated(again, examine(density.take(again), middle[again]))
    return found.updated(local, probed)


def _posterior_tails(subject: Subject, moment: Moment | None, index: Array) -> Findings:
    found = _tails(subject, moment, index)
    if moment is not None:
        return found
    if _single_integral(subject, None) is None:
        return _unless_a_spike_escaped(subject, found, index)
    # If all failures coincide, a parameter that a rule has integrated out can leave a pole inside the range.
    failures, distinct = subject.problem.sample.failure_times
    if not (tied := np.flatnonzero(((failures > 0) & (distinct <= 1))[index] & (found.verdict != INFINITE))).size:
        return found
    density = subject.density.take(index[tied])
    whole = examine(density, by_prior.prior_centre(density))
    return found.updated(tied[whole.verdict == INFINITE], whole.take(whole.verdict == INFINITE))


def _unless_a_spike_escaped(subject: Subject, found: Findings, index: Array) -> Findings:
    """A spike on a coincidence seems to end where it gets narrower than rounding. The search for a mode runs up it."""
    problem, located = subject.problem, subject.located
    if not (unsettled := (found.verdict == FINITE) & ~located.regular[index]).any():
        return found
    ordinary = position.in_general_position(problem) | position.has_no_coincidence(problem)
    offsets, axes = located.frame.centre - by_prior.prior_centre(located.density), list(located.density.axes.items())
    for place in np.flatnonzero(unsettled & ~ordinary[index]):
        own = offsets[index[place]]
        if abs(own[farthest := np.abs(own).argmax()]) > _SANE_OTHER:
            name, axis = axes[farthest]
            cause = Why.TOWARD_END(name=name, end=axis.end_text(int(np.sign(own[farthest]))), diverges=False)
            found = found.updated(np.array([place]), Findings.of(np.array([UNKNOWN]), cause))
    return found


def _almost_surely(subject: Subject, moment: Moment | None, index: Array) -> Findings | None:
    """A sample with few failures is probed first, as one time alone can be special. Without ties, the prior decides."""
    plain = position.has_no_coincidence(subject.problem)
    if plain.any() and not position.is_linear(subject.problem):
        plain &= subject.located.regular  # an exact fit would have drawn the search for a mode away
    general = (position.in_general_position(subject.problem) | plain)[index]
    if not general.any() or not by_prior.has_moment(subject.problem, moment):
        return None
    return replace(undecided(len(index)), verdict=np.where(general, FINITE, UNKNOWN), distant_mass=general)


TAILS = "posterior-tails"
PRIOR_MOMENTS, PRIOR_TAILS = BY_PRIOR = ("prior-moments", "prior-tails")
GROUNDS: tuple[tuple[str, Ground], ...] = (
    ("support", _no_overlap),
    ("conditions", _conditions),
    ("bounded-target", _bounded),
    ("pole", _pole),
    (PRIOR_MOMENTS, _prior_moments),
    ("markov", _markov),
    (PRIOR_TAILS, _prior_tails),
    (TAILS, _posterior_tails),
    (PRIOR_TAILS, _almost_surely),
)
