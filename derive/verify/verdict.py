"""Weigh a proof and the evaluations into one verdict."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal, localcontext
from fractions import Fraction
from functools import partial
from importlib.util import find_spec

import gmpy2
import sympy

from symlife.derive.algebra.symbols import Expr, by_name
from symlife.derive.algebra.time_limit import within
from symlife.derive.verify.claims.integrals import Condition
from symlife.derive.verify.findings import Counterexample, Finding, place_of
from symlife.derive.verify.numerics import nodes
from symlife.derive.verify.numerics.reals import Real
from symlife.derive.verify.posing import PosedClaim
from symlife.derive.verify.printer import ClaimPrinter
from symlife.derive.verify.proof import inside_restrictions, never_met, proves_equal
from symlife.derive.verify.trials import DEEPEST, ProprietyTest, Result, Trial, Trials

_FEWEST_CASES = 3  # for a verdict that rests on numbers alone
_PROOF_SHARE, _ENCLOSURE_SHARE = 0.05, 0.2  # of the time allowed for a claim


def judge(blank: Finding, posed: PosedClaim, seed: int, seconds: float, is_improper: ProprietyTest | None) -> Finding:
    """Fill in `blank`, which is undecided."""
    printer = ClaimPrinter(posed.scope)
    conditions = [*(_stated(condition, printer) for condition in posed.conditions), *posed.scope.claim.where]
    conditions += map(printer.positive, posed.in_support)
    blank = replace(blank, up_to=posed.up_to)
    for condition in posed.conditions:
        if _proves(partial(never_met, condition, posed), seconds):
            return replace(blank, verdict="diverges", evidence="proved", reason=_why_never(condition, printer))

    proved = _proves(partial(proves_equal, posed), seconds)
    trials: list[Trial] = []

    def compare() -> bool:
        for trial in Trials(posed, seed, is_improper, proved=proved):
            trials.append(trial)
            if trial.result is Result.DIFFER and trial.case.ordinary:
                break
        return True

    # Even a proof is tried at some cases: they show that the quantity exists, and guard against a fault in the prover.
    finished = bool(within(seconds, compare))
    agreed = [trial for trial in trials if trial.result is Result.AGREE]
    blanks = [trial for trial in trials if trial.result is Result.BLANK and trial.case.ordinary]
    refuting = [trial for trial in trials if trial.result is Result.DIFFER]
    refuting.sort(key=lambda trial: (not trial.case.ordinary, trial.case.degenerate))
    if not agreed and len(blanks) >= _FEWEST_CASES and not nodes.depth(posed.printed):
        refuting += [trial for trial in blanks if trial.derived is not None]
    if posed.derived.has(nodes.Quad):
        conditions.append("the integrals converge")
    derived = printer.formula(_shown(posed, refuting + agreed), beyond=posed.scope.claim.quantity)
    found = replace(blank, derived=derived, conditions=tuple(dict.fromkeys(conditions)), cases=len(agreed))

    if refuting:
        only_degenerate = refuting[0].case.degenerate and any(trial.case.ordinary for trial in agreed)
        reason = "it agreed at every ordinary sample that was tried" if only_degenerate else None
        example = replace(_counterexample(refuting[0], posed), enclosed=_is_enclosed(posed, refuting[0], seconds))
        return replace(found, verdict="differs", evidence="numerical", counterexample=example, reason=reason)
    if (proved and agreed) or (len(agreed) >= _FEWEST_CASES and not blanks):
        return replace(found, verdict="holds", evidence="proved" if proved else "numerical")
    if reason := _seen_to_diverge(trials):
        return replace(blank, verdict="diverges", evidence="numerical", reason=reason)
    if max(map(nodes.nesting, posed.sides)) > DEEPEST:
        return replace(found, reason="no rule applies, and a triple integral is too slow to take to 30 digits")
    return replace(found, reason=_why_undecided(posed, trials, blanks, None if finished else seconds))


def _proves(attempt: Callable[[], bool], seconds: float) -> bool:
    try:
        return bool(within(seconds * _PROOF_SHARE, attempt))
    except (sympy.BasePolynomialError, NotImplementedError, TypeError, ValueError, RecursionError):
        return False  # SymPy gives up in many ways, and evaluation can take over


def _is_enclosed(posed: PosedClaim, trial: Trial, seconds: float) -> bool:
    if find_spec("flint") is None:
        return False
    from symlife.derive.verify.enclosure import are_apart

    return bool(within(seconds * _ENCLOSURE_SHARE, partial(are_apart, posed, trial.case, searched=trial.searched)))


def _stated(condition: Condition, printer: ClaimPrinter) -> str:
    return printer.positive(condition.margin) + (f" for every {condition.over[0]}" if condition.over else "")


def _why_never(condition: Condition, printer: ClaimPrinter) -> str:
    if condition.margin.is_number:
        return f"{condition.otherwise}, for every sample"
    return f"{condition.otherwise}: it would need {_stated(condition, printer)}, which is never so"


def _seen_to_diverge(trials: list[Trial]) -> str | None:
    """A quantity that is missing at small samples may exist at large ones, so those must have been tried."""
    counts = Counter(trial.result for trial in trials)
    absent = [trial for trial in trials if trial.settled]
    if counts[Result.AGREE] or counts[Result.BLANK] or len(absent) < max(_FEWEST_CASES, counts[Result.UNKNOWN]):
        return None
    largest = max(trials, key=lambda trial: trial.case.units)
    if not largest.settled or 0 < largest.case.units < 100:
        return None
    sizes = f", with up to {largest.case.units} units" if largest.case.units else ""
    return f"{Counter(trial.reason for trial in absent).most_common(1)[0][0]}, in each case tried{sizes}"


def _why_undecided(posed: PosedClaim, trials: list[Trial], blanks: list[Trial], seconds: float | None) -> str:
    if blanks:
        return f"the printed formula could not be evaluated {place_of(_counterexample(blanks[0], posed))}".strip()
    if seconds is not None:
        return f"the evaluation took over {seconds:g} s"
    if not trials:
        return "no case was found that meets the claim's restrictions"
    if all(trial.result is Result.ABSENT for trial in trials):
        return "the quantity exists in none of the cases tried, but may in others"
    return "the quantity could be evaluated in too few cases"


def _shown(posed: PosedClaim, trials: list[Trial]) -> Expr:
    """The derived side on the branch that the claim is about, with maxima in closed form if that is where they lie."""
    inside = inside_restrictions(posed)
    tests = {test: test.xreplace(inside) for test in posed.derived.atoms(sympy.core.relational.Relational)}
    derived = posed.derived.xreplace({test: truth for test, truth in tests.items() if truth.is_Atom})
    if not derived.has(nodes.AtMaximum) or all(trial.searched for trial in trials):
        return derived
    return nodes.with_closed_maxima(derived)


def _counterexample(trial: Trial, posed: PosedClaim) -> Counterexample:
    case, figures = trial.case, 6
    if trial.printed is not None and gmpy2.is_finite(trial.printed):
        closeness = abs(trial.printed - trial.derived) / max(abs(trial.printed), abs(trial.derived))
        figures = max(figures, 3 - int(gmpy2.log10(closeness)))
    flags = set(nodes.FLAGS.values())
    columns = {c: cells for c, cells in case.columns.items() if c not in flags or not _all_failed(case.columns)}
    sample = {c.name.rstrip("_"): list(map(_decimal, cells)) for c, cells in columns.items() if c not in nodes.LEVELS}
    values = {symbol.name: _decimal(case.values[symbol]) for symbol in by_name(case.values)}
    if (levels := posed.scope.experiment.levels) is not None:
        sample |= {str(levels.structure.column): levels.column(case.columns)} if sample else {}
        values = {levels.spelled(name): value for name, value in values.items()}
    return Counterexample(sample, values, _rounded(trial.printed, figures), _rounded(trial.derived, figures))


def _all_failed(columns: dict[Expr, tuple[Fraction, ...]]) -> bool:
    return all(all(columns.get(flag, ())) for flag in nodes.FLAGS.values())


def _decimal(value: Fraction) -> str:
    with localcontext(prec=40):
        return f"{Decimal(value.numerator) / value.denominator:f}"


def _rounded(value: Real, figures: int) -> str:
    if value is None or gmpy2.is_nan(value):
        return "no real value"
    return f"{value:.{figures}g}"
