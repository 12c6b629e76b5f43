"""One call of symlife.fit, with what the reference needs to answer it too."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from validation.reference.law import Law, Table
from validation.reference.priors import Prior


@dataclass(frozen=True)
class Problem:
    seed: int
    law: Law
    prior: Prior
    data: Table
    truth: tuple[float, ...]  # the coordinates that made the data
    targets: list[str]
    losses: list[str]
    methods: list[str]
    interval: float | None
    on_test: int | None
    kind: str

    @property
    def options(self) -> dict[str, Any]:
        options = {
            "prior": self.prior.text(self.law),
            "set": self.law.constants | self.prior.constants,
            "target": self.targets,
            "loss": self.losses,
            "method": self.methods,
            "interval": self.interval,
            "on_test": self.on_test,
        }
        return {name: value for name, value in options.items() if value}

    @property
    def whole_data(self) -> Table:
        """With a row for the units that `on_test` implies."""
        if self.on_test is None:
            return self.data
        time = self.data["time"]
        ones = [1] * len(time)
        return {"time": [*time, np.max(time)], "failed": [*ones, 0], "count": [*ones, self.on_test - len(time)]}

    def script(self) -> str:
        options = "".join(f", {name}={value!r}" for name, value in self.options.items())
        return f"import symlife; from math import inf; print(symlife.fit({self.law.name!r}, {self.data!r}{options}))"
