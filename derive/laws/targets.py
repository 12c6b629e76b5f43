"""The quantities to estimate, as functions of the parameters."""

from dataclasses import dataclass

import sympy
from sympy import exp

from symlife.derive.algebra.functions import Numerical, Where
from symlife.derive.algebra.numeric import sign_of
from symlife.derive.algebra.stable import factored, stable, stable_log
from symlife.derive.algebra.symbols import Expr, ends, probability, t, x, y
from symlife.derive.language.model import MTBF, STANDARD_TARGETS, Model
from symlife.derive.laws.law import Law, value_of
from symlife.derive.laws.support import branches
from symlife.runtime.errors import InputError


@dataclass(frozen=True)
class Target:
    """`log` is None for a target that can be negative."""

    name: str
    value: Expr
    log: Expr | None
    arguments: tuple[Expr, ...] = ()
    low: Expr = sympy.S.Zero
    high: Expr = sympy.oo
    factors: tuple[Expr, ...] = ()  # they may vanish inside the parameters' ranges

    @property
    def key(self) -> str:
        """Targets of one name differ in their number of arguments."""
        return f"{self.name}({', '.join(map(str, self.arguments))})" if self.arguments else self.name

    @property
    def identifier(self) -> str:
        if not self.name.isidentifier():
            return "expression"
        return f"joint_{self.name}" if len(self.arguments) == 2 else self.name


def targets(model: Model, law: Law, extra: dict[str, Expr]) -> list[Target]:
    """The parameters, the standard targets, the model's own, and the `extra` expressions that a user asks for."""
    found = [Target(p.name, p, sympy.log(p) if p.is_positive else None, (), *ends(p)) for p in model.parameters]
    standard = [
        Target("reliability", value_of(law.log_reliability), law.log_reliability, (t,), high=sympy.S.One),
        Target("hazard", value_of(law.log_hazard), law.log_hazard, (t,)),
        Target("quantile", value_of(law.log_quantile), law.log_quantile, (probability,)),
    ]
    if (joint := law.log_joint_survival) is not None:
        standard.append(Target("reliability", value_of(joint), joint, (x, y), high=sympy.S.One))
    standard = [target for target in standard if target.log is not sympy.nan]
    stated = {"mtbf": law.mtbf} | model.targets | extra
    mtbf = _expanded(stated["mtbf"], standard, law.mtbf, "mtbf")
    own = [_from_expression(name, _expanded(expr, standard, mtbf, name), model) for name, expr in stated.items()]
    if missing := [target.name for target in own if target.value.has(sympy.nan) and target.name != "mtbf"]:
        raise InputError(f"target {missing[0]}: it has no value for this law. State it in the parameters alone.")
    return found + standard + [target for target in own if not target.value.has(sympy.nan)]


def _expanded(expr: Expr, standard: list[Target], mtbf: Expr, name: str) -> Expr:
    def call(node: Expr) -> Expr:
        for target in standard:
            if target.name == node.name and len(target.arguments) == len(node.args):
                inside = [
                    not (a.is_negative or (target.name == "quantile" and (a - 1).is_nonnegative)) for a in node.args
                ]
                if not all(inside):
                    raise InputError(f"target {name}: {node} is outside the range of its argument.")
                return target.value.xreplace(dict(zip(target.arguments, node.args, strict=True)))
        raise InputError(f"target {name}: {node.name} does not take {len(node.args)} arguments for this law.")

    calls = tuple(STANDARD_TARGETS.values())
    return branches(expr).replace(lambda node: isinstance(node, calls), call).xreplace({MTBF: mtbf})


def _from_expression(name: str, value: Expr, model: Model) -> Target:
    arguments = tuple(time for time in model.times if time in value.free_symbols)
    factors = _vanishing(value, model) if name in model.targets or not name.isidentifier() else ()
    if name != "mtbf" and (value.is_zero or _sign(value) <= 0):
        return Target(name, stable(value), None, arguments, -sympy.oo, factors=factors)
    below_one = name != "mtbf" and _sign(1 - value) > 0
    return Target(
        name, value, stable_log(value), arguments, high=sympy.S.One if below_one else sympy.oo, factors=factors
    )


def _vanishing(value: Expr, model: Model) -> tuple[Expr, ...]:
    """The factors, divisors and arguments that can pass through 0. A branch of a Where guards its own."""
    found, nodes = list(sympy.Mul.make_args(value)), sympy.preorder_traversal(value)
    for node in nodes:
        if isinstance(node, Where | Numerical):
            nodes.skip()
        elif node.is_Pow and not (node.exp.is_integer and node.exp.is_positive):
            found += sympy.Mul.make_args(node.base)
        elif isinstance(node, sympy.log | sympy.gamma | sympy.loggamma):
            found += sympy.Mul.make_args(node.args[0])
        elif isinstance(node, sympy.tan):
            found.append(sympy.cos(node.args[0]))
    bases = (factor.base if factor.is_Pow else factor for factor in found)
    unsure = [b for b in bases if not (b.is_positive or b.is_negative or b.has(Where, Numerical) or isinstance(b, exp))]
    return tuple(dict.fromkeys(base for base in unsure if base.free_symbols & set(model.parameters)))


def _sign(value: Expr) -> int:
    """The sign, where it can be shown. Trying points alone could miss a far corner where it changes."""
    if isinstance(value, Where):
        signs = {_sign(branch) for branch in value.args[1:] if branch != 0}
        return signs.pop() if len(signs) == 1 else 0
    if value.is_nonnegative:
        return 1
    if value.has(Numerical):
        return 0
    whole = factored(value)
    differences = [factor for factor in sympy.Mul.make_args(whole) if not (factor.is_positive or factor.is_negative)]
    # 1 - exp(z) has the sign of -z, which for a survival function holds everywhere.
    if all(factor.has(exp, sympy.log) for factor in differences):
        return sign_of(whole)
    return 0
