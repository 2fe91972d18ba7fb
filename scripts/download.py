"""Fetch one file that is absent from the data directory."""

from pathlib import Path

from pensionlab.sources.download import fetch

from _job import Job, run


def main(job: Job) -> None:
    fetch(job.wildcards.file, job.params.data_dir, Path(job.params.register))


run(main)
