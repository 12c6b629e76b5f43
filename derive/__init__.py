"""Model statements, and the algebra that turns them into estimators."""

from symlife.derive.algebra.symbols import positive, real, t, x, y
from symlife.derive.display import derive
from symlife.derive.language.model import Model, Prior

__all__ = ["Model", "Prior", "derive", "positive", "real", "t", "x", "y"]
