"""Value each plan's projected benefits at its own discount rate."""

from pensionlab.labels import labelled
from pensionlab.plans.store import load_plans
from pensionlab.sustainability.calibrating import load_factors
from pensionlab.sustainability.risk.stated import project_at_stated_rates

from _job import Job, run


def main(job: Job) -> None:
    paths = project_at_stated_rates(load_plans(job.tables()), load_factors(job["calibration"]), job.settings)
    job.write(stated_projections=labelled(paths, job["plans"]))


run(main)
