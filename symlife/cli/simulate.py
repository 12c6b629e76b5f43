"""`symlife simulate`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from symlife.cli import shared
from symlife.runtime.errors import InputError
from symlife.runtime.studies.censoring import FORMS


def simulate(
    model: Annotated[str, typer.Argument(metavar="MODEL", help="A built-in model's name, or a model file.")],
    truth: Annotated[
        list[str], typer.Option(metavar="NAME=VALUE", help="A parameter's value; or 'prior', or 'prior per unit'.")
    ],
    n: Annotated[
        int | None, typer.Option("--n", "-n", metavar="N", help="Units or pairs on test, unless the scheme fixes it.")
    ] = None,
    censoring: Annotated[
        str | None,
        typer.Option(metavar="SCHEME", help=f"One of {', '.join(FORMS.values())}."),
    ] = None,
    let: shared.Let = None,
    group: shared.Group = None,
    causes: Annotated[
        str | None, typer.Option(metavar="COLUMN", help="Competing causes, named in the truth: scale[wear]=100.")
    ] = None,
    share: shared.Share = None,
    conditions: Annotated[
        list[str] | None,
        typer.Option(metavar="FILE|ROW", help="A table of conditions and sizes, or each row: celsius=150,n=20."),
    ] = None,
    prior: Annotated[list[str] | None, typer.Option(metavar="P", help="The prior to draw the truth from.")] = None,
    constants: Annotated[
        list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="A constant of the model or prior.")
    ] = None,
    seed: Annotated[int | None, typer.Option(metavar="N", help="By default, a new one is chosen and shown.")] = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Write here, not to standard output.")] = None,
) -> None:
    """Draw one sample, as CSV that `symlife fit` reads."""
    from symlife import progress
    from symlife.runtime.files import write_whole
    from symlife.studies import simulation
    from symlife.studies.study_file import PER_SAMPLE, PER_UNIT

    chosen = simulation.fresh_seed() if seed is None else seed
    with progress.shown("symlife"):
        columns = simulation.simulate(
            model,
            truth[0] if truth in ([PER_SAMPLE], [PER_UNIT]) else _values("--truth", truth),
            n,
            censoring=censoring,
            let=let,
            group=group,
            causes=causes,
            share=share,
            conditions=_table(conditions or []),
            prior=prior,
            set=_values("--set", constants or []),
            seed=chosen,
        )
    if out is None:
        print(simulation.csv_text(columns), end="")
    else:
        write_whole(out, simulation.csv_text(columns))
    if seed is None:
        print(f"To draw this sample again, add --seed {chosen}.", file=sys.stderr)


def _table(rows: list[str]) -> str | list[dict[str, str]] | None:
    from symlife.requests.conditions import assigned

    if len(rows) == 1 and "=" not in rows[0]:
        return rows[0]
    return [dict(assigned(row, "--conditions")) for row in rows] or None


def _values(option: str, assignments: list[str]) -> dict[str, float]:
    values: dict[str, float] = {}
    for assignment in assignments:
        name, _, number = (part.strip() for part in assignment.partition("="))
        if name in values:
            raise InputError(f"{option}: {name} is given twice. Keep one.")
        try:
            values[name] = float(number)
        except ValueError:
            raise InputError(
                f"{option} {assignment[:60]}: write NAME=NUMBER, with one {option} for each name."
            ) from None
    return values
