"""A figure for print: its type, axes and direct labels."""

import textwrap
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any, Literal, NamedTuple

import matplotlib.style
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from pensionlab.exhibits.drawing.style import BLACK, GREY
from pensionlab.io.safe_text import printable

WIDTH = 6.5  # inches: a page's text block
FISCAL_YEAR = "Fiscal year"  # an axis with this label has whole ticks
Zero = Literal["floor", "line"] | None  # whether the y axis starts at zero, or has a line there
LINE_LABEL, OUTLIER_LABEL = (
    "line label",
    "outlier label",
)  # the labels that are moved once the layout is known
_MOST_OUTLIERS, _OUTLYING = 4, 1.5  # how many are named, and how far out they must be
_YEARS_IN_VIEW, _FARTHEST = 20, 4  # every path's first years are shown, and at most this multiple of them


class Chart(NamedTuple):
    """Its labelled lines are named at their ends, unless it has a legend."""

    figure: Figure
    inputs: str  # the weakest label of the plans shown; `own` if it shows none
    note: str = ""


def print_style() -> AbstractContextManager[None]:
    """Figures are drawn and saved in this context, which ignores the user's own matplotlibrc."""
    return matplotlib.style.context(["default", Path(__file__).parent / "print.mplstyle"])


def new_figure(
    rows: int = 1, columns: int = 1, height: float = 3.7, **shared: Any
) -> tuple[Figure, list[Axes]]:
    """A page-wide figure and its panels, row by row. Further arguments go to `Figure.subplots`."""
    figure = Figure(figsize=(WIDTH, height), layout="constrained")
    return figure, list(figure.subplots(rows, columns, squeeze=False, **shared).flat)


def set_axes(
    axes: Axes, xlabel: str, ylabel: str = "", *, percent: str = "", zero: Zero = None, **others: Any
) -> None:
    """Finish a panel that has been drawn. `percent` names the axes, of "xy", that hold fractions."""
    axes.set(xlabel=xlabel, ylabel=ylabel, **others)
    for axis in (getattr(axes, f"{name}axis") for name in percent):
        axis.set_major_formatter(lambda value, _: f"{round(100 * value, 6) + 0:g}%".replace("-", "−"))
    if xlabel == FISCAL_YEAR:
        axes.xaxis.set_major_locator(MaxNLocator(nbins="auto", integer=True, steps=[1, 2, 5, 10]))
    if zero == "floor":
        axes.set_ylim(bottom=0)
    elif zero == "line":
        axes.axhline(0, color=GREY, linewidth=0.6, zorder=1)


def label_end(axes: Axes, text: str, x: float, y: float, colour: Any) -> None:
    """A label to the right of a point. Those of one panel are moved apart when the figure is saved."""
    place: dict[str, Any] = {"xytext": (4, 0), "textcoords": "offset points", "annotation_clip": False}
    axes.annotate(text, (x, y), color=colour, va="center", fontsize=7.5, gid=LINE_LABEL, **place)


def label_point(axes: Axes, text: str, point: tuple[Any, float], colour: Any, side: tuple[int, int]) -> None:
    """A label beside a point. `side` is -1, 0 or 1 across and up: (0, 1) is above it."""
    across, up = side
    alignment: dict[str, Any] = {
        "ha": ("center", "left", "right")[across],
        "va": ("center", "bottom", "top")[up],
    }
    offset = (3 * across, 3 * up) if 0 in side else (2 * across, 1.5 * up)
    axes.annotate(text, point, offset, textcoords="offset points", color=colour, fontsize=7.5, **alignment)


def name_outliers(
    axes: Axes, x: pd.Series, y: pd.Series, names: pd.Series, by: pd.Series | None = None
) -> None:
    """Name the few points of a scatter plot that lie farthest from the rest, or that do so in `by`."""
    distance = np.hypot(_from_the_middle(x), _from_the_middle(y)) if by is None else abs(_from_the_middle(by))
    for at in np.argsort(-distance, kind="stable")[:_MOST_OUTLIERS]:
        if distance[at] > _OUTLYING:
            name = textwrap.fill(printable(names.iloc[at]), 24, max_lines=2, placeholder="…")
            place: dict[str, Any] = {
                "xytext": (0, 0),
                "textcoords": "offset points",
                "ha": "center",
                "va": "center",
            }
            axes.annotate(
                name,
                (x.iloc[at], y.iloc[at]),
                color=BLACK,
                fontsize=6.5,
                gid=OUTLIER_LABEL,
                in_layout=False,
                **place,
            )


def _from_the_middle(values: pd.Series) -> np.ndarray:
    """Distances from the median, in interquartile ranges. If most values are alike, in standard deviations."""
    rounded = values.round(9)
    low, middle, high = rounded.quantile([0.25, 0.5, 0.75])
    return ((rounded - middle) / (high - low or rounded.std() or 1)).to_numpy()


def hold_in_view(axes: Axes) -> str:
    """Cut off the lines that compound away, so that they do not flatten the rest. Returns a note if any is cut."""
    paths = [np.asarray(line.get_ydata()) for line in axes.get_lines()]
    typical = np.median([np.abs(path).max() for path in paths])
    early = max(np.abs(path[:_YEARS_IN_VIEW]).max() for path in paths)
    reach = min(max(1.1 * early, 1.25 * typical), _FARTHEST * early)
    low, high = axes.get_ylim()
    if all(np.abs(path).max() <= reach for path in paths):
        return ""
    axes.set_ylim(max(low, -reach, min(0, *map(np.min, paths)) - 0.05 * reach), min(high, reach))
    return "A line that leaves the chart is named where it does. "
