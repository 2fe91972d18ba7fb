"""Compare the model's sensitivity to the discount rate with each report's own."""

from pensionlab.calibration.novy_marx_rauh import national_model
from pensionlab.sources.printed import read_averages, read_papers
from pensionlab.valuation.sensitivity import sensitivity_table

from _job import PUBLISHED, Job, run


def main(job: Job) -> None:
    # GASB 67 took effect in 2014, so Lenney et al.'s 2017 means suit these reports better than those of 2009.
    means = read_averages(PUBLISHED, "lenney_averages")
    model = national_model(read_papers(PUBLISHED), "lenney", round(means["fiscal_year"]))
    job.write(
        rate_sensitivity=sensitivity_table(job["report_values"], job["report_status"], model, means["cola"])
    )


run(main)
