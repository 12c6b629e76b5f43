"""The names and functions of a claims file, beyond those of any expression. docs/check-a-paper.md lists them."""

from collections.abc import Callable
from functools import partial

import sympy
from sympy import exp

from symlife.derive.algebra.symbols import Expr, ends, t
from symlife.derive.inference import losses
from symlife.derive.language.parser import FUNCTIONS
from symlife.derive.laws import copies
from symlife.derive.laws.targets import DerivedTarget
from symlife.derive.verify.claims.experiment import Experiment
from symlife.derive.verify.claims.integrals import Condition
from symlife.derive.verify.claims.quantities import SQUARED, Quantities
from symlife.derive.verify.claims.rule_check import equal_at_a_case
from symlife.derive.verify.numerics import nodes
from symlife.derive.verify.numerics.cases import RECORDS
from symlife.runtime.errors import InputError, suggestion

Functions = dict[str, Callable[..., Expr]]

_ALL_FAILED = ("none", "progressive", "interval", *RECORDS)  # designs in which each row is a failure
_OWN_COLUMNS = {"progressive": (nodes.REMOVED,), "interval": (nodes.LOWER, nodes.UPPER)}
OF_OTHER_DESIGNS = {
    column.name.rstrip("_"): f'it needs censoring = "{censoring}"'
    for censoring, columns in _OWN_COLUMNS.items()
    for column in columns
}


def names(quantities: Quantities) -> dict[str, Callable[[], Expr]]:
    """Each name with the way to get its value, as most are costly and a formula uses few."""
    experiment, design = quantities.experiment, quantities.experiment.design
    flags = design.flags(design.kinds[0])
    fixed = {
        "n": design.units,
        **{time.name: time for time in experiment.model.times},
        **{flag.name.rstrip("_"): sympy.S.One if design.censoring in _ALL_FAILED else flag for flag in flags},
        **{column.name.rstrip("_"): column for column in _OWN_COLUMNS.get(design.censoring, ())},
        **losses.WITHOUT_CONSTANT,
        "loglik": experiment.log_likelihood,
        **(experiment.levels.indicators if experiment.levels else {}),
    }
    if design.pairs:
        fixed["t"] = sympy.Symbol("t", positive=True)
    return {
        **{name: partial(sympy.sympify, value) for name, value in fixed.items()},
        **_for_each_copy(quantities, _plain_targets),
        "likelihood": lambda: exp(experiment.log_likelihood),
        "log_prior": lambda: quantities.prior.log,
        "prior": lambda: exp(quantities.prior.log),
        "kernel": lambda: exp(quantities.log_kernel),
        "posterior": quantities.posterior,
        "evidence": quantities.evidence,
    }


def functions(quantities: Quantities) -> Functions:
    of_the_law = _for_each_copy(quantities, _of_a_time) | _chances(quantities.experiment) | _of_the_law(quantities)
    return _mathematics(quantities.experiment) | of_the_law | _of_the_posterior(quantities)


def _plain_targets(quantities: Quantities) -> Functions:
    model = quantities.experiment.model
    own = [name for name, value in model.targets.items() if not value.has(*model.times)]
    return {name: partial(_target, quantities, name) for name in ("mtbf", *own)}


def _of_a_time(quantities: Quantities) -> Functions:
    model = quantities.experiment.model
    timed = [name for name, value in model.targets.items() if value.has(*model.times)]
    return {
        **{name: partial(_target, quantities, name) for name in ("reliability", "hazard", "quantile", *timed)},
        "survival": partial(_target, quantities, "reliability"),
        "cdf": lambda time: 1 - _target(quantities, "reliability", time),
        "density": quantities.density,
    }


def _for_each_copy(quantities: Quantities, listed: Callable[[Quantities], Functions]) -> Functions:
    """What is `listed` for the law, and for each group or cause. With groups, there is no law of the whole."""
    experiment, found = quantities.experiment, listed(quantities)
    if experiment.single is None or experiment.structured is None:
        return found
    structure, single = experiment.structured.structure, Quantities(experiment.single, lambda: quantities.prior)
    parameters = {parameter.name: parameter for parameter in experiment.parameters}

    def of_a_copy(function: Callable[..., Expr], number: int, *arguments: Expr) -> Expr:
        own = {p: parameters[structure.copy_name(p.name, number)] for p in single.parameters}
        value = function(*arguments).xreplace(own)
        quantities.conditions += single.conditions
        return value

    def of_no_group(name: str, *_: Expr) -> Expr:
        raise InputError(f"{name} differs between the groups. Name one, as in {name}[{structure.levels[0]}].")

    for name, function in listed(single).items():
        numbers = range(1, len(structure.levels) + 1)
        found |= {structure.copy_name(name, number): partial(of_a_copy, function, number) for number in numbers}
        found |= {name: partial(of_no_group, name)} if structure.groups else {}
    return found


def _chances(experiment: Experiment) -> Functions:
    if experiment.structured is None:
        return {}
    laws = experiment.structured.copies
    if experiment.design.groups:
        return {"outlives": lambda one, other: copies.first(laws[other - 1], [laws[one - 1], laws[other - 1]])}
    return {
        "first": lambda cause: copies.first(laws[cause - 1], laws),
        "incidence": lambda cause, time: copies.incidence(laws[cause - 1], laws, time),
    }


def _mathematics(experiment: Experiment) -> Functions:
    def in_rows(term: Expr) -> Expr:
        if experiment.design.censoring == "interval" and t in nodes.free(term):
            raise InputError("under interval censoring a row has no time t. Use lower and upper.")
        return experiment.finished(term).xreplace(experiment.in_rows)

    def bound(node: type[nodes.Binder], body: Expr, variable: Expr, low: Expr, high: Expr) -> Expr:
        if not variable.is_Symbol:
            raise InputError("the second argument of an integral, or of a sum or product with limits, is its variable.")
        return node.over(experiment.finished(body), variable, experiment.finished(low), experiment.finished(high))

    def running(rows: type[nodes.OverRows], series: type[nodes.Binder], term: Expr, *limits: Expr) -> Expr:
        return bound(series, term, *limits) if limits else rows(in_rows(term))

    def extreme(name: str, rank: Expr, term: Expr, *others: Expr) -> Expr:
        return FUNCTIONS[name](term, *others) if others else nodes.Nth(in_rows(term), rank)

    def diff(expr: Expr, first: Expr, *others: Expr) -> Expr:
        if not first.is_Symbol or not all(v.is_Symbol or (v.is_Integer and 0 < v < 10) for v in others):
            raise InputError(f"diff takes a formula and then names, as in diff(loglik, {experiment.parameters[0]}).")
        return expr.diff(first, *others)

    def at(expr: Expr, *pairs: Expr) -> Expr:
        if not pairs or not all(symbol.is_Symbol for symbol in pairs[::2]):
            raise InputError(
                f"at takes a formula and then names and values, as in at(mtbf, {experiment.parameters[0]}, 2)."
            )
        return expr.xreplace(dict(zip(pairs[::2], pairs[1::2], strict=True)))

    return {
        "sum": partial(running, nodes.Total, nodes.Series),
        "prod": partial(running, nodes.RowProduct, nodes.SeriesProduct),
        "integral": partial(bound, nodes.Quad),
        "root": partial(bound, nodes.Solution),
        "min": partial(extreme, "min", sympy.S.One),
        "max": partial(extreme, "max", nodes.ROWS),
        "nth": lambda term, rank: nodes.Nth(in_rows(term), rank),
        "symmetric": lambda term, degree: nodes.Symmetric(in_rows(term), degree),
        "symmetric_with_repeats": lambda term, degree: nodes.SymmetricWithRepeats(in_rows(term), degree),
        "factorial": lambda count: FUNCTIONS["gamma"](count + 1),
        "binomial": lambda top, k: sympy.binomial(top, k, evaluate=False),
        "besselk": lambda order, argument: sympy.besselk(order, argument),
        "polygamma": lambda order, argument: sympy.polygamma(order, argument, evaluate=False),
        "diff": diff,
        "at": at,
    }


def _target(quantities: Quantities, name: str, *arguments: Expr) -> Expr:
    known = [target for target in quantities.experiment.derivation.targets if target.name == name]
    if not known:
        raise nodes.Unreachable(f"the engine cannot derive {name} for this model")
    for target in known:
        if len(target.arguments) == len(arguments):
            margins = [*arguments, *(1 - p for p in arguments if name == "quantile")]
            if any(margin.is_negative for margin in margins):
                raise InputError(f"the argument of {name} is outside its range.")
            quantities.conditions += [Condition(m, decisive=False) for m in margins if not m.is_nonnegative]
            _check_against_the_density(quantities, target)
            return target.value.xreplace(dict(zip(target.arguments, arguments, strict=True)))
    raise InputError(f"{name} does not take {len(arguments)} arguments for this law.")


def _check_against_the_density(quantities: Quantities, target: DerivedTarget) -> None:
    """The survival and the mean life may come from the integration rules, or be stated with a slip."""
    experiment = quantities.experiment
    if target.key in ("mtbf", "reliability(t)") and (key := ("checked", target.key)) not in experiment.integrals:
        density, (low, high) = experiment.finished(quantities.density(t)), experiment.law_ends
        integrand, start = (t * density, low) if target.name == "mtbf" else (density, sympy.Max(low, t))
        integral, value = nodes.Quad.over(integrand, t, start, high), experiment.finished(target.value)
        if not nodes.depth(value) and not nodes.depth(density) and not equal_at_a_case(value, integral):
            raise nodes.Unreachable(f"the model's {target.name} disagrees with the integral of its density")
        experiment.integrals[key] = True


def _parameters(experiment: Experiment, *symbols: Expr) -> tuple[Expr, ...]:
    for symbol in symbols:
        if symbol not in experiment.parameters:
            raise InputError(f"{symbol} is not a parameter. {suggestion(str(symbol), map(str, experiment.parameters))}")
    return symbols


def _of_the_law(quantities: Quantities) -> Functions:
    experiment = quantities.experiment

    def integrated(factor: Expr, *over: Expr) -> Expr:
        with_data = bool(experiment.finished(factor).atoms(nodes.OverRows))
        chosen = _parameters(experiment, *over) or experiment.parameters
        return quantities.integral(factor, {p: experiment.limits[p] if with_data else ends(p) for p in chosen})

    return {
        "information": lambda first, second: quantities.information(*_parameters(experiment, first, second)),
        "covariance": lambda first, second: quantities.covariance(*_parameters(experiment, first, second)),
        "mle": quantities.mle,
        "moments": quantities.moments,
        "at_maximum": lambda value, objective: quantities.at_maximum(value, objective),
        "integrated": integrated,
    }


def _of_the_posterior(quantities: Quantities) -> Functions:
    experiment = quantities.experiment

    def estimator(rule: Callable[..., Expr], target: Expr, chosen: Expr = SQUARED) -> Expr:
        if not chosen.has(losses.estimate):
            raise InputError(f"the second argument must be a loss: {', '.join(losses.NAMED)}, or a formula in d and u.")
        if chosen.has(*experiment.parameters):
            raise InputError("a loss cannot contain a parameter. Write u for the target, and d for its estimate.")
        return rule(target, chosen)

    return {
        **losses.FUNCTIONS,
        "posterior": lambda *kept: quantities.posterior(*_parameters(experiment, *kept)),
        "conditional": lambda *over: quantities.conditional(*_parameters(experiment, *over)),
        "predictive": quantities.predictive,
        "mean": quantities.mean,
        "median": quantities.median,
        "bayes": partial(estimator, quantities.bayes),
        "plug_in": partial(estimator, quantities.plug_in),
        "lindley": partial(estimator, partial(quantities.bayes, mean=quantities.lindley)),
        "lindley_diagonal": partial(
            estimator, partial(quantities.bayes, mean=partial(quantities.lindley, diagonal=True))
        ),
        "risk": partial(estimator, quantities.risk),
        "e_bayes": partial(estimator, quantities.e_bayes),
        "tierney_kadane": partial(estimator, partial(quantities.bayes, mean=quantities.tierney_kadane)),
    }
