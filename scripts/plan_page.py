"""Write the page in which one can look up a plan or a state."""

from pensionlab.exhibits.site.page import page_html
from pensionlab.files import replacing

from _job import Job, run


def main(job: Job) -> None:
    with replacing(job.output.page) as scratch:
        scratch.write_text(page_html(job.settings.study, job.tables()), "utf-8")


run(main)
