"""Roughly what an expression costs to evaluate at one point, in units of one exponential."""

from sympy import preorder_traversal

from symlife.derive.algebra.functions import LogBetaTail, LogIncompleteGamma, LogTail, Numerical
from symlife.derive.algebra.symbols import Expr

_ARITHMETIC = 0.1  # an addition or a multiplication
_FUNCTIONS = {
    **dict.fromkeys(("Log1mexp", "Log1mexpExp", "Log1pexp", "Exprel", "Exprel2", "LogAddExp"), 3),
    "LogLogComplement": 5,
    **dict.fromkeys(("loggamma", "gamma", "LogNdtr", "NdtriExp", "Mills", "erf", "erfc", "polygamma"), 4),
    **dict.fromkeys(("LogGammaP", "LogGammaQ", "uppergamma", "lowergamma", "LogBesselK", "besselk"), 25),
    **dict.fromkeys(("LogGammaPExp", "LogGammaQExp", "LogGammaSide", "LogBetaTail", "StirlingError"), 30),
}
_EVALUATIONS = {"Root": 10, "LifeIntegral": 150}  # of the body, by the method in helpers/_numerics.py
_NODES = 80  # of any other numerical integral


def cost(expr: Expr) -> float:
    """What occurs twice is counted once."""
    costs: dict[Expr, float] = {}
    nodes = preorder_traversal(expr)
    for node in nodes:
        costs[node] = _own_cost(node)
        if isinstance(node, Numerical):
            nodes.skip()
    return round(sum(sorted(costs.values())), 1)


def _own_cost(node: Expr) -> float:
    name = type(node).__name__
    if node.is_Atom:
        return 0
    if isinstance(node, LogTail) and len(node.args) == 3:
        return cost(node.args[2])
    if isinstance(node, Numerical):
        return _EVALUATIONS.get(name, _NODES) * (2 + sum(map(cost, node.args)))
    if isinstance(node, LogIncompleteGamma | LogBetaTail) and any(node.args[-node.orders :]):
        return 5 * _NODES
    if node.is_Add or node.is_Mul or (node.is_Pow and node.exp.is_Integer):
        return _ARITHMETIC * (len(node.args) - 1)
    return _FUNCTIONS.get(name, 1)
