"""Project each state's workforce from the sustainability sample's year."""

from pathlib import Path

from pensionlab.plans.panel import Panel
from pensionlab.plans.population import workforce_growth
from pensionlab.settings.samples import SampleChoice
from pensionlab.sources.brookings import read_plans
from pensionlab.sources.census import read_population

from _job import Job, run


def main(job: Job) -> None:
    settings = job.settings(SampleChoice)
    if settings.sustainability_sample == "authors":
        year = int(read_plans(Path(job.input.authors[0]).parent)["fiscal_year"].iloc[0])
    else:
        year = settings.fiscal_year or Panel(job["ppd"]).newest_year
    job.write(workforce_growth=workforce_growth(read_population(*job.input.census), year))


run(main)
