"""Vary each assumption, and see which of the paper's conclusions survive."""

from pensionlab.assumptions import Assumptions
from pensionlab.plans.store import load_plans
from pensionlab.sustainability.conclusions import conclusion_table
from pensionlab.sustainability.returns import real_paths
from pensionlab.sustainability.robustness import Case, robustness_table

from _job import Job, run


def main(job: Job) -> None:
    chosen, safe_rate = job.settings, job["safe_rate"]
    assumptions = Assumptions(
        **{name: value for name, value in chosen.items() if name in Assumptions.model_fields}
    )
    base = Case(assumptions, chosen.new_tier_year, safe_rate["real_rate"].item())
    plans = load_plans(job.tables())
    table = robustness_table(
        plans, job["plans"], job["calibration"], base, real_paths(safe_rate), chosen.robustness_plans
    )
    job.write(robustness=table, conclusions=conclusion_table(table))


run(main)
