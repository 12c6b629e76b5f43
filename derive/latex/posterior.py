"""The section on the prior and the posterior, and the posterior's expectations as far as they have closed forms."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import sympy

from symlife.derive.algebra.integration import Integral, Summand, log_symmetric
from symlife.derive.algebra.mixtures import components
from symlife.derive.algebra.rules import opened
from symlife.derive.algebra.stable import collected, factored, tidy_log
from symlife.derive.algebra.symbols import Expr, by_name, ends, order
from symlife.derive.inference.families import FAMILIES
from symlife.derive.inference.posterior import Expectation
from symlife.derive.latex.formulas import PosteriorAverage, subscripted
from symlife.derive.latex.paper import Paper
from symlife.derive.latex.parts import Block, Equation, Heading, Text, escaped, listed
from symlife.derive.latex.textbook import out_of_exponents, shortest
from symlife.derive.prior_choice import ChosenPrior, family_prior, named_constant, unnamed_constant
from symlife.runtime.data.kinds import FAILED
from symlife.runtime.model.priors import Marginal

_NAMES = {"inverse_gamma": "inverse gamma", "loguniform": "log-uniform"}
_LETTERS = (("a", "c", "p", r"\nu", r"\kappa"), ("b", "d", "q", r"\eta", r"\omega"))
_NORMAL_LETTERS = ((r"\mu", "m", r"\nu", r"\kappa"), (r"\sigma", "s", r"\tau", r"\omega"))


class WrittenPosterior:
    """The posterior of one paper. Numbers in the prior are symbols here, and their `values` are given once."""

    def __init__(self, paper: Paper, prior: ChosenPrior) -> None:
        self.paper, self.write, self.values = paper, paper.write, dict(paper.outline.values)
        if prior.name is None:
            marginals = {p.name: self._lettered(p, prior.marginals[p.name]) for p in paper.parameters}
            prior = family_prior(paper.derivation, marginals)
        self.prior, self.is_improper = prior, False
        self.hyperpriors = {each: self._lettered(each, own) for each, own in paper.outline.hyperpriors.items()}
        self._columns: dict[tuple[Expr, ...], Expr] = {}  # the symbols for what varies over a mixture's components
        self.derived = next((each for each in prior.posteriors if set(paper.design.kinds) <= set(each.kinds)), None)
        if self.derived is not None:
            means = tuple(replace(each, integral=self._collapsed(each.integral)) for each in self.derived.expectations)
            self.derived = replace(self.derived, evidence=self._collapsed(self.derived.evidence), expectations=means)
        uses_the_number = any(
            each.has(sympy.pi)
            for each in (*paper.derivation.law.terms.values(), prior.log_density, *(u.value for u in paper.targets))
        )
        self.pi = self.write.assign("prior", *[r"\pi"][uses_the_number:], "p", r"\varpi")
        self.ranges = {p: _narrower(own, prior.ranges.get(p, own)) for p, own in paper.ranges.items()}
        self.z = self.write.assign("normaliser", "Z", "C", "K")
        for name, letters in {"j_": "jlk", "j2_": "lkq", order.name: "kqv"}.items() if self.derived else ():
            if name == order.name or any(name == i.symbol.name for e in self._integrals() for i in e.indices):
                self.write.assign(name, *letters)

    def _collapsed(self, integral: Integral) -> Integral:
        """Without the sums that have only one term under this design, as over masked failures where there are none."""
        idle = [each for each in integral.indices if each.symmetric_in is None and self.own(each.top) == 0]
        first = {each.symbol: 0 for each in idle}
        terms = tuple(replace(e, weight=e.weight.xreplace(first), log=e.log.xreplace(first)) for e in integral.terms)
        return replace(integral, terms=terms, indices=tuple(each for each in integral.indices if each not in idle))

    def _integrals(self) -> list[Integral]:
        assert self.derived is not None
        return [self.derived.evidence, *(each.integral for each in self.derived.expectations)]

    def _lettered(self, parameter: Expr, marginal: Marginal) -> Marginal:
        """Ends of ranges stay numbers, and so do the zeros of an improper limit."""
        family, arguments = FAMILIES[marginal.family], []
        for place, (constant, given) in enumerate(zip(family.constants, marginal.arguments, strict=True)):
            given, own = sympy.sympify(given), unnamed_constant(parameter, constant)
            is_kept = given.is_number and (constant in family.support or (given == 0 and own.is_positive))
            if is_kept or not (given.is_number or given == own):
                arguments.append(given)
                continue
            letters = (_NORMAL_LETTERS if "normal" in marginal.family else _LETTERS)[place]
            letter = self.write.letter(f"prior constant {letters[0]}", *letters)
            variables = [*self.paper.parameters, *self.paper.outline.hyperpriors]
            number = str(variables.index(parameter) + 1)
            arguments.append(named_constant(f"{'ab'[place]} of {parameter}", constant))
            self.write.symbols[arguments[-1].name] = subscripted(letter, number) if variables[1:] else letter
            if (value := given if given.is_number else self.values.get(own)) is not None:
                self.values[arguments[-1]] = value
        return Marginal(marginal.family, tuple(arguments))

    def density(self, of: str, given: str = "") -> str:
        return rf"{self.pi}({of} \mid {given}{self.paper.data})"

    def own(self, expr: Expr) -> Expr:
        """A result of the compiler's, under this design and in this prior's constants."""
        return self.paper.sums.indexed(expr.xreplace(self.prior.constants))

    @property
    def log_normaliser(self) -> Expr:
        """The terms in the hyperparameters that the prior's kernel leaves out."""
        marginals = [(p, self.prior.marginals[p.name]) for p in self.paper.parameters if self.hyperpriors]
        terms = (FAMILIES[own.family].at(p, own.arguments).log_normaliser for p, own in marginals)
        return sympy.Add(*(term for term in terms if term.has(*self.hyperpriors)))

    def section(self) -> Iterator[Block]:
        paper = self.paper
        yield Heading("The prior and the posterior")
        yield from self._prior()
        density = self.density(paper.arguments)
        given = f", given {paper.named(paper.outline.hyperpriors)}," * bool(paper.outline.hyperpriors)
        yield Text(f"By Bayes's theorem, the posterior density{given} is")
        if self.derived is None:
            kernel = paper.kernel(paper.log_likelihood + self.prior.log_density, paper.parameters)
            yield Equation(density, kernel, relation=r"\propto", label="posterior")
            yield from self._ranges()
        else:
            kernel = paper.product(self.own(self.derived.log_kernel) + self._other_prior)
            yield Equation(density, rf"{self.z}^{{-1}} \, ", kernel, label="posterior")
            yield from self._ranges()
            yield from self._normaliser(self.derived.evidence)
        if not (paper.parameters[1:] or self.is_improper) and (law := self.family_of(paper.parameters[0])):
            yield Text("So the posterior is ", *law, ".")

    def _prior(self) -> Iterator[Block]:
        paper, prior = self.paper, self.prior
        if prior.name is not None:
            stated = paper.derivation.priors[prior.name]
            name = (
                "Jeffreys's prior" if prior.name == "jeffreys" else f"the {escaped(prior.name.replace('_', ' '))} prior"
            )
            yield Text(
                f"We take {name}"
                + " for complete data" * (prior.name == "jeffreys" and prior.name not in paper.model.priors)
                + ","
            )
            density = shortest(prior.log_density, stated.density)
            yield Equation(f"{self.pi}({paper.arguments})", density, relation=r"\propto", label="prior")
            constants = list(stated.constants)
        else:
            kinds = [_NAMES.get(each.family, each.family) for each in prior.marginals.values()]
            described = f"independent {listed(dict.fromkeys(kinds))} priors" if kinds[1:] else f"the {kinds[0]} prior"
            yield Text(f"We take {described},")
            for parameter in paper.parameters:
                yield self._marginal(parameter, prior.marginals[parameter.name])
            constants = _constants(prior.marginals.values())
        yield from self._known([each for each in constants if each not in self.hyperpriors])
        if hyperpriors := self.hyperpriors:
            has = "have the independent priors" if len(hyperpriors) > 1 else "has the prior"
            yield Text(f"In turn, {paper.named(hyperpriors)} {has}")
            yield from (self._marginal(*each) for each in hyperpriors.items())
            yield from self._known([each for each in _constants(hyperpriors.values()) if each not in constants])

    def _known(self, constants: Sequence[Expr]) -> Iterator[Block]:
        if constants:
            stated = listed(self.paper.value_or_range(each, self.values) for each in constants)
            yield Text(f"with {'known ' * any(each not in self.values for each in constants)}{stated}.")

    def _marginal(self, parameter: Expr, marginal: Marginal) -> Equation:
        member = FAMILIES[marginal.family].at(parameter, marginal.arguments)
        is_narrowed = member.support != ends(parameter) or member.log_density == 0
        within = rf", \qquad {self.paper.range_of(parameter, member.support).strip('$')}" * is_narrowed
        density = self.paper.product(member.log_density)
        return Equation(f"{self.pi}({self.write(parameter)})", density, within, relation=r"\propto")

    def _ranges(self) -> Iterator[Block]:
        if narrowed := [self.paper.range_of(p, own) for p, own in self.ranges.items() if own != ends(p)]:
            yield Text(f"for {listed(narrowed)}.")

    @cached_property
    def _other_prior(self) -> Expr:
        """The log prior of the parameters for which the compiler's result allows any."""
        assert self.derived is not None
        free = [p for p in self.paper.parameters if self.derived.families and p not in self.derived.families]
        marginals = [(p, self.prior.marginals[p.name]) for p in free]
        return sympy.Add(*(FAMILIES[each.family].at(p, each.arguments).log_density for p, each in marginals))

    def _normaliser(self, evidence: Integral) -> Iterator[Block]:
        paper = self.paper
        inner = paper.named(p for p in paper.parameters if p != evidence.over)
        margins = paper.unsaid(map(self.own, evidence.conditions))
        self.is_improper = evidence.decisive and evidence.sharp and any(margin.is_nonpositive for margin in margins)
        if self.has_marginal:
            (term,) = evidence.terms
            log_marginal = self.own(term.log) + self._other_prior
            yield Text(f"Integrating out {inner} leaves the marginal density")
            kernel = term.weight * paper.product(log_marginal)
            yield Equation(self.density(self.write(evidence.over)), rf"{self.z}^{{-1}} \, ", kernel)
            if (power := self._power_at_zero(log_marginal, evidence.over)) is not None and (power + 1).is_nonpositive:
                self.is_improper = True
                yield Text("which behaves as ", evidence.over**power, " near 0, and so has no finite integral.")
            else:
                margins += paper.unsaid([] if power is None else [power + 1])
                yield Text(
                    f"whose normalising constant ${self.z}$, if it is finite, is found by numerical integration."
                )
        elif not self.is_improper:
            yield Text(f"Integrating over {inner} gives")
            yield from self.integral(self.z, evidence)
        if self.is_improper:
            yield Text("This posterior is improper, so there are no Bayes estimators.")
        elif margins and evidence.over is None:
            is_exact = evidence.decisive and evidence.sharp
            yield Text(f"The posterior is proper if{' and only if' * is_exact} ", *paper.conditions(margins), ".")
        elif margins:
            yield Text("This needs ", *paper.conditions(margins), ".")
        paper.take_as_said(margins)

    def _power_at_zero(self, log_density: Expr, variable: Expr) -> Expr | None:
        """k, if the density is variable^k times what has a positive limit at 0, the end of the variable's range."""
        parts = collected(log_density, [variable])
        power = parts.pop(sympy.log(variable), sympy.S.Zero)
        rest = sympy.Add(*(weight * part for part, weight in parts.items()))
        in_sums = any(self.paper.sums.depends_on(each) for each in log_density.free_symbols - {variable})
        return power if self.ranges[variable][0] == 0 and not in_sums and rest.subs(variable, 0).is_real else None

    @property
    def has_marginal(self) -> bool:
        evidence = self.derived.evidence if self.derived else None
        return evidence is not None and evidence.over is not None and len(evidence.terms) == 1 and not evidence.indices

    def integral(self, name: str, integral: Integral, scale: str = "") -> Iterator[Block]:
        """`name` = the integral, and what the notation in it means."""
        shown, notes = integral, list[Block]()
        if integral.indices and len(integral.terms) > 1 and (found := components(integral)):
            index = self.write.assign("index of components", "q", "l", "s")
            known = len(self._columns)
            weight = self._column([term.weight for term in integral.terms], index, may_shift=False)
            template = found.template.xreplace({s: self._column(own, index) for s, own in found.varying.items()})
            shown = replace(integral, terms=(Summand(weight, template),))
            scale += rf"\sum_{{{index}=1}}^{{{len(integral.terms)}}} "
            if new := dict(list(self._columns.items())[known:]):
                notes.append(
                    Text(f"in which $({', '.join(map(self.write, new.values()))})$ is, for each ${index}$ in turn,")
                )
            for place, row in enumerate(zip(*new, strict=True), 1):
                parts = [part for value in row for part in (r",\;\allowbreak ", value)][1:]
                notes.append(Equation(f"{index} = {place}", r"\bigl(", *parts, r"\bigr)", relation=r"\colon \quad"))
        other = self._other_prior
        value = sympy.Add(
            *(self.own(term.weight) * self.paper.product(self.own(term.log) + other) for term in shown.terms)
        )
        for each in integral.indices:
            if each.symmetric_in is not None:
                value = out_of_exponents(value, log_symmetric, self._symmetric(each.symmetric_in, each.symbol))
            value = sympy.Sum(value, (each.symbol, 0, self.own(each.top)))
        if integral.over is not None:
            value = sympy.Integral(value, (integral.over, *self.ranges[integral.over]))
        yield Equation(name, *([scale, r"\biggl( ", value, r" \biggr)"] if scale and value.is_Add else [scale, value]))
        yield from notes

    def _column(self, values: Sequence[Expr], index: str, may_shift: bool = True) -> Expr:
        """What has these `values` over the components, in the symbols of an earlier formula if it can be."""
        own = tuple(self.own(sympy.sympify(value)) for value in values)
        for column, symbol in self._columns.items():
            gaps = {sympy.expand(new - old) for new, old in zip(own, column, strict=False)}
            if len(own) == len(column) and len(gaps) == 1 and (may_shift or gaps == {0}):
                return symbol + gaps.pop()
        letter = self.write.letter(f"component {len(self._columns)}", *"wABCDUVY")
        self._columns[own] = self.write.symbol(subscripted(letter, index), real=True)
        return self._columns[own]

    def _symmetric(self, of: Expr, degree: Expr) -> Expr:
        write = self.write
        letter = subscripted(write.letter("symmetric polynomial", r"\sigma", "E", r"\varepsilon"), write(degree))
        failures = next(piece for piece in self.paper.design.pieces if piece.kind == FAILED)
        note = f"${letter}$ is the elementary symmetric polynomial of degree ${write(degree)}$ in the values of "
        symbol = write.symbol(letter, positive=True)
        write.meanings[symbol.name] = f"{note}${write.flat(of.xreplace(failures.at))}$ at the failures"
        return symbol

    def brief(self, found: Expectation) -> Expr | None:
        """An expectation as one formula, with at most an average over the marginal density; if it is that simple."""
        assert self.derived is not None
        integral, evidence = found.integral, self.derived.evidence
        if integral.indices:
            return None
        if found.normalised and integral.over is None:
            return self._terms(integral, sympy.S.One, sympy.S.Zero)
        if evidence.indices or len(evidence.terms) > 1 or integral.over != evidence.over:
            return None
        ratio = self._terms(integral, evidence.terms[0].weight, evidence.terms[0].log)
        if integral.over is None:
            return sympy.gammasimp(ratio)
        density = self.write.symbol(self.density(self.write(integral.over)))
        return PosteriorAverage(ratio, density, integral.over, *self.ranges[integral.over])

    def _terms(self, integral: Integral, weight: Expr, log_form: Expr) -> Expr:
        terms = [
            self.own(each.weight / weight)
            * _as_ratios(self.paper.product(tidy_log(self.own(each.log) - self.own(log_form))))
            for each in integral.terms
        ]
        return min(sympy.Add(*terms), factored(sympy.Add(*terms)), key=sympy.count_ops) if terms[1:] else terms[0]

    def family_of(self, parameter: Expr) -> list[str | Expr] | None:
        """The law of a parameter given the others, as the parts of a sentence, if it is one of the usual."""
        paper, low_high = self.paper, self.ranges[parameter]
        whole = opened(paper.log_likelihood_by_kind + self.prior.log_density, parameter)
        whole = paper.sums.indexed(_with_squares_opened(whole, parameter))
        if any(parameter in paper.sums.depends_on(each) for each in whole.free_symbols - {parameter}):
            return None
        parts = collected(_with_squares_opened(whole, parameter), [parameter])
        parts.pop(sympy.S.One, None)
        power, linear, inverse, square, complement = (
            parts.pop(each, sympy.S.Zero)
            for each in (sympy.log(parameter), parameter, 1 / parameter, parameter**2, sympy.log(1 - parameter))
        )
        present = tuple(each != 0 for each in (linear, inverse, square, complement))
        if parts:
            return None
        if low_high == (0, sympy.oo) and present == (True, False, False, False):
            return ["the gamma density with shape ", power + 1, " and rate ", _negated(linear)]
        if low_high == (0, sympy.oo) and present == (False, True, False, False):
            return ["the inverse gamma density with shape ", -power - 1, " and scale ", _negated(inverse)]
        if low_high == (0, 1) and not any(present[:3]):
            return ["the beta density with parameters ", power + 1, " and ", complement + 1]
        if low_high == (-sympy.oo, sympy.oo) and power == 0 and present[1:] == (False, True, False):
            return [
                "the normal density with mean ",
                factored(-linear / square / 2),
                " and variance ",
                factored(-1 / square / 2),
            ]
        return None


def _constants(marginals: Iterable[Marginal]) -> list[Expr]:
    given = [sympy.sympify(each) for marginal in marginals for each in marginal.arguments]
    return list(dict.fromkeys(symbol for each in given for symbol in by_name(each.free_symbols)))


def _with_squares_opened(expr: Expr, parameter: Expr) -> Expr:
    def is_a_square(node: Expr) -> bool:
        return bool(node.is_Pow and node.exp == 2 and node.has(parameter) and node.base.is_polynomial(parameter))

    return expr.replace(is_a_square, sympy.expand)


def _negated(expr: Expr) -> Expr:
    return sympy.Add(*(-term for term in sympy.Add.make_args(expr)))


def _as_ratios(product: Expr) -> Expr:
    """a^k/b^k as (a/b)^k. The bases are positive, as each came from a logarithm."""
    factors = [
        factor.as_base_exp() if factor.is_Pow else (factor, sympy.S.One) for factor in sympy.Mul.make_args(product)
    ]
    for base, power in factors:
        for other, opposite in factors if not (power.is_number or power.could_extract_minus_sign()) else ():
            if sympy.expand(power + opposite) == 0:
                rest = sympy.Mul(*(b**k for b, k in factors if b not in (base, other)))
                return _as_ratios(rest) * sympy.Pow(base / other, power, evaluate=False)
    return product


def _narrower(first: tuple[Expr, Expr], second: tuple[Expr, Expr]) -> tuple[Expr, Expr]:
    return sympy.Max(first[0], second[0]), sympy.Min(first[1], second[1])
