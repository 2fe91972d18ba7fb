"""Find exhaustion dates and stabilizing contributions."""

from pensionlab.labels import POOL_ID, labelled
from pensionlab.sustainability.returns import real_paths
from pensionlab.sustainability.stabilizing import (
    build_outlooks,
    exhaustion_table,
    pooled_paths,
    stabilization_table,
)

from _job import Job, run


def main(job: Job) -> None:
    plans, paths, deflator = job["plans"], real_paths(job["safe_rate"]), job.settings.deflator
    outlooks = build_outlooks(job["projections"], plans, job.settings)
    job.write(
        exhaustion=labelled(exhaustion_table(outlooks, paths, deflator), plans),
        stabilization=labelled(stabilization_table(outlooks, paths, deflator), plans),
        pooled_paths=labelled(pooled_paths(outlooks[POOL_ID], paths, deflator), plans),
    )


run(main)
