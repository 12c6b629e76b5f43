"""Options that several commands have."""

from typing import TYPE_CHECKING, Annotated

import typer

from symlife.runtime.errors import InputError

if TYPE_CHECKING:
    from symlife.reading import Layout

Data = Annotated[str, typer.Argument(metavar="DATA", help="A CSV, TSV, text or xlsx file, or - for standard input.")]
Priors = Annotated[
    list[str] | None,
    typer.Option(metavar="P", help="A named prior, or a family for a parameter: 'alpha ~ gamma(4, 2)'."),
]
Constants = Annotated[
    list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="A constant, or a fixed parameter.")
]
OnTest = Annotated[int | None, typer.Option(metavar="N", help="N units ran, and the test stopped at the last failure.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]

Columns = Annotated[
    list[str] | None, typer.Option(metavar="ROLE=HEADER", help="Name a column's role, as in time=hours.")
]
FailedValue = Annotated[str | None, typer.Option(metavar="CODE", help="The status code, or codes, that mean failure.")]
Ignored = Annotated[list[str] | None, typer.Option(metavar="HEADER", help="Leave a column out.")]
DecimalMark = Annotated[str | None, typer.Option(metavar="MARK", help="The decimal mark: point or comma.")]
Separator = Annotated[str | None, typer.Option(metavar="MARK", help="comma, semicolon, tab, space or none.")]
Encoding = Annotated[str | None, typer.Option(metavar="NAME", help="The file's encoding, such as cp1252.")]
Sheet = Annotated[str | None, typer.Option(metavar="NAME", help="The sheet of a workbook.")]


def layout(
    columns: list[str] | None,
    failed_value: str | None,
    ignored: list[str] | None,
    decimal: str | None,
    separator: str | None,
    encoding: str | None,
    sheet: str | None,
) -> "Layout":
    from symlife.reading import Layout

    roles: dict[str, str] = {}
    for text in columns or ():
        role, equals, header = (part.strip() for part in text.partition("="))
        if not equals or role in roles:
            raise InputError(f"--column: write ROLE=HEADER, once for each role, as in time=hours; not {text!r}.")
        roles[role] = header
    return Layout(
        columns=roles,
        failed_value=failed_value,
        ignore=ignored or (),
        decimal=decimal,
        separator=separator,
        encoding=encoding,
        sheet=sheet,
    )
