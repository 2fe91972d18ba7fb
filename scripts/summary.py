"""Pick the headline results, and write the text with which a run ends."""

from pensionlab.exhibits.headlines import headline_table
from pensionlab.exhibits.summary import summary_text
from pensionlab.files import replacing

from _job import Job, run


def main(job: Job) -> None:
    tables = job.tables()
    headlines = headline_table(tables)
    job.write(headlines=headlines)
    with replacing(job.output.summary) as scratch:
        scratch.write_text(summary_text(job.settings.study, tables | {"headlines": headlines}), "utf-8")


run(main)
