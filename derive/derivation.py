"""The driver: a model's statement in, a record of everything derived from it out."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from symlife.derive.algebra.stable import stable_log
from symlife.derive.algebra.symbols import Expr
from symlife.derive.algebra.time_limit import interruptions, within
from symlife.derive.inference import classical
from symlife.derive.inference.likelihood import Likelihood, likelihood
from symlife.derive.inference.posterior import DerivedPosterior, posteriors
from symlife.derive.language.measures import asked_for, own_targets
from symlife.derive.language.model import Model, Prior
from symlife.derive.laws import validity
from symlife.derive.laws.law import Law, single_law
from symlife.derive.laws.pair_law import pair_law
from symlife.derive.laws.pair_sampler import pair_sampler
from symlife.derive.laws.support import branches
from symlife.derive.laws.targets import DerivedTarget, targets
from symlife.derive.laws.time_unit import Unit, time_units
from symlife.generated._records import Discrepancy
from symlife.runtime.errors import InputError

LAW_SECONDS = 60
OPTIONAL_SECONDS = 20  # for each step that numerics can stand in for; several times what any known law needs


@dataclass(frozen=True)
class Derivation:
    model: Model
    law: Law
    likelihood: Likelihood
    targets: tuple[DerivedTarget, ...]
    priors: dict[str, Prior] = field(default_factory=dict)
    log_priors: dict[str, Expr] = field(default_factory=dict)
    units: dict[Expr, Unit] | None = None
    mle: classical.Estimator | None = None
    moments: classical.Estimator | None = None
    information: Expr | None = None
    posteriors: tuple[DerivedPosterior, ...] = ()
    sampler: dict[str, Expr] | None = None  # for pairs; single lifetimes are drawn by their quantile
    discrepancies: dict[str, Discrepancy] = field(default_factory=dict)  # of a stated "mtbf", or of "moments"
    complete: bool = True  # no step ran out of time


def derive(model: Model, expressions: Sequence[str] = (), *, seconds: float = OPTIONAL_SECONDS) -> Derivation:
    """Derive all that the rules reach, for the model's targets and for further `expressions` in its parameters."""
    names, functions = own_targets(model.targets, model.times)
    extra = asked_for(expressions, {symbol.name: symbol for symbol in model.symbols} | names, functions)
    with interruptions() as cut_short:
        found = _derivation(model, extra, seconds)
    return replace(found, complete=not cut_short)


def essentials(model: Model, extra: dict[str, Expr] | None = None, seconds: float = LAW_SECONDS) -> Derivation:
    """The law, the likelihood and the targets, without the steps that numerics can stand in for."""

    def derived() -> Derivation:
        validity.check(model)
        law = pair_law(model) if model.pairs else single_law(model)
        return Derivation(model, law, likelihood(model, law), tuple(targets(model, law, extra or {})))

    if (found := within(max(LAW_SECONDS, seconds), derived)) is None:
        raise InputError(f"{model.form}: deriving the likelihood took over {LAW_SECONDS} s. Simplify the formula.")
    return found


def _derivation(model: Model, extra: dict[str, Expr], seconds: float) -> Derivation:
    base = essentials(model, extra, seconds)
    law, log_l, all_targets = base.law, base.likelihood, base.targets
    information = within(seconds / 2, lambda: classical.fisher_information(model, law))
    jeffreys = None if information is None else within(seconds / 2, lambda: classical.jeffreys(information))
    priors = model.priors if jeffreys is None else {"jeffreys": Prior(jeffreys)} | model.priors
    log_priors = {name: stable_log(branches(prior.density)) for name, prior in priors.items()}

    found: list[DerivedPosterior] = []
    within(seconds, lambda: found.extend(posteriors(model, law, log_l, log_priors, all_targets)))
    return replace(
        base,
        priors=priors,
        log_priors=log_priors,
        units=within(seconds, lambda: time_units(model, law)),
        mle=within(seconds / 2, lambda: classical.maximum_likelihood(model, law, log_l)),
        moments=within(seconds, lambda: classical.moment_estimators(model, law)),
        information=information,
        posteriors=tuple(found),
        sampler=within(max(LAW_SECONDS, seconds), lambda: pair_sampler(model, law)) if model.pairs else None,
    )
