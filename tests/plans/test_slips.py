"""Slips in a user's plan table are refused by name, and real extreme plans are not."""

from pathlib import Path

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from made_up import ROOT

from pensionlab.errors import InputError, InputWarning, PlanFault
from pensionlab.schema.plausibility import check_figures

CASES, TEMPLATE = Path(__file__).parent / "cases", ROOT / "raw/templates/plans.csv"
CITY = "Example City Employees"
SHARES_OF_LIABILITY = {
    "assets": (0.1, 1.6),
    "payroll": (0.03, 0.8),
    "benefits": (0.01, 0.12),
    "contributions": (0.01, 0.15),
    "retiree_liability": (0.2, 0.8),
    "inactive_liability": (0.002, 0.15),
}
valid_plans = st.builds(
    lambda liability, shares, optional: (
        {"liability": liability}
        | {
            name: liability * share
            for name, share in shares.items()
            if name in ("assets", "payroll", "benefits", *optional)
        }
        | (
            {"actuarial_assets": 1.05 * liability * shares["assets"]}
            if "actuarial_assets" in optional
            else {}
        )
        | ({"actives": liability * shares["payroll"] / 6e4} if "actives" in optional else {})
    ),
    st.floats(1e6, 5e11),
    st.fixed_dictionaries({name: st.floats(*limits) for name, limits in SHARES_OF_LIABILITY.items()}),
    st.sets(st.sampled_from([*SHARES_OF_LIABILITY, "actuarial_assets", "actives"])),
)


@settings(max_examples=200)
@given(valid_plans)
def test_any_one_money_column_scaled_by_a_thousand_is_refused_by_name(figures):
    assume(abs(figures.get("contributions", 0) / figures["benefits"] - 1) > 0.03)  # or it may pay as it goes
    check_figures(figures)
    for name in figures.keys() - {"actives"}:
        for scale, how in ((1e-3, "in thousands"), (1e3, "a thousand times too large")):
            with pytest.raises(PlanFault, match=rf"\b{name} {how}") as fault:
                check_figures(figures | {name: figures[name] * scale})
            assert fault.value.field == name


@pytest.mark.parametrize(
    "changes",
    [
        {"assets": 0},
        {"assets": 5e5, "contributions": 6e7},  # pay as you go, with a small reserve
        {"assets": 3e9, "contribution_rate": 0.0005, "contributions": 7.5e4},
        {"payroll": 2e5, "actives": 2},
        {"payroll": 0, "actives": 0},
    ],
)
def test_real_extreme_plans_pass(changes):
    assert (
        check_figures({"liability": 1e9, "assets": 7e8, "payroll": 1.5e8, "benefits": 6e7} | changes) is None
    )


def table(tmp_path, **changes):
    row = {"plan_name": "Town", "fiscal_year": 2023, "liability": 9e8, "assets": 7e8, "discount_rate": "7%"}
    row |= {"payroll": 1.2e8, "benefits": 4.5e7} | changes
    (tmp_path / "plans.csv").write_text(",".join(row) + "\n" + ",".join(map(str, row.values())) + "\n")
    return tmp_path / "plans.csv"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"retiree_liability": 7e8, "inactive_liability": 3e8},
            "retiree_liability plus inactive_liability is more than liability",
        ),
        ({"beneficiaries": 1500, "survivors": 1600}, "survivors is more than beneficiaries"),
        ({"contribution_rate": "6%", "employee_rate": "9%"}, "employee_rate is more than contribution_rate"),
        ({"contribution_rate": 26}, "contribution_rate: 26 is outside"),
        ({"state": "ZZ"}, "state: 'ZZ' is not a state"),
        ({"payroll": ""}, "payroll: is blank. For a frozen"),
        ({"payroll": 0, "contribution_rate": "20%"}, "payroll: is 0, so a rate"),
        ({"valuation_date": "6/30/2013"}, "valuation_date: 2013-06-30 is not near FY2023"),
        ({"active_age": 35, "active_service": 30}, "active_age: no table of members"),
    ],
)
def test_slips_are_refused(build, tmp_path, changes, message):
    with pytest.raises(InputError, match=f"plans.csv, line 2.*Town.*{message}"):
        build("own", plans_file=table(tmp_path, **changes), basis="actuarial")


def test_usual_names_for_columns_and_states_are_accepted(build, tmp_path):
    (tmp_path / "plans.csv").write_text(
        "Plan,FY,State,AAL,Market value of assets,Assumed return,Covered payroll,Benefits paid,Cost method\n"
        "Town,2023,Ohio,9e8,7e8,7%,1.2e8,4.5e7,Entry Age Normal\n"
    )
    town = build(plans_file=tmp_path / "plans.csv")[0]["Town"]
    assert (town["state"], town["liability"], town["assets"], town["cost_method"]) == ("OH", 9e8, 7e8, "EAN")


@pytest.mark.parametrize(
    ("file", "message"),
    [
        (
            "own-plan-in-thousands/plans.csv",
            "line 3, plan Assets in thousands, assets: .* Is assets in thousands",
        ),
        ("capped-cola-bare/plans.csv", "cola: 1 is 100%.* write 1% or 0.01"),
        ("capped-cola-bare/partial-2.csv", "cola: 2 is 200%.* write 2% or 0.02"),
        ("cash-balance/plans.csv", "multiplier: 0 earns no pension.* design cash_balance"),
        ("title-in-thousands/plans.csv", "amounts are scaled"),
        ("total-row/first.csv", "a row of totals"),
        ("total-row/named.csv", "a row of totals"),
    ],
)
def test_cases_that_are_refused(build, file, message):
    with pytest.raises(InputError, match=message):
        build(plans_file=CASES / file)


@pytest.mark.parametrize("basis", ["papers", "actuarial"])
@pytest.mark.parametrize(
    ("file", "plan", "expected"),
    [
        ("cola-none/plans.csv", CITY, {"cola": 0}),
        ("misleading-hints/aal.csv", CITY, {"liability": 1.2e9, "inactive_liability": 4e7}),
        ("misleading-hints/employer.csv", CITY, {"contribution_rate": 0.34, "employee_rate": 0.08}),
        ("r-na-in-text-column/plans.csv", "Sample City", {"cost_method": "EAN", "status": "open"}),
        ("no-payroll/frozen.csv", "Frozen Police", {"payroll": 0, "actives": 0, "status": "frozen"}),
        ("no-payroll/token_payroll.csv", "Frozen Police", {"payroll": 0, "actives": 0}),
        ("no-payroll/volunteer.csv", "Volunteer Fire", {"payroll": 0, "actives": 140, "employee_rate": 0}),
    ],
)
@pytest.mark.filterwarnings("ignore:.*payroll is blank")
def test_cases_that_are_read(build, basis, file, plan, expected):
    draft = build(plans_file=CASES / file, basis=basis)[0][plan]
    assert {name: draft[name] for name in expected} == pytest.approx(expected)


def test_a_bare_cap_in_a_tier_is_refused(build):
    with pytest.raises(InputError, match=r"tiers.csv, line 2.*cola: 1 is 100%"):
        build(plans_file=TEMPLATE, tiers_file=CASES / "capped-cola-bare/tiers.csv")


def test_a_lone_new_tier_is_named_on_the_terminal(build):
    with pytest.warns(InputWarning, match="oldest tier begins in 2020, so earlier hires and retirees"):
        build(plans_file=TEMPLATE, tiers_file=CASES / "single-new-tier/tiers.csv")
