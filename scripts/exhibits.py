"""Draw the figures and typeset the tables of one area of the catalog."""

from pathlib import Path

from pensionlab.exhibits.catalog import read_area
from pensionlab.exhibits.files import publish_area

from _job import Job, run


def main(job: Job) -> None:
    publish_area(read_area(Path(job.input.catalog)), job.tables(), Path(job.output.listing).parents[1])


run(main)
