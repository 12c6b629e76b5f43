"""A fit with covariates, groups or causes, in the user's own names, and with its formulas written out."""

import re
from dataclasses import replace
from typing import TypeVar

import numpy as np

from symlife.records import Estimate, FitRecord
from symlife.runtime.data.observations import Lifetimes, Observations
from symlife.runtime.model.structure import Structure

AnyFit = TypeVar("AnyFit", bound=FitRecord)


def in_users_words(fit: AnyFit, mles: dict[str, float]) -> AnyFit:
    """`mles` serve for the fitted formulas where the fit has no estimates of their coefficients."""
    structure = fit._request.model.structure
    assert structure is not None
    first = fit.estimates[0]
    rows = (row for row in fit.estimates if (row.method, row.loss) == (first.method, first.loss))
    fitted = _fitted(structure, first.method, {row.target: float(row.value) for row in rows if row.value is not None})
    fitted = fitted or _fitted(structure, "mle", {structure.spelled(name): value for name, value in mles.items()})
    return replace(
        fit,
        prior=fit.prior and structure.spelled(fit.prior),
        estimates=reworded(fit.estimates, fit, has_mle=fit.loglik is not None),
        draws=fit.draws and {structure.spelled(name): draws for name, draws in fit.draws.items()},
        formulas=tuple(formulas(structure) + fitted),
    )


def reworded(rows: list[Estimate], fit: FitRecord, has_mle: bool) -> list[Estimate]:
    if (structure := fit._request.model.structure) is None:
        return rows
    cause = (
        None if has_mle or all(row.method != "mle" for row in rows) else _level_without_failures(structure, fit._data)
    )
    return [
        replace(row, status="undefined", reason=cause)
        if cause is not None and row.method == "mle"
        else replace(row, reason=row.reason and structure.spelled(row.reason))
        for row in rows
    ]


def formulas(structure: Structure) -> list[str]:
    lines = [_line(structure, link.parameter, link.formula, link.is_multiplier) for link in structure.links]
    if structure.levels:
        shared = f", with {', '.join(structure.shared)} in common" if structure.shared else ""
        what = "an independent risk for each cause in" if structure.competing else "a copy for each level of"
        lines.append(f"{what} {structure.column} ({', '.join(structure.levels)}){shared}")
    return lines


def _line(structure: Structure, parameter: str, formula: str, is_multiplier: bool) -> str:
    baseline = f"the law's {parameter} * " * is_multiplier
    text = structure.spelled(formula)
    for covariate in structure.covariates:
        text = text.replace(f"({covariate.label})", covariate.label) if covariate.test else text
    return f"{parameter} = {baseline}{text}"


def _fitted(structure: Structure, method: str, values: dict[str, float]) -> list[str]:
    """Each formula for whose coefficients there are `values`, with those in it."""
    lines = []
    for link in structure.links:
        for number in range(1, max(len(structure.levels), 1) + 1):
            names = {name: structure.spelled(structure.copy_name(name, number)) for name in link.coefficients}
            known = {name: values[own] for name, own in names.items() if own in values}
            if len(known) == len(set(names) - set(structure.fixed)):
                is_own = any(name != own for name, own in names.items())
                parameter = structure.spelled(structure.copy_name(link.parameter, number)) if is_own else link.parameter
                line = _line(structure, parameter, _with_numbers(link.formula, known), link.is_multiplier)
                lines.append(f"fitted ({method}): {line}")
    return list(dict.fromkeys(lines))


def _with_numbers(formula: str, values: dict[str, float]) -> str:
    def number(match: re.Match[str]) -> str:
        sign, name, power = match.groups(default="")
        if name not in values:
            return match[0]
        value = values[name]
        if value >= 0 or not (power or sign):
            return f"{sign}{value:.7g}{power}"
        if sign.strip() in ("+", "-") and not power:
            return f"{sign.translate(str.maketrans('+-', '-+'))}{-value:.7g}"
        return f"{sign}({value:.7g}){power}"

    return re.sub(r"([-+*/^]\s*)?\b([^\W\d]\w*)(\s*(?:\^|\*\*))?", number, formula)


def _level_without_failures(structure: Structure, data: Observations) -> str | None:
    """Why a search for the MLE that found none was bound to, if some level has only survivors."""
    failed = data.upper < np.inf if isinstance(data, Lifetimes) else data.failed1 | data.failed2
    present = data.count > 0
    levels = {f"{structure.column} = {level}": data.group == n for n, level in enumerate(structure.groups, 1)}
    for column, known in structure.categories.items():
        tests = {each.test[1]: i for i, each in enumerate(structure.covariates) if each.column == column and each.test}
        if data.covariates is not None and len(rest := [level for level in known if level not in tests]) == 1:
            levels[f"{column} = {rest[0]}"] = ~data.covariates[:, list(tests.values())].astype(bool).any(1)
    for i, covariate in enumerate(structure.covariates):
        assert data.covariates is not None
        cells = data.covariates[:, i]
        if len(values := np.unique(cells[present])) == 2 and covariate.test is None:
            levels |= {f"{covariate.column} = {float(value):g}": cells == value for value in values}
        elif covariate.test is not None:
            label = covariate.label[1:-1].replace("==", "=")
            levels |= {label: cells == 1} | (
                {} if covariate.column in structure.categories else {f"not {label}": cells == 0}
            )
    for name, rows in levels.items():
        if (rows & present).any() and not (rows & present & failed).any():
            return (
                f"there is no MLE: no unit with {name} failed, so the likelihood keeps rising as their lives grow. "
                "Merge that level with another, or use --method exact, which exists under a proper prior."
            )
    return None
