"""Three arithmetics for the same generated code: float64, float64 with error bounds, and mpmath."""

from symlife.runtime.arithmetic.balls import ROUNDING, Ball, ball
from symlife.runtime.arithmetic.base import DECIMAL, FLOAT, Arithmetic
from symlife.runtime.arithmetic.guarded import GUARDED
from symlife.runtime.arithmetic.precise import NotReached, Precise, precise

__all__ = ["DECIMAL", "FLOAT", "GUARDED", "ROUNDING", "Arithmetic", "Ball", "NotReached", "Precise", "ball", "precise"]
