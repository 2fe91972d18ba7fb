"""Value every year of the PPD on that year's curve."""

from pensionlab.calibration.novy_marx_rauh import national_model
from pensionlab.plans.panel import Panel
from pensionlab.settings.samples import HistorySettings
from pensionlab.valuation.history import funding_history, history_totals

from _job import Job, run
from _sources import sources_of


def main(job: Job) -> None:
    settings = job.settings(HistorySettings)
    sources = sources_of(job, "none")
    model = national_model(
        sources.papers, settings.valuation_rules, settings.fiscal_year or Panel(job["ppd"]).newest_year
    )
    history, notes = funding_history(
        sources, settings.valuation_sample, settings.valuation_rules, model, job["zero_curves"]
    )
    job.write(notes, history=history, history_totals=history_totals(history))


run(main)
