"""What the two simulation scripts share."""

from collections.abc import Iterator

from pensionlab.settings.risk import SimulationSettings
from pensionlab.sources.printed import read_printed
from pensionlab.stabilization.risk.funds import build_funds
from pensionlab.stabilization.risk.markets import build_markets
from pensionlab.stabilization.risk.simulation import Experiment, experiments

from _job import PUBLISHED, Job


def experiments_of(job: Job) -> Iterator[Experiment]:
    settings = job.settings(SimulationSettings)
    funds = build_funds(job["projections"], job["stated_projections"], job["plans"], settings)
    history, safe_rate = read_printed(PUBLISHED, "nmr_history"), job["safe_rate"]["real_rate"].item()
    return experiments(funds, build_markets(history, safe_rate, settings), settings)
