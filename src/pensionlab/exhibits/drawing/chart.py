"""A figure for print: its type, axes, direct labels, and its bytes as PDF and PNG."""

import io
import textwrap
from collections.abc import Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any, Literal, NamedTuple

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Annotation
from matplotlib.ticker import MaxNLocator
from PIL import Image

from pensionlab.exhibits.drawing.style import GREY, caveat

WIDTH = 6.5  # inches: a page's text block
FISCAL_YEAR = "Fiscal year"  # an axis with this label has whole ticks
Zero = Literal["floor", "line"] | None  # whether the y axis starts at zero, or has a line there
_LINE_LABEL = "line label"
_TITLE_CHARACTERS, _NOTE_CHARACTERS = 12, 20  # per inch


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


def _label_lines(axes: Axes) -> None:
    """Name each labelled line at its last visible point."""
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    for line in axes.get_lines():
        x, y = np.asarray(line.get_xydata()).T
        visible = np.flatnonzero((x >= left) & (x <= right) & (y >= bottom) & (y <= top))
        if len(visible) and not str(line.get_label()).startswith("_"):
            label_end(axes, str(line.get_label()), x[visible[-1]], y[visible[-1]], line.get_color())


def label_end(axes: Axes, text: str, x: float, y: float, colour: Any) -> None:
    """A label to the right of a point. Those of one panel are moved apart when the figure is saved."""
    place: dict[str, Any] = {"xytext": (4, 0), "textcoords": "offset points", "annotation_clip": False}
    axes.annotate(text, (x, y), color=colour, va="center", fontsize=7.5, gid=_LINE_LABEL, **place)


def label_point(axes: Axes, text: str, point: tuple[Any, float], colour: Any, side: tuple[int, int]) -> None:
    """A label beside a point. `side` is -1, 0 or 1 across and up: (0, 1) is above it."""
    across, up = side
    alignment: dict[str, Any] = {
        "ha": ("center", "left", "right")[across],
        "va": ("center", "bottom", "top")[up],
    }
    offset = (3 * across, 3 * up) if 0 in side else (2 * across, 1.5 * up)
    axes.annotate(text, point, offset, textcoords="offset points", color=colour, fontsize=7.5, **alignment)


def stack_apart(centres: Sequence[float], heights: Sequence[float]) -> np.ndarray:
    """The nearest positions, in the same order, at which boxes of these heights do not overlap."""
    order = np.argsort(centres, kind="stable")
    sizes = np.asarray(heights, float)[order]
    stacked = np.cumsum(sizes) - sizes / 2
    # Less their places in a tight stack, the positions must not decrease: pool any that do.
    pools: list[list[float]] = []
    for slack in np.asarray(centres, float)[order] - stacked:
        pools.append([slack])
        while len(pools) > 1 and np.mean(pools[-2]) > np.mean(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    return (np.array([np.mean(pool) for pool in pools for _ in pool]) + stacked)[np.argsort(order)]


def _separate_labels(axes: Axes) -> None:
    labels = [text for text in axes.texts if isinstance(text, Annotation) and text.get_gid() == _LINE_LABEL]
    boxes = [label.get_window_extent() for label in labels]
    points = 72 / axes.figure.dpi
    # Labels that share no stretch of the x axis cannot collide.
    groups: list[list[int]] = []
    for index in sorted(range(len(labels)), key=lambda index: boxes[index].x0):
        if not groups or boxes[index].x0 > max(boxes[other].x1 for other in groups[-1]):
            groups.append([])
        groups[-1].append(index)
    for group in groups:
        centres = [(boxes[index].y0 + boxes[index].y1) / 2 * points for index in group]
        moves = stack_apart(centres, [boxes[index].height * points + 1.5 for index in group]) - centres
        for index, move in zip(group, moves, strict=True):
            labels[index].set_y(move)


def chart_files(chart: Chart, title: str) -> dict[str, bytes]:
    """The finished figure by suffix. It holds no date, so the same data give the same bytes."""
    figure = chart.figure
    canvas, width = FigureCanvasAgg(figure), figure.get_figwidth()
    if not any(axes.get_legend() for axes in figure.axes):
        for axes in figure.axes:
            _label_lines(axes)
    figure.suptitle(textwrap.fill(title, int(width * _TITLE_CHARACTERS)), x=0.008, ha="left")
    if note := f"{caveat(chart.inputs)} {chart.note}".strip():
        wrapped = textwrap.fill(note, int(width * _NOTE_CHARACTERS))
        figure.supxlabel(wrapped, x=0.008, ha="left", fontsize=6.5, color="#444444")
    # Laying out is the slow part, so it is done once for both formats.
    if engine := figure.get_layout_engine():
        engine.execute(figure)
    figure.set_layout_engine(None)
    for axes in figure.axes:
        _separate_labels(axes)
    pdf, png = io.BytesIO(), io.BytesIO()
    canvas.draw()
    Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB").save(png, "png", compress_level=3)
    figure.savefig(pdf, format="pdf", metadata={"Title": title, "CreationDate": None})
    return {"pdf": pdf.getvalue(), "png": png.getvalue()}
