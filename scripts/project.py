"""Project each plan under the common assumptions."""

from pensionlab.plans.store import load_plans
from pensionlab.sustainability.calibrating import load_factors
from pensionlab.sustainability.projecting import project_plans, with_pool

from _job import Job, run


def main(job: Job) -> None:
    rate = job["safe_rate"]["real_rate"].item()
    paths = project_plans(load_plans(job.tables()), load_factors(job["calibration"]), job.settings, rate)
    job.write(projections=with_pool(paths, job["plans"]))


run(main)
