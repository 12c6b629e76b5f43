"""Why a value is missing or in doubt, as a code with details. `symlife.report.wording` puts these into words."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import Any


class Why(Enum):
    """Call a code with its details to make a reason: `Why.INFINITE(moment="E[scale]", cause=...)`."""

    # Existence
    IMPROPER = auto()
    IMPROPER_BY_COINCIDENCE = auto()
    NO_OVERLAP = auto()
    INFINITE = auto()
    NOT_REAL = auto()
    PROPRIETY_UNKNOWN = auto()
    COINCIDENCE_UNSETTLED = auto()
    FINITENESS_UNKNOWN = auto()
    INFINITE_QUANTILE = auto()
    NEEDS_POSITIVE_TARGET = auto()
    NEEDS_A_PROBABILITY = auto()

    # Where an integral diverges, or may: the `cause` of a reason above
    CONDITION_FAILS = auto()
    TOWARD_END = auto()
    AT_POLE = auto()
    ON_A_REGION = auto()
    TARGET_NOT_EVALUATED = auto()

    # Numerics
    NOT_REACHED = auto()
    QUADRATURE_NOT_CONVERGED = auto()
    DIGITS_NOT_REACHED = auto()
    TOO_FEW_DIGITS = auto()
    LOST_TO_ROUNDING = auto()
    INPUT_NEAR_ZERO = auto()
    BEYOND_FLOATS = auto()
    RULE_HAS_NO_VALUE = auto()
    NO_LEAST_RISK = auto()
    SEVERAL_MINIMA = auto()
    TARGET_HAS_NO_VALUE = auto()
    TARGET_UNEVALUATED_AT = auto()

    # Maximum likelihood and moments
    SEARCH_NOT_CONVERGED = auto()
    UNBOUNDED = auto()
    LOCAL_MAXIMUM = auto()
    AT_THRESHOLD = auto()  # this and the next are the `cause` of the two above
    IN_A_SPIKE = auto()
    KEEPS_RISING = auto()
    NO_FAILURES = auto()
    STILL_RISING = auto()
    FLAT_MAXIMUM = auto()
    ON_THE_BOUNDARY = auto()
    EQUAL_MAXIMA = auto()
    NO_MOMENT_EQUATIONS = auto()
    MOMENTS_CENSORED = auto()
    MOMENTS_UNSOLVED = auto()
    MOMENTS_OUTSIDE_RANGE = auto()

    # What the model states
    CONTRADICTS_THE_LAW = auto()

    # Approximations
    NOT_AN_EXPECTATION = auto()
    LOSS_NOT_SMOOTH = auto()
    EXPANSION_HAS_NO_VALUE = auto()
    EXPANSION_ON_BOUNDARY = auto()
    PRIOR_ZERO_AT_MLE = auto()
    NO_INTERIOR_MODE = auto()
    RATIO_NEEDS_POSITIVE_TARGET = auto()
    HIGHER_ELSEWHERE = auto()
    LARGE_CORRECTION = auto()
    OUTSIDE_RANGE = auto()

    # Chains
    CHAINS_DISAGREE = auto()
    CHAINS_MIX_SLOWLY = auto()
    CHAINS_NOT_FINITE = auto()
    INFINITE_VARIANCE = auto()

    # Predictions and the evidence
    NO_SURVIVORS = auto()
    TOO_FEW_SURVIVORS = auto()
    MAY_NEVER_HAPPEN = auto()
    PREDICTION_NOT_REACHED = auto()
    IMPROPER_PRIOR = auto()
    PRIOR_MASS_UNKNOWN = auto()

    # Input and simulation
    BAD_SAMPLE = auto()
    NOT_DRAWN = auto()

    # What stood in the way of a proof
    NO_BALL_FORM = auto()
    CONDITION_UNPROVED = auto()
    TAIL_UNBOUNDED = auto()
    ENCLOSURE_TOO_WIDE = auto()
    MULTIPLE_INTEGRAL = auto()
    RULE_NOT_IN_EXPECTATIONS = auto()
    RULE_USES_MLE = auto()
    METHOD_UNPROVED = auto()
    HYPERPRIOR_UNPROVED = auto()
    FRACTIONAL_WEIGHTS = auto()
    UNRELIABLE_UNPROVED = auto()
    ENCLOSURE_DISAGREES = auto()

    def __call__(self, **details: Any) -> "Reason":
        return Reason(self, tuple(details.items()))


@dataclass(frozen=True)
class Reason:
    """A detail is a name, a number, another reason, or a tuple of these."""

    code: Why
    details: tuple[tuple[str, Any], ...] = ()

    def __getitem__(self, name: str) -> Any:
        return dict(self.details)[name]

    __iter__ = None  # so that NumPy stores a reason as one object
