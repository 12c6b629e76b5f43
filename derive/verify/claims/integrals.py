"""Integrals over the parameters: by the engine's rules, with their conditions, or else left to quadrature."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import sympy
from sympy import Add, Mul, exp, log

from symlife.derive.algebra import integration
from symlife.derive.algebra.functions import Numerical
from symlife.derive.algebra.stable import collected, from_log, stable_log, tidy_log
from symlife.derive.algebra.symbols import Expr, ends
from symlife.derive.verify.claims.experiment import Experiment, Limits
from symlife.derive.verify.claims.rule_check import Confirmed, RuleResult, confirmed
from symlife.derive.verify.numerics import nodes
from symlife.derive.verify.numerics.nodes import Quad, Series, Symmetric, free
from symlife.runtime.data.kinds import FAILED


@dataclass(frozen=True)
class Condition:
    """An integral is finite where `margin` is positive: with `over`, a (variable, low, high), all along that range.

    If `decisive` it is infinite where the margin is negative, and if also `sharp`, where it is 0.
    """

    margin: Expr
    otherwise: str = ""
    decisive: bool = True
    sharp: bool = True
    over: tuple[Expr, Expr, Expr] | None = None


@dataclass(frozen=True)
class Integrated:
    """An integral's value is rest * exp(log), which lets two closed forms be divided before they are written out."""

    rest: Expr
    log: Expr = sympy.S.Zero
    conditions: tuple[Condition, ...] = ()

    def __truediv__(self, other: "Integrated") -> "Integrated":
        return Integrated(self.rest / other.rest, tidy_log(self.log - other.log), other.conditions + self.conditions)

    @property
    def value(self) -> Expr:
        return self.rest * from_log(self.log)


def integrated(experiment: Experiment, log_kernel: Expr, factor: Expr, limits: Limits, otherwise: str) -> Integrated:
    """The integral of factor * exp(log_kernel). `otherwise` says what it means for that to be infinite."""
    key = (log_kernel, factor, tuple(limits.items()), otherwise)
    if key not in experiment.integrals:
        experiment.integrals[key] = _integrated(experiment, log_kernel, factor, limits, otherwise)
    found: Integrated = experiment.integrals[key]
    return found


def _integrated(experiment: Experiment, log_kernel: Expr, factor: Expr, limits: Limits, otherwise: str) -> Integrated:
    # The rules would take a statistic that a user wrote for a function that they do not know.
    statistics = [
        node for node in (log_kernel * factor).atoms(nodes.Node) if not free(node) & set(experiment.parameters)
    ]
    masks = {node: nodes.stand_in(node) for node in sorted(statistics, key=sympy.default_sort_key)}
    meanings = {mask: node for node, mask in masks.items()}

    def restated(expr: Expr) -> Expr:
        return experiment.finished(expr).xreplace(meanings)

    conditions: tuple[Condition, ...] = ()
    for found, said in _by_rules(experiment, log_kernel.xreplace(masks), factor.xreplace(masks), limits, otherwise):
        if (verdict := confirmed(said.restated(restated), experiment.design)) is not Confirmed.NOTHING:
            conditions = tuple(replace(c, margin=restated(c.margin)) for c in found.conditions)
            if verdict is Confirmed.VALUE:
                return Integrated(found.rest.xreplace(meanings), found.log.xreplace(meanings), conditions)
            break
    logs, multiplier = _split(factor, limits, eagerly=False)
    constant, moving = experiment.finished(log_kernel + logs).as_independent(*limits, as_Add=True)
    body = experiment.finished(multiplier) * exp(moving)
    for variable, (low, high) in reversed(limits.items()):
        body = Quad.over(body, variable, low, high)
    return Integrated(body, constant, conditions)


def _split(factor: Expr, limits: Limits, *, eagerly: bool) -> tuple[Expr, Expr]:
    """The log of the factors that are surely positive, and the product of the others."""
    logs, rest = sympy.S.Zero, sympy.S.One
    for part in Mul.make_args(factor):
        if isinstance(part, exp):
            logs += part.args[0]
        elif eagerly and part.as_base_exp()[0].is_positive and free(part) & set(limits) and not part.is_Add:
            logs += stable_log(part)
        else:
            rest *= part
    return logs, rest


def _by_rules(
    experiment: Experiment, log_kernel: Expr, factor: Expr, limits: Limits, otherwise: str
) -> Iterator[tuple[Integrated, RuleResult]]:
    """The ways that the rules reach: in closed form, then with one variable left. Each is still to be checked."""
    logs, multiplier = _split(factor, limits, eagerly=True)
    log_kernel += logs
    # The rules say when an integral is finite, so it is best that they take the variables that the factor moves.
    choices = sorted(limits, key=factor.has) if len(limits) > 1 else []
    for over in (None, *choices):
        inner = [variable for variable in limits if variable != over]
        outside, inside = multiplier.as_independent(*inner, as_Add=False)
        tied = over is not None and any(end.has(*inner) for end in limits[over])
        if tied or any(limits[v] != ends(v) for v in inner) or _opaque(log_kernel * inside, inner):
            continue
        # On the whole line, v = log(w) turns a normal kernel into the lognormal one that the rules know.
        lines = {v: sympy.Dummy(v.name, positive=True) for v in inner if limits[v] == (-sympy.oo, sympy.oo)}
        moved = {v: log(w) for v, w in lines.items()}
        found = integration.integrate(
            log_kernel.xreplace(moved) - Add(*moved.values()),
            [lines.get(v, v) for v in inner],
            multiplier=inside.xreplace(moved),
            over=over,
            failures=experiment.failures,
        )
        if found is not None and (found.decisive or not _hopeless(found)):
            written = _written_out(experiment, found, outside, limits, otherwise)
            # What is checked is the very expression that is used; of a single integral, its integrand.
            value = written.rest
            if over is not None and isinstance(value, Quad):
                value = value.args[0].xreplace({value.args[1]: over})
            margins = tuple(found.conditions)
            yield (
                written,
                RuleResult(
                    log_kernel, multiplier, tuple(inner), value, written.log, margins, found.decisive, found.sharp
                ),
            )


def _hopeless(found: integration.Integral) -> bool:
    return any(margin.is_negative or (found.sharp and margin.is_nonpositive) for margin in found.conditions)


def _opaque(expr: Expr, variables: list[Expr]) -> bool:
    return any(node.free_symbols & set(variables) for node in expr.atoms(Numerical, nodes.Node))


def _written_out(
    experiment: Experiment, found: integration.Integral, outside: Expr, limits: Limits, otherwise: str
) -> Integrated:
    over = found.over
    conditions = tuple(
        Condition(
            margin, otherwise, found.decisive, found.sharp, (over, *limits[over]) if over in free(margin) else None
        )
        for margin in found.conditions
    )
    if _hopeless(found):  # the rule's formula would be complex or infinite, and the conditions tell the story
        return Integrated(sympy.Dummy("infinite", positive=True), conditions=conditions)
    if over is not None:
        # As one exponential, the integrand cannot be 0 times infinity far out.
        parts = [collected(term.log, [over]) for term in found.terms]
        shared = parts[0].get(sympy.S.One, sympy.S.Zero)
        body = outside * Add(*(term.weight * exp(tidy_log(term.log - shared)) for term in found.terms))
        return Integrated(Quad.over(experiment.finished(body), over, *limits[over]), shared, conditions)
    if len(found.terms) == 1 and not found.indices:
        return Integrated(outside * found.terms[0].weight, found.terms[0].log, conditions)
    if not found.indices:
        shared = found.terms[0].log
        terms = [term.weight * from_log(tidy_log(term.log - shared)) for term in found.terms]
        return Integrated(outside * Add(*terms), shared, conditions)
    total = experiment.finished(Add(*(term.weight * from_log(term.log) for term in found.terms)))
    for index in found.indices:
        if index.symmetric_in is not None:
            term = experiment.finished(index.symmetric_in).xreplace(experiment.in_rows)
            term *= 1 if experiment.design.kinds == (FAILED,) else experiment.design.indicator(FAILED)
            total = total.xreplace({integration.log_symmetric: log(Symmetric(term, index.symbol))})
        total = Series.over(total, index.symbol, sympy.S.Zero, experiment.finished(index.top))
    return Integrated(outside * total, conditions=conditions)
