"""Read the Public Plans Database and GDP."""

from pensionlab.sources.gdp import read_gdp
from pensionlab.sources.ppd import read_ppd
from pensionlab.sources.state_gdp import read_state_gdp, with_later_years

from _job import Job, run


def main(job: Job) -> None:
    gdp = read_gdp(job.input.gdp[0])
    if by_state := job.file("state_gdp"):
        gdp = with_later_years(gdp, read_state_gdp(by_state))
    job.write(ppd=read_ppd(job.input.ppd[0]), gdp=gdp)


run(main)
