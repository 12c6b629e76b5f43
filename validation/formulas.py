"""Hold symlife's means, medians and intervals against the reference's, for laws given as formulas."""

import re
import time
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

import symlife
from symlife.derive import Model
from validation.problem import Problem
from validation.problems import Verdict, is_violation, judge_bayes, judge_quantile, record
from validation.random_laws import random_problem
from validation.reference.priors import Independent, Marginal
from validation.reference.published import Published
from validation.reference.sampled_posterior import SampledPosterior
from validation.report import PATIENCE, Report, watched

DEFAULT_COUNT = 200
EFFORTS = (1, 4, 16)  # an accusation must survive fresh samples this much larger
PRINTED_PRIOR = 1e-4  # of the spread: what rounding the default prior to the six digits printed can move an estimate


def statement(law: Published) -> dict[str, Any]:
    kinds = zip(law.parameters, law.kinds, strict=True)
    ranges = {name: list(kind) if isinstance(kind, tuple) else "positive" for name, kind in kinds}
    return {"name": law.name, "parameters": ranges, law.part.form: law.formula(law.part.form, law.parameters)}


@cache
def compiled(law: Published) -> tuple[Model | None, Report]:
    """The model, after the first use that compiles it; or None, and why not."""
    report, model = Report(0, law.name), None
    with watched(report):
        symlife.fit(stated := Model(**statement(law)), [0.5, 0.8, 1, 1.3, 2, 3], method="moments")
        model = stated
    return model, report


def printed_prior(law: Published, text: str) -> Independent:
    found = {
        name: (family, float(a), float(b)) for name, family, a, b in re.findall(r"(\w+) ~ (\w+)\((.*?), (.*?)\)", text)
    }
    return Independent(tuple(Marginal(*found[name], is_real=name in law.real) for name in law.parameters))


def judge(problem: Problem, fit: symlife.Fit, report: Report) -> None:
    is_default = not problem.prior.marginals
    prior = printed_prior(problem.law, fit.prior) if is_default else problem.prior

    @cache
    def posterior(effort: int) -> SampledPosterior:
        return SampledPosterior(problem.law, prior, problem.whole_data, problem.truth, effort)

    def estimate(row: symlife.Estimate, reference: SampledPosterior) -> Verdict:
        if is_default and row.value is not None and reference.reached:
            row = replace(row, error=row.error + PRINTED_PRIOR * reference.spread(row.target))
        return judge_bayes(row, reference)

    def interval(row: symlife.Estimate, reference: SampledPosterior) -> Verdict:
        slack = PRINTED_PRIOR * reference.spread(row.target) if is_default and reference.reached else 0
        tail = (1 - problem.interval) / 2
        ends = ((row.lower, row.lower_error, tail), (row.upper, row.upper_error, 1 - tail))
        verdicts = [judge_quantile(reference, row.target, end, error + slack, level, 0) for end, error, level in ends]
        return max(filter(None, verdicts), default=None)

    for row in fit:
        label = f"{row.target}, {row.loss}"
        report.counts["rows"] += 1
        if row.status == "failed":
            report.remark("failed", f"{label}: {row.reason}")
            continue
        report.counts[row.status] += 1
        checks = {label: estimate}
        if problem.interval is not None and row.loss == "squared" and row.status == "ok":
            if row.lower is None or row.upper is None:
                report.remark("interval not reached", row.target)
            else:
                report.counts["intervals"] += 1
                checks[f"{row.target}, interval"] = interval
        for name, verdict_of in checks.items():
            for effort in EFFORTS:
                if not is_violation(verdict := verdict_of(row, posterior(effort))):
                    break
            record(report, name, verdict)
        if row.loss == "squared" and (mean := posterior(1).estimate(row.target)).existence == "finite":
            digits = np.log10(max(abs(mean.value), posterior(1).spread(row.target)) / mean.error)
            report.counts[
                f"means that the reference has to {min(int(digits), 6)} digits{' or more' * int(digits >= 6)}"
            ] += 1


def describe(seed: int) -> str:
    with np.errstate(all="ignore"):
        problem = random_problem(seed)
    model = ", ".join(f"{name}={value!r}" for name, value in statement(problem.law).items())
    given = "".join(f", {name}={value!r}" for name, value in problem.options.items())
    imports = "import symlife; from math import inf; from symlife.derive import Model"
    return f"{imports}; print(symlife.fit(Model({model}), {problem.data!r}{given}))"


def check(seed: int, patience: float = PATIENCE) -> Report:
    with np.errstate(all="ignore"):
        problem = random_problem(seed)
    report = Report(seed, f"{problem.law.name} ({len(problem.law.parameters)} parameters), {problem.kind}")
    rows, fit = len(problem.targets) * len(problem.losses), None
    model, compiling = compiled(problem.law)
    if model is None:
        report.counts.update({"rows": rows, "failed": rows - 1, "failed, of which not compiled": rows})
        report.remark("failed", " ".join(["the law was not compiled:", *compiling.violations, *compiling.remarks]))
        return report
    with watched(report, patience, rows):
        fit = symlife.fit(model, problem.data, **problem.options)
    if fit is not None:
        began = time.process_time()
        with np.errstate(all="ignore"):
            judge(problem, fit, report)
        report.reference_seconds = time.process_time() - began
    return report
