from dataclasses import replace

import pandas as pd
import pytest
from made_up import NEW, OLD, plan

from pensionlab.checks.conclusions import conclusion_table
from pensionlab.errors import InputError
from pensionlab.settings.scenario import Scenario
from pensionlab.stabilization.reforms import reformed
from pensionlab.stabilization.scenarios import imputed_rule_caveats, with_contributions


def test_undoing_reforms_gives_only_future_hires_the_old_rules():
    assert reformed(plan(), Scenario(undo_reforms=True)).tiers == (OLD, NEW, replace(OLD, hired_from=2018))


def test_a_reform_for_new_hires_leaves_members_alone():
    tiers = reformed(plan(), Scenario(applies_to="new_hires", retire_later=2)).tiers
    assert tiers == (OLD, NEW, replace(NEW, hired_from=2018, normal_age=67, claim_age=60))


def test_a_cola_cap_cuts_only_higher_colas():
    assert [tier.cola for tier in reformed(plan(), Scenario(cola_cap=0.015)).tiers] == [0.015, 0.01]


def test_a_tier_already_set_for_the_future_keeps_its_date():
    later = replace(NEW, hired_from=2030, multiplier=0.01)
    tiers = reformed(plan(tiers=(OLD, later)), Scenario(applies_to="new_hires", cola=0)).tiers
    assert tiers == (OLD, replace(OLD, hired_from=2018, cola=0), replace(later, cola=0))


def test_contributions_of_2007_need_rates_for_that_year():
    plans = pd.DataFrame({"contribution_rate": [0.3, 0.2], "contribution_rate_2007": [0.1, None]})
    scenario = Scenario(contributions_of_2007=True, extra_contribution=0.01)
    assert with_contributions(plans, scenario)["contribution_rate"].tolist() == pytest.approx([0.11, 0.21])
    with pytest.raises(InputError, match="no rates for that year"):
        with_contributions(plans.iloc[1:], scenario)


def test_a_conclusion_names_the_variants_that_overturn_it():
    results = {"benefit_peak": 0.05, "benefit_long_run": -0.1, "exhaustion | 0": float("nan")}
    for path in ("0", "2.5", "5", "cbo"):
        results |= {
            f"{exercise} | {path} | 0": 0.05 for exercise in ("long_run", "medium_run", "full_funding")
        }
        results[f"long_run | {path} | 10"] = 0.06
    variants = {
        ("baseline", "None", "baseline"): results,
        ("x=1", "Starting assets", "low"): results | {"exhaustion | 0": 19},
    }
    rows = [(*names, *result, "own") for names, values in variants.items() for result in values.items()]
    table = conclusion_table(
        pd.DataFrame(rows, columns=["variant", "assumption", "choice", "result", "value", "inputs"])
    )
    verdicts = table.set_index("conclusion")[["holds_at_baseline", "holds_throughout", "fails_under"]]
    assert verdicts.loc["There is no imminent crisis"].tolist() == [True, False, "starting assets: low"]
    assert verdicts.loc["Waiting a decade costs little"].tolist() == [True, True, ""]
    assert not verdicts.at["Stabilizing costs much less than full funding", "holds_at_baseline"]


def test_a_reform_of_an_imputed_rule_says_so():
    imputed = ["cola, member_tables", "new_cola", "multiplier", ""]
    plans = pd.DataFrame(
        {"plan_id": list("abcd"), "imputed_inputs": imputed, "pooled": True, "liability": [1, 2, 3, 4]}
    )
    caveats = imputed_rule_caveats(plans, Scenario(cola_cap=0.01))
    assert caveats.keys() == {"a", "b", "US"}
    assert "imputed (cola)" in caveats["a"] and "30% of the liability" in caveats["US"]
    assert not imputed_rule_caveats(plans, Scenario(extra_contribution=0.01))
