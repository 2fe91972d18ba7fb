"""Backtest the authors' plans, and measure what imputing their details would cost."""

from pensionlab.checks.imputation import imputation_cost, project_sample, without_details
from pensionlab.checks.validation import backtest
from pensionlab.plans.assembly import assemble
from pensionlab.plans.panel import Panel
from pensionlab.plans.recipe import plan_recipe
from pensionlab.settings.assumptions import Assumptions
from pensionlab.settings.samples import SampleSettings

from _job import Job, run
from _sources import sources_of


def main(job: Job) -> None:
    settings, assumptions = job.settings(SampleSettings), job.settings(Assumptions)
    sources = sources_of(job, "present")
    assert sources.panel is not None
    recipe = plan_recipe(sources, settings.model_copy(update={"sustainability_sample": "authors"}))
    sample = assemble(recipe, sources)
    rate = job["safe_rate"]["real_rate"].item()
    own = project_sample(sample, assumptions, rate)
    imputed = {
        trial: project_sample(bare, assumptions, rate)
        for trial, bare in without_details(sample, recipe.steps)
    }
    job.write(
        backtest=backtest(own.projections, own.plans, Panel(job["ppd"])),
        imputation_cost=imputation_cost(own, imputed),
    )


run(main)
