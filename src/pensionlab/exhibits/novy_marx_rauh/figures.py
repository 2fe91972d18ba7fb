"""The figures of Novy-Marx and Rauh (2011)."""

from itertools import cycle

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.dates import DateFormatter, MonthLocator

from pensionlab.exhibits.drawing import style
from pensionlab.exhibits.drawing.chart import (
    Chart,
    as_percent,
    label_lines,
    label_point,
    new_figure,
    zero_line,
)
from pensionlab.exhibits.drawing.style import MEASURE_COLOURS, Tables
from pensionlab.exhibits.samples import in_totals, inputs_of, valued_on

_YEARS_SHOWN = 80
_MATURITIES_SHOWN = 30
_YEAR_LABELLED = 33  # where the measures are far apart
_GROUPS = {
    "separated": ("Separated", style.ORANGE),
    "active": ("Active", style.SKY),
    "annuitant": ("Annuitants", style.GREY),
    "all": ("All members", style.BLACK),
}
_CURVES = {"treasury": ("Treasury", style.BLACK), "tips": ("TIPS (real)", style.GREY)}


def accrual(tables: Tables) -> Chart:
    worker = tables["accrual_example"]
    figure, (axes,) = new_figure()
    for measure, colour in reversed(MEASURE_COLOURS.items()):
        axes.plot(worker["age"], worker[measure] / 1e3, color=colour, label=measure)
    axes.legend(loc="upper left")  # the lines are too close to name in place
    axes.set(xlabel="Age", ylabel="Liability ($ thousands)", ylim=(0, None))
    return Chart(figure, "own", style.MEASURES_NOTE)


def _measures(axes: Axes, values: pd.DataFrame) -> None:
    """The four measures meet at both ends, so they are named in between, the close pair on opposite sides."""
    at = values.index[_YEAR_LABELLED]
    for measure, colour in MEASURE_COLOURS.items():
        axes.plot(values[measure], color=colour)
        up = 1 if measure in ("EAN", "PVB") else -1
        label_point(axes, measure, (at, values[measure][at]), colour, (up, up))


def _active(total: pd.DataFrame) -> pd.DataFrame:
    return total.rename(columns=lambda name: name.removeprefix("active_"))[list(MEASURE_COLOURS)]


def _payments(tables: Tables) -> tuple[pd.DataFrame, str, str]:
    """Total payments in billions by calendar year, their `inputs` label, and a note."""
    plans = tables["valuation_plans"]
    flows = in_totals(tables["valuation_flows"], plans)
    total = flows.groupby("years_ahead").sum(numeric_only=True).loc[:_YEARS_SHOWN] / 1e9
    total.index += in_totals(plans, plans)["valuation_date"].iloc[0].year
    return (
        total,
        inputs_of(flows),
        f"Nominal payments to members as of {valued_on(plans)}. {style.MEASURES_NOTE}",
    )


def cash_flows(tables: Tables) -> Chart:
    total, inputs, note = _payments(tables)
    figure, (axes,) = new_figure()
    everyone = _active(total).add(total["separated"] + total["annuitant"], axis=0)
    _measures(axes, everyone)
    axes.set(xlabel="Year", ylabel="$ billions a year", ylim=(0, None))
    return Chart(figure, inputs, note)


def cash_flows_by_group(tables: Tables) -> Chart:
    total, inputs, note = _payments(tables)
    figure, (actives, others) = new_figure(2, 1, 5.2, sharex=True)
    _measures(actives, _active(total))
    for group in ("annuitant", "separated"):
        name, colour = _GROUPS[group]
        others.plot(total[group], color=colour)
        peak = total[group].idxmax()
        falling = (total[group].loc[peak:] - 0.8 * total[group].max()).abs().idxmin()
        label_point(others, name, (falling, total[group][falling]), colour, (1, 1))
    actives.set(title="Active members", ylabel="$ billions a year", ylim=(0, None))
    others.set(
        title="Former employees, under any method", xlabel="Year", ylabel="$ billions a year", ylim=(0, None)
    )
    return Chart(figure, inputs, note)


def zero_curves(tables: Tables) -> Chart:
    plans, curves = tables["valuation_plans"], tables["zero_curves"]
    curves = curves[curves["date"].isin(in_totals(plans, plans)["valuation_date"])]
    figure, (axes,) = new_figure()
    colours = cycle((style.BLUE, style.RED, style.GREEN, style.PURPLE, style.ORANGE, style.SKY))
    for name, curve in curves[curves["maturity_years"] <= _MATURITIES_SHOWN].groupby("curve"):
        label, colour = _CURVES.get(name) or (name.replace("muni_", "Municipal "), next(colours))
        axes.plot(curve["maturity_years"], curve["zero_rate"], color=colour, label=label)
    axes.set(
        xlabel="Maturity (years)", ylabel="Zero-coupon rate, compounded yearly", xlim=(0, _MATURITIES_SHOWN)
    )
    as_percent(axes.yaxis)
    label_lines(axes)
    munis = curves["curve"].str.startswith("muni").any()
    note = (
        "Municipal rates are before the gross-up for tax."
        if munis
        else "The study has no municipal curve for this date."
    )
    return Chart(figure, "own", f"On {valued_on(plans)}. {note}")


def durations(tables: Tables) -> Chart:
    figure, (axes,) = new_figure()
    for group, rows in tables["durations"].groupby("member_group"):
        name, colour = _GROUPS[group]
        axes.plot(rows["rate"], rows["duration"], "-" if group == "all" else "--", color=colour, label=name)
    axes.set(xlabel="Flat discount rate", ylabel="Modified duration (years)", ylim=(0, None))
    as_percent(axes.xaxis)
    label_lines(axes)
    return Chart(figure, inputs_of(tables["valuation_plans"].query("in_totals")))


def wages_and_returns(tables: Tables) -> Chart:
    history = tables["wage_history"]
    figure, (axes,) = new_figure()
    axes.plot(
        history["year"], history["excess_return"], color=style.SKY, label="Stock market's\nexcess return"
    )
    axes.plot(
        history["year"],
        history["real_wage_growth"],
        color=style.BLACK,
        label="Real growth of\ngovernment pay",
    )
    axes.set(xlabel="Year", ylabel="Percent a year")
    as_percent(axes.yaxis)
    zero_line(axes)
    label_lines(axes)
    return Chart(figure, "own", "Data: Novy-Marx and Rauh (2011), Table IA.III.")


def daily_liabilities(tables: Tables) -> Chart:
    days, plans = tables["daily_liabilities"], tables["valuation_plans"].query("in_totals")
    figure, (values, rates) = new_figure(2, 1, 5.2, sharex=True)
    for measure, colour in MEASURE_COLOURS.items():
        values.plot(days["date"], days[measure] / 1e12, color=colour, label=measure, linewidth=1.1)
    for years, colour in ((5, style.SKY), (10, style.ORANGE), (30, style.BLACK)):
        rates.plot(
            days["date"], days[f"zero_rate_{years}y"], color=colour, label=f"{years} years", linewidth=1.1
        )
    values.set(title="Total liability", ylabel="$ trillions")
    rates.set(
        title="Treasury zero-coupon rates",
        ylabel="Percent a year",
        xlabel=f"Trading days of {days['date'].iloc[0].year}",
    )
    rates.xaxis.set(major_locator=MonthLocator(), major_formatter=DateFormatter("%b"))
    as_percent(rates.yaxis)
    for axes in (values, rates):
        axes.axvline(plans["valuation_date"].iloc[0], color=style.GREY, linewidth=0.7, linestyle=":")
        label_lines(axes)
    note = f"Payments are held fixed. The dotted line is the valuation date. {style.MEASURES_NOTE}"
    return Chart(figure, inputs_of(plans), note)
