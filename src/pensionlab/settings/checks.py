"""The settings of the stages that check the results."""

from pydantic import Field

from pensionlab.settings.assumptions import Assumptions
from pensionlab.settings.samples import TierCutOff


class RobustnessSettings(TierCutOff, Assumptions):
    robustness_plans: int = Field(
        40, ge=1, description="Robustness re-runs the pool's largest plans, up to this many."
    )
