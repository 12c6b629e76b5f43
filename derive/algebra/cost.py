"""Roughly what an expression costs to evaluate at one point, in units of one exponential."""

from sympy import preorder_traversal

from symlife.derive.algebra.functions import LogIncompleteGamma, Numerical
from symlife.derive.algebra.symbols import Expr

_ARITHMETIC = 0.1  # an addition or a multiplication
_FUNCTIONS = {
    **dict.fromkeys(("Log1mexp", "Log1mexpExp", "Log1pexp", "Exprel"), 3),
    **dict.fromkeys(("loggamma", "gamma", "LogNdtr", "NdtriExp", "Mills", "erf", "erfc", "polygamma"), 4),
    **dict.fromkeys(("LogGammaP", "LogGammaQ", "uppergamma", "lowergamma", "LogBesselK", "besselk"), 25),
}
_EVALUATIONS = {"Root": 12, "LifeIntegral": 300}  # of the body, by the method in helpers/_numerics.py
_NODES = 130  # of any other numerical integral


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
    if isinstance(node, Numerical):
        return _EVALUATIONS.get(name, _NODES) * (2 + sum(map(cost, node.args)))
    if isinstance(node, LogIncompleteGamma) and node.args[2] != 0:
        return 5 * _NODES
    if node.is_Add or node.is_Mul or (node.is_Pow and node.exp.is_Integer):
        return _ARITHMETIC * (len(node.args) - 1)
    return _FUNCTIONS.get(name, 1)
