"""Value every year of the PPD on that year's curve."""

from pensionlab.calibration.novy_marx_rauh import national_model
from pensionlab.plans.panel import Panel
from pensionlab.settings.samples import HistorySettings
from pensionlab.valuation.history import funding_history, history_totals

from _job import PUBLISHED, Job, run
from _sources import sources_of


def main(job: Job) -> None:
    settings = job.settings(HistorySettings)
    model = national_model(
        PUBLISHED, settings.valuation_rules, settings.fiscal_year or Panel(job["ppd"]).newest_year
    )
    history, notes = funding_history(
        sources_of(job), settings.valuation_sample, settings.valuation_rules, model, job["zero_curves"]
    )
    job.write(notes, history=history, history_totals=history_totals(history))


run(main)
