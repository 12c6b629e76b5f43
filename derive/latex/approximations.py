"""The sections on the posterior mode, on Lindley's and Tierney and Kadane's approximations, and on Gibbs sampling."""

from collections.abc import Iterator

import sympy

from symlife.derive.algebra.symbols import Expr
from symlife.derive.inference import losses
from symlife.derive.inference.families import FAMILIES
from symlife.derive.latex.estimators import WrittenLoss
from symlife.derive.latex.formulas import Partial
from symlife.derive.latex.law import target_formula
from symlife.derive.latex.likelihood import ELL, second_derivatives, zeros
from symlife.derive.latex.paper import MOST_LISTED
from symlife.derive.latex.parts import Block, Equation, Heading, Text, listed, ref
from symlife.derive.latex.posterior import WrittenPosterior
from symlife.derive.latex.sums import derivative
from symlife.derive.latex.textbook import textbook


class Approximations:
    """Each derivative is written once, in the first section that needs it."""

    def __init__(self, posterior: WrittenPosterior, written: list[WrittenLoss]) -> None:
        self.posterior, self.written, self.paper, self.write = posterior, written, posterior.paper, posterior.write
        self.g = self.write.letter("function", "g", "G", r"\varphi")
        self.is_short = len(self.paper.parameters) <= MOST_LISTED
        self._given: set[str] = {"likelihood 1"} if self.paper.asks("mle") else set()
        if self.paper.asks("mle") and not set(self.paper.model.support) & set(self.paper.parameters):
            self._given.add("likelihood 2")

    def sections(self) -> Iterator[Block]:
        paper = self.paper
        if paper.asks("map"):
            yield from self._mode()
        if paper.asks("lindley", "lindley-diagonal"):
            yield from self._lindley()
        if paper.asks("tierney-kadane"):
            yield from self._tierney_kadane()
        if paper.asks("mcmc"):
            yield from self._gibbs()

    @property
    def rho(self) -> str:
        return self.write.letter("log prior", r"\rho", r"\varrho", "P")

    def _is_new(self, what: str) -> bool:
        is_new = what not in self._given
        self._given.add(what)
        return is_new

    def _of_the_likelihood(self, *orders: int) -> Iterator[Block]:
        for order in (each for each in orders if (each == 1 or self.is_short) and self._is_new(f"likelihood {each}")):
            found, ordinal = self.paper.slopes(order), ("first", "second", "third")[order - 1]
            if not any(slope != 0 for slope in found.values()):
                yield Text(f"The {ordinal} derivatives of {ref('log-likelihood')} are 0.")
                continue
            noun, verb = ("derivatives", "are") if len(found) > 1 else ("derivative", "is")
            yield Text(f"The {ordinal} {noun} of {ref('log-likelihood')} {verb}")
            if order == 2:
                yield from second_derivatives(self.paper)
            else:
                yield from self.paper.derivative_equations(ELL, found)
                yield from zeros(found)

    def _of_the_prior(self, *orders: int) -> Iterator[Block]:
        slopes = self._slopes(textbook(self.posterior.prior.log_density))
        wanted = [each for each in orders if self._is_new(f"prior {each}")]
        found = {key: slope for key, slope in slopes.items() if len(key) in wanted}
        if any(slope != 0 for slope in found.values()):
            yield Text("For the prior,")
            yield from self.paper.derivative_equations(self.rho, found)
            yield from zeros(found)
        elif found:
            yield Text(
                f"The {listed(('first', 'second')[each - 1] for each in wanted)} derivatives of ${self.rho}$ are 0."
            )

    def _slopes(self, expr: Expr) -> dict[tuple[Expr, ...], Expr]:
        parameters = self.paper.parameters
        first = {(p,): derivative(expr, p) for p in parameters}
        pairs = [(p, q) for place, p in enumerate(parameters) for q in parameters[place:]]
        return first | {(p, q): derivative(first[p,], q) for p, q in pairs}

    def _of_the_targets(self) -> Iterator[Block]:
        """g is a function of a target, so its derivatives follow from the target's by the chain rule."""
        if not self._is_new("targets"):
            return
        paper, write, g = self.paper, self.write, self.g
        truth = self.written[0].letters[losses.truth]
        u, (j, k, *_) = write(truth), self._indices
        needs = [need.function.xreplace(loss.letters) for loss in self.written for need in loss.rule.needs]
        functions = listed(f"${write.flat(each)}$" for each in dict.fromkeys(needs))
        rules = listed(ref(f"rule-{loss.mark}") for loss in self.written if loss.rule.needs)
        if set(needs) == {truth}:
            yield Text(f"For {rules} we take ${g} = {u}$.")
        elif needs:
            yield Text(f"For {rules} we take ${g}$ to be {functions}. With primes for its derivatives in ${u}$,")
            yield Equation(f"{g}_{{{j}}}", f"{g}' {u}_{{{j}}}")
            yield Equation(f"{g}_{{{j} {k}}}", f"{g}'' {u}_{{{j}}} {u}_{{{k}}} + {g}' {u}_{{{j} {k}}}")
        for loss in (loss for loss in self.written if not loss.rule.needs):
            what = (
                "is a quantile, which this does not give"
                if loss.rule.levels
                else f"needs ${g}$ to be the slope of the loss"
            )
            yield Text(f"The estimator under {ref(f'rule-{loss.mark}')} {what}.")
        if any(target.value in paper.parameters for target in paper.targets):
            yield Text(f"If ${u}$ is a parameter, its derivative in that parameter is 1, and all its others are 0.")
        for target in (each for each in paper.targets if self.is_short and each.value not in paper.parameters):
            value, name = textbook(target_formula(target)), "".join(paper.target_symbol(target))
            is_cut = isinstance(value, sympy.Piecewise) and not value.args[-1].expr.free_symbols
            found = self._slopes(value.args[0].expr if is_cut else value)
            if not any(slope.has(Partial, sympy.Lambda) for slope in found.values()):
                yield Text(f"For ${u} = {name}$", *([" where ", value.args[0].cond] if is_cut else []), ",")
                yield from paper.derivative_equations(u, found)
                yield from zeros(found)

    @property
    def _indices(self) -> list[str]:
        choices = "jklmqsvwyabc"
        return [self.write.assign(f"index {number} of parameters", *choices) for number in range(4)]

    def _mode(self) -> Iterator[Block]:
        j = self._indices[0]
        yield Heading("The posterior mode")
        yield Text(
            f"Let ${self.rho}$ be the log of the prior density, and let subscripts be partial derivatives. The mode of "
            f"{ref('posterior')}, if it is interior, solves ${ELL}_{{{j}}} + {self.rho}_{{{j}}} = 0$ for each "
            f"parameter ${j}$."
        )
        yield from self._of_the_likelihood(1)
        yield from self._of_the_prior(1)

    def _lindley(self) -> Iterator[Block]:
        paper, g, rho = self.paper, self.g, self.rho
        j, k, l, m = self._indices  # noqa: E741
        s = self.write.letter("covariance", r"\sigma", r"\tau", "V")
        yield Heading("Lindley's approximation")
        inverse = f"$({s}_{{{j} {k}}})$ the inverse of the matrix $(-{ELL}_{{{j} {k}}})$"
        diagonal = f"${s}_{{{j} {j}}} = -1/{ELL}_{{{j} {j}}}$ and ${s}_{{{j} {k}}} = 0$ for ${j} \\ne {k}$"
        yield Text(
            f"Let ${rho}$ be the log of the prior density, let subscripts be partial derivatives, and take "
            f"{inverse if paper.asks('lindley') else diagonal}. For a smooth function ${g}$ of the parameters, "
            "Lindley's (1980) approximation is"
        )
        yield Equation(
            paper.expectation(g),
            rf"{g} + \frac{{1}}{{2}} \sum_{{{j},{k}}} ({g}_{{{j} {k}}} + 2 {g}_{{{j}}} {rho}_{{{k}}}) {s}_{{{j} {k}}}"
            rf" + \frac{{1}}{{2}} \sum_{{{j},{k},{l},{m}}} {ELL}_{{{j} {k} {l}}} "
            rf"{s}_{{{j} {k}}} {s}_{{{l} {m}}} {g}_{{{m}}}",
            relation=r"\approx",
        )
        both = f" Its diagonal form takes {diagonal} instead." * (
            paper.asks("lindley") and paper.asks("lindley-diagonal")
        )
        yield Text(
            "in which each index runs over the parameters, and all is evaluated at an interior maximum of the "
            f"likelihood.{both}"
        )
        yield from self._of_the_likelihood(1, 2, 3)
        yield from self._of_the_prior(1)
        yield from self._of_the_targets()

    def _tierney_kadane(self) -> Iterator[Block]:
        paper, g, rho, (j, k, *_) = self.paper, self.g, self.rho, self._indices
        total, matrix = (
            self.write.letter("log posterior", r"\Lambda", r"\Omega"),
            self.write.letter("curvature", r"\Sigma", "V"),
        )
        yield Heading("Tierney and Kadane's approximation")
        opening = (
            "For"
            if paper.asks("map", "lindley", "lindley-diagonal")
            else f"Let ${rho}$ be the log of the prior density. For"
        )
        yield Text(f"{opening} a smooth and positive function ${g}$ of the parameters, put")
        yield Equation(total, f"{ELL} + {rho}")
        yield Equation(f"{total}^{{*}}", rf"{total} + \log {g}")
        yield Text(
            f"and let ${matrix}$ and ${matrix}^{{*}}$ be the inverses of minus their matrices of second derivatives, "
            "each at its own maximum. Tierney and Kadane's (1986) approximation is"
        )
        ratio = rf"\left( \frac{{\det {matrix}^{{*}}}}{{\det {matrix}}} \right)^{{1/2}}"
        yield Equation(paper.expectation(g), rf"{ratio} \exp(\max {total}^{{*}} - \max {total})", relation=r"\approx")
        yield Text("With subscripts for partial derivatives, the maxima and the matrices are found from")
        yield Equation(f"{total}^{{*}}_{{{j}}}", rf"{ELL}_{{{j}}} + {rho}_{{{j}}} + \frac{{{g}_{{{j}}}}}{{{g}}}")
        curvature = rf"\frac{{{g}_{{{j} {k}}}}}{{{g}}} - \frac{{{g}_{{{j}}} {g}_{{{k}}}}}{{{g}^{{2}}}}"
        yield Equation(f"{total}^{{*}}_{{{j} {k}}}", f"{ELL}_{{{j} {k}}} + {rho}_{{{j} {k}}} + {curvature}")
        yield Text(f"for any parameters ${j}$ and ${k}$, and from the same without the terms in ${g}$ for ${total}$.")
        yield from self._of_the_likelihood(1, 2)
        yield from self._of_the_prior(1, 2)
        yield from self._of_the_targets()

    def _gibbs(self) -> Iterator[Block]:
        paper, posterior, write, g = self.paper, self.posterior, self.write, self.g
        variables = [*paper.parameters, *paper.outline.hyperpriors]
        whole = paper.log_likelihood + posterior.prior.log_density + self._hyperpriors()
        yield Heading("Markov chain Monte Carlo")
        yield Text(
            f"The full conditional densities of {ref('posterior')} are" if variables[1:] else "The chain's target is"
        )
        for each in variables:
            others = [other for other in variables if other != each]
            given = "".join(f"{write(other)}, " for other in others) if len(others) < MOST_LISTED else r"\text{rest}, "
            yield Equation(posterior.density(write(each), given), paper.kernel(whole, [each]), relation=r"\propto")
        laws = {each: posterior.family_of(each) if each in paper.parameters else None for each in variables}
        for each, law in laws.items():
            if law is not None:
                yield Text(f"That of ${write(each)}$ is ", *law, ", and is sampled directly.")
        if rest := [each for each, law in laws.items() if law is None]:
            within, each_of = " within the Gibbs sampler" * bool(variables[1:]), "each of " * bool(rest[1:])
            yield Text(f"A Metropolis--Hastings step{within} serves for {each_of}{paper.named(rest)}.")
        size = write.letter("draws", "N", "M", "B")
        draw = write.assign("index of draws", "s", "v", "b", r"\nu")
        yield Text(
            f"If ${g}^{{({draw})}}$ is a function's value at the ${draw}$-th of ${size}$ draws after the burn-in, then"
        )
        yield Equation(
            paper.expectation(g),
            rf"\frac{{1}}{{{size}}} \sum_{{{draw}=1}}^{{{size}}} {g}^{{({draw})}}",
            relation=r"\approx",
        )
        yield Text("and the sample quantiles of the draws estimate the posterior's.")

    def _hyperpriors(self) -> Expr:
        """Their log density, with the terms in them that the parameters' priors leave out."""
        hyperpriors = self.posterior.hyperpriors
        own = [FAMILIES[m.family].at(each, m.arguments).log_density for each, m in hyperpriors.items()]
        return sympy.Add(*own, self.posterior.log_normaliser)
