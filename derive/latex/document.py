"""Write a derivation out for a paper's appendix, or for a notebook."""

from collections.abc import Iterator, Sequence

import sympy

from symlife.derive.algebra.functions import row_sum
from symlife.derive.algebra.symbols import Expr, ends
from symlife.derive.algebra.terms import gathered
from symlife.derive.derivation import Derivation
from symlife.derive.inference.classical import Estimator, earliest, latest
from symlife.derive.inference.likelihood import common_term, derivatives
from symlife.derive.latex.formulas import Notation, word
from symlife.derive.latex.parts import (
    Block,
    Equation,
    Heading,
    Text,
    as_latex,
    as_markdown,
    listed,
    rows_note,
    target_symbol,
)
from symlife.derive.latex.posterior import bayes_rules, posterior_blocks
from symlife.derive.latex.structure import assign_symbols, structure_blocks
from symlife.derive.laws.law import value_of
from symlife.derive.printing.text import simplest
from symlife.derive.prior_choice import ChosenPrior
from symlife.derive.structured import StructuredDerivation
from symlife.runtime.data.kinds import RowKind, row_kind

_LONGEST = 500  # operations; nobody reads a derivative that is longer
_MOST_FOR_LINDLEY = 4
_FORMS = {"density": "f(t)", "cdf": "F(t)", "survival": "S(t)", "hazard": "h(t)", "cumulative_hazard": "H(t)"}
_FORMS |= {"joint_survival": "S(x, y)", "joint_density": "f(x, y)"}
_SINGLE_ROWS = {
    "failed": ("F", "failed at $t$"),
    "right": ("R", "were still running at $t$"),
    "left": ("L", "had failed by $t$"),
    "interval": ("I", "failed between $t$ and $t_{U}$"),
}
_ORDERS = {"x": "<", "y": ">", None: "="}
_MEANINGS = {"reliability": "Reliability", "hazard": "Hazard", "quantile": "Quantile", "mtbf": "Mean life"}


def latex_text(derivation: Derivation, prior: ChosenPrior | None = None) -> str:
    """A complete document for pdflatex. With a `prior`, the only posteriors in it are that prior's."""
    model = derivation.model
    return as_latex(model.name, model.description, _blocks(derivation, prior, whole=True))


def markdown_text(derivation: Derivation) -> str:
    """The main results, without the estimators of each target and Lindley's terms."""
    model = derivation.model
    return as_markdown(model.name, model.description, _blocks(derivation, None, whole=False))


def _blocks(derivation: Derivation, prior: ChosenPrior | None, whole: bool) -> Iterator[Block]:
    write = _notation(derivation)
    yield from _law(derivation, write)
    yield from _likelihood(derivation, write)
    yield from _classical(derivation, write)
    if whole:
        yield from bayes_rules(write)
    posteriors = derivation.posteriors if prior is None else prior.posteriors
    for posterior in posteriors:
        yield from posterior_blocks(posterior, derivation, write, whole)
    if not posteriors or (prior is not None and prior.name is None):
        yield from _general_posterior(prior, bool(posteriors), write)
    if whole:
        yield from _lindley(derivation, prior, write)
    if write.notes:
        yield Heading("Notation")
        yield from map(Text, write.notes)


def _notation(derivation: Derivation) -> Notation:
    model, likelihood = derivation.model, derivation.likelihood
    symbols = [*model.times, *model.symbols, *(c for p in derivation.priors.values() for c in p.constants)]
    if isinstance(derivation, StructuredDerivation):
        coefficients = [sympy.Symbol(name) for link in derivation.structure.links for name in link.coefficients]
        write = Notation(
            list({each.name: each for each in [*derivation.plain.symbols, *coefficients, *symbols]}.values())
        )
        assign_symbols(derivation, write)
    else:
        write = Notation(symbols)
    letters = {
        "t_upper": ["t_{U}"],
        "probability": ["p", "P"],
        "order": ["k", "m", r"\kappa"],
        "j_": ["j"],
        "j2_": ["l"],
    }
    letters |= {"age_": ["v", "w"], "life_": ["z", r"\tau"], "earliest_": [r"t_{\min}"], "latest_": [r"t_{\max}"]}
    for name, choices in letters.items():
        write.assign(name, *choices)
    write.ranges = {parameter: ends(parameter) for parameter in model.parameters}
    if (first := model.support[0]) in model.parameters:
        write.ranges[first] = (ends(first)[0], sympy.Min(earliest, ends(first)[1]))
        write.notes[r"$t_{\min}$ is the first time by which a unit is known to have failed."] = None
    if (last := model.support[1]) in model.parameters:
        write.ranges[last] = (sympy.Max(latest, ends(last)[0]), ends(last)[1])
        write.notes[r"$t_{\max}$ is the last time at which a unit is known to have been running."] = None
    for statistic in likelihood.statistics:
        letter = "n" if all(term.is_number for term in statistic.terms.values()) else "T"
        numbered = (f"{letter}_{{{number}}}" for number in range(1, len(likelihood.statistics) + 2))
        write.assign(statistic.symbol.name, *["r"] * (statistic.symbol == likelihood.failures), *numbered)
    for kind in likelihood.kinds:
        write.symbols[f"{kind} rows"] = _set_of_rows(row_kind(kind))
    return write


def _set_of_rows(kind: RowKind) -> str:
    if kind.group is not None:
        return f"{{{_set_of_rows(kind.within(None))}}}_{{[{kind.group}]}}"
    if kind.is_pair:
        members = "".join(str(int(failed)) for failed in kind.failed)
        return rf"\mathcal{{C}}_{{{members}}}^{{{_ORDERS[kind.earlier]}}}"
    return rf"\mathcal{{{_SINGLE_ROWS[kind.base][0]}}}"


def _range(symbol: Expr, write: Notation) -> str:
    low, high = ends(symbol)
    if high != sympy.oo:
        return f"${write(low)} < {write(symbol)} < {write(high)}$"
    closed = symbol.is_nonnegative and not symbol.is_positive
    above = r"\ge" if closed else ">"
    return f"${write(symbol)}$ real" if low == -sympy.oo else f"${write(symbol)} {above} {write(low)}$"


def _law(derivation: Derivation, write: Notation) -> Iterator[Block]:
    model = derivation.plain if isinstance(derivation, StructuredDerivation) else derivation.model
    law = derivation.law
    yield Heading("The law")
    yield Text(f"The {model.form.replace('_', ' ').replace('cdf', 'distribution function')} is")
    yield Equation(_FORMS[model.form], write(model.law))
    low, high = map(write, model.support)
    times = "for positive $x$ and $y$" if model.pairs else f"for ${low} < t < {high}$"
    known = f" The constants are known: {listed(_range(c, write) for c in model.constants)}." if model.constants else ""
    yield Text(f"{times}, with {listed(_range(p, write) for p in model.parameters)}.{known}")
    if isinstance(derivation, StructuredDerivation):
        yield from structure_blocks(derivation, write)
        yield Text(f"The parameters are then {listed(f'${write(p)}$' for p in derivation.model.parameters)}.")
    elif not model.pairs and model.form != "density":
        yield Equation("f(t)", write(simplest(value_of(law.terms["failed"]), law.terms["failed"])), label="Density")
    if model.pairs and law.log_joint_survival is not None:
        yield Text("A target at one time is that of the parallel system, which lives until both members have failed.")
    for target in derivation.targets[len(derivation.model.parameters) :]:
        label = _MEANINGS.get(target.name.partition("_of_")[0], "Target")
        yield Equation(target_symbol(target, write), write(simplest(target.value, target.log)), label=label)


def _likelihood(derivation: Derivation, write: Notation) -> Iterator[Block]:
    likelihood = derivation.likelihood
    yield Heading("The likelihood")
    if derivation.model.pairs:
        yield Text(
            r"The pairs fall into sets $\mathcal{C}_{ab}$, where $a$ is 1 if the first member failed at $x$ and 0 if "
            "it was still running, and $b$ says the same of the second at $y$. A superscript compares $x$ with $y$; a "
            "member still running at the other's failure counts as the later. Sums run over the pairs in a set."
        )
    else:
        sets = listed(f"those in ${_set_of_rows(row_kind(kind))}$ {did}" for kind, (_, did) in _SINGLE_ROWS.items())
        yield Text(
            f"The units fall into four sets: {sets}. Sums run over the units in a set. A unit that entered the study "
            r"late adds a member of $\mathcal{R}$ at its age of entry, with the weight $-1$."
        )
    if any(row_kind(kind).group for kind in likelihood.kinds):
        yield Text("A subscript in brackets keeps only the units of that group, or the failures from that cause.")
    yield Text("The statistics are")
    complete = likelihood.complete_kinds
    is_one_sample_of_pairs = derivation.model.pairs and not isinstance(derivation, StructuredDerivation)
    for statistic in likelihood.statistics:
        definition = write(statistic.definition)
        terms = {kind: sympy.sympify(statistic.terms.get(kind, 0)) for kind in complete}
        if is_one_sample_of_pairs and (term := common_term(terms)) is not None and term != 0:
            total = f"{write(term)} n".removeprefix("1 ") if term.is_number else rf"\textstyle\sum {write(term)}"
            definition += rf", \quad\allowbreak \text{{or }} {total} \text{{ for $n$ complete pairs}}"
        yield Equation(write(statistic.symbol), definition)
    yield Text("and the log likelihood of any sample is")
    yield Equation(r"\ell", write(likelihood.log()))
    if likelihood.log(complete) != likelihood.log():
        yield Text("With no censoring this is")
        yield Equation(r"\ell", write(likelihood.log(complete)))


def _usual_kinds(derivation: Derivation) -> list[str]:
    """The rows for which derivatives are written out: complete and right-censored ones, and all that add no sum."""
    likelihood = derivation.likelihood
    usual = {*likelihood.complete_kinds, *likelihood.split_kinds}
    return [kind for kind in likelihood.kinds if kind in usual or row_kind(kind).base == "right"]


def _slopes(derivation: Derivation, highest: int) -> dict[tuple[Expr, ...], Expr]:
    likelihood = derivation.likelihood
    found = derivatives(likelihood.split_part(), likelihood.parameters, highest)
    for kind in (kind for kind in _usual_kinds(derivation) if kind in likelihood.unsplit):
        for key, slope in derivatives(likelihood.unsplit[kind], likelihood.parameters, highest).items():
            slope = gathered(slope) if sympy.count_ops(slope) <= 3 * _LONGEST else slope
            columns = [symbol for symbol in slope.free_symbols if symbol.name in row_kind(kind).columns]
            outside, inside = slope.as_independent(*columns, as_Add=False)
            found[key] += outside * row_sum(inside, kind)
    return found


def _bounded(expr: Expr, write: Notation) -> str:
    return write(expr) if sympy.count_ops(expr) <= _LONGEST else r"\text{(too long to print; it is in the module)}"


def _classical(derivation: Derivation, write: Notation) -> Iterator[Block]:
    model = derivation.model
    yield Heading("Maximum likelihood")
    yield Text(f"{rows_note(_usual_kinds(derivation), derivation, write)} the likelihood equations set these to zero:")
    for (parameter,), slope in _slopes(derivation, 1).items():
        yield Equation(rf"\frac{{\partial \ell}}{{\partial {write(parameter)}}}", _bounded(slope, write))
    for threshold in (end for end in model.support if end in model.parameters):
        yield Text(f"The data bound ${write(threshold)}$, so its estimate may lie at that bound and solve no equation.")
    if derivation.mle is None:
        yield Text("The rules find no closed form for the maximum, which is found numerically.")
    else:
        yield from _estimator(derivation.mle, "the maximum, where it is in range, is at", "hat", derivation, write)
    if derivation.moments is not None:
        yield Heading("Moment estimators")
        yield from _estimator(derivation.moments, "the moment equations give", "tilde", derivation, write)
    yield Heading("Fisher information")
    if (matrix := derivation.information) is None:
        yield Text(r"The rules find no closed form. The observed information, $-\partial^2 \ell$, takes its place.")
        return
    yield Text("In one uncensored unit, the entries that are not zero are")
    for i, first in enumerate(model.parameters):
        for j, second in enumerate(model.parameters[i:], start=i):
            if matrix[i, j] != 0:
                yield Equation(f"I_{{{write(first)}, {write(second)}}}", write(matrix[i, j]))
    if "jeffreys" in derivation.priors and "jeffreys" not in model.priors:
        yield Equation(r"\sqrt{\det I}", write(derivation.priors["jeffreys"].density), label="Jeffreys prior")


def _estimator(found: Estimator, claim: str, accent: str, derivation: Derivation, write: Notation) -> Iterator[Block]:
    yield Text(f"{rows_note(found.kinds, derivation, write)} {claim}")
    for parameter, value in found.values.items():
        yield Equation(rf"\wide{accent}{{{write(parameter)}}}", write(value))


def _general_posterior(prior: ChosenPrior | None, reduced: bool, write: Notation) -> Iterator[Block]:
    yield Heading("The chosen prior" if reduced else "The posterior")
    if prior is not None:
        yield Equation(r"\pi", write(simplest(value_of(prior.log_density), prior.log_density)), relation=r"\propto")
        if prior.ranges:
            bounds = (f"${write(low)} < {write(p)} < {write(high)}$" for p, (low, high) in prior.ranges.items())
            yield Text(f"It is confined to {listed(bounds)}.")
        if prior.constants:
            yield Text(f"So above, {listed(f'${write(c)} = {write(value)}$' for c, value in prior.constants.items())}.")
    if not reduced:
        yield Text(
            r"The posterior density is $\pi e^{\ell} / Z$, where $Z$ is the integral of $\pi e^{\ell}$ over the "
            "parameters. No rule reduces it, so $Z$ and the expectations in each Bayes rule are integrated numerically."
        )


def _lindley(derivation: Derivation, prior: ChosenPrior | None, write: Notation) -> Iterator[Block]:
    parameters = derivation.model.parameters

    def numbered(key: Sequence[Expr]) -> str:
        return ("," if len(parameters) > 9 else "").join(str(parameters.index(p) + 1) for p in key)

    yield Heading("Lindley's approximation")
    numbers = listed(f"{number} for ${write(p)}$" for number, p in enumerate(parameters, start=1))
    yield Text(
        rf"Subscripts are derivatives: {numbers}. With $\varrho = \log \pi$, $L = \ell$, and $\Sigma$ the inverse of "
        "the matrix $(-L_{ij})$, all at an interior maximum of $L$, each expectation in a Bayes rule is about"
    )
    yield Equation(
        r"\mathrm{E}[g \mid \text{data}]",
        r"g + \frac{1}{2} \sum_{i,j} (g_{ij} + 2 g_i \varrho_j) \Sigma_{ij}"
        r" + \frac{1}{2} \sum_{i,j,k,l} L_{ijk} \Sigma_{ij} \Sigma_{kl} \, g_l",
        relation=r"\approx",
    )
    if isinstance(derivation, StructuredDerivation) and len(parameters) > _MOST_FOR_LINDLEY:
        yield Text("With so many parameters, its terms are left to the module.")
        return
    yield Text(f"{rows_note(_usual_kinds(derivation), derivation, write)} the terms that are not zero are")
    for key, slope in _slopes(derivation, 3).items():
        if len(key) > 1 and slope != 0:
            yield Equation(f"L_{{{numbered(key)}}}", _bounded(slope, write))
    named = {f"the ${word(name, 'mathrm')}$ prior": log for name, log in derivation.log_priors.items()}
    for name, log_density in (named if prior is None else {"the chosen prior": prior.log_density}).items():
        yield Text(f"Under {name},")
        for key, slope in derivatives(log_density, parameters, 1).items():
            yield Equation(rf"\varrho_{{{numbered(key)}}}", _bounded(gathered(slope), write))
