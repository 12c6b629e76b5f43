"""Names for expressions. A name either spells its expression out, signs and numbers included, or gives its role."""

from collections.abc import Collection

import sympy

from symlife.derive.algebra.functions import RowSum
from symlife.derive.algebra.symbols import Expr, by_name
from symlife.derive.algebra.words import spelled

# What the value of each function is, and what its argument is to it.
_ROLES = {
    "log": ("logarithm", "factor"),
    "log1p": ("logarithm", "excess"),
    "exp": ("exponential", "exponent"),
    "expm1": ("exponential_less_1", "exponent"),
    "Exprel": ("relative_growth", "exponent"),
    "Log1mexp": ("log_complement", "log_chance"),
    "Odds": ("odds", "log_chance"),
    "Log1pexp": ("log_1_plus_odds", "log_odds"),
    "Expit": ("chance", "log_odds"),
    "LogNdtr": ("log_normal_cdf", "z"),
    "Mills": ("mills_ratio", "z"),
    "NdtriExp": ("normal_quantile", "log_chance"),
    "loggamma": ("log_gamma", "gamma_argument"),
    "gamma": ("gamma_value", "gamma_argument"),
    "polygamma": ("psi", "gamma_argument"),
    "LogGammaP": ("log_lower_tail", "gamma_argument"),
    "LogGammaQ": ("log_upper_tail", "gamma_argument"),
    "LogGammaPExp": ("log_lower_tail", "log_gamma_argument"),
    "LogGammaQExp": ("log_upper_tail", "log_gamma_argument"),
    "LogBetaTail": ("log_beta_chance", "beta_argument"),
    "LogAddExp": ("log_total", "log_part"),
    "Log1mexpExp": ("log_complement", "log_rate"),
    "LogLogComplement": ("loglog_of_complement", "log_rate"),
    "Exprel2": ("relative_curvature", "exponent"),
    "StirlingError": ("stirling_excess", "inverse_shape"),
    "LogBesselK": ("log_bessel", "bessel_argument"),
    "Where": ("branch", "case"),
    "Area": ("area_under_hazard", "end"),
    "LogTail": ("log_tail_mass", "start"),
    "TailMean": ("mean_in_tail", "start"),
    "Root": ("quantile", "level"),
    "LifeIntegral": ("integral_over_life", ""),
}


def describe(expr: Expr, variables: Collection[Expr] = (), role: str = "") -> str:
    """`expr` spelled out, or named for what it is, or for its `role`, or else for the latest variable in it."""
    if name := spelled(expr, variables) or _role(expr) or role:
        return name
    inside = [variable for variable in variables if variable in expr.free_symbols] or by_name(expr.free_symbols)
    return f"terms_in_{inside[-1].name.strip('_')}"


def role_in(parent: Expr, argument: Expr) -> str:
    if parent.is_Pow:
        named = {sympy.S.Half: "radicand", -sympy.S.Half: "radicand"}.get(parent.exp)
        return "exponent" if argument != parent.base else named or ("denominator" if parent.exp.is_negative else "base")
    return _ROLES.get(type(parent).__name__, ("", "argument" if parent.is_Function else ""))[1]


def _role(expr: Expr) -> str | None:
    if isinstance(expr, RowSum):
        return f"sum_{_role(expr.args[0]) or 'terms'}_{expr.kind}"
    if expr.is_Pow:
        return "square_root" if expr.exp == sympy.S.Half else "power"
    if isinstance(expr, sympy.log) and (-expr.args[0]).is_Function and (words := spelled(-expr.args[0])):
        return f"log_minus_{words}"
    if not expr.is_Function:
        return None
    kind = type(expr).__name__
    name = _ROLES.get(kind, (f"{kind.lower()}_value",))[0]
    orders = expr.args[:1] if kind == "polygamma" else expr.args[len(expr.args) - getattr(expr, "orders", 0) :]
    return f"{name}_d{'_'.join(map(str, orders))}" if any(orders) else name
