"""A two-parameter law that varies over the rows: with a covariate z, by group, or as two competing causes."""

import numpy as np

from validation.reference.law import Law, Lifetime, LogFunction, Table
from validation.reference.logs import Array


class Varied(Law):
    """`options` are those that ask symlife for the same model."""

    options: dict[str, object]

    def __init__(self, base: Lifetime) -> None:
        self.base, self.name, (self.first, self.second) = base, base.name, base.parameters
        self.parameters = self._names()
        self.real = tuple(name for name in self.parameters if self._is_real(name))

    def _names(self) -> tuple[str, ...]:
        raise NotImplementedError

    def _is_real(self, name: str) -> bool:
        own = name.partition("[")[0]
        return own in self.base.real or own not in self.base.parameters


class Regression(Varied):
    """The rows at each value of the column z follow the base law, at coordinates of their own."""

    def _names(self) -> tuple[str, ...]:
        self.options = {"let": f"{self.second} ~ z"}
        return self.first, f"{self.second}_0", f"{self.second}_1"

    def at(self, value: float, *z: Array) -> tuple[Array, ...]:
        return z[0], z[1] + value * z[2]

    def log_likelihood(self, data: Table) -> LogFunction:
        column = np.array(data["z"])
        tables = {value: {name: np.array(data[name])[column == value] for name in data} for value in set(column)}
        parts = {value: self.base.log_likelihood(table) for value, table in tables.items()}
        return lambda *z: sum(part(*self.at(value, *z)) for value, part in parts.items())


class Stretched(Regression):
    def _names(self) -> tuple[str, ...]:
        self.options = {"let": "time ~ z"}
        return self.first, self.second, "time_1"

    def at(self, value: float, *z: Array) -> tuple[Array, ...]:
        return tuple(own + power * value * z[2] for own, power in zip(z, self.base.time_powers, strict=False))


class Groups(Regression):
    """z is 1 or 2, and the first parameter is shared."""

    def _names(self) -> tuple[str, ...]:
        self.options = {"group": "z", "share": self.first}
        return self.first, f"{self.second}[1]", f"{self.second}[2]"

    def at(self, value: float, *z: Array) -> tuple[Array, ...]:
        return z[0], z[int(value)]


class ProportionalHazards(Varied):
    def _names(self) -> tuple[str, ...]:
        self.options = {"let": "hazard ~ z"}
        return self.first, self.second, "hazard_1"

    def log_likelihood(self, data: Table) -> LogFunction:
        log_t, failed, column = np.log(data["time"]), np.array(data["failed"]), np.array(data["z"])

        def log_likelihood(*z: Array) -> Array:
            *own, slope = (np.asarray(each)[..., None] for each in z)
            hazards = np.where(failed, self.base.log_hazard(log_t, *own) + slope * column, 0)
            return (hazards + np.exp(slope * column) * self.base.log_reliability(log_t, *own)).sum(-1)

        return log_likelihood


class Causes(Varied):
    """z is the cause: 1, 2, ? for either, or empty for a survivor."""

    def _names(self) -> tuple[str, ...]:
        self.options = {"causes": "z"}
        return tuple(f"{name}[{cause}]" for cause in (1, 2) for name in self.base.parameters)

    def log_likelihood(self, data: Table) -> LogFunction:
        log_t, cause = np.log(data["time"]), np.array(data["z"])

        def log_likelihood(*z: Array) -> Array:
            both = [[np.asarray(each)[..., None] for each in own] for own in (z[:2], z[2:])]
            one, two = (self.base.log_hazard(log_t, *own) for own in both)
            hazards = np.select([cause == "1", cause == "2", cause == "?"], [one, two, np.logaddexp(one, two)], 0)
            return (hazards + sum(self.base.log_reliability(log_t, *own) for own in both)).sum(-1)

        return log_likelihood
