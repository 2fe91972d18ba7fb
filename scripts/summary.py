"""Pick the headline results, and write the text with which a run ends."""

from pensionlab.io.files import replacing
from pensionlab.publish.headlines import headline_table
from pensionlab.publish.own_headlines import own_headline_table
from pensionlab.publish.summary import summary_text
from pensionlab.settings.study import StudyName

from _job import Job, run


def main(job: Job) -> None:
    settings = job.settings(StudyName)
    tables = job.tables()
    headlines = headline_table(tables) if tables["plans"]["pooled"].any() else own_headline_table(tables)
    job.write(headlines=headlines)
    for path, brief in ((job.output.summary, False), (job.output.brief, True)):
        with replacing(path) as scratch:
            scratch.write_text(
                summary_text(settings.study, tables | {"headlines": headlines}, brief), "utf-8"
            )


run(main)
