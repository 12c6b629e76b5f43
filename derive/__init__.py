"""Model statements, and the algebra that turns them into estimators."""

from symlife.derive.derivation import derive
from symlife.derive.model import Model, Prior
from symlife.derive.symbols import positive, real, t, x, y

__all__ = ["Model", "Prior", "derive", "positive", "real", "t", "x", "y"]
