"""The kinds of row. A model has one term of its log likelihood for each, and a sample sorts its rows by them.

Truncation needs no kind of its own. It divides the likelihood by the chance of being seen, which is a censored row
with a negative weight.
"""

from typing import Any, Self


class RowKind(str):
    """A kind's name, which serves as a key and in generated code, with what is known of such a row.

    `times` names its columns of times. `failed` says of each member whether it is known to have failed, and `exact`
    whether those failures have known times. `earlier` is the member of a pair that has the smaller time; it is None
    for a tie and for a single unit.

    Where a model has several copies of a law, `group` numbers the level that the row belongs to, or the cause that it
    failed of. `covariates` are the further columns that each row has.
    """

    times: tuple[str, ...]
    failed: tuple[bool, ...]
    exact: bool
    earlier: str | None
    group: int | None
    covariates: tuple[str, ...]
    base: str  # the name, without the group

    def __new__(cls, name: str, times: tuple[str, ...], failed: tuple[bool, ...], **more: Any) -> Self:
        made = super().__new__(cls, name)
        usual = {"exact": True, "earlier": None, "group": None, "covariates": (), "base": name}
        vars(made).update(usual | more, times=times, failed=failed)
        return made

    def __getnewargs__(self) -> tuple[Any, ...]:
        return str(self), self.times, self.failed

    def within(self, group: int | None, covariates: tuple[str, ...] = ()) -> "RowKind":
        """Such rows of one group or cause, and with these covariates."""
        name = self.base if group is None else f"{self.base}_{group}"
        fields: dict[str, Any] = vars(self) | {"group": group, "covariates": covariates}
        return RowKind(name, **fields)

    @property
    def columns(self) -> tuple[str, ...]:
        return (*self.times, *self.covariates)

    @property
    def is_pair(self) -> bool:
        return len(self.failed) == 2

    @property
    def is_complete(self) -> bool:
        """Nothing in it is censored."""
        return self.exact and all(self.failed)

    @property
    def is_tie(self) -> bool:
        return self.is_pair and self.earlier is None

    @property
    def failure_times(self) -> tuple[int, ...]:
        """The columns that hold the exact time of a failure."""
        return tuple(column for column, failed in enumerate(self.failed) if failed and self.exact)

    @property
    def running_until(self) -> int | None:
        """For a single unit, the column with the last time up to which it is known to have run."""
        return None if self.is_pair or self.base == "left" else 0

    @property
    def failed_by(self) -> int | None:
        """For a single unit, the column with the first time by which it is known to have failed."""
        return len(self.times) - 1 if self.failed == (True,) else None


FAILED = RowKind("failed", ("t",), (True,))
RIGHT = RowKind("right", ("t",), (False,))  # still running at t
LEFT = RowKind("left", ("t",), (True,), exact=False)  # had failed by t
INTERVAL = RowKind("interval", ("t", "t_upper"), (True,), exact=False)  # failed in (t, t_upper]
SINGLE_KINDS = (FAILED, RIGHT, LEFT, INTERVAL)

# Still running at a time means running beyond it, so a failure and a survivor never tie.
_MEMBERS = {"both": (True, True), "none": (False, False), "x": (True, False), "y": (False, True)}
PAIR_KINDS = tuple(
    RowKind(f"{members}_failed_{f'{earlier}_first' if earlier else 'tied'}", ("x", "y"), failed, earlier=earlier)
    for members, failed in _MEMBERS.items()
    for earlier in ("x", "y", None)
    if earlier or failed[0] == failed[1]
)
_BY_NAME = {str(kind): kind for kind in (*SINGLE_KINDS, *PAIR_KINDS)}


def row_kind(name: str) -> RowKind:
    return name if isinstance(name, RowKind) else _BY_NAME[name]
