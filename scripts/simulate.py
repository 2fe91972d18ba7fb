"""Simulate one block of the paths."""

from pensionlab.settings.risk import SimulationSettings
from pensionlab.stabilization.risk.simulation import simulate
from pensionlab.stabilization.risk.tally import save_block

from _job import Job, run
from _risk import experiments_of


def main(job: Job) -> None:
    settings = job.settings(SimulationSettings)
    block, blocks = int(job.wildcards.block) - 1, int(job.wildcards.blocks)
    tallies = (
        (experiment.name, simulate(experiment, settings, block, blocks)) for experiment in experiments_of(job)
    )
    save_block(tallies, job.output["block"])


run(main)
