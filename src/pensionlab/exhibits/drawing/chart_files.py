"""A figure as PDF and PNG.

Matplotlib lays it out and draws it once, as SVG, and Typst makes both files from that. Matplotlib's own PDF
writer takes longer to embed its fonts than all of this does.
"""

import io
import textwrap
import warnings

from matplotlib.backends.backend_agg import FigureCanvasAgg

from pensionlab.exhibits.drawing.chart import Chart
from pensionlab.exhibits.drawing.label_placing import label_lines, place_outlier_labels, separate_line_labels
from pensionlab.exhibits.drawing.style import caveat
from pensionlab.exhibits.drawing.typesetter import page_files
from pensionlab.io.safe_text import printable

_TITLE_CHARACTERS, _NOTE_CHARACTERS = 12, 20  # per inch
_PAGE = b"""
#set document(title: sys.inputs.title, date: none)
#set page(width: auto, height: auto, margin: 0pt)
#image(bytes(sys.inputs.svg))
"""


def chart_files(chart: Chart, title: str) -> dict[str, bytes]:
    """The finished figure by suffix. It holds no date, so the same data give the same bytes."""
    figure, svg = chart.figure, io.StringIO()
    FigureCanvasAgg(figure)  # which measures the text
    width = figure.get_figwidth()
    figure.suptitle(textwrap.fill(title, int(width * _TITLE_CHARACTERS)), x=0.008, ha="left")
    if note := printable(f"{caveat(chart.inputs)} {chart.note}".strip()):
        wrapped = textwrap.fill(note, int(width * _NOTE_CHARACTERS))
        figure.supxlabel(wrapped, x=0.008, ha="left", fontsize=6.5, color="#444444")
    if not any(axes.get_legend() for axes in figure.axes):
        for axes in figure.axes:
            label_lines(axes)
    with warnings.catch_warnings():
        warnings.filterwarnings(
            "ignore", "Glyph .* missing"
        )  # Typst finds a font for a name in another script
        if engine := figure.get_layout_engine():
            engine.execute(figure)
        figure.set_layout_engine(None)
        for axes in figure.axes:
            separate_line_labels(axes)
            place_outlier_labels(axes)
        figure.savefig(svg, format="svg", metadata={"Date": None})
    return page_files(_PAGE, round(figure.dpi), svg=svg.getvalue(), title=title)
