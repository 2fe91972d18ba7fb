"""Find exhaustion dates and stabilizing contributions."""

from pensionlab.plans.labels import POOL_ID, labelled
from pensionlab.settings.assumptions import FundingSettings
from pensionlab.stabilization.contributions import (
    build_outlooks,
    exhaustion_table,
    pooled_paths,
    stabilization_table,
)
from pensionlab.stabilization.returns import real_paths

from _job import Job, run


def main(job: Job) -> None:
    settings = job.settings(FundingSettings)
    plans, paths, deflator = job["plans"], real_paths(job["safe_rate"]), settings.deflator
    outlooks = build_outlooks(job["projections"], plans, settings)
    job.write(
        exhaustion=labelled(exhaustion_table(outlooks, paths, deflator), plans),
        stabilization=labelled(stabilization_table(outlooks, paths, deflator), plans),
        pooled_paths=labelled(pooled_paths(outlooks[POOL_ID], paths, deflator), plans),
    )


run(main)
