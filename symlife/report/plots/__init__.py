"""Pictures of results, and the saving of any figure. Matplotlib is an extra, and is imported only to draw."""

import io
import os
from collections.abc import Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from symlife.extras import optional
from symlife.records import ComparisonRecord, FitRecord
from symlife.runtime.data.observations import Observations
from symlife.runtime.errors import InputError, suggestion
from symlife.runtime.files import write_whole
from symlife.runtime.model.request import Request

if TYPE_CHECKING:
    from matplotlib.figure import Figure

PANELS = ("reliability", "probability", "posterior", "chains")
Place = str | os.PathLike[str] | None
# Without its date, a file is the same each time.
_FORMATS: dict[str, dict[str, Any]] = {".png": {}, ".svg": {"Date": None}, ".pdf": {"CreationDate": None}}


def check(path: Place) -> None:
    """Refuse at once what could not be drawn after long work."""
    if path is not None and Path(path).suffix.lower() not in _FORMATS:
        raise InputError(f"--plot: {path} must end in .png, .svg or .pdf.")
    optional("matplotlib", "plot")


def check_folder(path: Place) -> None:
    if path is not None and not os.path.isdir(Path(path).parent):
        raise InputError(f"--plot: there is no folder {Path(path).parent}. Make it, or choose another place.")


def rendered(figure: "Figure", suffix: str) -> bytes:
    with _plain_text():
        figure.savefig(picture := io.BytesIO(), format=suffix[1:], dpi=130, metadata=_FORMATS[suffix])
    return picture.getvalue()


def save(figure: "Figure", path: Place) -> "Figure":
    if path is not None:
        write_whole(Path(path), rendered(figure, Path(path).suffix.lower()))
    return figure


def _plain_text() -> AbstractContextManager[None]:
    """A dollar sign in a user's name is no formula."""
    from matplotlib import rc_context

    return rc_context({"text.parse_math": False, "text.usetex": False, "svg.hashsalt": "symlife"})


def chosen_panels(panels: str | Sequence[str] | None) -> tuple[str, ...]:
    names = (panels,) if isinstance(panels, str) else tuple(panels or PANELS)
    for name in names:
        if name not in PANELS:
            raise InputError(f"--panel: there is no panel {str(name)[:60]!r}. {suggestion(str(name), PANELS)}")
    return names


def plot_fit(fit: FitRecord, path: Place = None, panels: str | Sequence[str] | None = None) -> "Figure":
    check(path)
    check_folder(path)
    from symlife.report.plots.figure import figure_of
    from symlife.report.plots.plot_data import plot_data

    if not (names := [name for name in chosen_panels(panels) if name in _drawable(fit)]):
        raise InputError("--panel: pairs with covariates or groups have only posterior and chains.")
    with _plain_text():
        return save(figure_of(plot_data(fit), names), path)


def each_panel(fit: FitRecord, panels: Sequence[str]) -> dict[str, "Figure"]:
    """A figure for each of these that the fit has, all from one set of draws."""
    from symlife.report.plots.figure import figure_of
    from symlife.report.plots.plot_data import plot_data

    plotted = plot_data(fit)
    names = [name for name in panels if name in _drawable(fit) and (name != "posterior" or plotted.draws)]
    with _plain_text():
        return {name: figure_of(plotted, [name]) for name in names}


def _drawable(fit: FitRecord) -> tuple[str, ...]:
    model = fit._request.model
    return ("posterior", "chains") if model.pairs and model.structure is not None else PANELS


def plot_comparison(
    comparison: ComparisonRecord, data: Observations, requests: dict[str, Request], path: Place = None
) -> "Figure":
    check(path)
    check_folder(path)
    from symlife.report.plots.ranking import figure_of

    with _plain_text():
        return save(figure_of(comparison, data, requests), path)
