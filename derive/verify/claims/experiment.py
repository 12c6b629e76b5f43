"""A model and a way of observing it: the engine's results, restated over the rows of such a sample."""

from dataclasses import replace
from functools import cached_property
from typing import Any

import sympy
from sympy import Add, Piecewise

from symlife.derive import crosscheck
from symlife.derive.algebra.functions import RowSum, plain
from symlife.derive.algebra.symbols import Expr, ends, t, t_upper
from symlife.derive.codegen.emit import module_text
from symlife.derive.derivation import Derivation
from symlife.derive.inference import classical
from symlife.derive.laws.pair_law import has_common_shock
from symlife.derive.structured import StructuredDerivation
from symlife.derive.verify.claims.levels import Levels
from symlife.derive.verify.numerics.cases import SampleDesign
from symlife.derive.verify.numerics.nodes import (
    FLAGS,
    LEVELS,
    LOWER,
    REMOVED,
    ROWS,
    TIMES,
    UPPER,
    Nth,
    Quad,
    Solution,
    Total,
)
from symlife.runtime.data.kinds import RowKind
from symlife.runtime.errors import InputError

_X, _Y = TIMES["x"], TIMES["y"]
_OF_A_PAIR = (sympy.Min(_X, _Y), sympy.Max(_X, _Y), abs(_X - _Y))

Limits = dict[Expr, tuple[Expr, Expr]]


class Experiment:
    """With groups or causes, `single` is the experiment on one copy of the law."""

    def __init__(self, derivation: Derivation, censoring: str, single: "Experiment | None" = None) -> None:
        self.derivation, self.model, self.law, self.single = derivation, derivation.model, derivation.law, single
        self.structured = derivation if isinstance(derivation, StructuredDerivation) else None
        self.levels = None if self.structured is None else Levels(self.structured.structure)
        self.parameters = self.model.parameters
        self.in_rows = {time: TIMES[time.name] for time in self.model.times}
        # A threshold is kept clear of the times by its own limits.
        low, high = (
            usual if end.has(*self.parameters) else end for end, usual in zip(self.law_ends, ends(t), strict=True)
        )
        self.design = SampleDesign(self.model.pairs, censoring, has_common_shock(self.model), (low, high))
        if self.structured is not None:
            own, count = self.structured.structure, len(self.structured.structure.levels)
            self.design = replace(self.design, groups=len(own.groups), causes=count * own.competing, masked=own.masked)
        if censoring == "interval":
            self.in_rows = {t: LOWER, t_upper: UPPER}
        self.integrals: dict[Any, Any] = {}  # many claims ask for the same one
        if missing := [kind for kind in self.design.kinds if kind not in self.law.terms]:
            raise InputError(f"censoring: the engine has no likelihood for this model's rows of kind {missing[0]}.")
        self.statistics = {s.symbol: self.total(s.terms) for s in derivation.likelihood.statistics}
        self._absent = {symbol: value for symbol, value in self.statistics.items() if value == 0}
        # A statistic's own symbol could be mistaken for a user's constant of the same name.
        self._private = {symbol: sympy.Dummy(symbol.name, **symbol.assumptions0) for symbol in self.statistics}
        self._meanings = {self._private[symbol]: value for symbol, value in self.statistics.items()}
        self.failures = self._private.get(derivation.likelihood.failures)
        self.log_likelihood = self.own(derivation.likelihood.log(self.design.kinds))
        self.limits = {parameter: self._limits(parameter) for parameter in self.parameters}

    @property
    def description(self) -> str:
        return self.design.description + ("" if self.levels is None else f", {self.levels.description}")

    @cached_property
    def mle(self) -> classical.Estimator | None:
        if self.structured is not None and self.structured.thresholds:
            return None
        return classical.maximum_likelihood(self.model, self.law, self.derivation.likelihood)

    @cached_property
    def moments(self) -> classical.Estimator | None:
        return classical.moment_estimators(self.model, self.law)

    @cached_property
    def information(self) -> Expr | None:
        """It comes from the integration rules, so it is checked as it is for a fit."""
        if self.structured is not None or (information := classical.fisher_information(self.model, self.law)) is None:
            return None
        derivation = replace(self.derivation, information=information)
        return crosscheck.confirmed(derivation, module_text(derivation)).information

    def own(self, expr: Expr) -> Expr:
        """A result of the engine, for the kinds of row that occur here. The integration rules can still read it."""
        absent = {node: 0 for node in expr.atoms(RowSum) if node.kind not in self.design.kinds}
        edges = {classical.earliest: self._first_failure(), classical.latest: self._last_running()}
        return expr.xreplace(self._private | self._absent | absent | edges)

    def merged(self, expr: Expr) -> Expr:
        """`expr` with neighbouring sums over different kinds of row joined into one sum over all rows."""

        def joined(*parts: Expr) -> Expr:
            terms: dict[str, Expr] = {}
            others = []
            for part in parts:
                number, rest = part.as_coeff_Mul()
                if isinstance(rest, RowSum):
                    terms[rest.kind] = terms.get(rest.kind, 0) + number * rest.args[0]
                else:
                    others.append(part)
            return Add(self.total(terms), *others)

        return self.own(expr).replace(Add, joined)

    def finished(self, expr: Expr) -> Expr:
        """`expr` in textbook functions and the checker's nodes alone."""

        def restated(node: Expr) -> Expr:
            if isinstance(node, RowSum):
                return self.total({node.kind: node.args[0]})
            if isinstance(node, sympy.Integral):
                body = node.function
                for variable, low, high in node.limits:
                    body = Quad.over(body, variable, low, high)
                return body
            (variable,), body = node.args[0].args
            return Solution.over(body, variable, *self.law_ends)

        def wanted(node: Expr) -> bool:
            return isinstance(node, RowSum | sympy.Integral) or type(node).__name__ == "root"

        return plain(expr).replace(wanted, restated).xreplace(self._meanings)

    @property
    def law_ends(self) -> tuple[Expr, Expr]:
        return self.law.support.low, self.law.support.high

    def total(self, terms: dict[str, Expr]) -> Expr:
        """The sum over the rows, each contributing the term for its kind."""
        here = {kind: plain(terms.get(kind, 0)).xreplace(self.in_rows) for kind in self.design.kinds}
        rows, apart = {kind: here[kind] for kind in self.design.row_kinds}, sympy.S.Zero
        for kind, failed in rows.items() if len(rows) < len(here) else ():
            group = kind.group if self.design.groups else None
            (other,) = (term for each, term in here.items() if each not in rows and each.group == group)
            if self.design.censoring == "progressive":
                rows[kind] = (1 + REMOVED) * failed if failed == other else failed + REMOVED * other
            else:  # each record but the last truncates the next
                last = self._last_running(group) if self.design.censoring == "records" else self._first_failure(group)
                rows[kind], apart = failed - other, apart + other.xreplace({TIMES["t"]: last})
        if not self.design.groups or self._common(rows) is not None:
            return Total(self._in_a_row(rows)) + apart
        groups = enumerate(LEVELS[: self.design.groups], 1)
        own = (level * self._in_a_row({k: term for k, term in rows.items() if k.group == n}) for n, level in groups)
        return Add(*map(Total, own), apart)

    def _in_a_row(self, terms: dict[RowKind, Expr]) -> Expr:
        if (whole := self._common(terms)) is not None:
            return whole
        alike: dict[Expr, dict[RowKind, Expr]] = {}
        for kind, term in terms.items():
            alike.setdefault(self.design.indicator(kind), {})[kind] = term
        parts = {flags: self._by_order(terms) for flags, terms in alike.items()}
        return Add(*(part if len(parts) == 1 else flags * part for flags, part in parts.items()))

    def _common(self, terms: dict[RowKind, Expr]) -> Expr | None:
        """A term that serves all these kinds of row, if a simple one does."""
        if len(set(terms.values())) == 1:
            return next(iter(terms.values()))
        for common in (*terms.values(), *(_OF_A_PAIR if self.model.pairs else ())):
            rows = ((self.design.in_row(common, kind), self.design.in_row(term, kind)) for kind, term in terms.items())
            if all(sympy.expand_mul(first - second) == 0 for first, second in rows):
                return common
        return None

    def _by_order(self, terms: dict[RowKind, Expr]) -> Expr:
        """One term for a pair, from those for each order of its two times."""
        if (common := self._common(terms)) is not None:
            return common
        before, after, *tied = sorted(terms, key=lambda kind: (kind.is_tie, kind))
        last = [(terms[after], _Y < _X), (terms[tied[0]], True)] if tied else [(terms[after], True)]
        return Piecewise((terms[before], _X < _Y), *last)

    def is_positive(self, expr: Expr) -> bool:
        """Whether `expr` is positive for every sample of this design."""
        positive = {
            total: sympy.Dummy(positive=True)
            for total in expr.atoms(Total)
            if all(self.design.in_row(total.args[0], kind).is_positive for kind in self.design.row_kinds)
        }
        return bool(expr.is_positive or expr.xreplace(positive).is_positive)

    def _last_running(self, level: int | None = None) -> Expr:
        time = LOWER if self.design.censoring == "interval" else TIMES["t"]
        return Nth(time * LEVELS[level - 1] if level and self.design.groups else time, ROWS)

    def _first_failure(self, level: int | None = None) -> Expr:
        time = UPPER if self.design.censoring == "interval" else TIMES["t"]
        chosen = FLAGS["failed"] ** int(self.design.censoring == "right") * (LEVELS[level - 1] if level else 1)
        return Nth(Piecewise((time, chosen > 0), (sympy.oo, True)), 1)

    def _limits(self, parameter: Expr) -> tuple[Expr, Expr]:
        """Where the likelihood is positive: a threshold lies before the first failure, a last age after every time."""
        low, high = ends(parameter)
        if self.structured is not None and parameter in self.structured.thresholds:
            is_latest, level = self.structured.thresholds[parameter]
            if is_latest:
                return sympy.Max(low, self._last_running(level)), high
            return low, sympy.Min(high, self._first_failure(level))
        if parameter == self.law.support.low:
            high = sympy.Min(high, self._first_failure())
        if parameter == self.law.support.high:
            low = sympy.Max(low, self._last_running())
        return low, high
