"""The one definition of a tier. The tier table's columns, their ranges and `plan_tiers` follow from it."""

from collections.abc import Mapping
from typing import Any

from pydantic.dataclasses import dataclass

from pensionlab.schema.columns import column, columns_of

ALWAYS = 1900  # `hired_from` of a plan's oldest tier


@dataclass(frozen=True)
class Tier:
    """The benefit rules of members hired in `hired_from` or later, until the next tier begins."""

    hired_from: int = column(
        "year", "First hire year of the tier; 1900 for the oldest", (ALWAYS, 2200), "required"
    )
    multiplier: float = column(
        "fraction", "Share of final pay earned by a year of service", (0, 0.06), "required"
    )
    cola: float = column("fraction", "Yearly increase of pensions", (0, 0.08), "required")
    normal_age: int = column("years", "Age for a full pension", (40, 75), "required")
    vesting_years: int = column("years", "Service needed for a pension", (0, 30), "required")
    averaging_years: int = column("years", "Years of pay in the final average", (1, 40), "required")
    claim_age: int = column("years", "Age from which leavers draw their pension", (40, 75), "optional")
    early_reduction: float = column(
        "fraction", "Cut for each year drawn before the normal age", (0, 0.2), "optional"
    )


TIER_COLUMNS = columns_of(Tier)
# The rules that a plan with no tier table states once, and again under `new_` for new hires.
RULES = ("multiplier", "cola", "normal_age", "vesting_years", "averaging_years")
NEW_RULES = tuple(f"new_{name}" for name in RULES)


def make_tier(hired_from: int, rules: Mapping[str, Any]) -> Tier:
    """The engine works in whole years, so ages and periods are rounded."""
    given = {"claim_age": rules["normal_age"], "early_reduction": 0.0, **rules, "hired_from": hired_from}
    return Tier(
        **{
            name: round(given[name]) if column.kind == "integer" else given[name]
            for name, column in TIER_COLUMNS.items()
        }
    )
