"""From a claim's text to two expressions that should be equal, and the cases in which they should."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import sympy

from symlife.derive import models
from symlife.derive.algebra.integration import strictest
from symlife.derive.algebra.symbols import Expr, ends
from symlife.derive.derivation import Derivation, essentials
from symlife.derive.language import model_file
from symlife.derive.structured import structured_essentials
from symlife.derive.verify.claims.claims_file import Claim
from symlife.derive.verify.claims.experiment import Experiment
from symlife.derive.verify.claims.faults import Faults, noted
from symlife.derive.verify.claims.integrals import Condition
from symlife.derive.verify.claims.levels import structure_of
from symlife.derive.verify.claims.scope import WORD, Scope
from symlife.derive.verify.numerics.cases import PAIR_CENSORING, SINGLE_CENSORING, Range
from symlife.derive.verify.numerics.nodes import OverRows, Unreachable, free
from symlife.runtime.errors import InputError, reported_at, suggestion

_USUALLY_UP_TO = {"likelihood": "factor", "prior": "factor", "kernel": "factor", "loglik": "term", "log_prior": "term"}
_RELATION = re.compile(r"(<=|>=|==|!=|<|>|=)")


@dataclass(frozen=True)
class Restriction:
    """The claim is made only where the sign of `margin` is one of `signs`."""

    margin: Expr
    signs: tuple[int, ...]


@dataclass(frozen=True)
class PosedClaim:
    """`conditions` say where the quantity exists, and `restrictions` where the claim is made.

    With `up_to` a factor or a term, each side is compared with itself at a second point, the `twins`.
    """

    scope: Scope
    derived: Expr
    printed: Expr
    conditions: tuple[Condition, ...]
    restrictions: tuple[Restriction, ...]
    up_to: str
    twins: dict[Expr, Expr]
    in_support: tuple[Expr, ...] = ()  # positive where the free times are possible ones
    rests_on_numerics: bool = False  # whether it is left to quadrature to tell that the posterior is proper

    @property
    def sides(self) -> tuple[Expr, Expr]:
        """The derived side and the printed one, as they are compared."""
        if not self.twins:
            return self.derived, self.printed
        derived, printed = (
            side / side.xreplace(self.twins) if self.up_to == "factor" else side - side.xreplace(self.twins)
            for side in (self.derived, self.printed)
        )
        return derived, printed

    @property
    def parts(self) -> list[Expr]:
        limits = [end for condition in self.conditions if condition.over for end in condition.over[1:]]
        return [*self.sides, *(c.margin for c in self.conditions), *(r.margin for r in self.restrictions), *limits]

    @property
    def ranges(self) -> dict[Expr, Range]:
        outer = {condition.over[0] for condition in self.conditions if condition.over}
        symbols = set().union(*map(free, self.parts)) - outer | set().union(*map(free, self.sides))
        originals = {twin: parameter for parameter, twin in self.twins.items()}
        return {symbol: self.scope.range(originals.get(symbol, symbol)) for symbol in symbols}

    @property
    def uses_data(self) -> bool:
        return any(part.has(OverRows) for part in self.parts)


class Experiments:
    """The models that one claims file names, each derived once."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._models: dict[str, Derivation] = {}
        self._experiments: dict[tuple[object, ...], Experiment] = {}

    def of(self, claim: Claim) -> Experiment:
        if claim.model not in self._models:
            with reported_at("model"):
                self._models[claim.model] = self._derived(claim.model)
        derived, key = self._models[claim.model], (claim.model, claim.censoring)
        if claim.censoring not in (schemes := PAIR_CENSORING if derived.model.pairs else SINGLE_CENSORING):
            raise InputError(
                f"censoring: {claim.censoring!r} does not suit this model. Choose from: {', '.join(schemes)}."
            )
        if key not in self._experiments:
            self._experiments[key] = Experiment(derived, claim.censoring)
        if (structure := structure_of(claim, derived.model)) is None:
            return self._experiments[key]
        if (whole := (*key, claim.group, claim.causes, claim.share)) not in self._experiments:
            structured = structured_essentials(derived.model, structure)
            self._experiments[whole] = Experiment(structured, claim.censoring, self._experiments[key])
        return self._experiments[whole]

    def _derived(self, name: str) -> Derivation:
        if name in models.names():
            return _built_in(name)
        path = self.folder / name
        if path.suffix.lower() not in (".toml", ".py"):
            raise InputError(
                f"{name} is not a built-in model, or a .toml or .py file. {suggestion(name, models.names())}"
            )
        if not os.path.isfile(path):
            raise InputError(f"cannot read {path}. A model file is looked for beside the claims file.")
        model = model_file.read(path)
        with reported_at(path):
            return essentials(model)


@cache
def _built_in(name: str) -> Derivation:
    return essentials(models.statement(name))


def pose(scope: Scope) -> PosedClaim:
    """Raises Unreachable if the engine cannot derive the quantity, once the rest is known to be readable."""
    claim, experiment, faults = scope.claim, scope.experiment, list(scope.faults)
    gaps: list[Unreachable] = []
    derived = printed = sympy.S.Zero
    restrictions: list[Restriction] = []
    twins: dict[Expr, Expr] = {}

    @contextmanager
    def reading(place: str) -> Iterator[None]:
        """A fault that has been noted already is not repeated for each formula that meets it."""
        found: list[str] = []
        try:
            with noted(found):
                yield
        except Unreachable as gap:
            gaps.append(gap)
        faults.extend(place + fault for fault in found if not any(known.endswith(fault) for known in faults))

    if any("~" in statement for statement in claim.prior):
        with reading(""):
            scope.quantities.prior  # noqa: B018  (a malformed prior is reported even if this claim has no use for it)
    if claim.quantity:
        with reading("quantity: "):
            derived = scope.read(claim.quantity)
    own, rests_on_numerics = len(scope.quantities.conditions), scope.quantities.rests_on_numerics
    if claim.printed:
        with reading("latex: " if claim.is_latex else "printed: "):
            printed = scope.read(claim.printed, latex=claim.is_latex)
    for text in claim.where:
        with reading("where: "):
            restrictions += _restrictions(scope, text)
    up_to = claim.up_to or _USUALLY_UP_TO.get(claim.quantity.strip(), "nothing")
    with reading(""):
        twins = _twins(claim, experiment) if up_to != "nothing" else {}
    for name in names_in(claim) if faults else ():  # a faulty formula may not have got as far as its definitions
        with reading(""):
            scope.try_definition(claim.define[name])
    if faults:
        raise Faults(faults)
    if gaps:
        raise gaps[0]
    derived, in_support = (derived, ()) if claim.where else _at_possible_times(derived, experiment)
    restrictions += [Restriction(margin, (1,)) for margin in in_support]
    # What the printed side needs says where it can be evaluated, and nothing of whether the quantity exists.
    conditions = [replace(c, decisive=c.decisive and i < own) for i, c in enumerate(scope.quantities.conditions)]
    restrictions += _supports(scope, derived)
    restrictions += [replace(rule, margin=rule.margin.xreplace(twins)) for rule in restrictions if twins]
    restrictions += [Restriction(parameter - twin, (-1, 1)) for parameter, twin in twins.items()]
    needed = _needed(conditions, scope)
    return PosedClaim(scope, derived, printed, needed, tuple(restrictions), up_to, twins, in_support, rests_on_numerics)


def _at_possible_times(derived: Expr, experiment: Experiment) -> tuple[Expr, tuple[Expr, ...]]:
    """A paper states its formulas for times inside a fixed support. The branch there, and what it needs."""
    low, high = experiment.design.support
    times = free(derived) - set(experiment.model.symbols)
    margins = {margin for time in times for margin in (time - low, high - time) if not margin.is_extended_positive}
    truths, needed = {}, set()
    for test in derived.atoms(sympy.StrictGreaterThan, sympy.StrictLessThan, sympy.GreaterThan, sympy.LessThan):
        for sign, truth in ((1, sympy.true), (-1, sympy.false)):
            if (margin := sign * (test.gts - test.lts)) in margins:
                truths[test] = truth
                needed.add(margin)
    return derived.xreplace(truths), tuple(sorted(needed, key=sympy.default_sort_key))


def _restrictions(scope: Scope, text: str) -> list[Restriction]:
    pieces = _RELATION.split(
        text.replace("\N{LESS-THAN OR EQUAL TO}", "<=").replace("\N{GREATER-THAN OR EQUAL TO}", ">=")
    )
    if len(pieces) == 1:
        raise InputError(f'{text[:60]!r} compares nothing. Write it as, for example, "n > 2".')
    values = [scope.read(piece) for piece in pieces[::2]]
    signs = {"<": (-1,), "<=": (-1, 0), "=": (0,), "==": (0,), "!=": (-1, 1), ">=": (0, 1), ">": (1,)}
    return [Restriction(values[i] - values[i + 1], signs[relation]) for i, relation in enumerate(pieces[1::2])]


def _twins(claim: Claim, experiment: Experiment) -> dict[Expr, Expr]:
    parameters = {parameter.name: parameter for parameter in experiment.parameters}
    levels = experiment.levels
    variables = [name if levels is None else levels.plain(name, parameters) for name in claim.variables]
    for name in variables:
        if name not in parameters:
            raise InputError(f"variables: {name} is not a parameter. {suggestion(name, parameters)}")
    chosen = (parameters[name] for name in variables or parameters)
    return {parameter: sympy.Symbol(f"{parameter.name}'", **parameter.assumptions0) for parameter in chosen}


def _supports(scope: Scope, derived: Expr) -> list[Restriction]:
    """A likelihood or a prior is compared where it is positive."""
    experiment, found = scope.experiment, []
    with_prior = "prior" in vars(scope.quantities)
    for parameter in (parameter for parameter in experiment.parameters if parameter in free(derived)):
        ranges = [experiment.limits[parameter]] if derived.has(OverRows) else []
        for low, high in ranges + ([scope.quantities.prior_limits[parameter]] if with_prior else []):
            found += [Restriction(parameter - low, (1,))] if low != ends(parameter)[0] else []
            found += [Restriction(high - parameter, (1,))] if high != ends(parameter)[1] else []
    return found


def _needed(conditions: list[Condition], scope: Scope) -> tuple[Condition, ...]:
    """Without those that are always met, or follow from another."""
    experiment = scope.experiment
    finished = dict.fromkeys(_simplest(condition, experiment) for condition in conditions)
    kept = [c for c in finished if not (experiment.is_positive(c.margin) or scope.in_ranges(c.margin).is_positive)]
    needed = strictest([condition.margin for condition in kept if condition.decisive and condition.sharp])
    return tuple(c for c in kept if c.margin in needed or not (c.decisive and c.sharp))


def _simplest(condition: Condition, experiment: Experiment) -> Condition:
    """A margin that rises along all positive values of its variable is lowest at 0."""
    margin = sympy.expand_mul(experiment.finished(condition.margin))
    if condition.over and condition.over[1:] == (0, sympy.oo) and margin.is_polynomial(condition.over[0]):
        start, rise = margin.as_independent(condition.over[0], as_Add=True)
        if start != 0 and experiment.is_positive(rise):
            return replace(condition, margin=start, over=None, sharp=False)
    return replace(condition, margin=margin)


def names_in(claim: Claim) -> list[str]:
    """The definitions that a claim uses, directly or through others."""
    found: list[str] = []
    texts = [claim.quantity, claim.printed, *claim.where, *claim.prior]
    for text in texts:
        words = [name for name, _ in WORD.findall(text)]
        for name in [*words, *re.findall(r"[^\W\d_]", re.sub(r"\\[a-z]+", "", text))] if "\\" in text else words:
            if name in claim.define and name not in found:
                found.append(name)
                texts.append(claim.define[name].text)
    return found
