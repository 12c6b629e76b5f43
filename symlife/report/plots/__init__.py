"""Pictures of a fit, and the saving of any figure. Matplotlib is an extra, and is imported only to draw."""

import io
import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from symlife.extras import optional
from symlife.records import FitRecord
from symlife.runtime.errors import InputError
from symlife.runtime.files import write_whole

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Without its date, a file is the same each time.
_FORMATS: dict[str, dict[str, Any]] = {".png": {}, ".svg": {"Date": None}, ".pdf": {"CreationDate": None}}


def check(path: str | os.PathLike[str] | None) -> None:
    """Refuse at once what could not be drawn after long work."""
    if path is not None and Path(path).suffix.lower() not in _FORMATS:
        raise InputError(f"--plot: {path} must end in .png, .svg or .pdf.")
    optional("matplotlib", "plot")


def check_folder(path: str | os.PathLike[str]) -> None:
    if not os.path.isdir(Path(path).parent):
        raise InputError(f"--plot: there is no folder {Path(path).parent}. Make it, or choose another place.")


def save(figure: "Figure", path: str | os.PathLike[str]) -> None:
    from matplotlib import rc_context

    suffix, picture = Path(path).suffix.lower(), io.BytesIO()
    with rc_context({"svg.hashsalt": "symlife"}):
        figure.savefig(picture, format=suffix[1:], dpi=130, metadata=_FORMATS[suffix])
    write_whole(Path(path), picture.getvalue())


def plot_fit(fit: FitRecord, path: str | os.PathLike[str] | None = None) -> "Figure":
    check(path)
    if path is not None:
        check_folder(path)
    if fit._request.model.structure is not None or getattr(fit._data, "right_truncation", None) is not None:
        raise InputError("--plot: there is no plot for covariates, groups, causes or right truncation. Leave it out.")
    from symlife.report.plots.figure import figure_of

    figure = figure_of(fit)
    if path is not None:
        save(figure, path)
    return figure
