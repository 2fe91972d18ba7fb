"""Extract one report, and write its review page."""

from pathlib import Path

from pensionlab.reports.pipeline import process_report

from _job import Job, run


def main(job: Job) -> None:
    job.write(None, **process_report(Path(job.input.pdf), job.file("corrections"), Path(job.output.review)))


run(main)
