"""Placing labels so that none hides another, once a figure's layout is known."""

from collections.abc import Sequence
from itertools import product

import numpy as np
from matplotlib.axes import Axes
from matplotlib.path import Path
from matplotlib.text import Annotation
from matplotlib.transforms import Bbox

from pensionlab.exhibits.drawing.chart import LINE_LABEL, OUTLIER_LABEL, label_end
from pensionlab.exhibits.drawing.style import GREY

_GAPS = (3, 12, 22, 34, 48, 64)  # points between a dot and its name, nearest first
_SIDES = ((1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1))


def label_lines(axes: Axes) -> None:
    """Name each labelled line at its last visible point."""
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    for line in axes.get_lines():
        x, y = np.asarray(line.get_xydata()).T
        visible = np.flatnonzero((x >= left) & (x <= right) & (y >= bottom) & (y <= top))
        if len(visible) and not str(line.get_label()).startswith("_"):
            margin = 0.03 * (top - bottom)  # keeps the name of a line that leaves the chart off its frame
            height = np.clip(y[visible[-1]], bottom + margin, top - margin)
            label_end(axes, str(line.get_label()), x[visible[-1]], height, line.get_color())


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


def separate_line_labels(axes: Axes) -> None:
    labels = _labels(axes, LINE_LABEL)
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


def place_outlier_labels(axes: Axes) -> None:
    """Each name takes the nearest place to its dot that is in the panel, off other names, and hides least."""
    labels = _labels(axes, OUTLIER_LABEL)
    if not labels:
        return
    dots = axes.transData.transform(np.vstack([np.asarray(dots.get_offsets()) for dots in axes.collections]))
    pixels = axes.figure.dpi / 72
    taken: list[Bbox] = []
    leaders: list[Path] = []

    def trouble(box: Bbox, leader: Path) -> tuple[int, int]:
        outside = axes.bbox.count_contains(box.corners()) < 4
        crossed = sum(leader.intersects_bbox(other, filled=False) for other in taken)
        crossing = sum(other.intersects_bbox(box, filled=False) for other in leaders)
        return outside + box.count_overlaps(taken), crossed + crossing + box.count_contains(dots)

    for label in labels:
        dot, centred = axes.transData.transform(label.xy), label.get_window_extent().padded(2 * pixels)
        moves = [
            side * (gap * pixels + np.array(centred.size) / 2)
            for gap, side in product(_GAPS, np.array(_SIDES))
        ]
        boxes = [centred.translated(*move) for move in moves]
        lines = [Path([dot, np.clip(dot, box.min, box.max)]) for box in boxes]
        troubles = list(map(trouble, boxes, lines))
        best = troubles.index(min(troubles))
        taken.append(boxes[best])
        leaders.append(lines[best])
        label.set_position(moves[best] / pixels)
        x, y = axes.transData.inverted().transform(lines[best].vertices).T
        axes.plot(x, y, color=GREY, linewidth=0.4, scalex=False, scaley=False)


def _labels(axes: Axes, kind: str) -> list[Annotation]:
    return [text for text in axes.texts if isinstance(text, Annotation) and text.get_gid() == kind]
