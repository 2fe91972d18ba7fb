"""Read the Public Plans Database and GDP."""

from pensionlab.sources.gdp import read_gdp
from pensionlab.sources.ppd import read_ppd

from _job import Job, run


def main(job: Job) -> None:
    job.write(ppd=read_ppd(job.input.ppd[0]), gdp=read_gdp(job.input.gdp[0]))


run(main)
