"""`symlife fit`."""

from pathlib import Path
from typing import Annotated

import typer

from symlife.cli import shared


def fit(
    model: Annotated[str, typer.Argument(metavar="MODEL", help="A name from `symlife models`, or a model file.")],
    data: shared.Data,
    prior: shared.Priors = None,
    constants: shared.Constants = None,
    target: Annotated[
        list[str] | None,
        typer.Option(
            metavar="T",
            help="A parameter, reliability(t), hazard(t), cdf(t), cumulative_hazard(t), quantile(p), b10, mtbf, "
            "moment(k), variance, residual_life(t), shannon_entropy, or an expression in these.",
        ),
    ] = None,
    loss: Annotated[
        list[str] | None,
        typer.Option(
            metavar="L",
            help="squared (default), absolute, degroot, precautionary, linex(a), entropy(p), weighted(k), "
            "squared_log, k_loss, pinball(p), balanced(w, LOSS), or a formula in the estimate d and the target u.",
        ),
    ] = None,
    method: Annotated[
        list[str] | None,
        typer.Option(
            metavar="M",
            help="exact (default), mle, moments, map, plug-in, lindley, lindley-diagonal, tierney-kadane, mcmc or "
            "e-bayes.",
        ),
    ] = None,
    risk: Annotated[bool, typer.Option("--risk", help="Add the posterior expected loss, for exact and mcmc.")] = False,
    hpd: Annotated[bool, typer.Option("--hpd", help="Make credible intervals the shortest, not equal-tailed.")] = False,
    evidence: Annotated[bool, typer.Option("--evidence", help="Add the log of the marginal likelihood.")] = False,
    predict: Annotated[
        list[str] | None,
        typer.Option(
            metavar="WHAT",
            help="life, or order(k, m), for new units; next(k), or failures(h), for those still running.",
        ),
    ] = None,
    let: shared.Let = None,
    at: shared.At = None,
    group: shared.Group = None,
    causes: shared.Causes = None,
    share: shared.Share = None,
    drop_missing: shared.DropMissing = False,
    records: shared.Records = None,
    on_test: shared.OnTest = None,
    digits: Annotated[int | None, typer.Option(metavar="N", help="Work in mpmath, to N digits.")] = None,
    prove: Annotated[
        bool, typer.Option("--prove", help="Prove each error bound by ball arithmetic, where it reaches.")
    ] = False,
    tolerance: Annotated[
        str | None, typer.Option(metavar="X", help="The relative accuracy to aim at, as in 1e-4: coarser is quicker.")
    ] = None,
    interval: Annotated[
        str | None, typer.Option(metavar="LEVEL", help="Add credible or likelihood-ratio intervals, as in 0.95.")
    ] = None,
    seed: Annotated[int, typer.Option(metavar="N", help="The seed of the MCMC chains.")] = 0,
    plot: Annotated[Path | None, typer.Option(metavar="FILE", help="Draw the fit, as PNG, SVG or PDF.")] = None,
    panel: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Draw only this: probability, reliability, posterior or chains."),
    ] = None,
    details: Annotated[bool, typer.Option("--details", help="Show each estimate's numerical error and route.")] = False,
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
    """Estimate a model's parameters, or any function of them.

    With no --method, --loss or --interval, the posterior mean, median and interval are shown beside the MLE.
    --prior, --set, --target, --loss, --method, --predict, --let and --at may be repeated.
    The exit status is 1 if an estimate is undefined or was not reached, and 2 for bad input.
    """
    from symlife import fitting, progress

    shared.check_destinations({"--csv": csv, "--latex": latex}, [model, data])
    with progress.shown("symlife"):
        result = fitting.fit(
            model,
            data,
            prior=prior,
            set=constants,
            target=target,
            loss=loss,
            method=method,
            risk=risk,
            hpd=hpd,
            evidence=evidence,
            predict=predict,
            let=let,
            at=at,
            group=group,
            causes=causes,
            share=share,
            drop_missing=drop_missing,
            records=records,
            on_test=on_test,
            digits=digits,
            prove=prove,
            tolerance=tolerance,
            interval=interval,
            seed=seed,
            plot=plot,
            panel=panel,
            layout=shared.layout(
                column, failed_value, ignore_column, decimal, separator, encoding, sheet, as_of, date_order
            ),
        )
        shown = result.to_json() if as_json else result.to_text(details)
        shared.write((csv, result.to_csv), (latex, result.to_latex))
    print(shown)
    raise typer.Exit(int(any(row.value is None for row in result.estimates)))
