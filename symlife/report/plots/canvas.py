"""What all pictures share: a figure that shows in a notebook, and axes whose ticks can be read."""

import io

import numpy as np
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, Locator, LogLocator, MaxNLocator, NullFormatter

from symlife.runtime.data.observations import Array

_MOST_TICKS = 8


class Picture(Figure):
    """It shows in a notebook without pyplot, whose global state belongs to the user."""

    def _repr_png_(self) -> bytes:
        self.savefig(picture := io.BytesIO(), format="png")
        return picture.getvalue()


class _RoundTicks(Locator):
    """For a log axis of any span: the densest round numbers of which only a few fit."""

    def __call__(self) -> list[float]:
        assert self.axis is not None
        low, high = sorted(self.axis.get_view_interval())
        if high < 5 * low:
            return _within(np.array(MaxNLocator(_MOST_TICKS - 3).tick_values(low, high)), low, high)
        powers = np.arange(np.floor(np.log10(low)), np.ceil(np.log10(high)) + 1).clip(-307, 307)
        for leads in ((1, 2, 3, 5, 7), (1, 2, 5), (1, 3)):
            if len(ticks := _within(np.outer(10**powers, leads).ravel(), low, high)) <= _MOST_TICKS:
                return ticks
        stride = -(-(len(powers) - 2) // _MOST_TICKS)
        return _within(10 ** powers[powers % stride == 0], low, high)


def _within(ticks: Array, low: float, high: float) -> list[float]:
    return [float(tick) for tick in ticks if low <= tick <= high]


def _plain(value: float, _: int | None = None) -> str:
    """200, and not 2 x 10^2."""
    if value == 0 or 1e-4 <= abs(value) < 1e6:
        return f"{value:.12g}"
    lead, power = f"{value:.9e}".split("e")
    return f"{float(lead):.10g}e{int(power)}"


def legible(axis: Axis) -> None:
    """Call this once the axis has its scale."""
    if axis.get_scale() == "log":
        axis.set_major_locator(_RoundTicks())
        axis.set_minor_locator(LogLocator(subs="auto"))
        axis.set_minor_formatter(NullFormatter())
    else:
        axis.set_major_locator(MaxNLocator(_MOST_TICKS - 2, steps=[1, 2, 5, 10]))
    axis.set_major_formatter(FuncFormatter(_plain))


def time_label(unit: str | None) -> str:
    return f"time ({unit})" if unit else "time"
