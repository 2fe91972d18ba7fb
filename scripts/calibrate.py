"""Match each plan to its stated liability."""

from pensionlab.calibration.sample import calibrate_sample
from pensionlab.plans.store import load_plans
from pensionlab.settings.assumptions import CalibrationSettings

from _job import Job, run


def main(job: Job) -> None:
    settings = job.settings(CalibrationSettings)
    calibration, notes = calibrate_sample(load_plans(job.tables()), job["plans"], settings)
    job.write(notes, calibration=calibration)


run(main)
