"""Gather the reports into one set of tables."""

import pandas as pd

from pensionlab.io.parquet import load_table

from _job import Job, run


def main(job: Job) -> None:
    for name in job.output.keys():  # noqa: SIM118 (iterating gives paths)
        parts = [load_table(path) for path in job.input[name]]
        job.write(None, **{name: pd.concat(parts) if parts else pd.DataFrame()})


run(main)
