"""`symlife reproduce`."""

import json
from typing import Annotated

import typer

from symlife.cli.study import Jobs, Scheduler


def reproduce(
    paper: Annotated[str, typer.Argument(metavar="PAPER", help="chadli, gorgees, kim_park, nanda or singh.")],
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print every cell as JSON.")] = False,
) -> None:
    """Rerun a paper's tables, and compare each printed cell with ours."""
    from symlife.studies import reproduction, reproduction_text

    report = reproduction.reproduce(paper, jobs=jobs, scheduler=scheduler)
    print(json.dumps(report, indent=1, allow_nan=False) if as_json else reproduction_text.text(report))
