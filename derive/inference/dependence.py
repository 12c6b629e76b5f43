"""Which parameters share a term of a log density. Those that share none are independent under it."""

from collections.abc import Sequence

from symlife.derive.algebra.stable import collected
from symlife.derive.algebra.symbols import Expr


def coupled(log_density: Expr, parameters: Sequence[Expr]) -> list[tuple[str, ...]]:
    """The names of the parameters, in sets of two or more that no term of `log_density` crosses."""
    sets: list[set[Expr]] = []
    for part in collected(log_density, parameters):
        own = part.free_symbols & set(parameters)
        joined = own.union(*(each for each in sets if each & own))
        sets = [each for each in sets if not each & own] + [joined]
    return sorted(tuple(p.name for p in parameters if p in each) for each in sets if len(each) > 1)
