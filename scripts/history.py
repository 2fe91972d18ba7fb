"""Value every year of the PPD on that year's curve."""

from pensionlab.plans.panel import Panel
from pensionlab.valuation.history import funding_history, history_totals
from pensionlab.valuation.model import national_model

from _job import PUBLISHED, Job, run
from _sources import sources_of


def main(job: Job) -> None:
    chosen = job.settings
    model = national_model(
        PUBLISHED, chosen.valuation_rules, chosen.fiscal_year or Panel(job["ppd"]).newest_year
    )
    history, notes = funding_history(
        sources_of(job), chosen.valuation_sample, chosen.valuation_rules, model, job["zero_curves"]
    )
    job.write(notes, history=history, history_totals=history_totals(history))


run(main)
