"""From the runtime's arrays to one sample's plain numbers."""

import math
from decimal import Decimal
from typing import Any

from symlife.records import Estimate, Number
from symlife.report.wording import words
from symlife.runtime.estimation import EXTRAS, Column
from symlife.runtime.model.request import PREDICTIVE
from symlife.runtime.outcome import ROUTES, Outcome, Status

SPARE_DIGITS = 3  # written beyond those asked for, so that rounding the text costs none of them


def number_of(outcome: Outcome, sample: int, digits: int | None) -> tuple[Number | None, float | None]:
    if not outcome.has_value[sample]:
        return None, None
    value, error = outcome.value[sample], float(outcome.error[sample])
    if isinstance(value, Decimal):
        return value, error
    if isinstance(value, float) or digits is None:
        return float(value), error
    written = Decimal(value.context.nstr(value, digits + SPARE_DIGITS, strip_zeros=False))
    return written, error + abs(float(written)) * 10.0 ** (1 - digits - SPARE_DIGITS) / 2


def estimate_of(column: Column, sample: int, digits: int | None = None) -> Estimate:
    found = {name: float(getattr(column, name)[sample]) for name in EXTRAS}
    extras: dict[str, Any] = {name: value for name, value in found.items() if not math.isnan(value)}
    status, route = (
        Status.NAMES[column.status[sample]],
        ROUTES[column.route[sample] * (column.method in ("exact", PREDICTIVE))],
    )
    number, reason = number_of(column, sample, digits), words(column.reason[sample])
    return Estimate(column.target, column.method, column.loss, status, *number, route, reason, **extras, at=column.at)
