"""Check and complete the sustainability sample."""

from pensionlab.plans.sample import Options, build_sample
from pensionlab.plans.store import sample_tables
from pensionlab.settings.samples import SampleSettings

from _job import Job, run
from _sources import sources_of


def main(job: Job) -> None:
    settings = job.settings(SampleSettings)
    options = Options(
        settings.sustainability_sample,
        settings.new_tier_year,
        settings.withdrawal_smoothing,
        settings.default_risky_share,
        settings.fiscal_year,
    )
    sample = build_sample(sources_of(job), options)
    job.write(sample.notes, **sample_tables(sample))


run(main)
