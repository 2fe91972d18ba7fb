"""Run the paper's counterfactuals and the user's scenarios."""

from pensionlab.assumptions import Scenario
from pensionlab.plans.store import load_plans
from pensionlab.sustainability.calibrating import load_factors
from pensionlab.sustainability.returns import real_paths
from pensionlab.sustainability.scenarios import built_in_scenarios, project_scenarios, scenario_results

from _job import Job, run


def main(job: Job) -> None:
    about, safe_rate = job["plans"], job["safe_rate"]
    scenarios = built_in_scenarios(job.settings.cpi, about)
    scenarios |= {name: Scenario(**changes) for name, changes in job.settings.scenarios.items()}
    plans, factors, rate = (
        load_plans(job.tables()),
        load_factors(job["calibration"]),
        safe_rate["real_rate"].item(),
    )
    paths = project_scenarios(scenarios, plans, about, factors, job["projections"], job.settings, rate)
    results = scenario_results(
        scenarios, paths, about, job["stabilization"], real_paths(safe_rate), job.settings
    )
    job.write(scenario_projections=paths, scenarios=results)


run(main)
