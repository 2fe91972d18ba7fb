"""The places that a rule's plans come from."""

from pensionlab.plans.panel import Panel
from pensionlab.plans.sample import Sources

from _job import PUBLISHED, Job


def sources_of(job: Job) -> Sources:
    authors = job.file("authors")
    return Sources(
        published=PUBLISHED,
        panel=Panel(job["ppd"]) if "ppd" in job else None,
        authors=authors.parent if authors else None,
        workforce_growth=job.tables().get("workforce_growth"),
        reports=(job["report_values"], job["report_grids"], job["report_status"])
        if "report_grids" in job
        else None,
        plans_file=job.file("plans_file"),
        tiers_file=job.file("tiers_file"),
    )
