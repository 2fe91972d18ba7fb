"""The assumptions and scenarios of the sustainability model. Both are settings; see `settings.py`."""

from typing import Annotated, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

RealReturn = Annotated[float, Field(ge=-0.6, le=0.6)]


class StrictModel(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class Assumptions(StrictModel):
    """Defaults are those of Lenney et al. (2021) where they state one; docs/methods.md explains the rest."""

    mortality: Literal["RP-2014", "Pub-2010"] = Field("RP-2014", description="Base mortality table.")
    improvement_ends: int = Field(
        2080, ge=2000, le=2400, description="Last year in which mortality improves, by scale MP-2016."
    )
    refund_interest: float = Field(
        0.04, ge=0, le=0.1, description="Interest credited on refunded contributions."
    )
    payment_time: float = Field(
        1.0,
        ge=0,
        le=1,
        description="When in the year the stated liability takes benefits to be paid: 0 is the start, 1 the end.",
    )
    wage_growth: float = Field(0.034, ge=0, le=0.1, description="Nominal growth of wages, for every plan.")
    deflator: float = Field(
        0.02, ge=0, le=0.1, description="Inflation that turns real rates into nominal ones."
    )
    cpi: float = Field(0.022, ge=0, le=0.08, description="The COLA in the full-COLA counterfactual.")
    terminal_years: int = Field(
        100,
        ge=70,
        le=200,
        description="Years projected. Debt is stable in the long run if it is in the last of them.",
    )
    contribution_base: Literal["economy", "payroll"] = Field(
        "economy",
        description="Contributions are a share of today's payroll grown with the sponsor's `economy`, or of "
        "the projected `payroll`. Closed plans always use the first.",
    )
    workforce_growth_shift: float = Field(
        0.0, ge=-0.02, le=0.02, description="Added to every plan's yearly workforce growth."
    )
    asset_scale: float = Field(1.0, ge=0, le=3, description="Multiplies every plan's starting assets.")


class Scenario(StrictModel):
    """A change from current policy. What is left out stays as it is."""

    applies_to: Literal["all", "new_hires"] = Field(
        "all", description="Whose benefit rules change: `all` members and beneficiaries, or `new_hires` only."
    )
    cola: float | None = Field(None, ge=0, le=0.08, description="The new COLA.")
    cola_cap: float | None = Field(None, ge=0, le=0.08, description="Cuts any higher COLA to this.")
    multiplier: float | None = Field(None, ge=0, le=0.06, description="The new benefit multiplier.")
    retire_later: int = Field(
        0, ge=-10, le=10, description="Years added to the retirement ages, up to age 75."
    )
    undo_reforms: bool = Field(
        False, description="Give new hires the rules under which most service was earned."
    )
    contributions_of_2007: bool = Field(False, description="Return contribution rates to their FY2007 level.")
    extra_contribution: float = Field(
        0.0, ge=-1, le=1, description="Added to contributions, as a share of payroll."
    )
    real_returns: RealReturn | dict[int, RealReturn] | None = Field(
        None,
        description="One real return, or `{year: return}`: linear between the years given, flat outside them.",
    )

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if not self.model_dump(exclude_defaults=True).keys() - {"applies_to"} or self.real_returns == {}:
            raise ValueError("the scenario changes nothing")
        return self


BUILT_IN_SCENARIOS = (
    "no_cola",
    "full_cola",
    "no_reforms",
    "no_reforms_full_cola",
    "rates_2007",
    "no_reforms_rates_2007",
)
