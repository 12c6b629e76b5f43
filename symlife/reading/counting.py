"""The counts that are echoed, so that the user can see that the data were read as meant."""

import numpy as np

from symlife.runtime.data.observations import Array, Observations, Pairs


def summary(observations: Observations) -> dict[str, int]:
    """The units of one sample by kind. For pairs, failures and survivors count members; a tie is a joint failure."""

    def units(where: Array | bool) -> int:
        return int((observations.count * where).sum())

    if isinstance(observations, Pairs):
        first, second = observations.failed1, observations.failed2
        return {
            "pairs": units(True),
            "failures": units(first) + units(second),
            "survivors": units(~first) + units(~second),
            "ties": units(first & second & (observations.time1 == observations.time2)),
        }
    lower, upper = observations.lower, observations.upper
    limit = observations.right_truncation
    exact, running = lower == upper, upper == np.inf
    between, origin = ~exact & ~running, observations.origin
    return {
        "units": units(True),
        "failures": units(exact),
        "survivors": units(running),
        "left_censored": units(between & (lower == origin)),
        "interval_censored": units(between & (lower > origin)),
        "late_entries": 0 if observations.records else units(observations.entry > origin),
    } | ({} if limit is None or observations.records else {"right_truncated": units(limit < np.inf)})
