"""What a block leaves behind: counts and running sums for each estimator, whatever the number of replications."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from symlife.runtime.studies.sums import Sums

# These stand in a target's place for sums over several targets. No expression is spelled like them.
PARAMETERS = "all parameters"
CURVE = "reliability curve"


class Key(NamedTuple):
    """`part` names a status or a group of sums. What concerns whole samples has no target, method or loss."""

    part: str
    target: str | None = None
    method: str | None = None
    loss: str | None = None


@dataclass
class Tally:
    sums: dict[Key, Sums] = field(default_factory=dict)
    counts: Counter[Key] = field(default_factory=Counter)
    reasons: dict[Key, str] = field(default_factory=dict)  # the first one met, for each status

    def absorb(self, later: "Tally") -> None:
        for key, sums in later.sums.items():
            self.sums[key] = self.sums[key] + sums if key in self.sums else sums
        self.counts.update(later.counts)
        self.reasons = later.reasons | self.reasons

    def plain(self) -> dict[str, Any]:
        """As JSON holds it. Floats become text, which keeps every bit and admits inf and nan."""
        sums = [
            [key, s.names, s.count, *(part.astype(str).tolist() for part in (s.means, s.products, s.largest))]
            for key, s in self.sums.items()
        ]
        return {"sums": sums, "counts": list(self.counts.items()), "reasons": list(self.reasons.items())}

    @classmethod
    def from_plain(cls, saved: dict[str, Any]) -> "Tally":
        sums = {
            Key(*key): Sums(tuple(names), count, *(np.array(part).astype(float) for part in parts))
            for key, names, count, *parts in saved["sums"]
        }
        counts = Counter({Key(*key): count for key, count in saved["counts"]})
        return cls(sums, counts, {Key(*key): reason for key, reason in saved["reasons"]})
