"""Pictures of a fit. Matplotlib is an extra, and is imported only to draw."""

import io
import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from symlife.results import Fit, optional
from symlife.runtime.errors import InputError
from symlife.runtime.files import write_whole

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Without its date, a file is the same each time.
_FORMATS: dict[str, dict[str, Any]] = {".png": {}, ".svg": {"Date": None}, ".pdf": {"CreationDate": None}}


def check(path: str | os.PathLike[str] | None) -> None:
    """Refuse at once what could not be drawn or saved after a long fit."""
    if path is not None and Path(path).suffix.lower() not in _FORMATS:
        raise InputError(f"--plot: {path} must end in .png, .svg or .pdf.")
    if path is not None and not os.path.isdir(Path(path).parent):
        raise InputError(f"--plot: there is no folder {Path(path).parent}. Make it, or choose another place.")
    optional("matplotlib", "plot")


def plot_fit(fit: Fit, path: str | os.PathLike[str] | None = None) -> "Figure":
    check(path)
    from matplotlib import rc_context

    from symlife.plots.figure import figure_of

    figure = figure_of(fit)
    if path is not None:
        suffix, picture = Path(path).suffix.lower(), io.BytesIO()
        with rc_context({"svg.hashsalt": "symlife"}):
            figure.savefig(picture, format=suffix[1:], dpi=130, metadata=_FORMATS[suffix])
        write_whole(Path(path), picture.getvalue())
    return figure
