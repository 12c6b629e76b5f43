"""`symlife compare`."""

from pathlib import Path
from typing import Annotated

import typer

from symlife.cli import shared


def compare(
    data: shared.Data,
    models: Annotated[
        list[str] | None,
        typer.Argument(metavar="[MODEL]...", help="Names or model files. By default, all the built-in ones that suit."),
    ] = None,
    by: Annotated[str, typer.Option(metavar="MEASURE", help="Rank by aic, bic, loglik or distance.")] = "aic",
    constants: shared.Constants = None,
    let: shared.Let = None,
    group: shared.Group = None,
    causes: shared.Causes = None,
    share: shared.Share = None,
    drop_missing: shared.DropMissing = False,
    records: shared.Records = None,
    on_test: shared.OnTest = None,
    plot: Annotated[Path | None, typer.Option(metavar="FILE", help="Draw the ranking, as PNG, SVG or PDF.")] = None,
    as_json: shared.AsJson = False,
    csv: shared.Csv = None,
    latex: shared.Latex = None,
    column: shared.Columns = None,
    failed_value: shared.FailedValue = None,
    ignore_column: shared.Ignored = None,
    decimal: shared.DecimalMark = None,
    separator: shared.Separator = None,
    encoding: shared.Encoding = None,
    sheet: shared.Sheet = None,
    as_of: shared.AsOf = None,
    date_order: shared.DateOrder = None,
) -> None:
    """Rank models by how well their maximum likelihood fits explain the data.

    A model that has no fit is listed with the reason. The exit status is 1 if none has one, and 2 for bad input.
    """
    from symlife import comparison, progress
    from symlife.report import plots

    layout = shared.layout(column, failed_value, ignore_column, decimal, separator, encoding, sheet, as_of, date_order)
    shared.check_destinations({"--csv": csv, "--latex": latex, "--plot": plot}, [data, *(models or [])])
    if plot is not None:
        plots.check(plot)
    with progress.shown("symlife"):
        result = comparison.compare(
            data,
            models,
            by=by,
            set=constants,
            let=let,
            group=group,
            causes=causes,
            share=share,
            drop_missing=drop_missing,
            records=records,
            on_test=on_test,
            layout=layout,
        )
        shared.write((csv, result.to_csv), (latex, result.to_latex))
        if plot is not None and any(row.rank for row in result):
            result.plot(plot)
    print(result.to_json() if as_json else result)
    raise typer.Exit(int(all(row.rank is None for row in result)))
