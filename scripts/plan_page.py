"""Write the page in which one can look up a plan or a state."""

from pensionlab.io.files import replacing
from pensionlab.publish.page.html import page_html
from pensionlab.settings.study import StudyName

from _job import Job, run


def main(job: Job) -> None:
    settings = job.settings(StudyName)
    with replacing(job.output.page) as scratch:
        scratch.write_text(page_html(settings.study, job.tables()), "utf-8")


run(main)
