"""Find the formulas that are a more general one at other constants.

Under a conjugate family, multiplying the kernel by a power of a parameter only shifts the family's constants. So most
expectations, and most named priors, are that family's evidence again.
"""

from dataclasses import dataclass

import sympy

from symlife.derive.algebra.integration import Integral
from symlife.derive.algebra.stable import collected
from symlife.derive.algebra.symbols import Expr
from symlife.derive.inference.posterior import DerivedPosterior


@dataclass(frozen=True)
class SpecialCase:
    """The log of an integral is that of the `general` evidence at these `constants`, plus `rest`."""

    general: DerivedPosterior
    constants: dict[Expr, Expr]
    rest: Expr

    def same_condition(self, margin: Expr) -> Expr | None:
        own = self.general.evidence.conditions
        return next((each for each in own if _vanishes(each.xreplace(self.constants) - margin)), None)


def special_case(log_integrand: Expr, integral: Integral, general: DerivedPosterior) -> SpecialCase | None:
    """`integral` is that of exp(log_integrand)."""
    evidence = general.evidence
    if (integral.over, integral.indices) != (evidence.over, evidence.indices):
        return None
    if any(len(each.terms) > 1 or each.terms[0].weight != 1 for each in (integral, evidence)):
        return None
    unknown = {constant: sympy.Dummy(real=True) for _, own in general.families.values() for constant in own}
    parts = collected(log_integrand - general.log_kernel.xreplace(unknown), list(general.families))
    rest, constants = parts.pop(sympy.S.One, sympy.S.Zero), {}
    for constant, stand_in in unknown.items():
        weight = next((weight for weight in parts.values() if weight.has(stand_in)), stand_in)
        constants[constant] = sympy.expand_mul(-weight.subs(stand_in, 0) / weight.diff(stand_in))
    log = evidence.terms[0].log
    numbers = {constant for constant, value in constants.items() if value.is_number}
    # Python would work out an operation on bare numbers in float64, whatever the arithmetic.
    if any(node.args and node.free_symbols and node.free_symbols <= numbers for node in sympy.preorder_traversal(log)):
        return None
    same = _vanishes(log.xreplace(constants) + rest - integral.terms[0].log)
    return SpecialCase(general, constants, rest) if same else None


def _vanishes(expr: Expr) -> bool:
    return bool(sympy.expand_mul(expr) == 0)
