"""Backtest the authors' plans, and measure what imputing their details would cost."""

from pensionlab.checks.validation import backtest, imputation_cost, run_sample, without_details
from pensionlab.plans.panel import Panel
from pensionlab.plans.sample import Options, build_sample
from pensionlab.settings.assumptions import Assumptions
from pensionlab.settings.samples import SampleSettings
from pensionlab.sources.printed import read_averages

from _job import PUBLISHED, Job, run
from _sources import sources_of


def main(job: Job) -> None:
    settings, assumptions = job.settings(SampleSettings), job.settings(Assumptions)
    options = Options(
        "authors",
        settings.new_tier_year,
        settings.withdrawal_smoothing,
        settings.default_risky_share,
        need_matrices=False,
    )
    sample = build_sample(sources_of(job), options)
    about, projections, own = run_sample(sample, assumptions)
    bare = without_details(sample, read_averages(PUBLISHED, "lenney_averages"), settings.new_tier_year)
    job.write(
        backtest=backtest(projections, about, Panel(job["ppd"])),
        imputation_cost=imputation_cost(own, run_sample(bare, assumptions)[2], about),
    )


run(main)
