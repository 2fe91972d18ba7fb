"""Set each published number beside ours."""

from pensionlab.checks.scorecard.build import scorecard_tables

from _job import PUBLISHED, Job, run


def main(job: Job) -> None:
    scorecard, spreads = scorecard_tables(job.tables(), PUBLISHED / "results")
    job.write(scorecard=scorecard, implied_spreads=spreads)


run(main)
