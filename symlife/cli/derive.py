"""`symlife derive`."""

from pathlib import Path
from typing import Annotated

import typer

from symlife.cli import shared
from symlife.runtime.errors import InputError


def derive(
    model: Annotated[
        str | None, typer.Argument(metavar="[MODEL]", help="A name from `symlife models`, or a model file.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write a module there that needs only NumPy and SciPy.")
    ] = None,
    latex: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the derivation, for pdflatex.")] = None,
    prior: Annotated[
        list[str] | None,
        typer.Option(metavar="P", help="A named prior, or a family whose constants may be names: 'c ~ gamma(a, b)'."),
    ] = None,
    constants: shared.Constants = None,
    target: Annotated[
        list[str] | None,
        typer.Option(metavar="T", help="As for fit, or 'reliability(t)'. The default: each parameter."),
    ] = None,
    loss: Annotated[
        list[str] | None, typer.Option(metavar="L", help="As for fit, or 'linex(c)'. The default is squared.")
    ] = None,
    method: Annotated[
        list[str] | None, typer.Option(metavar="M", help="A method for the LaTeX. The default is mle and exact.")
    ] = None,
    censoring: Annotated[
        str | None, typer.Option(metavar="DESIGN", help="The design for the LaTeX: none, type2, progressive, ...")
    ] = None,
    let: shared.Let = None,
    group: shared.Group = None,
    causes: shared.Causes = None,
    share: shared.Share = None,
    data: Annotated[
        str | None, typer.Option(metavar="FILE", help="Data that tell the columns and their levels.")
    ] = None,
    check: Annotated[bool, typer.Option("--check", help="Write nothing, and exit 1 if a file is stale.")] = False,
) -> None:
    """Write a model's derivation out as a module or as LaTeX. With no MODEL, rewrite generated/."""
    if model is None and (out or latex or prior):
        raise InputError("--out, --latex and --prior are for one model. Name it, as in: symlife derive weibull --out .")
    others = {"--set": constants, "--target": target, "--loss": loss, "--method": method, "--censoring": censoring}
    others |= {"--let": let, "--group": group, "--causes": causes, "--share": share, "--data": data}
    if model is None and (given := [option for option, value in others.items() if value]):
        raise InputError(f"{given[0]} is for one model. Name it first.")
    if model is not None and not (out or latex):
        raise InputError("say what to write: --out DIR for a standalone module, --latex FILE for the derivation.")
    from symlife import exporting, progress
    from symlife.requests.outlines import Wishes
    from symlife.requests.structures import Variation

    with progress.shown("symlife"):
        progress.now("deriving")
        variation = Variation.of(model, let, group, causes, share)
        structure = None if model is None else exporting.structure_for(model, variation, data)
        masked = exporting.has_masked_causes(variation, data)
        wishes = Wishes(prior or (), constants or (), target or (), loss or (), method or (), censoring, masked)
        texts, strays = _built_in() if model is None else (exporting.exports(model, wishes, out, latex, structure), [])
    if structure is not None and data is None:
        taken = [f"{column} as a column" for column in dict.fromkeys(each.column for each in structure.covariates)]
        taken += [f"{', '.join(structure.levels)} as the levels of {structure.column}"] * bool(structure.levels)
        print(f"Took {'; '.join(taken)}. If that is wrong, give --data FILE.")
    stale = {path: text for path, text in texts.items() if not path.is_file() or path.read_bytes() != text.encode()}
    if not check:
        exporting.write(stale)
        for path in strays:
            path.unlink()
    if changed := [path.name if model is None else str(path) for path in (*stale, *strays)]:
        print(f"{'Stale' if check else 'Rewrote' if model is None else 'Wrote'}: {', '.join(changed)}")
    else:
        print("generated/ is up to date." if model is None else f"Up to date: {', '.join(map(str, texts))}")
    raise typer.Exit(int(check and bool(changed)))


def _built_in() -> tuple[dict[Path, str], list[Path]]:
    """What generated/ should hold, and the files there that no model accounts for."""
    from importlib.util import find_spec

    from symlife.derive import built_in

    spec = find_spec("symlife.generated")
    assert spec is not None and spec.origin is not None
    folder = Path(spec.origin).parent
    texts = {folder / name: make() for name, make in built_in.files().items()}
    return texts, sorted(set(folder.glob("*.py")) - texts.keys())
