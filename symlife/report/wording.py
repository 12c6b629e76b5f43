"""The runtime's reasons in words: what is the matter, and what to do about it."""

from typing import Any

from symlife.runtime.reasons import Reason, Why

_EXACT = "Use --method exact."
_PROPER = "A Bayes estimate under a proper prior does exist: use --method exact with --prior."
_A_PROPER_PRIOR = "Use a proper prior, such as the default one."
_OR_THE_MEDIAN = "{cure}, or take the median with --loss absolute."
_OR_INTERVALS = "{cure}, or give times that were rounded as intervals."
_BOUNDED = "a bounded prior such as uniform(a, b)"

# For each code, the cause and the cure. Where a reason has a `cause` of its own, {cure} stands for that one's.
_WORDS: dict[Why, tuple[str, str]] = {
    Why.IMPROPER: ("the posterior is improper: {cause}.", _A_PROPER_PRIOR),
    Why.IMPROPER_BY_COINCIDENCE: (
        "the posterior is improper, as the law can concentrate on these very times: {cause}.",
        _OR_INTERVALS,
    ),
    Why.NO_OVERLAP: (
        "there is no posterior: the data rule out every {name} that the prior allows.",
        "Widen the prior.",
    ),
    Why.INFINITE: ("{moment} is infinite: {cause}.", _OR_THE_MEDIAN),
    Why.NOT_REAL: (
        "{moment} does not exist: its function has no value beyond {factor} = 0.",
        "Use a prior that keeps away from there.",
    ),
    Why.PROPRIETY_UNKNOWN: ("could not tell whether the posterior is proper: {cause}.", _A_PROPER_PRIOR),
    Why.COINCIDENCE_UNSETTLED: ("could not tell whether the posterior is proper: {cause}.", _OR_INTERVALS),
    Why.FINITENESS_UNKNOWN: ("could not tell whether {moment} is finite: {cause}.", _OR_THE_MEDIAN),
    Why.INFINITE_QUANTILE: (
        "{target} is infinite with a posterior probability above {probability:g}.",
        "Use a quantile(p).",
    ),
    Why.NEEDS_POSITIVE_TARGET: (
        "{loss} is a loss for positive targets, and {target} can be negative.",
        "Use squared or linex.",
    ),
    Why.NEEDS_A_PROBABILITY: (
        "{loss} is a loss for targets between 0 and 1, and {target} can lie outside.",
        "Use it for a target such as reliability(t).",
    ),
    Why.CONDITION_FAILS: (
        "it needs {condition}, which fails here{values}",
        "Choose constants in the prior or loss that meet it",
    ),
    Why.TOWARD_END: ("the integral {diverges} as {name} goes to {end}", "Keep {name} away from {end} with " + _BOUNDED),
    Why.AT_POLE: ("the integral diverges where {factor} is 0", "Keep {factor} away from 0 with " + _BOUNDED),
    Why.ON_A_REGION: ("the integral diverges on part of the parameters' range", "Leave that part out with " + _BOUNDED),
    Why.TARGET_NOT_EVALUATED: ("its own numerical integral does not converge", "State it by a formula in the model"),
    Why.NOT_REACHED: ("not reached.", ""),
    Why.QUADRATURE_NOT_CONVERGED: (
        "the quadrature did not converge.",
        "Use a firmer prior, or fix a parameter with --set.",
    ),
    Why.DIGITS_NOT_REACHED: ("{digits} digits were not reached.", "Ask for fewer."),
    Why.TOO_FEW_DIGITS: ("too few digits were reached.", "Accept them with --tolerance {tolerance:g}."),
    Why.LOST_TO_ROUNDING: ("rounding leaves too few digits of this estimate.", "Try --digits {digits}."),
    Why.INPUT_NEAR_ZERO: ("an input of this estimate cannot be told from 0 in float64.", ""),
    Why.BEYOND_FLOATS: ("{quantity} is finite, but too large for float64.", ""),
    Why.RULE_HAS_NO_VALUE: ("the Bayes rule of {loss} has no value at these expectations.", ""),
    Why.NO_LEAST_RISK: (
        "the search found no single estimate at which the expected loss {loss} is least.",
        "Check that the constants in the loss suit the size and spread of the target.",
    ),
    Why.SEVERAL_MINIMA: ("the expected loss {loss} has several local minima. This is the lowest that was seen.", ""),
    Why.TARGET_HAS_NO_VALUE: ("{target} has no finite value at the parameters' {estimates}.", ""),
    Why.TARGET_UNEVALUATED_AT: ("{target} could not be evaluated at the parameters' {estimates}.", ""),
    Why.SEARCH_NOT_CONVERGED: ("the search for the maximum did not converge.", ""),
    Why.UNBOUNDED: ("there is no {estimate}: the {function} is unbounded {cause}.", _PROPER),
    Why.LOCAL_MAXIMUM: (
        "the {function} is unbounded {cause}, so its highest local maximum stands in for the {estimate}.",
        "",
    ),
    Why.AT_THRESHOLD: ("as the threshold reaches the nearest failure", ""),
    Why.IN_A_SPIKE: ("as the law puts an ever narrower spike on one failure time", ""),
    Why.KEEPS_RISING: ("there is no {estimate}: the {function} keeps rising as {ways}.", _PROPER),
    Why.NO_FAILURES: ("there is no MLE: no unit has failed, so the likelihood keeps rising toward 1.", _PROPER),
    Why.STILL_RISING: (
        "the search ended where the {function} still rises slowly as {ways}. Its maximum is very far out, or absent.",
        _PROPER,
    ),
    Why.FLAT_MAXIMUM: ("there is no single {estimate}: the {function} levels off along a ridge.", _PROPER),
    Why.ON_THE_BOUNDARY: ("the {estimate} lies on the boundary, with {places}, so it has no standard error.", ""),
    Why.EQUAL_MAXIMA: ("the {function} has another maximum that is as high.", ""),
    Why.NO_MOMENT_EQUATIONS: ("{model} states no moment equations that have a closed solution.", "Use --method mle."),
    Why.CONTRADICTS_THE_LAW: (
        "the model states {equation}. That is {stated}{values}, where its law gives {actual}.",
        "Mend the statement, or remove it.",
    ),
    Why.MOMENTS_CENSORED: ("this censoring hides a statistic that the moment equations need.", "Use --method mle."),
    Why.MOMENTS_UNSOLVED: ("the moment equations have no solution for this sample.", ""),
    Why.MOMENTS_OUTSIDE_RANGE: ("{name} is outside its range.", ""),
    Why.NOT_AN_EXPECTATION: ("{method} approximates expectations, and a median or other quantile is not one.", _EXACT),
    Why.LOSS_NOT_SMOOTH: ("{method} expands a smooth function, and the slope of {loss} has a corner or jump.", _EXACT),
    Why.EXPANSION_HAS_NO_VALUE: (
        "Lindley's expansion of {moment} is negative or has no value, so the Bayes rule has none.",
        _EXACT,
    ),
    Why.EXPANSION_ON_BOUNDARY: ("the MLE is on the boundary, where Lindley's expansion does not hold.", _EXACT),
    Why.PRIOR_ZERO_AT_MLE: ("the prior is 0 at the MLE of {name}, where Lindley's expansion is taken.", _EXACT),
    Why.NO_INTERIOR_MODE: ("the posterior density{times} has no interior maximum to expand about.", _EXACT),
    Why.RATIO_NEEDS_POSITIVE_TARGET: ("Tierney and Kadane's ratio needs a positive target.", _EXACT),
    Why.HIGHER_ELSEWHERE: ("the density is higher elsewhere than at the maximum used.", ""),
    Why.LARGE_CORRECTION: (
        "it lies over one standard error from the value at the {about}, about which it was expanded.",
        _EXACT,
    ),
    Why.OUTSIDE_RANGE: ("it is outside the range of {target}.", _EXACT),
    Why.CHAINS_DISAGREE: ("the chains disagree: R-hat is above {limit}.", ""),
    Why.CHAINS_MIX_SLOWLY: ("the chains mix too slowly to be trusted.", ""),
    Why.CHAINS_NOT_FINITE: ("the chains gave no finite average.", ""),
    Why.INFINITE_VARIANCE: ("{moment} is infinite, so the Monte Carlo error means nothing.", _EXACT),
    Why.NO_SURVIVORS: ("no unit in the data is still running.", "For new units, use --predict life or order(k, m)."),
    Why.TOO_FEW_SURVIVORS: ("the units still running number only {survivors}.", "Ask for no more failures than that."),
    Why.MAY_NEVER_HAPPEN: (
        "the median wait is infinite: more likely than not, so many units never fail.",
        "Use --predict failures(h), or --target reliability(t).",
    ),
    Why.PREDICTION_NOT_REACHED: (
        "the predictive law was not reached to 3 digits.",
        "Try a more informative prior.",
    ),
    Why.IMPROPER_PRIOR: ("the prior is improper, so its constant factor is arbitrary.", "Use a proper prior."),
    Why.PRIOR_MASS_UNKNOWN: (
        "could not tell whether the prior is proper.",
        "Use families such as gamma(a, b).",
    ),
    Why.BAD_SAMPLE: ("{message}", ""),
    Why.NOT_DRAWN: (
        "a simulated time fell outside 1e-300 to 1e300.",
        "Choose a less extreme truth, or a narrower prior for it.",
    ),
    Why.NO_BALL_FORM: ("a step, such as a numerical integral or root, is one that ball arithmetic cannot follow.", ""),
    Why.CONDITION_UNPROVED: ("a condition of the formula could not be shown to hold.", ""),
    Why.TAIL_UNBOUNDED: ("no bound was found for a tail of an integral.", ""),
    Why.ENCLOSURE_TOO_WIDE: ("the enclosure did not narrow enough within the effort allowed.", ""),
    Why.MULTIPLE_INTEGRAL: ("an integral over two or more parameters is needed.", ""),
    Why.RULE_NOT_IN_EXPECTATIONS: ("the Bayes rule is not a formula in expectations.", ""),
    Why.RULE_USES_MLE: ("the Bayes rule rests on the MLE.", ""),
    Why.METHOD_UNPROVED: ("only exact and plug-in estimates can be.", ""),
    Why.HYPERPRIOR_UNPROVED: ("a hyperprior adds an integral that is not enclosed.", ""),
    Why.FRACTIONAL_WEIGHTS: ("some weights are not whole numbers.", ""),
    Why.UNRELIABLE_UNPROVED: ("an unreliable estimate cannot be.", ""),
    Why.ENCLOSURE_DISAGREES: ("ball arithmetic gives a very different value, so trust neither.", "Please report this."),
}


def words(reason: Reason | None, cure: bool = True) -> str | None:
    return None if reason is None else sentence(reason, cure)


def sentence(reason: Reason, cure: bool = True) -> str:
    cause, remedy = _filled(reason)
    return f"{cause} {remedy}" if cure and remedy else cause


def _filled(reason: Reason) -> tuple[str, str]:
    details = {name: _detail(name, value) for name, value in reason.details}
    if isinstance(inner := dict(reason.details).get("cause"), Reason):
        details["cure"] = _filled(inner)[1]
    cause, remedy = (text.format_map(details) for text in _WORDS[reason.code])
    return cause, remedy


def _detail(name: str, value: Any) -> Any:
    if isinstance(value, Reason):
        return sentence(value, cure=False)
    if name == "values":
        return f" ({', '.join(f'{key} = {number:.6g}' for key, number in value)})" if value else ""
    if name == "ways":
        return " and ".join(f"{parameter} goes to {end}" for parameter, end in value)
    if name == "places":
        return " and ".join(f"{parameter} at {end}" for parameter, end in value)
    if name == "diverges":
        return "diverges" if value else "may diverge"
    if name == "times":
        return f" times the function in {value}" if value else ""
    return value
