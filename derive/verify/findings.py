"""What the checker reports. These records hold text only."""

from dataclasses import dataclass, field
from typing import Literal

Verdict = Literal["holds", "differs", "diverges", "undecided"]
VERDICTS: tuple[Verdict, ...] = ("holds", "differs", "diverges", "undecided")


@dataclass(frozen=True)
class Counterexample:
    """A sample and values of the symbols, with what each side then gives. All are decimal strings.

    It is `enclosed` if ball arithmetic has proved the two values different.
    """

    sample: dict[str, list[str]]
    values: dict[str, str]
    printed: str
    derived: str
    enclosed: bool = False

    def __str__(self) -> str:
        return f"printed {self.printed}, derived {self.derived}, {place_of(self)}"


def place_of(example: Counterexample) -> str:
    given = [f"{name} = ({', '.join(cells)})" for name, cells in example.sample.items()]
    given += [f"{name} = {value}" for name, value in example.values.items()]
    return f"at {', '.join(given)}" if given else "anywhere"


@dataclass(frozen=True)
class Finding:
    """The verdict on one claim. `evidence` is None only for `undecided`, and `reason` explains that and `diverges`."""

    label: str
    quantity: str
    printed: str
    verdict: Verdict
    evidence: Literal["proved", "numerical"] | None = None
    derived: str | None = None
    counterexample: Counterexample | None = None
    conditions: tuple[str, ...] = ()
    reason: str | None = None
    up_to: str = "nothing"
    cases: int = 0  # at which the two sides agreed
    note: str = ""
    transcription: bool = False
    model: str = ""
    prior: tuple[str, ...] = ()
    censoring: str = "none"
    define: dict[str, str] = field(default_factory=dict)  # where the claim departs from the file's notation
    read_as: str | None = None  # `printed` in the claims language, if it was LaTeX or had to be respelled
    law: str = ""
    prior_density: str | None = None  # of a prior that goes by a name
    design: str = ""
