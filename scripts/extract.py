"""Extract one report, and write its review page."""

from pathlib import Path

from pensionlab.extraction.output_tables import process_report

from _job import Job, run


def main(job: Job) -> None:
    pdf, *corrections = map(Path, job.params.files)
    job.write(None, **process_report(pdf, corrections[0] if corrections else None, Path(job.output.review)))


run(main)
