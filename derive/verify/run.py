"""Check every claim in a file."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

import sympy

from symlife.derive.algebra.time_limit import within
from symlife.derive.verify.claims.claims_file import Claim, ClaimsFile
from symlife.derive.verify.claims.scope import Scope
from symlife.derive.verify.findings import Finding
from symlife.derive.verify.numerics.nodes import Unreachable
from symlife.derive.verify.posing import Experiments, PosedClaim, names_in, pose
from symlife.derive.verify.report import Report
from symlife.derive.verify.verdict import judge
from symlife.runtime.errors import InputError, reported_at

SECONDS = 90.0  # for each claim
PATIENCE = 3600.0  # for output that is committed, which must not depend on the machine's speed

Progress = Callable[[int, int, str], None]  # steps done, steps in all, and what comes next


def check(file: ClaimsFile, *, seed: int = 0, seconds: float = SECONDS, progress: Progress | None = None) -> Report:
    """Every claim is read before any is judged, so that a malformed one is reported at once."""
    experiments, steps = Experiments(file.path.parent), 2 * len(file.claims)
    problems = []
    for done, claim in enumerate(file.claims):
        if progress:
            progress(done, steps, f"Deriving {claim.label}")
        try:
            problems.append(_posed(claim, experiments, seconds))
        except InputError as error:
            raise InputError(f'{file.path}: claim "{claim.label}", {error}') from None
    if file.whole:
        _read_unused_definitions(file, experiments, seconds)
    findings = []
    for done, (claim, posed) in enumerate(zip(file.claims, problems, strict=True), start=len(problems)):
        if progress:
            progress(done, steps, f"Checking {claim.label}")
        blank = _undecided(claim, file)
        try:
            findings.append(
                replace(blank, reason=posed) if isinstance(posed, str) else judge(blank, posed, seed, seconds)
            )
        except Unreachable as gap:
            findings.append(replace(blank, reason=str(gap)))
    define = {definition.heading: " ".join(definition.text.split()) for definition in file.define.values()}
    return Report(file.title, file.source, define, tuple(findings))


def _posed(claim: Claim, experiments: Experiments, seconds: float) -> PosedClaim | str:
    """The problem, or the reason that there is none."""
    try:
        return within(seconds, partial(pose, claim, experiments.of(claim))) or f"the derivation took over {seconds:g} s"
    except Unreachable as gap:
        return str(gap)


def _read_unused_definitions(file: ClaimsFile, experiments: Experiments, seconds: float) -> None:
    used = {name for claim in file.claims for name in names_in(claim)}
    scope = Scope(file.claims[0], experiments.of(file.claims[0]))
    for definition in (definition for name, definition in file.define.items() if name not in used):
        arguments = [sympy.Dummy(name, positive=True) for name in definition.arguments]
        with reported_at(file.path), suppress(Unreachable):
            within(seconds, partial(scope.defined, definition, *arguments))


def _undecided(claim: Claim, file: ClaimsFile) -> Finding:
    own = [claim.define[name] for name in names_in(claim) if claim.define[name] != file.define.get(name)]
    return Finding(
        claim.label,
        " ".join(claim.quantity.split()),
        " ".join(claim.printed.split()),
        "undecided",
        note=claim.note,
        transcription=claim.transcription,
        model=claim.model,
        prior=claim.prior,
        censoring=claim.censoring,
        define={definition.heading: " ".join(definition.text.split()) for definition in own},
    )
