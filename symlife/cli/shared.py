"""Options that several commands have."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from symlife.runtime.errors import InputError

if TYPE_CHECKING:
    from symlife.reading import Layout

Data = Annotated[
    str, typer.Argument(metavar="DATA", help="A CSV, TSV or text file, a workbook, or - for standard input.")
]
Priors = Annotated[
    list[str] | None,
    typer.Option(metavar="P", help="A named prior, or a family for a parameter: 'alpha ~ gamma(4, 2)'."),
]
Constants = Annotated[
    list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="A constant, or a fixed parameter.")
]
OnTest = Annotated[int | None, typer.Option(metavar="N", help="N units ran, and the test stopped at the last failure.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]
Csv = Annotated[Path | None, typer.Option(metavar="FILE", help="Write every figure as CSV.")]
Latex = Annotated[Path | None, typer.Option(metavar="FILE", help="Write the table as LaTeX, for booktabs.")]

Let = Annotated[
    list[str] | None,
    typer.Option(metavar="FORMULA", help="A parameter, hazard or time in the columns: 'scale ~ log(voltage) + lot'."),
]
At = Annotated[
    list[str] | None, typer.Option(metavar="COLUMN=VALUE", help="Take the targets there: celsius=130,lot=A.")
]
Group = Annotated[str | None, typer.Option(metavar="COLUMN", help="Give each of its levels its own parameters.")]
Causes = Annotated[str | None, typer.Option(metavar="COLUMN", help="Competing causes of failure; ? is masked.")]
Share = Annotated[list[str] | None, typer.Option(metavar="NAME", help="One such parameter for all groups or causes.")]
DropMissing = Annotated[bool, typer.Option("--drop-missing", help="Leave out the rows that lack a covariate.")]
Records = Annotated[str | None, typer.Option(metavar="KIND", help="The times are successive upper or lower records.")]

Columns = Annotated[
    list[str] | None, typer.Option(metavar="ROLE=HEADER", help="Name a column's role, as in time=hours.")
]
FailedValue = Annotated[str | None, typer.Option(metavar="CODE", help="The status code, or codes, that mean failure.")]
Ignored = Annotated[list[str] | None, typer.Option(metavar="HEADER", help="Leave a column out.")]
DecimalMark = Annotated[str | None, typer.Option(metavar="MARK", help="The decimal mark: point or comma.")]
Separator = Annotated[str | None, typer.Option(metavar="MARK", help="comma, semicolon, tab, space or none.")]
Encoding = Annotated[str | None, typer.Option(metavar="NAME", help="The file's encoding, such as cp1252.")]
Sheet = Annotated[str | None, typer.Option(metavar="NAME", help="The sheet of a workbook.")]
AsOf = Annotated[str | None, typer.Option(metavar="DATE", help="In a log of dates, until when the survivors ran.")]
DateOrder = Annotated[str | None, typer.Option(metavar="ORDER", help="dmy or mdy, for dates such as 03/04/2024.")]


def check_destinations(paths: dict[str, Path | None], inputs: list[str | Path], made: Path | None = None) -> None:
    """A mistake in these must not surface only after long work. The folder `made` need not exist yet."""
    taken = {Path(name).resolve(): "an input" for name in inputs}
    for option, path in paths.items():
        if path is None:
            continue
        if what := "a folder" if path.is_dir() else taken.get(path.resolve()):
            raise InputError(f"{option} {path}: that is {what}. Name a new file.")
        if not path.parent.is_dir() and (made is None or path.parent.resolve() != made.resolve()):
            raise InputError(f"{option} {path}: the folder {path.parent} does not exist. Create it first.")
        taken[path.resolve()] = f"the file of {option}"


def write(*outputs: tuple[Path | None, Callable[[], str]]) -> None:
    from symlife.runtime.files import write_whole

    for path, render in outputs:
        if path is not None:
            write_whole(path, render())


def layout(
    column: list[str] | None,
    failed_value: str | None,
    ignore_column: list[str] | None,
    decimal: str | None,
    separator: str | None,
    encoding: str | None,
    sheet: str | None,
    as_of: str | None = None,
    date_order: str | None = None,
) -> "Layout":
    from symlife.reading import Layout

    roles: dict[str, str] = {}
    for text in column or ():
        role, equals, header = (part.strip() for part in text.partition("="))
        if not equals or role in roles:
            raise InputError(f"--column: write ROLE=HEADER, once for each role, as in time=hours; not {text!r}.")
        roles[role] = header
    return Layout(
        columns=roles,
        failed_value=failed_value,
        ignore=ignore_column or (),
        decimal=decimal,
        separator=separator,
        encoding=encoding,
        sheet=sheet,
        as_of=as_of,
        date_order=date_order,
    )
