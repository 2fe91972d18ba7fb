"""The figures of Gold and Latter (2009)."""

import pandas as pd

from pensionlab.exhibits.drawing.chart import Chart, as_percent, label_lines, new_figure
from pensionlab.exhibits.drawing.style import BLUE, GREEN, MEASURE_COLOURS, ORANGE, RED, Tables

HYPOTHETICAL = "A hypothetical member, with the authors' assumptions."
_CURVES = {
    "treasury": ("Treasury", BLUE),
    "tips": ("TIPS", GREEN),
    "break_even": ("Break-even inflation", ORANGE),
}


def flat_pay(tables: Tables) -> Chart:
    return _accrual(tables["gold_latter_careers"].query("salary_growth == 0"))


def rising_pay(tables: Tables) -> Chart:
    return _accrual(tables["gold_latter_careers"].query("salary_growth == 0.05"))


def nominal_rates(tables: Tables) -> Chart:
    return _rates(tables, ["treasury"], tables["gold_latter_examples"]["nominal_rate"].item())


def real_rates(tables: Tables) -> Chart:
    return _rates(tables, ["tips"], tables["gold_latter_examples"]["real_rate"].item())


def market_rates(tables: Tables) -> Chart:
    return _rates(tables, list(_CURVES))


def _accrual(career: pd.DataFrame) -> Chart:
    figure, (axes,) = new_figure()
    # The lines meet at retirement, so each is named where they are furthest apart.
    widest = career.iloc[(career["ean"] - career["abo"]).argmax()]
    for measure, offset, side in (("EAN", (-4, 6), "right"), ("ABO", (4, -11), "left")):
        colour, column = MEASURE_COLOURS[measure], measure.lower()
        axes.plot(career["age"], career[column] / 1e3, color=colour)
        point = (widest["age"], widest[column] / 1e3)
        axes.annotate(measure, point, offset, textcoords="offset points", color=colour, ha=side)
    axes.set(xlabel="Age", ylabel="Liability ($ thousands)", ylim=(0, None))
    return Chart(figure, "own", HYPOTHETICAL)


def _rates(tables: Tables, names: list[str], actuarial: float | None = None) -> Chart:
    curves = tables["gold_latter_curves"]
    figure, (axes,) = new_figure()
    for name in names:
        label, colour = _CURVES[name]
        axes.plot(curves["maturity_years"], curves[name], color=colour, label=label)
    if actuarial is not None:
        axes.plot(curves["maturity_years"], [actuarial] * len(curves), color=RED, label="Average plan")
    axes.set(xlabel="Maturity (years)", ylabel="Zero rate, a year", ylim=(0, None))
    as_percent(axes.yaxis)
    label_lines(axes)
    note = "Stripped from the par yields of March 31, 2008."
    if "tips" in names:
        note += " The real rate is held flat outside the maturities quoted."
    return Chart(figure, "own", note)
