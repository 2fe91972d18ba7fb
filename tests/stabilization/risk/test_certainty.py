"""With no volatility, the simulation is the deterministic ledger."""

import numpy as np
import pytest

from pensionlab.settings.risk import SimulationSettings
from pensionlab.settings.study import Settings
from pensionlab.stabilization import ledger
from pensionlab.stabilization.returns import nominal_returns

pytestmark = pytest.mark.usefixtures("double_precision")
CERTAIN = {"volatility": 0, "risk_premium": 0.02}


def returns_of(fund):
    real = 0.01 + 0.02 * fund.risky_share
    return nominal_returns(real, fund.outlook.start_year, fund.outlook.years, Settings().deflator)


@pytest.mark.parametrize("base", ["economy", "payroll"])
@pytest.mark.parametrize("policy", ["current", "stabilizing", "stabilizing_reset"])
def test_assets_debt_and_exhaustion(policy, base, make_funds, make_tables):
    tables = make_tables([f"lognormal/{policy}"], contribution_base=base, **CERTAIN)
    funds = make_funds(Settings(contribution_base=base))
    assert set(tables["risk"]["plan_id"]) == {"US", "weak", "strong", "apart"}
    for row in tables["risk"].itertuples():
        outlook, returns = funds[row.plan_id].outlook, returns_of(funds[row.plan_id])
        change = 0 if policy == "current" else ledger.required_change(outlook, returns, "long_run", 0)
        held = ledger.assets(outlook, returns, change)[: row.horizon_years + 1]
        assert [row.assets_p5, row.assets_p95] == pytest.approx([held[-1]] * 2, rel=1e-9)
        assert row.debt_p50 == pytest.approx(outlook.liability[row.horizon_years] - held[-1], rel=1e-9)
        assert row.exhaustion_probability == (held < 0).any()


def test_the_pool_is_the_deterministic_pool(make_funds, make_tables):
    funds = make_funds(Settings())
    assert funds["US"].risky_share == pytest.approx((250 * 0.9 + 900 * 0.6) / 1150)
    pool = ledger.pool([funds["weak"].outlook, funds["strong"].outlook])
    held = ledger.assets(pool, returns_of(funds["US"]))[1:51]
    fans = make_tables(["lognormal/current"], **CERTAIN)["risk_fans"]
    median = fans.query("measure == 'assets' and percentile == 50")
    assert held[-1] < 0  # so the rule for borrowing is compared too
    assert median["value"].to_numpy() == pytest.approx(held, rel=1e-9)
    assert median["year"].tolist() == list(range(2022, 2072))


def test_the_safe_contribution_is_the_deterministic_one(make_funds, make_tables):
    funds = make_funds(Settings())
    for row in make_tables(["lognormal/current"], **CERTAIN)["risk_contributions"].itertuples():
        assert row.contribution_change == pytest.approx(row.deterministic_change, abs=1e-9)
        held = ledger.assets(
            funds[row.plan_id].outlook, returns_of(funds[row.plan_id]), row.contribution_change
        )
        assert np.min(held[: row.horizon_years + 1]) == pytest.approx(0, abs=1e-7)


@pytest.mark.parametrize("policy", ["current", "stabilizing", "stabilizing_reset"])
def test_the_actuarial_basis_and_a_plan_that_runs_off(policy, make_funds, make_tables):
    risk = make_tables([f"lognormal/{policy}"], basis="actuarial", **CERTAIN)["risk"]
    funds = make_funds(SimulationSettings(basis="actuarial"))
    assert funds["apart"].outlook.runs_off
    for row in risk.itertuples():
        outlook, returns = funds[row.plan_id].outlook, returns_of(funds[row.plan_id])
        stable = ledger.solve(outlook, returns, [("long_run", 0)]).assets[0]
        held = ledger.assets(outlook, returns) if policy == "current" else stable
        if row.plan_id != "US" or policy == "current":  # the pool's rate drifts as its plans' shares of it do
            assert row.assets_p50 == pytest.approx(held[row.horizon_years], rel=1e-9)
        assert isinstance(row.caveat, str) == (row.plan_id == "apart")


def test_the_cost_of_paying_as_it_goes_falls_only_on_plans_that_have_run_out(make_funds, make_tables):
    risk = (
        make_tables(["lognormal/current"], **CERTAIN)["risk"]
        .query("plan_id == 'strong'")
        .set_index("horizon_years")
    )
    plan = make_funds(Settings())["strong"].outlook
    assert risk["exhaustion_probability"][[10, 50]].tolist() == [0, 1]
    assert risk["expected_paygo_cost"][[10, 50]].tolist() == pytest.approx(
        [0, plan.benefits[50] - 0.2 * plan.economy[50]]
    )
    assert risk.at[50, "paygo_rate"] == pytest.approx(plan.benefits[50] / plan.economy[50])
