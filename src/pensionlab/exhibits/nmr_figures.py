"""The figures of Novy-Marx and Rauh (2011)."""

from pensionlab.exhibits.chart import Chart, label_lines, new_figure
from pensionlab.exhibits.style import MEASURE_COLOURS, Tables


def accrual(tables: Tables) -> Chart:
    worker = tables["accrual_example"]
    figure, (axes,) = new_figure()
    for measure, colour in MEASURE_COLOURS.items():
        axes.plot(worker["age"], worker[measure] / 1e3, color=colour, label=measure)
    axes.set(xlabel="Age", ylabel="Liability ($ thousands)", ylim=(0, None))
    label_lines(axes)
    return Chart(figure, "own")
