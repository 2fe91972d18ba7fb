"""Check and complete the sustainability sample."""

from pensionlab.plans.sample import Options, build_sample
from pensionlab.plans.store import sample_tables

from _job import Job, run
from _sources import sources_of


def main(job: Job) -> None:
    chosen = job.settings
    options = Options(
        chosen.sustainability_sample,
        chosen.new_tier_year,
        chosen.withdrawal_smoothing,
        chosen.default_risky_share,
        chosen.fiscal_year,
    )
    sample = build_sample(sources_of(job), options)
    job.write(sample.notes, **sample_tables(sample))


run(main)
