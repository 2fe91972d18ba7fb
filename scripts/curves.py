"""Read par yields and strip them."""

import pandas as pd

from pensionlab.curves.municipal import aaa_par_yields
from pensionlab.curves.selection import curves_to_store, overlay
from pensionlab.settings.samples import ValuationDate
from pensionlab.sources.printed import read_muni_spreads
from pensionlab.sources.yields import combine_par_yields, read_fred, read_par_curves, read_treasury

from _job import PUBLISHED, Job, run


def main(job: Job) -> None:
    settings = job.settings(ValuationDate)
    printed = read_par_curves(PUBLISHED / "par_yields.csv")
    daily = combine_par_yields([*map(read_treasury, job.input.treasury), *map(read_fred, job.input.fred)])
    quotes = overlay(printed, daily, *map(read_par_curves, job.input.own))
    quotes = aaa_par_yields(quotes, read_muni_spreads(PUBLISHED))
    asked = settings.valuation_date
    dates = [*printed["date"].unique(), *([pd.Timestamp(asked)] if asked else [])]
    job.write(par_yields=quotes, zero_curves=curves_to_store(quotes, dates))


run(main)
