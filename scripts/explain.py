"""Regress required contributions on plans' characteristics."""

from pensionlab.sustainability.regression import fit_regressions, regression_data

from _job import Job, run


def main(job: Job) -> None:
    data = regression_data(job["plans"], job["projections"], job["scenarios"])
    job.write(regression_data=data, regressions=fit_regressions(data))


run(main)
