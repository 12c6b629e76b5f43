"""One posterior for each sample of a batch: what exists, and where the mass is."""

from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property, reduce

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import Ball
from symlife.runtime.existence import grounds
from symlife.runtime.existence.by_prior import prior_centre
from symlife.runtime.existence.findings import FINITE, INFINITE, UNKNOWN, Findings
from symlife.runtime.model import formulas
from symlife.runtime.model.density import Density, is_numerical, posterior
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import Moment, Target
from symlife.runtime.optimize.modes import highest, local_maxima
from symlife.runtime.optimize.newton import Mode
from symlife.runtime.optimize.starts import natural_centre
from symlife.runtime.outcome import QUADRATURE, SINGLE_INTEGRAL, Outcome, Status
from symlife.runtime.quadrature.integrals import Located, about, locate
from symlife.runtime.quadrature.mixture import Mixture
from symlife.runtime.reasons import Why

_SECOND_MODE_DEPTH = 35  # a second peak lower than this, in log density, holds nothing that shows in ten digits
_LEAST_SHARE = 0.01  # that a mode gets among the normal laws about them


class Posterior:
    """Over all the parameters or, as a factor of the `whole`, over those `names` that are independent of the rest.

    What it has worked out is kept, and never changed, so no answer depends on what was asked before.
    """

    def __init__(
        self, problem: Problem, names: tuple[str, ...] | None = None, whole: "Posterior | None" = None
    ) -> None:
        self.problem, self.names, self._whole = problem, names or problem.parameters, whole
        self._findings: dict[Moment | None, Findings] = {}
        self._singles: dict[Hashable, Located] = {}
        self._closed: dict[Hashable, tuple[Ball, Array, Array]] = {}

    @property
    def whole(self) -> "Posterior":
        """Not stored, since a reference to itself would keep a batch's arrays alive until the next collection."""
        return self._whole or self

    def alone(self, sample: int) -> "Posterior":
        """That of one sample, as a batch of one."""
        if self.problem.size == 1:
            return self
        whole = Posterior(self.problem.take(np.array([sample])))
        return whole if self.whole is self else Posterior(whole.problem, self.names, whole)

    @property
    def is_planar(self) -> bool:
        """In one or two dimensions a box of nodes is affordable, and so are nested scans and panels."""
        return len(self.names) <= 2

    @property
    def route(self) -> int:
        """That of a result which no formula gives."""
        return SINGLE_INTEGRAL if len(self.problem.parameters) == 1 else QUADRATURE

    @cached_property
    def density(self) -> Density:
        density = posterior(self.problem)
        if self.whole is self:
            return density
        values = density.values(list(natural_centre(density).T))[0]
        fixed = {name: value for name, value in values.items() if name not in self.names}
        return replace(density, axes={name: density.axes[name] for name in self.names}, fixed=fixed)

    @cached_property
    def factors(self) -> list["Posterior"]:
        """Parameters that share no term of the likelihood or prior are independent, and are integrated apart."""
        sets = [] if self.is_planar or self.whole is not self else self.problem.independent_sets()
        return [Posterior(self.problem, names, self) for names in sets] if len(sets) > 1 else []

    @cached_property
    def _has_formulas(self) -> bool:
        return bool(formulas.rules(self.problem, None))

    def of(self, target: Target) -> "Posterior":
        """Where to take a target's expectations: in the whole if that has formulas, else in the smallest part."""
        return self if not self.factors or self._has_formulas else self.holding(target)

    def holding(self, target: Target) -> "Posterior":
        """The smallest posterior that holds all the parameters of a target."""
        needed = set(self.problem.depends_on(target)) if self.factors else set()
        return next((factor for factor in self.factors if needed <= set(factor.names)), self)

    @cached_property
    def modes(self) -> list[Mode]:
        """The highest first. A sample that has fewer than the others has entries that have not converged."""
        middle = prior_centre(self.density)[:, None]
        return list(highest(self.density, middle, rough=True)) if self.is_planar else local_maxima(self.density, middle)

    @cached_property
    def located(self) -> Located:
        best, second = self.modes[0], self.modes[:2][-1]
        twin = best.apart(second.z) & (second.height > best.height - _SECOND_MODE_DEPTH)
        found = about(self.density, best, np.stack([best.z, second.z], 1) if twin.any() else None)
        return found.regular_only(~(twin & second.converged))

    def about_the_modes(self, sample: int) -> Mixture:
        """Laplace's approximation at each mode of one sample, or a unit normal law where the search found none."""
        best, *others = (mode.take(np.array([sample])) for mode in self.modes)
        modes = [best, *(mode for mode in others if mode.converged[0] and best.apart(mode.z)[0])]
        roots = np.array([_root(mode) for mode in modes])
        logs = np.array([mode.height[0] for mode in modes]) + np.linalg.slogdet(roots)[1]
        weights = np.nan_to_num(np.exp(logs - logs.max())) + _LEAST_SHARE
        return Mixture(weights / weights.sum(), np.concatenate([mode.z for mode in modes]), roots)

    def _key(self, rule: formulas.Rule) -> Hashable:
        """The evidence is the same whatever moment it came with."""
        taken = self.problem.request.model.arguments(rule.formula.function)
        return (rule.formula, *(value for name, value in rule.given.items() if name in taken))

    def single(self, rule: formulas.Rule) -> Located:
        """The integrand of a single integral."""
        if (key := self._key(rule)) not in self._singles:
            self._singles[key] = locate(formulas.integrand(self.problem, rule))
        return self._singles[key]

    def closed_form(self, rule: formulas.Rule) -> tuple[Ball, Array, Array]:
        if (key := self._key(rule)) not in self._closed:
            self._closed[key] = formulas.closed_form(self.problem, rule)
        return self._closed[key]

    def can_evaluate(self, target: Target) -> Array:
        """Whether a target that is itself worked out numerically has a value at the mode."""
        if not is_numerical(self.problem, target):
            return np.ones(self.problem.size, bool)
        at_mode = self.density.values(list(self.located.frame.centre.T))[0]
        return ~np.isnan(self.problem.target(target, at_mode)) | ~self.located.regular

    def findings(self, moment: Moment | None) -> Findings:
        """Whether the evidence is finite or, where it is, whether the moment is."""
        if moment not in self._findings:
            if moment is not None:
                found = grounds.settled(self, moment, self.findings(None).verdict == FINITE)
            elif self.whole is not self:
                found = self.whole.findings(None)
            else:
                parts = self.factors if self.factors and not self._has_formulas else [self]
                everyone = np.ones(self.problem.size, bool)
                found = reduce(Findings.worst, (grounds.settled(part, None, everyone) for part in parts))
            self._findings[moment] = found
        return self._findings[moment]

    def has_distant_mass(self, moment: Moment | None) -> Array:
        return self.findings(None).distant_mass | self.findings(moment).distant_mass

    def existence(self, moment: Moment | None, precise: bool = False) -> Outcome:
        """An outcome with no values yet: undefined where the quantity does not exist, with the reason."""
        outcome = Outcome(self.problem.size, precise, Why.QUADRATURE_NOT_CONVERGED())
        for subject in [None] if moment is None else [moment, None]:
            if (found := self.findings(subject)).verdict.max() == FINITE:
                continue
            for verdict, status in ((UNKNOWN, Status.FAILED), (INFINITE, Status.UNDEFINED)):
                for cause in set(found.cause[found.verdict == verdict]):
                    index = (found.verdict == verdict) & (found.cause == cause)
                    outcome.refuse(index, grounds.reason(self.problem, subject, verdict, cause), status)
        return outcome

    def exists(self, moment: Moment | None) -> Array:
        return (self.findings(None).verdict == FINITE) & (self.findings(moment).verdict == FINITE)


def _root(mode: Mode) -> Array:
    covariance = mode.covariance()[0]
    is_usable = np.isfinite(covariance).all() and np.linalg.det(covariance) > 1e-28 * np.diag(covariance).prod()
    return np.linalg.cholesky(covariance) if is_usable else np.eye(len(covariance))
