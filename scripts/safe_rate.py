"""Settle the real discount rate."""

from pensionlab.curves.safe_rate import market_rate, stated_rate
from pensionlab.curves.selection import fiscal_year_end
from pensionlab.io.notes import Note
from pensionlab.settings.rates import SafeRateSettings

from _job import Job, run


def main(job: Job) -> None:
    settings = job.settings(SafeRateSettings)
    if settings.real_discount_rate == "market":
        date = fiscal_year_end(job["plans"].query("pooled")["start_year"].iloc[0])
        rate = market_rate(job["par_yields"], date, settings.fallback_real_rate)
    else:
        rate = stated_rate(settings.real_discount_rate)
    stand_ins = rate.query("basis == 'fallback'")["note"]
    job.write(
        [Note("tips", "TIPS curve", "real_rate", "imputed", note) for note in stand_ins], safe_rate=rate
    )


run(main)
