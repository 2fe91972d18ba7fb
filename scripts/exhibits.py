"""Draw the figures and typeset the tables of one area of the catalog."""

import gc
from pathlib import Path

from pensionlab.exhibits.catalog import read_area
from pensionlab.exhibits.files import publish_area

from _job import Job, run


def main(job: Job) -> None:
    # Drawing makes millions of small objects. By default, a fifth of the time goes in looking for garbage.
    gc.freeze()
    gc.set_threshold(100_000)
    publish_area(read_area(Path(job.input.catalog)), job.tables(), Path(job.output.listing).parents[1])


run(main)
