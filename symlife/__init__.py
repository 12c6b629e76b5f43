"""Bayesian lifetime estimators, derived by computer algebra."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from symlife.comparison import Comparison, compare
    from symlife.fitting import fit, fit_batch
    from symlife.reading import Layout
    from symlife.records import Estimate
    from symlife.reporting import write_report
    from symlife.results import BatchFit, Fit
    from symlife.runtime.errors import InputError
    from symlife.studies.result import StudyResult
    from symlife.studies.running import study
    from symlife.studies.simulation import simulate
    from symlife.verification import Verification, verify

__all__ = [
    "BatchFit",
    "Comparison",
    "Estimate",
    "Fit",
    "InputError",
    "Layout",
    "StudyResult",
    "Verification",
    "compare",
    "fit",
    "fit_batch",
    "simulate",
    "study",
    "verify",
    "write_report",
]

# Each name is imported on first use, so that a command pays only for what it runs.
_HOMES = {
    "BatchFit": "results",
    "Comparison": "comparison",
    "Estimate": "records",
    "Fit": "results",
    "InputError": "runtime.errors",
    "Layout": "reading",
    "StudyResult": "studies.result",
    "Verification": "verification",
    "compare": "comparison",
    "fit": "fitting",
    "fit_batch": "fitting",
    "simulate": "studies.simulation",
    "study": "studies.running",
    "verify": "verification",
    "write_report": "reporting",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'symlife' has no attribute {name!r}")
    return getattr(import_module(f"symlife.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
