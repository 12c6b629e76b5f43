"""`symlife report`. It takes its options from `symlife fit`, so that the two cannot drift apart."""

import inspect
import shlex
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from symlife.cli import shared
from symlife.cli.fit import fit

_Out = Annotated[Path, typer.Option(metavar="FILE.html", help="Where to write the page.")]


def report(
    model: str, data: str, out: Path, details: bool, as_json: bool, csv: Path | None, latex: Path | None, **options: Any
) -> None:
    """Write one HTML page to hand on: the data, the ranking of laws, estimates, plots and a forecast.

    The exit status is 0 once the page is written, and 2 for bad input.
    """
    from symlife import fitting, progress, reporting
    from symlife.report import page

    page.check()
    shared.check_destinations({"--out": out, "--csv": csv, "--latex": latex}, [model, data])
    layout = shared.layout(*(options.pop(name, None) for name in inspect.signature(shared.layout).parameters))
    options["set"] = options.pop("constants")
    with progress.shown("symlife"):
        result = fitting.fit(model, data, layout=layout, **options)
        html = reporting.html(result, model, options, shlex.join(["symlife", *sys.argv[1:]]))
        shared.write((out, lambda: html), (csv, result.to_csv), (latex, result.to_latex))
        shown = result.to_json() if as_json else f"{result.to_text(details)}\n\nWrote {out}"
    print(shown)


def _signature() -> inspect.Signature:
    model, data, *options = inspect.signature(fit).parameters.values()
    return inspect.Signature([model, data, inspect.Parameter("out", data.kind, annotation=_Out), *options])


report.__signature__ = _signature()  # type: ignore[attr-defined]
report.__annotations__ = {name: each.annotation for name, each in _signature().parameters.items()}
