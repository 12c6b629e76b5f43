"""`symlife study`."""

from pathlib import Path
from typing import Annotated

import typer

from symlife.runtime.errors import InputError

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
    csv: Annotated[Path | None, typer.Option(metavar="FILE", help="Write every figure as CSV.")] = None,
    latex: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the table as LaTeX.")] = None,
    plot: Annotated[Path | None, typer.Option(metavar="FILE", help="Plot against n, as PNG, SVG or PDF.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print every figure as JSON.")] = False,
) -> None:
    """Compare estimators on simulated samples."""
    from symlife.report import plots
    from symlife.runtime.files import write_whole
    from symlife.studies import running, tables

    # A mistake in these must not surface only after hours of work.
    criteria = criterion or []
    tables.check_criteria(criteria)
    if plot is not None:
        plots.check(plot)
    for option, path in {"--csv": csv, "--latex": latex, "--plot": plot}.items():
        if path is not None:
            _check_destination(option, path, file, out)

    result = running.study(file, jobs=jobs, scheduler=scheduler, out=out)
    print(result.to_json().rstrip() if as_json else result.to_text(criteria))
    if csv is not None:
        write_whole(csv, result.to_csv())
    if latex is not None:
        write_whole(latex, result.to_latex(criteria))
    if plot is not None:
        result.plot(plot, criteria)


def _check_destination(option: str, path: Path, file: Path, out: Path | None) -> None:
    if path.is_dir() or path.resolve() == file.resolve():
        raise InputError(
            f"{option} {path}: that is {'a folder' if path.is_dir() else 'the study file'}. Name a new file."
        )
    if not path.parent.is_dir() and (out is None or path.parent.resolve() != out.resolve()):
        raise InputError(f"{option} {path}: the folder {path.parent} does not exist. Create it first.")
