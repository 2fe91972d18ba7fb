"""Discount each plan's payments at stated and market rates."""

import pandas as pd

from pensionlab.curves.dates import quote_date
from pensionlab.settings.rates import DiscountSettings
from pensionlab.valuation.discounting import curve_notes, daily_table, liability_table, zero_rates_on
from pensionlab.valuation.duration import duration_table, plan_duration_table
from pensionlab.valuation.flows import flow_array, payment_times

from _job import Job, run


def main(job: Job) -> None:
    settings = job.settings(DiscountSettings)
    plans, par_yields = job["valuation_plans"], job["par_yields"]
    flows, times = flow_array(job["valuation_flows"], plans), payment_times(plans)
    liabilities, notes = [], []
    for date, dated in plans.groupby("valuation_date"):
        quoted, rates = (
            quote_date(par_yields, "treasury", date),
            zero_rates_on(job["zero_curves"], date, times),
        )
        liabilities.append(
            liability_table(
                dated, flows[dated.index], rates, settings.muni_tax_rate, settings.wage_risk_premium
            )
        )
        notes += curve_notes(date, quoted, liabilities[-1])
    counted = flows[plans["in_totals"].to_numpy()]
    job.write(
        notes,
        liabilities=pd.concat(liabilities),
        durations=duration_table(counted, times),
        plan_durations=plan_duration_table(plans, flows),
        daily_liabilities=daily_table(counted, par_yields, date.year, times),
    )


run(main)
