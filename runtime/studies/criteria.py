"""Turn a setting's merged tally into criteria, each with its Monte Carlo standard error."""

from dataclasses import dataclass, field

import numpy as np

from symlife.runtime.data.observations import Array
from symlife.runtime.studies import empirical_risk
from symlife.runtime.studies.information import NoInformation, inverse_information
from symlife.runtime.studies.setting import Setting
from symlife.runtime.studies.sums import Figure, Sums
from symlife.runtime.studies.tally import CURVE, PARAMETERS, Key, Tally

CRITERIA = (
    "mean",
    "bias",
    "variance",
    "mse",
    "risk",
    "pitman",
    "efficiency",
    "fisher_efficiency",
    "empirical_risk",
    "coverage",
    "length",
    "imse",
)
_NOTHING = Sums((), 0, np.zeros(0), np.zeros((0, 0)), np.zeros(0))
_DOMINANT_SHARE, _MANY = 0.2, 200


@dataclass
class Summary:
    """How one estimator did. `target` may be `PARAMETERS` or `CURVE`."""

    target: str
    method: str
    loss: str | None
    counts: dict[str, int]
    figures: dict[str, Figure] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def summaries(setting: Setting, tally: Tally) -> list[Summary]:
    """One for each target, method and loss, and then those across targets."""
    fixed = setting.sampler.truth.fixed
    inverse, why_not = None, "it needs a fixed truth"
    if fixed is not None:
        try:
            inverse = inverse_information(setting.sampler, fixed)
        except NoInformation as error:
            why_not = str(error)

    found = []
    for key in tally.sums:
        if key.part == "spread":
            found.append(summary := _counted(key, tally))
            _describe(summary, setting, tally, inverse)
    for key, sums in tally.sums.items():
        if key.target in (PARAMETERS, CURVE):
            found.append(summary := _counted(key, tally))
            summary.figures = {"fisher_efficiency": Figure(), "imse": Figure()}
            if key.target == CURVE:
                summary.figures["imse"] = sums.figure(lambda total: total / len(setting.curve), "square")
            elif inverse is None:
                summary.notes.append(f"no fisher_efficiency: {why_not}.")
            else:
                summary.figures["fisher_efficiency"] = _against(float(inverse.trace()), sums)
            _warn_of_tail(summary, sums, "square", "squared error")
    return found


def _counted(key: Key, tally: Tally) -> Summary:
    ok, unreliable, undefined, failed = (
        tally.counts[key._replace(part=status)] for status in ("ok", "unreliable", "undefined", "failed")
    )
    counts = {
        "used": ok + unreliable,
        "unreliable": unreliable,
        "undefined": undefined,
        "failed": failed + tally.counts[Key("not drawn")],
        "discarded": tally.counts[Key("discarded")],
    }
    summary = Summary(str(key.target), str(key.method), key.loss, counts)
    for status in ("unreliable", "undefined", "failed"):
        if reason := tally.reasons.get(key._replace(part=status)):
            summary.notes.append(f"{status}: {reason}")
    if reason := tally.reasons.get(Key("not drawn")):
        summary.notes.append(f"failed: {reason}")
    return summary


def _describe(summary: Summary, setting: Setting, tally: Tally, inverse: Array | None) -> None:
    spread, errors, comparison, intervals = (
        tally.sums.get(Key(part, summary.target, summary.method, summary.loss), _NOTHING)
        for part in ("spread", "errors", "comparison", "intervals")
    )
    origin, count = setting.origin(summary.target), spread.count
    loss = next((loss for loss in setting.request.losses if loss.text == summary.loss), None)
    summary.figures = {
        "mean": spread.figure(lambda shift: origin + shift, "shifted"),
        "bias": errors.mean("error"),
        "variance": spread.figure(lambda shift, square: (square - shift**2) * count / (count - 1), "shifted", "square"),
        "mse": errors.mean("square"),
        "risk": errors.mean("loss"),
        "pitman": comparison.mean("closer"),
        "efficiency": comparison.figure(lambda own, mle: own / mle, "loss", "mle_loss"),
        "fisher_efficiency": Figure()
        if inverse is None
        else _against(_bound(setting, summary.target, inverse), errors),
        "empirical_risk": empirical_risk.figure(loss, spread, origin),
        "coverage": intervals.mean("covered"),
        "length": intervals.mean("length"),
    }
    ties = round((comparison.mean("tied").value or 0) * comparison.count)
    summary.counts |= {"compared": comparison.count, "ties": ties, "intervals": intervals.count}

    if ties and summary.method != "mle":
        summary.notes.append("where the estimate equals the MLE, pitman counts it as not closer.")
    if errors.count > comparison.count:
        summary.notes.append("pitman and efficiency leave out the replications that have no MLE.")
    if errors.count and summary.figures["bias"].value is None:
        summary.notes.append("the true value is not finite, so there are no errors to average.")
    elif errors.count and summary.figures["risk"].value is None:
        summary.notes.append("no risk: the loss is infinite or undefined for some estimates.")
    elif comparison.count and comparison.mean("mle_loss").value is None:
        summary.notes.append("no efficiency: the MLE's loss is infinite or undefined in some replications.")
    _warn_of_tail(summary, errors if errors.count else spread, "square", "squared error" if errors.count else "spread")
    if loss is not None and loss.name != "squared":
        _warn_of_tail(summary, errors, "loss", "loss")
        _warn_of_tail(summary, comparison, "mle_loss", "MLE's loss")


def _bound(setting: Setting, target: str, inverse: Array) -> float:
    """The Cramer-Rao bound for a target, whose gradient comes from steps far below the parameters' own spread."""
    truth, slopes = setting.sampler.truth.fixed or {}, []
    for name, variance in zip(setting.request.model.parameters, inverse.diagonal(), strict=True):
        step = 1e-5 * min(float(np.sqrt(variance)), abs(truth[name]) or np.inf)
        above, below = (setting.true_value(target, truth | {name: truth[name] + side}) for side in (step, -step))
        slopes.append((above - below) / ((truth[name] + step) - (truth[name] - step)))
    with np.errstate(all="ignore"):
        return float(np.einsum("i,ij,j", slopes, inverse, slopes))


def _against(bound: float, errors: Sums) -> Figure:
    return errors.figure(lambda square: bound / square, "square")


def _warn_of_tail(summary: Summary, sums: Sums, name: str, what: str) -> None:
    """A mean that one replication dominates may be infinite, and its standard error then means little."""
    if sums.count >= _MANY and sums.share_of_largest(name) > _DOMINANT_SHARE:
        summary.notes.append(
            f"one replication holds over {_DOMINANT_SHARE:.0%} of the {what}. Its mean may be infinite: "
            "distrust the figures built on it, and their errors."
        )
