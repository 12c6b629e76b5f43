"""symlife verify."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from symlife.runtime.errors import InputError
from symlife.runtime.files import write_whole

if TYPE_CHECKING:
    from symlife.verification import Verification

_COLOURS = {"holds": "green", "differs": "bold red", "diverges": "bold magenta", "undecided": "bold yellow"}


def verify(
    claims: Annotated[
        str, typer.Argument(metavar="PAPER|FILE", help="chadli, gorgees, kim_park, nanda, singh, or a claims file.")
    ],
    label: Annotated[
        list[str] | None, typer.Option(help="Check only the claim with this label. May be repeated.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object instead of the table.")] = False,
    markdown: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write a Markdown report.")] = None,
    latex: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write a LaTeX report.")] = None,
    seed: Annotated[int, typer.Option(help="Seed of the samples and constants that are tried.")] = 0,
    seconds: Annotated[float, typer.Option(help="Time for each claim, after which it is undecided.")] = 90,
) -> None:
    """Check printed formulas against the model. Exits 0 if all hold, and 1 if not."""
    from symlife import progress, verification

    for option, path in (("--markdown", markdown), ("--latex", latex)):
        if path is not None and (path.is_dir() or not path.parent.is_dir() or path.resolve() == Path(claims).resolve()):
            raise InputError(f"{option}: cannot write {path}. Name a new file in a folder that exists.")

    def reached(done: int, total: int, step: str) -> None:
        progress.now(f"{step} ({done} of {total} steps)")

    with progress.shown("symlife"):
        result = verification.verify(claims, labels=label or (), seed=seed, seconds=seconds, progress=reached)
    if markdown:
        write_whole(markdown, result.to_markdown())
    if latex:
        write_whole(latex, result.to_latex())
    if as_json:
        print(result.to_json())
    else:
        _print_table(result)
    raise typer.Exit(0 if result.holds else 1)


def _print_table(result: "Verification") -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    from symlife.derive.verify.report import departures, heading, remarks, summary

    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    table.add_column("Claim", max_width=24, overflow="fold")
    table.add_column("Verdict", no_wrap=True)
    table.add_column("Evidence", no_wrap=True)
    table.add_column("Details", overflow="fold")
    for finding in result:
        details = departures(result, finding)
        details += [f"{finding.quantity} = {finding.derived}"] if finding.verdict == "differs" else []
        verdict = Text(finding.verdict, _COLOURS[finding.verdict])
        table.add_row(Text(finding.label), verdict, finding.evidence, Text("\n".join(details + remarks(finding))))
    console = Console(highlight=False)
    console.print(Text(result.title, "bold"), *map(Text, heading(result)), table, Text(summary(result)), sep="\n")
