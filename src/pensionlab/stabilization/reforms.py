"""A plan under a scenario's benefit rules."""

from dataclasses import replace
from typing import Any

import numpy as np

from pensionlab.engine.former_members import main_tier
from pensionlab.errors import InputError, PlanFault
from pensionlab.schema.axes import LAST_WORKING_AGE
from pensionlab.schema.formulas import parse_conditions
from pensionlab.schema.plan import Plan
from pensionlab.schema.tier import Tier, age_with_least_service, make_tier
from pensionlab.settings.rule_changes import CHANGEABLE
from pensionlab.settings.scenario import Scenario

_NO_FORMULA = {"multiplier": 0.0, "multiplier_steps": None}
_NO_ACCOUNT = {"pay_credit": None, "interest_credit": None}
# What each design has no use for.
_DROPPED: dict[str, dict[str, Any]] = {
    "final_salary": _NO_ACCOUNT,
    "cash_balance": _NO_FORMULA,
    "dc": _NO_FORMULA | _NO_ACCOUNT,
    "hybrid": {},
}
_EARLIEST_AGE = 40


def reformed(plan: Plan, scenario: Scenario) -> Plan:
    """The plan with the scenario's rules. New hires are those who join after the plan's fiscal year."""
    next_year = plan.fiscal_year + 1
    existing = [tier for tier in plan.tiers if tier.hired_from < next_year]
    future = [tier for tier in plan.tiers if tier.hired_from >= next_year]
    if scenario.undo_reforms:
        future = [replace(plan.tiers[main_tier(plan)], hired_from=next_year)]
    elif not future or future[0].hired_from > next_year:
        future.insert(0, replace(existing[-1], hired_from=next_year))
    try:
        tiers = [_amended(tier, scenario) for tier in existing] if scenario.applies_to == "all" else existing
        for tier in (_amended(tier, scenario) for tier in future):
            if replace(tier, hired_from=tiers[-1].hired_from) != tiers[-1]:
                tiers.append(tier)
    except PlanFault as fault:
        raise InputError(
            f"A scenario gives plan {plan.plan_name} an impossible tier, {fault.field}: {fault}."
        ) from None
    return replace(plan, tiers=tuple(tiers), unreformed_tiers=plan.before_reform)


def _amended(tier: Tier, scenario: Scenario) -> Tier:
    """A rule that the tier's design does not use is left out, so one scenario can serve plans of any design."""
    changes = {name: value for name in CHANGEABLE if (value := getattr(scenario, name)) is not None}
    if "multiplier" in changes:
        changes["multiplier_steps"] = None
    if "retirement" in changes:
        changes.setdefault("normal_age", age_with_least_service(changes["retirement"]) or tier.normal_age)
    if "normal_age" in changes:
        changes.setdefault("retirement", None)
        changes["claim_age"] = max(changes["normal_age"] - (tier.normal_age - tier.claim_age), _EARLIEST_AGE)
    rules = vars(tier) | changes
    rules |= _DROPPED[rules["design"]]
    if changes.get("design") in ("final_salary", "hybrid") and not (
        rules["multiplier"] or rules["multiplier_steps"]
    ):
        raise PlanFault("the plan's new hires have none, so the scenario must give one", "multiplier")
    if scenario.cola_cap is not None:
        rules["cola"] = min(rules["cola"], scenario.cola_cap)
    if years := scenario.retire_later:
        for name in ("normal_age", "claim_age"):
            rules[name] = int(np.clip(rules[name] + years, _EARLIEST_AGE, LAST_WORKING_AGE))
        for name in ("retirement", "early_retirement"):
            if rules[name]:
                rules[name] = "; ".join(
                    str(condition.later(years)) for condition in parse_conditions(rules[name])
                )
    return make_tier(tier.hired_from, rules)
