"""Regress required contributions on plans' characteristics."""

from pensionlab.labels import labelled
from pensionlab.sustainability.influence import influence_tables
from pensionlab.sustainability.regression import fit_regressions, regression_data

from _job import Job, run


def main(job: Job) -> None:
    data = regression_data(job["plans"], job["projections"], job["scenarios"])
    intervals, influence = influence_tables(data, job.settings.seed)
    job.write(
        regression_data=data,
        regressions=fit_regressions(data),
        regression_bootstrap=intervals,
        regression_influence=labelled(influence, job["plans"]),
    )


run(main)
