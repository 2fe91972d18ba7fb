"""Bring the valuation sample to one date, and calibrate its payments."""

from pensionlab.calibration.novy_marx_rauh import national_model
from pensionlab.plans.store import input_table
from pensionlab.settings.samples import ValuationSampleSettings
from pensionlab.valuation.flows import flow_tables
from pensionlab.valuation.sample import Options, build_valuation_sample, valuation_table

from _job import PUBLISHED, Job, run
from _sources import sources_of


def main(job: Job) -> None:
    settings = job.settings(ValuationSampleSettings)
    options = Options(
        settings.valuation_sample,
        settings.valuation_rules,
        settings.fiscal_year,
        settings.valuation_date,
        settings.benefit_growth,
        settings.ratings,
    )
    drafts, notes = build_valuation_sample(sources_of(job), options)
    plans = valuation_table(drafts)
    model = national_model(PUBLISHED, settings.valuation_rules, int(plans["fiscal_year"].iloc[0]))
    flows, calibration, more_notes = flow_tables(plans, model)
    job.write(notes + more_notes, valuation_plans=plans, valuation_inputs=input_table(drafts))
    job.write(valuation_flows=flows, valuation_calibration=calibration)


run(main)
