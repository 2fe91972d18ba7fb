"""Discount each plan's payments at stated and market rates."""

from pensionlab.curves.dates import quote_date
from pensionlab.settings.rates import DiscountSettings
from pensionlab.valuation.discounting import curve_notes, daily_table, liability_table, zero_rates_on
from pensionlab.valuation.duration import duration_table, plan_duration_table
from pensionlab.valuation.flows import flow_array, payment_times

from _job import Job, run


def main(job: Job) -> None:
    settings = job.settings(DiscountSettings)
    plans, par_yields = job["valuation_plans"], job["par_yields"]
    date, times = plans["valuation_date"].iloc[0], payment_times(plans)
    quoted = quote_date(par_yields, "treasury", date)
    flows = flow_array(job["valuation_flows"], plans)
    counted = flows[plans["in_totals"].to_numpy()]
    rates = zero_rates_on(job["zero_curves"], date, times)
    liabilities = liability_table(plans, flows, rates, settings.muni_tax_rate, settings.wage_risk_premium)
    job.write(
        curve_notes(date, quoted, liabilities),
        liabilities=liabilities,
        durations=duration_table(counted, times),
        plan_durations=plan_duration_table(plans, flows),
        daily_liabilities=daily_table(counted, par_yields, date.year, times),
    )


run(main)
