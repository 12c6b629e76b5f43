"""`symlife models`."""

import json
import textwrap
from typing import Annotated, Any

import typer

from symlife.cli import shared
from symlife.report import terminal

FORMAT = 1


def models(
    names: Annotated[list[str] | None, typer.Argument(metavar="[MODEL]...", help="Names or model files.")] = None,
    as_json: shared.AsJson = False,
) -> None:
    """List the models, with their formulas, priors and targets."""
    from symlife.generated import MODELS
    from symlife.requests import compiling

    described = [_described(compiling.compiled(name).record) for name in names or MODELS]
    print(
        json.dumps({"format": FORMAT, "models": described}, indent=2)
        if as_json
        else "\n\n".join(map(_paragraph, described))
    )


def _described(record: Any) -> dict[str, Any]:
    from symlife.requests.options import range_text

    def ranges(stated: dict[str, tuple[str, str]]) -> dict[str, str]:
        return {name: range_text(ends) for name, ends in stated.items()}

    return {
        "name": record.name,
        "description": record.description,
        "law": record.law,
        "parameters": ranges(record.parameters),
        "constants": ranges(record.constants),
        "priors": {name: {"density": p.formula, "constants": ranges(p.constants)} for name, p in record.priors.items()},
        "targets": [*record.parameters, *(key.replace("probability", "p") for key in record.targets)],
    }


def _paragraph(model: dict[str, Any]) -> str:
    def ranges(stated: dict[str, str]) -> str:
        return ", ".join(f"{name} in {ends}" for name, ends in stated.items())

    entries = [
        ("law", model["law"]),
        ("parameters", ranges(model["parameters"])),
        ("constants", ranges(model["constants"])),
    ]
    for name, prior in model["priors"].items():
        entries.append(("prior", "; ".join(filter(None, [f"{name}: {prior['density']}", ranges(prior["constants"])]))))
    entries.append(("targets", ", ".join(model["targets"])))
    width = min(terminal.width(), 118)
    lines = (
        textwrap.fill(text, width, initial_indent=f"  {label:<12}", subsequent_indent=" " * 16)
        for label, text in entries
        if text
    )
    title = ": ".join(filter(None, [model["name"], model["description"]]))
    return terminal.printable("\n".join([*terminal.paragraphs([title]), *lines]))
