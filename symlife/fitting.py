"""Fit a model to one sample, or to many at once."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from symlife import progress, proving
from symlife.reading import Layout, read, read_batch, summary
from symlife.report import plots
from symlife.requests import compiling, options
from symlife.requests.structures import Variation, read_structured
from symlife.results import BatchFit, Fit, batch_of, fit_of
from symlife.runtime.data.observations import Observations
from symlife.runtime.errors import InputError
from symlife.runtime.estimation import estimate
from symlife.runtime.model.request import Request

Texts = str | Sequence[str] | None


@progress.if_interactive()
def fit(
    model: Any,
    data: Any,
    *,
    prior: Texts | Mapping[str, str] = None,
    set: Mapping[str, Any] | Texts = None,
    target: Texts = None,
    loss: Texts = None,
    method: Texts = None,
    risk: bool = False,
    hpd: bool = False,
    evidence: bool = False,
    predict: Texts = None,
    let: Texts | Mapping[str, str] = None,
    at: Any = None,
    group: str | None = None,
    causes: str | None = None,
    share: Texts = None,
    drop_missing: bool = False,
    records: str | None = None,
    on_test: int | None = None,
    digits: int | None = None,
    prove: bool = False,
    tolerance: float | str | None = None,
    interval: float | str | None = None,
    seed: int = 0,
    plot: str | os.PathLike[str] | None = None,
    panel: Texts = None,
    layout: Layout | None = None,
) -> Fit:
    """Estimate each target by each method under each loss.

    `model` is a built-in name, a model file or a `symlife.derive.Model`. `data` is a file, an array, a data frame or
    a `scipy.stats.CensoredData`. The other arguments are the options of `symlife fit`; those that may be repeated
    there take a list here. Bad input raises `InputError`. An estimate that does not exist is a row with a reason.
    """
    if plot is not None:
        plots.check(plot)
        plots.check_folder(plot)
        plots.chosen_panels(panel)
    elif panel:
        raise InputError("--panel chooses among the parts of a plot. Add --plot FILE.")
    digits = proving.checked_digits(digits) if prove else digits
    variation, structure = Variation.of(model, let, group, causes, share, drop_missing), None
    reading: dict[str, Any] = {
        "layout": options.layout(layout),
        "on_test": on_test,
        "exact": prove or digits is not None,
        "records": records,
    }
    if variation:
        progress.now("reading the data")
        structure, observations = read_structured(data, compiling.compiled(model).record, variation, **reading)
    progress.now("deriving")
    request = compiling.request(
        model,
        structure=structure,
        at=at,
        prior=prior,
        constants=set,
        targets=target,
        losses=loss,
        methods=method,
        interval=interval,
        digits=None if prove else digits,
        hpd=hpd,
        evidence=evidence,
        predict=predict,
    )
    request = replace(request, tolerance=options.tolerance(tolerance, digits), risk=options.risk(risk, request.methods))
    if not variation:
        progress.now("reading the data")
        observations = read(data, **reading)
    fitted = partial(proving.proved_fit, digits=digits) if prove else fit_observations
    result = fitted(request, observations, options.seed(seed))
    if not (options.listed(method) or options.listed(loss) or interval or digits or prove or risk):
        result = replace(result, _by_default=True)
    if plot is not None:
        progress.now("drawing")
        result.plot(plot, panel)
    return result


def fit_observations(request: Request, observations: Observations, seed: int = 0) -> Fit:
    """Raises `InputError` if the model rules out a row."""
    progress.now(f"fitting {request.model.record.name}")
    found = estimate(request, observations, seed)
    if found.faults:
        raise InputError(found.faults[0])
    return fit_of(request, observations, found, summary(observations), seed)


@progress.if_interactive()
def fit_batch(
    model: Any,
    samples: Any,
    *,
    prior: Texts | Mapping[str, str] = None,
    set: Mapping[str, Any] | Texts = None,
    target: Texts = None,
    loss: Texts = None,
    method: Texts = None,
    risk: bool = False,
    hpd: bool = False,
    evidence: bool = False,
    predict: Texts = None,
    on_test: int | None = None,
    digits: int | None = None,
    tolerance: float | str | None = None,
    interval: float | str | None = None,
    seed: int = 0,
    layout: Layout | None = None,
) -> BatchFit:
    """`fit` for many samples at once, and far faster than one by one. A bad sample fails alone.

    `samples` is an array with a leading axis for the samples, a mapping of such columns, or a list of whatever
    `fit` takes as data.
    """
    request = compiling.request(
        model,
        prior=prior,
        constants=set,
        targets=target,
        losses=loss,
        methods=method,
        interval=interval,
        digits=digits,
        hpd=hpd,
        evidence=evidence,
        predict=predict,
    )
    request = replace(request, tolerance=options.tolerance(tolerance, digits), risk=options.risk(risk, request.methods))
    observations, faults = read_batch(samples, layout=options.layout(layout), on_test=on_test)
    found = estimate(request, observations, options.seed(seed), faults)
    return batch_of(found, request.digits)
