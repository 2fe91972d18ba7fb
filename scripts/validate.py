"""Backtest the authors' plans, and measure what imputing their details would cost."""

from pensionlab.plans.panel import Panel
from pensionlab.plans.sample import Options, build_sample
from pensionlab.sources.printed import read_averages
from pensionlab.sustainability.validation import backtest, imputation_cost, run_sample, without_details

from _job import PUBLISHED, Job, run
from _sources import sources_of


def main(job: Job) -> None:
    chosen = job.settings
    options = Options(
        "authors",
        chosen.new_tier_year,
        chosen.withdrawal_smoothing,
        chosen.default_risky_share,
        need_matrices=False,
    )
    sample = build_sample(sources_of(job), options)
    about, projections, own = run_sample(sample, chosen)
    bare = without_details(sample, read_averages(PUBLISHED, "lenney_averages"), chosen.new_tier_year)
    job.write(
        backtest=backtest(projections, about, Panel(job["ppd"])),
        imputation_cost=imputation_cost(own, run_sample(bare, chosen)[2], about),
    )


run(main)
