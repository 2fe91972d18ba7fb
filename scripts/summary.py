"""Write the headline results as text."""

from pathlib import Path

from _job import Job, run


def main(job: Job) -> None:
    Path(job.output.summary).write_text("")


run(main)
