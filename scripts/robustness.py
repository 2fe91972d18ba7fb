"""Vary each assumption, and see which of the paper's conclusions survive."""

from pensionlab.checks.conclusions import conclusion_table
from pensionlab.checks.robustness import Setup, robustness_table
from pensionlab.plans.store import load_plans
from pensionlab.settings.assumptions import Assumptions
from pensionlab.settings.checks import RobustnessSettings
from pensionlab.stabilization.returns import real_paths

from _job import Job, run


def main(job: Job) -> None:
    settings = job.settings(RobustnessSettings)
    safe_rate = job["safe_rate"]
    base = Setup(job.settings(Assumptions), settings.new_tier_year, safe_rate["real_rate"].item())
    plans = load_plans(job.tables())
    table = robustness_table(
        plans, job["plans"], job["calibration"], base, real_paths(safe_rate), settings.robustness_plans
    )
    job.write(robustness=table, conclusions=conclusion_table(table))


run(main)
