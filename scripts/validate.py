"""Backtest the authors' plans, and measure what imputing their details would cost."""

from pensionlab.checks.validation import backtest, imputation_cost, run_sample, without_details
from pensionlab.plans.assembly import assemble
from pensionlab.plans.lenney import lenney_recipe
from pensionlab.plans.panel import Panel
from pensionlab.settings.assumptions import Assumptions
from pensionlab.settings.samples import SampleSettings

from _job import Job, run
from _sources import sources_of


def main(job: Job) -> None:
    settings, assumptions = job.settings(SampleSettings), job.settings(Assumptions)
    sources = sources_of(job, "present")
    recipe = lenney_recipe(sources, settings.model_copy(update={"sustainability_sample": "authors"}))
    sample = assemble(recipe, sources)
    about, projections, own = run_sample(sample, assumptions)
    bare = without_details(sample, recipe.steps)
    job.write(
        backtest=backtest(projections, about, Panel(job["ppd"])),
        imputation_cost=imputation_cost(own, run_sample(bare, assumptions)[2], about),
    )


run(main)
