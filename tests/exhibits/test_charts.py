from itertools import combinations

import numpy as np
import pandas as pd
import pypdfium2

from pensionlab.exhibits.drawing.chart import Chart, hold_in_view, name_outliers, new_figure, print_style
from pensionlab.exhibits.drawing.chart_files import chart_files

ODD_NAME = "<b>A&B</b> $5$ #x\x07"


def scatter():
    x, y = (pd.Series([*np.linspace(0, 1, 40), *far]) for far in ([5, 5.01, 5.02], [-4, -4, -4.01]))
    figure, (axes,) = new_figure()
    axes.scatter(x, y)
    name_outliers(axes, x, y, pd.Series([*["Ordinary"] * 40, "First", "Second", ODD_NAME]))
    return axes, chart_files(Chart(figure, "own"), "Title")


def test_outliers_alone_are_named_as_text_inside_the_panel_and_apart():
    with print_style():
        axes, files = scatter()
        boxes = [text.get_window_extent() for text in axes.texts]
    text = pypdfium2.PdfDocument(files["pdf"])[0].get_textpage().get_text_range()
    assert "First" in text and ODD_NAME[:-1] in text and "Ordinary" not in text
    assert len(boxes) == 3 and not any(first.overlaps(second) for first, second in combinations(boxes, 2))
    assert all(axes.bbox.count_contains(box.corners()) == 4 for box in boxes)


def test_the_same_data_give_the_same_bytes():
    with print_style():
        assert scatter()[1] == scatter()[1]


def test_one_exploding_path_does_not_flatten_the_others():
    _, (axes,) = new_figure()
    for growth in (0.97, 1.0):
        axes.plot(10 * growth ** np.arange(100))
    assert hold_in_view(axes) == ""
    axes.plot(10 * 1.04 ** np.arange(100))
    assert "leaves the chart" in hold_in_view(axes)
    assert axes.get_ylim()[0] <= 0.5 and 20 < axes.get_ylim()[1] < 30
