"""Settle the real discount rate."""

from pensionlab.curves.safe_rate import market_rate, rate_from_yield, start_date, stated_rate
from pensionlab.io.notes import Note
from pensionlab.settings.assumptions import EconomySettings
from pensionlab.settings.rates import SafeRateSettings

from _job import Job, run


def main(job: Job) -> None:
    settings = job.settings(SafeRateSettings)
    if settings.real_discount_rate == "market" and settings.market_yield is not None:
        rate = rate_from_yield(settings.market_yield, job.settings(EconomySettings).deflator)
    elif settings.real_discount_rate == "market":
        rate = market_rate(job["par_yields"], start_date(job["plans"]), settings.fallback_real_rate)
    else:
        rate = stated_rate(settings.real_discount_rate)
    stand_ins = rate.query("basis == 'fallback'")["note"]
    job.write(
        [Note("tips", "TIPS curve", "real_rate", "imputed", note) for note in stand_ins], safe_rate=rate
    )


run(main)
