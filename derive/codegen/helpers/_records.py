"""How a generated module describes itself.

Each function takes its arguments by name: parameters, constants, statistics, a target's arguments, and `sample`.
All are arrays that broadcast together, with a leading axis for the batch.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

Array = Any
Sample = Any  # has an attribute for each kind of row, with count, sum, sum_log, sum_power and log_symmetric
Derivatives = dict[str, Array]  # keyed by the names of the parameters in them; those that are 0 are left out
Function = Callable[..., Any]
Result = tuple[Array, dict[str, Array]]  # a value, and for each of its conditions a quantity that must be positive
Range = tuple[str, str]
Bound = tuple[dict[str, str], ...]  # a sum of monomials, each with the exact exponent of every |parameter| in it
# A stated "equation", the "values" at which the law contradicts it, and its "stated" and "actual" value there.
Discrepancy = dict[str, Any]


class EstimatorCode(NamedTuple):
    """A closed form, for samples with only these kinds of row."""

    function: Function
    kinds: tuple[str, ...]
    discrepancy: Discrepancy | None = None


class PriorCode(NamedTuple):
    formula: str
    constants: dict[str, Range]
    log_density: Function
    derivatives: Function
    coupled: tuple[tuple[str, ...], ...]  # the sets of parameters that it does not leave independent


class TargetCode(NamedTuple):
    """With `logarithm`, both functions are of the target's log."""

    name: str
    formula: str
    arguments: tuple[str, ...]
    range: Range
    logarithm: bool
    function: Function
    derivatives: Function
    cost: float  # of one evaluation, in units of an exponential
    smooth: bool = True
    numerical: bool = False  # it has an integral or a root inside
    covariates: tuple[str, ...] = ()  # it takes these too
    factors: Function | None = None  # those whose zeros may be poles or zeros of the target, keyed by their formulas
    # Proved bounds on |target| and on 1/|target|, up to a factor that may depend on constants and positive arguments.
    growth: tuple[Bound | None, Bound | None] = (None, None)
    discrepancy: Discrepancy | None = None  # of the stated mean life, if the target rests on it


class Formula(NamedTuple):
    """An integral of the posterior kernel, or with `over` the integrand of one in that parameter.

    If it is not `normalised` it is still to be divided by the evidence. If `decisive`, a negative condition proves it
    infinite, and if also `sharp`, so does a zero one. `sums` names the statistics that set the lengths of finite sums.
    """

    function: Function
    logarithm: bool = True
    normalised: bool = False
    over: str | None = None
    decisive: bool = True
    sharp: bool = True
    sums: tuple[str, ...] = ()


class PosteriorCode(NamedTuple):
    """Formulas under the named `prior`, or under priors of these `families`, whose constants take the names given."""

    prior: str | None
    families: dict[str, tuple[str, tuple[str, ...]]]
    kinds: tuple[str, ...]
    evidence: Formula
    expectations: dict[tuple[str, str], Formula]


class PredictorCode(NamedTuple):
    """A formula in the covariates for a `parameter` of the law, or with no `range` for a multiplier.

    If it is `linear`, `terms` gives what multiplies each coefficient, and otherwise the parts that are data alone.
    `labels` has them as text. `unit` gives the parameter's power of the unit of time, and its shift with that.
    """

    parameter: str
    range: Range | None
    terms: Function
    unit: Function
    labels: dict[str, str]
    linear: bool
    group: int | None  # the only one whose rows it serves


class ModelCode(NamedTuple):
    """A range's ends are open unless marked with a bracket, as in ("[0", "inf")."""

    name: str
    description: str
    law: str
    parameters: dict[str, Range]
    constants: dict[str, Range]
    identifiers: dict[str, str]  # the names that had to be spelled otherwise in Python
    kinds: tuple[str, ...]
    row_costs: dict[str, float]  # of one row at one point, in units of an exponential; none for the sufficient kinds
    coupled: dict[tuple[str, ...], tuple[str, ...]]  # sets of parameters that share a term, and in which kinds of row
    nesting: tuple[str, ...]  # the parameters, in the order in which nested loops over them share the most work
    support: Function
    statistics: dict[str, Function]
    log_likelihood: Function
    derivatives: Function
    third_derivatives: Function  # with the first two as well
    priors: dict[str, PriorCode]
    targets: dict[str, TargetCode]
    posteriors: tuple[PosteriorCode, ...]
    conditions: dict[str, str]  # the names in each condition of a formula, with spaces between
    sampler: dict[str, Function] | None = None  # the steps that draw a pair; single lifetimes use their quantile
    covariates: tuple[str, ...] = ()  # the columns of each row after its times
    predictors: tuple[PredictorCode, ...] = ()
    copies: int = 0  # of the law, for groups or causes
    own_thresholds: tuple[tuple[str, bool, int], ...] = ()  # each with whether it is the latest time, and its copy
    complete: bool = True  # no step of the derivation ran out of time
    pairs: bool = False
    common_shock: bool = False  # both members of a pair can fail at once
    smooth: bool = True
    thresholds: tuple[str | None, str | None] = (None, None)  # the parameters that end the support
    sufficient: tuple[str, ...] = ()  # the kinds of row that enter only through the statistics
    numerical: tuple[str, ...] = ()  # the kinds of row whose term has an integral inside
    rational: tuple[str, ...] = ()  # the statistics that need only the sample and the four operations
    time_units: Function | None = None
    mle: EstimatorCode | None = None
    moments: EstimatorCode | None = None
    information: Function | None = None


class Family(NamedTuple):
    """A family of prior for one parameter. An end of its `support` is a number, or the name of a constant."""

    constants: dict[str, Range]
    support: Range
    log_density: Function
    derivatives: Function


class FunctionCode(NamedTuple):
    """A function of the `truth`, and perhaps of the `estimate` and the `mle`. Its `derivatives` are in the truth."""

    formula: str
    function: Function
    derivatives: Function
    range: Range
    growth: tuple[str, ...] | None  # it is proved to be at most a constant times the sum of these powers of |truth|
    corners: tuple[Function, ...] = ()  # it has a corner or a jump where one of these changes sign

    @property
    def smooth(self) -> bool:
        return not self.corners


class LossCode(NamedTuple):
    """The Bayes estimate is a quantile at `levels`, or a `rule` in expectations, or the root of the expected `slope`.

    `needs` gives expectations as (functional, order), and `functions` has what the others are of. `equation` is the
    expected slope in terms of them. `mean_loss` takes the means of estimates, of their squares and of their `terms`.
    """

    loss: FunctionCode
    domain: Range  # of the targets that it serves
    constant: str | None = None
    constant_range: Range = ("-inf", "inf")
    vanishes_at_zero: bool = False  # of the constant
    uses_mle: bool = False
    levels: Function | None = None
    needs: Function | None = None
    functions: dict[str, FunctionCode] | None = None
    rule: Function | None = None
    is_the_mean: bool = False  # the rule is the posterior mean as it stands
    equation: Function | None = None
    slope: FunctionCode | None = None
    has_one_minimum: bool = False  # under every posterior
    mean_loss: Function | None = None
    terms: Function | None = None
    of_the_error: bool = False  # it depends only on the estimate less the truth
