"""The settings of the stochastic simulations; see `settings.py`."""

from pydantic import Field

from pensionlab.assumptions import StrictModel


class RiskSettings(StrictModel):
    seed: int = Field(2021, ge=0, description="Fixes every random draw.")
