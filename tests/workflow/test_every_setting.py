"""Every setting changes a result of the real workflow. tests/risk does the same for those of the simulation."""

import pytest

from pensionlab.io.parquet import load_table
from pensionlab.settings.risk import RiskSettings
from pensionlab.settings.study import Settings

# A table, and the settings that must each change it. All are tried on the fictional `latest` study.
CHANGES = {
    "plans": {
        "sustainability_sample": "authors",
        "fiscal_year": 2020,
        "use_author_files": False,
        "specimen": True,
        "plans_file": "raw/templates/plans.csv",
        "default_risky_share": 0.5,
    },
    "calibration": {
        "new_tier_year": 2000,
        "withdrawal_smoothing": "regression",
        "tiers_file": "tiers.csv",
        "mortality": "Pub-2010",
        "improvement_ends": 2030,
        "refund_interest": 0,
        "payment_time": 0.5,
    },
    "stabilization": {
        "wage_growth": 0.03,
        "deflator": 0.025,
        "terminal_years": 80,
        "workforce_growth_shift": 0.01,
        "contribution_base": "payroll",
        "asset_scale": 0.8,
        "real_discount_rate": 0.02,
    },
    "scenarios": {"cpi": 0.03, "scenarios": "{freeze: {cola: 0}}"},
    "liabilities": {
        "valuation_sample": "state_plans",
        "valuation_date": "2022-09-30",
        "valuation_rules": "novy_marx_rauh",
        "benefit_growth": 0.1,
        "wage_risk_premium": 0.01,
        "par_curves_file": "curves.csv",
    },
}
# These act only beside another setting.
WITH_OTHERS = [
    ("liabilities", "muni_tax_rate", 0.1, {"par_curves_file": "curves.csv"}),
    ("liabilities", "ratings", "{OH: AA}", {"par_curves_file": "curves.csv"}),
    ("safe_rate", "fallback_real_rate", 0.01, {"fiscal_year": 2012}),
    ("robustness", "robustness_plans", 2, {"robustness_plans": 1}),
]
CASES = [
    (table, name, value, {}) for table, changes in CHANGES.items() for name, value in changes.items()
] + WITH_OTHERS
# Where things are, which the other tests of the workflow vary.
PLACES = {"study", "data_dir", "reports_dir"}


@pytest.fixture(scope="module")
def built(new_fictional_project):
    project, seen = new_fictional_project(), {}
    (project.folder / "tiers.csv").write_text(
        "plan_name,hired_from,multiplier,cola,normal_age,vesting_years,averaging_years\n"
        "Fictional Plan 12,,2%,1%,62,5,3\n"
    )
    quotes = (
        f"muni_{rating},2022-06-30,{years},{rate}%\n"
        for rating, rate in (("AAA", 3), ("AA", 4))
        for years in (5, 10, 30)
    )
    (project.folder / "curves.csv").write_text("curve,date,maturity_years,par_yield\n" + "".join(quotes))

    def build(table, settings):
        key, target = (table, *settings.items()), f"processed/latest/{table}.parquet"
        if key not in seen:
            project.build(target, study="latest", **settings)
            seen[key] = load_table(project.folder / target).select_dtypes("number")
        return seen[key]

    return build


def test_no_setting_is_left_untried():
    assert {
        case[1] for case in CASES
    } | PLACES | RiskSettings.model_fields.keys() == Settings.model_fields.keys()


@pytest.mark.parametrize(("table", "name", "value", "others"), CASES, ids=[case[1] for case in CASES])
def test_the_setting_changes_a_result(built, table, name, value, others):
    assert not built(table, others).equals(built(table, others | {name: value}))
