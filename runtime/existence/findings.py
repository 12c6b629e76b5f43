"""What is known of whether an integral is finite, for each sample of a batch."""

from dataclasses import dataclass, fields

import numpy as np

from symlife.generated._records import Array

FINITE, UNKNOWN, INFINITE = 0, 1, 2


@dataclass(frozen=True)
class Findings:
    verdict: Array
    cause: Array  # as a reason, where the integrand fails to fall off, or may
    distant_mass: Array  # beyond a dip there may be mass that a rule about the mode would miss
    ground: Array  # the name of the argument that settled the matter

    @classmethod
    def of(cls, verdict: Array, cause: Array = None, distant_mass: Array = False, ground: str = "") -> "Findings":
        size = len(verdict)
        return cls(verdict, np.full(size, cause, object), np.full(size, distant_mass), np.full(size, ground, object))

    def take(self, index: Array) -> "Findings":
        return Findings(*(getattr(self, each.name)[index] for each in fields(self)))

    def updated(self, index: Array, other: "Findings") -> "Findings":
        """With the findings of `other` for the samples `index`. A sighting of distant mass is never withdrawn."""
        found = Findings(*(getattr(self, each.name).copy() for each in fields(self)))
        found.verdict[index], found.cause[index], found.ground[index] = other.verdict, other.cause, other.ground
        found.distant_mass[index] |= other.distant_mass
        return found

    def worst(self, other: "Findings", index: Array = slice(None)) -> "Findings":
        """Of two integrals that must both be finite. `other` is for the samples `index`."""
        index = np.arange(len(self.verdict))[index]
        worse = other.verdict > self.verdict[index]
        found = self.updated(index[worse], other.take(worse))
        found.distant_mass[index] |= other.distant_mass
        return found


def all_finite(size: int) -> Findings:
    return Findings.of(np.full(size, FINITE))


def undecided(size: int) -> Findings:
    return Findings.of(np.full(size, UNKNOWN))
