"""Run one block: draw its samples, fit them as one batch, and tally each estimator."""

from collections.abc import Sequence

import numpy as np

from symlife.runtime.data.observations import Array
from symlife.runtime.estimation import Column, estimate
from symlife.runtime.outcome import Status
from symlife.runtime.reasons import Why
from symlife.runtime.studies import empirical_risk
from symlife.runtime.studies.setting import Setting
from symlife.runtime.studies.sums import Sums
from symlife.runtime.studies.tally import CURVE, PARAMETERS, Key, Tally

_ROUNDING = 1e-13


def run_block(setting: Setting, block: int) -> Tally:
    rng, request, tally = setting.generator(block), setting.request, Tally()
    drawn = setting.sampler.draw(setting.size_of(block), rng)
    samples = len(drawn.observations.count)
    if lost := setting.size_of(block) - samples:
        tally.counts[Key("not drawn")], tally.reasons[Key("not drawn")] = lost, setting.words(Why.NOT_DRAWN())
    columns = estimate(request, drawn.observations, seed=int(rng.integers(2**63))).columns
    mles = {column.target: column for column in columns if column.method == "mle"}
    kept = np.ones(samples, bool)
    for target, bound in setting.keep_mle_below.items():
        kept &= mles[target].has_value & (mles[target].value < bound)
    tally.counts[Key("discarded")] = int(samples - kept.sum())

    with np.errstate(all="ignore"):
        truths = {}
        if not setting.sampler.truth.per_unit:
            parameters = {name: values[:, 0] for name, values in drawn.truth.items()}
            truths = {t.text: np.broadcast_to(request.target_value(t, parameters), samples) for t in request.targets}
        for column in columns:
            _count(tally, setting, column, kept)
            _sum(tally, setting, column, mles[column.target], truths.get(column.target), kept)
        names = tuple(map(request.model.spelled, request.model.parameters))
        for part, targets in ((PARAMETERS, names), (CURVE, setting.curve)):
            if targets and set(targets) <= set(truths):
                _sum_across(tally, part, [column for column in columns if column.target in targets], truths, kept)
    return tally


def _key(part: str, column: Column) -> Key:
    return Key(part, column.target, column.method, column.loss)


def _count(tally: Tally, setting: Setting, column: Column, kept: Array) -> None:
    for status, name in enumerate(Status.NAMES):
        if len(found := np.flatnonzero(kept & (column.status == status))):
            tally.counts[_key(name, column)] = len(found)
            if status != Status.OK:
                tally.reasons[_key(name, column)] = setting.words(column.reason[found[0]])


def _sum(tally: Tally, setting: Setting, column: Column, mle: Column, truth: Array | None, kept: Array) -> None:
    def add(part: str, among: Array, **quantities: Array) -> None:
        tally.sums[_key(part, column)] = Sums.of({name: values[among] for name, values in quantities.items()})

    loss = next((loss for loss in setting.request.losses if loss.text == column.loss), None)
    used, value = kept & column.has_value, column.value
    shifted = value - setting.origin(column.target)
    add("spread", used, shifted=shifted, square=shifted**2, **empirical_risk.quantities(loss, value, shifted))
    if setting.request.interval is not None:
        bounded = used & ~np.isnan(column.lower) & ~np.isnan(column.upper)
        covered = {} if truth is None else {"covered": _covers(column, truth)}
        add("intervals", bounded, length=column.upper - column.lower, **covered)
    if truth is None:
        return

    def cost(estimates: Array) -> Array:
        return (estimates - truth) ** 2 if loss is None else loss.loss(estimates, truth, mle.value)

    own_cost = cost(value)
    add("errors", used, error=value - truth, square=(value - truth) ** 2, loss=own_cost)
    # Some Bayes estimates equal the MLE. Rounding must not decide which of them is closer.
    slack = _rounding(mle) + _rounding(column)
    tied = np.abs(value - mle.value) <= slack
    closer = np.where(np.isfinite(truth), ~tied & (np.abs(value - truth) < np.abs(mle.value - truth)), np.nan)
    mle_cost = np.where(tied, own_cost, cost(mle.value))
    add("comparison", used & mle.has_value, closer=closer, tied=tied, loss=own_cost, mle_loss=mle_cost)


def _covers(column: Column, truth: Array) -> Array:
    return np.where(np.isnan(truth), np.nan, (column.lower <= truth) & (truth <= column.upper))


def _rounding(column: Column) -> Array:
    """A chain's error is part of the estimator, not rounding."""
    numerical = 0 if column.method == "mcmc" else np.nan_to_num(column.error, posinf=0)
    return numerical + _ROUNDING * np.abs(column.value)


def _sum_across(tally: Tally, part: str, columns: Sequence[Column], truths: dict[str, Array], kept: Array) -> None:
    """Squared errors summed over several targets, in the replications where an estimator has them all."""
    for method, loss in dict.fromkeys((column.method, column.loss) for column in columns):
        own = [column for column in columns if (column.method, column.loss) == (method, loss)]
        complete = kept & np.all([column.has_value for column in own], axis=0)
        total = np.sum([(column.value - truths[column.target]) ** 2 for column in own], axis=0)
        tally.sums[Key("errors", part, method, loss)] = Sums.of({"square": total[complete]})
        failed = kept & np.any([column.status == Status.FAILED for column in own], axis=0)
        unreliable = complete & np.any([column.status == Status.UNRELIABLE for column in own], axis=0)
        groups = {"ok": complete & ~unreliable, "unreliable": unreliable, "failed": failed}
        for status, among in (groups | {"undefined": kept & ~complete & ~failed}).items():
            tally.counts[key := Key(status, part, method, loss)] = int(among.sum())
            if among.any() and status != "ok":
                tally.reasons[key] = next(filter(None, (tally.reasons.get(_key(status, column)) for column in own)))
