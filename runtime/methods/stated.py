"""Doubt the estimates that rest on a stated formula which the model's own law contradicts."""

from symlife.generated._records import ModelCode
from symlife.runtime.model.request import Target
from symlife.runtime.outcome import Outcome
from symlife.runtime.reasons import Why


def doubt_if_contradicted(outcome: Outcome, model: ModelCode, target: Target, method: str) -> None:
    sources = (model.targets.get(target.key), model.moments if method == "moments" else None)
    for source in sources:
        if source is not None and source.discrepancy is not None:
            outcome.doubt(outcome.has_value, Why.CONTRADICTS_THE_LAW(**source.discrepancy))
