"""Gather every stage's notes."""

import pandas as pd

from pensionlab.io.parquet import load_table

from _job import Job, run


def main(job: Job) -> None:
    job.write(data_notes=pd.concat(map(load_table, job.input.notes)).drop_duplicates())


run(main)
