"""Check every claim in a file."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from symlife.derive.algebra.time_limit import within
from symlife.derive.printing.text import text
from symlife.derive.verify.claims.claims_file import ClaimsFile
from symlife.derive.verify.claims.faults import noted, refusal
from symlife.derive.verify.claims.priors import prior_name
from symlife.derive.verify.claims.scope import Scope
from symlife.derive.verify.findings import Finding
from symlife.derive.verify.numerics.nodes import Unreachable
from symlife.derive.verify.posing import Experiments, PosedClaim, names_in, pose
from symlife.derive.verify.report import Report
from symlife.derive.verify.trials import ProprietyTest
from symlife.derive.verify.verdict import judge

SECONDS = 90.0  # for each claim
PATIENCE = 3600.0  # for output that is committed, which must not depend on the machine's speed

Progress = Callable[[int, int, str], None]  # steps done, steps in all, and what comes next


def check(
    file: ClaimsFile,
    *,
    seed: int = 0,
    seconds: float = SECONDS,
    progress: Progress | None = None,
    is_improper: ProprietyTest | None = None,
) -> Report:
    """Every claim is read before any is judged, so that all the file's faults are reported at once."""
    experiments, steps = Experiments(file.path.parent), 2 * len(file.claims)
    faults = list(file.faults)
    read: list[tuple[Scope, PosedClaim | str]] = []
    for done, claim in enumerate(claim for claim in file.claims if claim.model):
        if progress:
            progress(done, steps, f"Deriving {claim.label}")
        own: list[str] = []
        with noted(own):
            read.append((scope := Scope(claim, experiments.of(claim)), ""))
            read[-1] = (scope, _posed(scope, seconds))
        faults += [(f'"{claim.label}"', fault) for fault in own]
    if file.whole and read:
        faults += [("", fault) for fault in _faults_of_unused_definitions(file, read[0][0], seconds)]
    if faults:
        raise refusal(file.path, faults)
    readings = {typed: reading for scope, _ in read for typed, reading in scope.readings.items()}
    findings = []
    for done, (scope, posed) in enumerate(read, start=len(read)):
        if progress:
            progress(done, steps, f"Checking {scope.claim.label}")
        blank = _undecided(scope, file)
        try:
            if isinstance(posed, str):
                raise Unreachable(posed)
            findings.append(judge(blank, posed, seed, seconds, is_improper))
        except Unreachable as gap:
            findings.append(replace(blank, reason=str(gap)))
    define = {each.heading: readings.get(each.text, _one_line(each.text)) for each in file.define.values()}
    respelled = tuple(each.heading for each in file.define.values() if each.text in readings)
    return Report(file.title, file.source, define, tuple(findings), respelled)


def _posed(scope: Scope, seconds: float) -> PosedClaim | str:
    """The claim as two expressions, or the reason that there are none."""
    try:
        return within(seconds, partial(pose, scope)) or f"the derivation took over {seconds:g} s"
    except Unreachable as gap:
        return str(gap)


def _faults_of_unused_definitions(file: ClaimsFile, first: Scope, seconds: float) -> list[str]:
    used = {name for claim in file.claims for name in names_in(claim)}
    scope, faults = Scope(first.claim, first.experiment), list[str]()
    for definition in (definition for name, definition in file.define.items() if name not in used):
        with noted(faults):
            within(seconds, partial(scope.try_definition, definition))
    first.readings |= scope.readings
    return faults


def _one_line(formula: str) -> str:
    return " ".join(formula.split())


def _undecided(scope: Scope, file: ClaimsFile) -> Finding:
    claim, model = scope.claim, (scope.experiment.single or scope.experiment).model
    own = [claim.define[name] for name in names_in(claim) if claim.define[name] != file.define.get(name)]
    named = model.priors.get(prior_name(claim.prior) or "")
    low, high = model.support
    support = "" if low == 0 and high.is_infinite else f", from {text(low)} to {text(high)}"
    return Finding(
        claim.label,
        scope.readings.get(claim.quantity, _one_line(claim.quantity)),
        _one_line(claim.printed),
        "undecided",
        note=claim.note,
        transcription=claim.transcription,
        model=claim.model,
        prior=claim.prior,
        censoring=claim.censoring,
        define={each.heading: scope.readings.get(each.text, _one_line(each.text)) for each in own},
        read_as=scope.readings.get(claim.printed),
        law=f"{model.form.replace('_', ' ')} {text(model.law)}{support}",
        prior_density=None if named is None else text(named.density),
        design=scope.experiment.description,
    )
