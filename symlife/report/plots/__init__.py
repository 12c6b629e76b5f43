"""Pictures of results, and the saving of any figure. Matplotlib is an extra, and is imported only to draw."""

import io
import os
from collections.abc import Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from symlife.extras import optional
from symlife.records import FitRecord
from symlife.runtime.errors import InputError, suggestion
from symlife.runtime.files import write_whole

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


def fit_figures(fit: FitRecord, *choices: Sequence[str]) -> list["Figure"]:
    """A figure for each choice of panels, all from one set of draws."""
    from symlife.report.plots.figure import figure_of
    from symlife.report.plots.plot_data import has_one_curve, plot_data

    drawable = PANELS if has_one_curve(fit) or not fit._request.model.pairs else ("posterior", "chains")
    if not all(set(panels) & set(drawable) for panels in choices):
        raise InputError("--panel: pairs with covariates or groups have only posterior and chains.")
    plotted = plot_data(fit)
    with _plain_text():
        return [figure_of(plotted, [name for name in panels if name in drawable]) for panels in choices]


def plot_fit(fit: FitRecord, path: Place = None, panels: str | Sequence[str] | None = None) -> "Figure":
    check(path)
    check_folder(path)
    return save(fit_figures(fit, chosen_panels(panels))[0], path)
