"""Hold symlife's answers to random problems against the reference's."""

import time
from collections.abc import Sequence
from functools import cache

import numpy as np

import symlife
from validation.problem import Problem
from validation.random_problems import random_problem
from validation.reference.law import Law
from validation.reference.logs import Array
from validation.reference.maximum import maximise
from validation.reference.posterior import Answer, Posterior
from validation.reference.supremum import ZERO, supremum
from validation.report import PATIENCE, Report, watched

DEFAULT_COUNT = 2000
INTERVAL_TOLERANCE = 1e-6  # in probability, since an interval states no error of its own
TEN_DIGITS = 1e-10  # a bound such as 1 - 1e-15 is right if it is this close, though its probability is not
LOG_LIKELIHOOD_TOLERANCE = 1e-7
HUGE = 1e300  # stands for infinity, as a value of a target
UNSETTLED = "not settled by the reference"

Verdict = tuple[str, str] | None


def compare(row: symlife.Estimate, answer: Answer) -> Verdict:
    if answer.existence == "unknown":
        return UNSETTLED, f"symlife says {row.status}"
    if row.status == "undefined":
        return (
            ("finite but undefined", f"the reference has {answer.value!r}; {row.reason}")
            if answer.existence == "finite"
            else None
        )
    if answer.existence == "infinite":
        return "a number for something infinite", f"{row.value!r} +- {row.error:.1e} by {row.route}"
    miss = abs(row.value - answer.value)
    if miss <= row.error + answer.error:
        return None
    stated = f"{row.value!r} +- {row.error:.1e} by {row.route}"
    return "wrong value", f"{stated}, against {answer.value!r} +- {answer.error:.1e}: off by {miss:.1e}"


def judge_quantile(posterior: Posterior, target: str, value: float, error: float, p: float, slack: float) -> Verdict:
    """The cdf must pass `p` within `error` of `value`."""
    if value == np.inf:
        below, above = posterior.cdf(target, HUGE), Answer("finite", 1.0, 0.0)
    else:
        error += 4 * np.spacing(abs(value))
        floor = -np.inf if target in posterior.law.real else 0.0
        below, above = (posterior.cdf(target, max(value + sign * error, floor)) for sign in (-1, 1))
        if value - error <= floor:  # what underflows to 0 is not below it
            below = Answer("finite", 0.0, 0.0)
    if "unknown" in (below.existence, above.existence) or not value > -np.inf:
        return UNSETTLED, f"the {p:g} quantile"
    if below.value - below.error - slack <= p <= above.value + above.error + slack:
        return None
    found = f"{below.value!r} to {above.value!r} +- {above.error:.1e}"
    return "wrong quantile", f"the cdf over {value!r} +- {error:.1e} is {found}, not {p:g}"


def judge_bayes(row: symlife.Estimate, posterior: Posterior) -> Verdict:
    if row.loss != "absolute":
        return compare(row, posterior.estimate(row.target, row.loss))
    if posterior.existence != "finite":
        return compare(row, Answer(posterior.existence))
    if row.status == "undefined":
        finite_share = posterior.cdf(row.target, HUGE).value if row.target == "mtbf" else 1
        if finite_share != finite_share:
            return UNSETTLED, "whether the median is infinite"
        return None if finite_share < 0.5 else ("finite but undefined", f"the median is finite; {row.reason}")
    return judge_quantile(posterior, row.target, row.value, row.error, 0.5, 0)


def judge_interval(row: symlife.Estimate, posterior: Posterior, level: float) -> Verdict:
    if posterior.existence == "infinite":
        return "a number for something infinite", f"the interval from {row.lower} to {row.upper}"
    ends = ((row.lower, (1 - level) / 2), (row.upper, (1 + level) / 2))
    verdicts = [
        judge_quantile(posterior, row.target, end, TEN_DIGITS * abs(end) + 1e-300, p, INTERVAL_TOLERANCE)
        for end, p in ends
    ]
    return max(filter(None, verdicts), default=None)


def target_at(law: Law, target: str, points: Sequence[Array]) -> Answer:
    """At points that are all within rounding of one maximum."""
    coordinates = np.array(points).T
    values = law.value(target, law.log_target(target)(*coordinates))
    # A parameter of 0 has a stand-in, so see what becomes of the target as that is moved.
    moved = law.value(target, law.log_target(target)(*np.where(coordinates == ZERO, ZERO / 2, coordinates)))
    if not np.isfinite(values).all() or (values > 1.01 * np.abs(moved)).any():
        return Answer("infinite")
    return Answer("finite", float(values[0]), float(2 * np.ptp([values, moved]) + 1e-13 * abs(values[0])))


def judge_mle(row: symlife.Estimate, problem: Problem, widely: bool = False) -> Verdict:
    law, log_likelihood = problem.law, problem.law.log_likelihood(problem.whole_data)
    maximum = maximise(log_likelihood, problem.truth, widely)
    if not len(maximum.points):
        maximum = supremum(law, log_likelihood, problem.truth, maximum.height)
        if maximum.is_out_of_reach and row.status == "undefined":
            return None
    if len(maximum.points):
        return compare(row, target_at(law, row.target, maximum.points))
    if row.status != "ok":
        return UNSETTLED, f"no regular maximum, and symlife says {row.status}"
    # At a cliff or a kink there is no second opinion on the place, but no other point may be higher.
    fit = symlife.fit(law.name, problem.data, method="mle", set=law.constants, on_test=problem.on_test)
    if any(fit.get(name).value is None for name in law.parameters):
        return UNSETTLED, "symlife has this target at the MLE, but not every parameter"
    point = np.array([[law.coordinate(name, fit.get(name).value)] for name in law.parameters])
    shortfall = maximum.height - log_likelihood(*np.maximum(point, ZERO))[0]
    return None if shortfall < LOG_LIKELIHOOD_TOLERANCE else ("not the maximum", f"lower by {shortfall:.1e}")


def record(report: Report, label: str, verdict: Verdict) -> None:
    if verdict is not None:
        (report.remark if verdict[0] == UNSETTLED else report.violation)(verdict[0], f"{label}: {verdict[1]}")


def is_violation(verdict: Verdict) -> bool:
    return verdict is not None and verdict[0] != UNSETTLED


def judge(problem: Problem, fit: symlife.Fit, report: Report) -> None:
    @cache
    def posterior(effort: int) -> Posterior:
        return Posterior(problem.law, problem.prior, problem.whole_data, problem.truth, effort)

    for row in fit:
        label = f"{row.target}, {row.loss or row.method}"
        report.counts.update(["rows", row.status] if row.status != "failed" else ["rows"])
        if row.status == "failed":
            report.remark("failed", f"{label}: {row.reason}")
            continue
        if row.status == "ok" and row.error > 1e-10 * abs(row.value):
            report.remark("ok, with fewer than 10 digits", f"{label}: {row.value!r} +- {row.error:.1e}")
        # An accusation must survive a wider search, or much finer grids.
        if row.method == "mle":
            verdict = judge_mle(row, problem)
            record(report, label, judge_mle(row, problem, widely=True) if is_violation(verdict) else verdict)
            continue
        verdict = judge_bayes(row, posterior(1))
        record(report, label, judge_bayes(row, posterior(4)) if is_violation(verdict) else verdict)
    row = fit.estimates[0]
    if problem.interval is not None and row.lower is not None and row.upper is not None:
        report.counts["intervals"] += 1
        verdict = judge_interval(row, posterior(1), problem.interval)
        verdict = judge_interval(row, posterior(4), problem.interval) if is_violation(verdict) else verdict
        record(report, f"{row.target}, interval", verdict)


def describe(seed: int) -> str:
    with np.errstate(all="ignore"):
        return random_problem(seed).script()


def check(seed: int, patience: float = PATIENCE) -> Report:
    with np.errstate(all="ignore"):
        problem = random_problem(seed)
    report, fit = Report(seed, f"{problem.law.name}, {problem.kind}"), None
    with watched(report, patience, len(problem.losses) + ("mle" in problem.methods)):
        fit = symlife.fit(problem.law.name, problem.data, **problem.options)
    if fit is not None:
        began = time.process_time()
        with np.errstate(all="ignore"):
            judge(problem, fit, report)
        report.reference_seconds = time.process_time() - began
    return report
