"""Every method's estimates under a prior that has hyperparameters."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from symlife.runtime.methods.columns import Methods
from symlife.runtime.methods.e_bayes import e_bayes
from symlife.runtime.methods.mle import MaximumEstimator
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import CLASSICAL, Loss, Target
from symlife.runtime.outcome import Cell, Outcome


class HierarchicalMethods(Methods):
    """Those of the joint model, except that the classical ones and E-Bayes use the law's own parameters alone."""

    def __init__(self, problem: Problem, random: np.random.Generator | None) -> None:
        super().__init__(Problem(problem.request.joint, problem.sample), None, random)
        self._plain = Methods(problem, None, None)

    @cached_property
    def mle(self) -> MaximumEstimator:
        return self._plain.mle

    def cell(self, target: Target, method: str, loss: Loss | None) -> Cell:
        if method == "e-bayes" and loss is not None:
            return Cell(self._e_bayes[target, loss])
        return self._plain.cell(target, method, loss) if method in CLASSICAL else super().cell(target, method, loss)

    @cached_property
    def _e_bayes(self) -> dict[tuple[Target, Loss], Outcome]:
        return e_bayes(self._plain.problem, _bayes_estimator)


def _bayes_estimator(problem: Problem) -> Callable[[Target, Loss], Outcome]:
    methods = Methods(problem, None, None)
    return lambda target, loss: methods.cell(target, "exact", loss).outcome
