"""Match each plan to its stated liability."""

from pensionlab.plans.store import load_plans
from pensionlab.sustainability.calibrating import calibrate_sample

from _job import Job, run


def main(job: Job) -> None:
    calibration, notes = calibrate_sample(load_plans(job.tables()), job["plans"], job.settings)
    job.write(notes, calibration=calibration)


run(main)
