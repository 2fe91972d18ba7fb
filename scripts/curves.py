"""Read par yields and strip them."""

import pandas as pd

from pensionlab.curves.municipal import aaa_par_yields
from pensionlab.curves.selection import curves_to_store, overlay
from pensionlab.settings.samples import ValuationDate
from pensionlab.sources.printed import read_muni_spreads
from pensionlab.sources.yields import read_daily_yields, read_par_curves

from _job import PUBLISHED, Job, run


def main(job: Job) -> None:
    settings = job.settings(ValuationDate)
    printed = read_par_curves(PUBLISHED / "par_yields.csv")
    own = [read_par_curves(path)] if (path := job.file("par_curves_file")) else []
    quotes = overlay(printed, read_daily_yields(*job.input.yields), *own)
    quotes = aaa_par_yields(quotes, read_muni_spreads(PUBLISHED))
    asked = settings.valuation_date
    dates = [*printed["date"].unique(), *([pd.Timestamp(asked)] if asked else [])]
    job.write(par_yields=quotes, zero_curves=curves_to_store(quotes, dates))


run(main)
