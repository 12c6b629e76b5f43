"""Draw tests whose units run under several conditions, or can fail of several causes."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from symlife.runtime.data.observations import Array, Lifetimes, Observations
from symlife.runtime.errors import InputError
from symlife.runtime.model.compiled import ends
from symlife.runtime.model.request import Request, Target
from symlife.runtime.model.structure import Structure
from symlife.runtime.studies.designs import UpperRecords
from symlife.runtime.studies.samplers import Parameters, Sampler, Seen, sampler
from symlife.runtime.studies.truth import Truth


@dataclass(frozen=True, kw_only=True)
class Stratum(Sampler):
    """The units at one condition, which are a test of their own. Pairs are drawn from the `plain` law."""

    structure: Structure
    covariates: dict[str, float]
    group: int | None
    plain: Sampler | None = None

    def key(self, target: str) -> str:
        return self.request.model.key_in_copy(target, self.group)

    def arguments(self, parameters: Parameters) -> Parameters:
        return parameters | {name: np.array(value) for name, value in self.covariates.items()}

    def linked(self, parameters: Parameters, names: Sequence[str]) -> Parameters:
        """The values that these parameters of the law, or multipliers, have here."""
        model, found = self.request.model, {}
        for name in names:
            own = self.structure.copy_name(name, self.group or 0)
            key = own if own in model.parameters else self.key(name)
            found[name] = self.request.target_value(Target(name, key, -np.inf, np.inf), self.arguments(parameters))
        return found

    def observe(self, parameters: Parameters, samples: int, rng: np.random.Generator) -> Seen:
        if self.structure.competing:
            seen, possible = self._with_causes(parameters, samples, rng)
        else:
            seen, possible = super().observe(parameters, samples, rng)
        shape, values = seen.count.shape, list(self.covariates.values())
        return replace(
            seen,
            group=None if self.group is None else np.full(shape, self.group),
            covariates=np.broadcast_to(values, (*shape, len(values))) if values else None,
            covariate_names=tuple(self.covariates),
        ), possible

    def members(self, parameters: Parameters, shape: tuple[int, int], rng: np.random.Generator) -> list[Array]:
        if self.plain is None:
            return super().members(parameters, shape, rng)
        members = self.plain.members(self.linked(parameters, self.plain.request.model.parameters), shape, rng)
        is_stretched = any(link.is_multiplier for link in self.structure.links)
        return [times * self.linked(parameters, ["time"])["time"] for times in members] if is_stretched else members

    def _with_causes(self, parameters: Parameters, samples: int, rng: np.random.Generator) -> Seen:
        """Each cause has a latent life, and the shortest is the unit's."""
        numbers = range(1, len(self.structure.levels) + 1)
        alone = (replace(self, group=number) for number in numbers)
        latent = np.array([each.members(parameters, (samples, self.units), rng)[0] for each in alone])
        times, cause = latent.min(0), latent.argmin(0) + 1
        seen, possible = self.censored([times], rng)
        assert isinstance(seen, Lifetimes)
        failed = (seen.upper < np.inf) & (seen.count > 0)
        counts = [seen.count * ~failed, *(failed * _within(np.where(cause == n, times, np.inf), seen) for n in numbers)]
        parts = [replace(seen, count=count, cause=np.full(count.shape, n)) for n, count in enumerate(counts)]
        return _joined(parts), possible


@dataclass(frozen=True, kw_only=True)
class Stratified(Sampler):
    parts: tuple[Stratum, ...]

    @property
    def strata(self) -> tuple[Sampler, ...]:
        return self.parts

    @property
    def units(self) -> int:
        return sum(part.units for part in self.parts)

    def observe(self, parameters: Parameters, samples: int, rng: np.random.Generator) -> Seen:
        found = self.observe_each(parameters, samples, rng)
        return _joined([seen for seen, _ in found]), np.all([possible for _, possible in found], axis=0)


def prepared(part: Stratum, plain: Request | None) -> Stratum:
    """Checked, and for pairs given a sampler of the `plain` law, which has no structure."""
    truth = part.truth
    if isinstance(part.design, UpperRecords) and (part.structure.competing or truth.per_unit):
        raise InputError("censoring: records come from one law, with no causes. Choose another scheme.")
    if truth.fixed is not None:
        parameters = {name: np.array(value) for name, value in truth.fixed.items()}
        _check_ranges(part, parameters)
        if plain is not None:
            truth = Truth({name: own.item() for name, own in part.linked(parameters, plain.model.parameters).items()})
    return part if plain is None else replace(part, plain=sampler(plain, truth, part.n, part.design))


def _check_ranges(part: Stratum, truth: Parameters) -> None:
    ranges = {each.parameter: each.range for each in part.request.model.record.predictors if each.range is not None}
    for group in range(1, len(part.structure.levels) + 1) if part.structure.competing else [part.group]:
        for name, value in replace(part, group=group).linked(truth, list(ranges)).items():
            low, high = map(float, ends(ranges[name]))
            if not low < value.item() < high:
                raise InputError(
                    f"truth: it makes {name} {value.item():g} at one of the conditions, outside ({low:g}, {high:g}). "
                    "Change the truth, or the conditions."
                )


def _within(times: Array, seen: Lifetimes) -> Array:
    """How many of each sample's `times` lie in each of its rows, which is a time or an interval."""
    starts = np.where(seen.lower == seen.upper, np.nextafter(seen.lower, -np.inf), seen.lower)
    rows = zip(np.sort(times, axis=1), starts, seen.upper, strict=True)
    return np.array([own.searchsorted(end, "right") - own.searchsorted(start, "right") for own, start, end in rows])


def _joined(parts: Sequence[Observations]) -> Observations:
    """The rows of all the parts, side by side in each sample."""
    names = [column.name for column in fields(parts[0]) if isinstance(getattr(parts[0], column.name), np.ndarray)]
    columns: dict[str, Any] = {name: np.concatenate([getattr(part, name) for part in parts], 1) for name in names}
    return replace(parts[0], **columns)
