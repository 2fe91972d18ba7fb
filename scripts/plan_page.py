"""Write the page in which one can look up a plan or a state."""

from pensionlab.io.files import replacing
from pensionlab.publish.page.html import page_html
from pensionlab.settings.assumptions import FundingSettings
from pensionlab.settings.study import StudyName

from _job import Job, run


def main(job: Job) -> None:
    page = page_html(job.settings(StudyName).study, job.tables(), job.settings(FundingSettings))
    with replacing(job.output.page) as scratch:
        scratch.write_text(page, "utf-8")


run(main)
