"""The sections on the likelihood, its maximum, and the moment estimators."""

from collections.abc import Iterator
from functools import partial

import sympy

from symlife.derive.algebra.rules import opened
from symlife.derive.algebra.symbols import Expr, ends
from symlife.derive.algebra.time_limit import within
from symlife.derive.inference.classical import Estimator, earliest, latest, solutions
from symlife.derive.latex.paper import MOST_LISTED, Paper
from symlife.derive.latex.parts import Block, Equation, Heading, Text, ref

ELL = r"\ell"
_LONGEST_CLOSED = 60  # operations; longer estimators say less than their equations do
_SECONDS = 5  # for solving one likelihood equation


def likelihood_section(paper: Paper) -> Iterator[Block]:
    design, write = paper.design, paper.write
    yield Heading("The likelihood")
    if design.likelihood:
        yield Text(f"{design.words} The likelihood is")
        letter = write.assign("likelihood", "L", r"\mathcal{L}")
        yield Equation(f"{letter}({paper.arguments})", design.likelihood.strip(), relation=r"\propto")
        yield Text("and its logarithm is, up to a constant,")
    else:
        yield Text(f"{design.words}{design.sets * _tells_kinds_apart(paper)} Up to a constant, the log likelihood is")
    yield Equation(ELL, paper.by_sums(paper.log_likelihood), label="log-likelihood")
    for parameter, (low, high) in paper.ranges.items():
        if (bound := earliest if high.has(earliest) else latest if low.has(latest) else None) is not None:
            what = "first time by which a unit has failed" if bound == earliest else "last time at which a unit ran"
            known = bound == earliest and design.first is not None
            meaning = f", where ${write(bound)}$ is the {what}" * (not known)
            side = "<" if bound == earliest else ">"
            yield Text(
                f"This holds for ${write(parameter)} {side} {write(bound)}${meaning}. Elsewhere the likelihood is 0."
            )


def _tells_kinds_apart(paper: Paper) -> bool:
    sums, design = paper.sums, paper.design
    written = [paper.log_likelihood, *map(sums.written_out, sums.terms.values())]
    marks = [*design.counts.values(), *(piece.limits for piece in design.pieces)]
    return paper.asks("moments") or any(each.has(*marks) for each in written)


def maximum_section(paper: Paper) -> Iterator[Block]:
    write, closed = paper.write, _covering(paper, paper.derivation.mle)
    yield Heading("Maximum likelihood")
    yield Text(f"With subscripts for partial derivatives, those of {ref('log-likelihood')} are")
    yield from (Equation(f"{ELL}_{{{write(key[0])}}}", slope) for key, slope in paper.slopes(1).items())
    if thresholds := [end for end in paper.model.support if end in paper.parameters]:
        yield Text(f"The data bound {paper.named(thresholds)}, so the maximum may lie at that bound.")
    if closed is not None and (thresholds or sum(map(sympy.count_ops, closed.values())) <= _LONGEST_CLOSED):
        yield from _closed(paper, closed)
    else:
        yield from _equations(paper)
    if any(target.value not in paper.parameters for target in paper.targets):
        yield Text("By invariance, the estimator of any function of the parameters is its value at their estimators.")
    if len(paper.parameters) <= MOST_LISTED and not thresholds:
        yield Text("The observed information is minus the matrix of second derivatives,")
        yield from second_derivatives(paper)
    matrix = paper.derivation.information
    if matrix is not None and all(kind.is_complete for kind in paper.design.kinds):
        yield Text("The expected information in one observation has the entries")
        pairs = [(i, j) for i in range(matrix.rows) for j in range(i, matrix.rows)]
        entries = {(paper.parameters[i], paper.parameters[j]): matrix[i, j] for i, j in pairs}
        yield from paper.derivative_equations(write.letter("information", "I", "J"), entries)
        yield from zeros(entries)


def second_derivatives(paper: Paper) -> Iterator[Block]:
    yield from paper.derivative_equations(ELL, paper.slopes(2))
    yield from zeros(paper.slopes(2))


def zeros(found: dict[tuple[Expr, ...], Expr]) -> Iterator[Block]:
    if 0 in found.values():
        yield Text("and the others are 0.")


def _closed(paper: Paper, values: dict[Expr, Expr]) -> Iterator[Block]:
    yield Text(f"The maximum likelihood estimator{'s are' if paper.parameters[1:] else ' is'}")
    yield from (Equation(paper.estimator(p, "ML"), values[p]) for p in paper.parameters)
    if not all(_is_always_inside(value, parameter) for parameter, value in values.items()):
        yield Text("provided that the result is in the range of the parameters.")


def _is_always_inside(value: Expr, parameter: Expr) -> bool:
    low, high = ends(parameter)
    return bool(value.is_real and (value - low).is_extended_positive and (high - value).is_extended_positive)


def _covering(paper: Paper, estimator: Estimator | None) -> dict[Expr, Expr] | None:
    if estimator is None or not set(paper.design.kinds) <= set(estimator.kinds):
        return None
    return {parameter: paper.sums.indexed(value) for parameter, value in estimator.values.items()}


def _equations(paper: Paper) -> Iterator[Block]:
    """Some equations can be solved for their own parameters, which leaves fewer to be solved numerically."""
    solved: dict[Expr, Expr] = {}
    needed: set[Expr] = set()
    for parameter in (each for each in reversed(paper.parameters) if each not in needed):
        value = within(_SECONDS, partial(_solved, paper, parameter))
        if value is not None and not solved.keys() & (others := set(paper.sums.depends_on(value))):
            solved[parameter] = value
            needed |= others
    if not (rest := [each for each in paper.parameters if each not in solved]):
        yield from _closed(paper, solved)
        return
    these = "these are" if paper.parameters[1:] else "this is"
    opening = f"At an interior maximum {these} zero."
    if solved:
        yield Text(f"{opening} So")
        yield from (Equation(each, solved[each]) for each in paper.parameters if each in solved)
        opening = "and with this put in, the"
    else:
        opening += " The"
    unknowns = f" for {paper.named(rest)}" * (bool(solved) and len(rest) <= MOST_LISTED)
    yield Text(f"{opening} equation{'s' * bool(rest[1:])}{unknowns} can be solved numerically, as by Newton's method.")


def _solved(paper: Paper, parameter: Expr) -> Expr | None:
    if parameter in paper.model.support:
        return None
    score = paper.slopes(1)[parameter,]
    if any(parameter in paper.sums.depends_on(each) for each in score.free_symbols - {parameter}):
        apart = paper.sums.indexed(opened(paper.log_likelihood_by_kind, parameter))
        if any(parameter in paper.sums.depends_on(each) for each in apart.free_symbols - {parameter}):
            return None
        score = apart.diff(parameter)
    roots = [] if score.has(sympy.Piecewise) else list(solutions([score], [parameter]))
    return (
        roots[0][parameter] if len(roots) == 1 and sympy.count_ops(roots[0][parameter]) <= _LONGEST_CLOSED / 2 else None
    )


def moments_section(paper: Paper) -> Iterator[Block]:
    yield Heading("The method of moments")
    if (closed := _covering(paper, paper.derivation.moments)) is None:
        yield Text("The moment equations give no estimators under this design.")
        return
    yield Text("Setting sample means equal to their expectations gives")
    yield from (Equation(paper.estimator(p, "MM"), value) for p, value in closed.items())
