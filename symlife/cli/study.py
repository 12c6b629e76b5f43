"""`symlife study`."""

from pathlib import Path
from typing import Annotated

import typer

from symlife.cli import shared

Jobs = Annotated[int | None, typer.Option(metavar="N", help="Processes on this machine. The default is one a core.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on the Dask cluster at this address.")]


def study(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The study's settings, in TOML.")],
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Save finished blocks and results here, and resume from them.")
    ] = None,
    criterion: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="A criterion for the table, LaTeX and plot. Repeatable.")
    ] = None,
    csv: shared.Csv = None,
    latex: shared.Latex = None,
    plot: Annotated[Path | None, typer.Option(metavar="FILE", help="Plot against n, as PNG, SVG or PDF.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print every figure as JSON.")] = False,
) -> None:
    """Compare estimators on simulated samples."""
    from symlife.report import plots
    from symlife.studies import running, tables

    criteria = criterion or []
    tables.check_criteria(criteria)
    if plot is not None:
        plots.check(plot)
    shared.check_destinations({"--csv": csv, "--latex": latex, "--plot": plot}, [file], out)

    result = running.study(file, jobs=jobs, scheduler=scheduler, out=out)
    print(result.to_json().rstrip() if as_json else result.to_text(criteria))
    shared.write((csv, result.to_csv), (latex, lambda: result.to_latex(criteria)))
    if plot is not None:
        result.plot(plot, criteria)
