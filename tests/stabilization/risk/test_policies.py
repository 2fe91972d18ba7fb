"""The vectorised policies and measures, against one plan and one path at a time."""

from dataclasses import replace

import numpy as np
import pytest

from pensionlab.settings.study import Settings
from pensionlab.stabilization import ledger
from pensionlab.stabilization.risk.funds import HORIZONS
from pensionlab.stabilization.risk.policies import POLICIES
from pensionlab.stabilization.risk.simulation import nominal_batches, simulate
from pensionlab.stabilization.risk.walk import walk

SETTINGS = Settings(paths=100, amortization_years=20, final_amortization_years=6, high_contribution=0.33)
FLOWS = ("benefits", "contributions", "contribution_base", "normal_cost", "liability", "economy")


def stabilizing_change(outlook, steady, year, assets):
    rest = {name: getattr(outlook, name)[year:] for name in FLOWS}
    rest = replace(outlook, start_assets=assets, start_assets_slope=0, **rest)
    return ledger.required_change(rest, steady, "long_run", 0)


def plain_loop(policy, fund, steady, growth):
    outlook, stated, interest = fund.outlook, fund.stated, 1 + fund.discount_rate
    assets = smoothed = ledger.assets(outlook, steady)[0]
    rate = today = outlook.contributions[0] / outlook.contribution_base[0]
    for past, gross in enumerate(growth):
        base = outlook.contribution_base[past + 1]
        if policy == "stabilizing" and past == 0:
            rate = today + stabilizing_change(outlook, steady, 0, assets)
        elif policy == "stabilizing_reset" and past % SETTINGS.reset_years == 0:
            rate = max(today + stabilizing_change(outlook, steady, past, assets), 0)
        elif policy.endswith("amortization"):
            period = 20 if policy == "open_amortization" else max(20 - past, 6)
            annuity = sum((1 + SETTINGS.wage_growth) ** k / interest ** (k + 1) for k in range(period))
            rate = max(stated.normal_cost[past + 1] + (stated.liability[past] - smoothed) / annuity, 0) / base
        flow = rate * base - outlook.benefits[past + 1]
        assets, expected = assets * gross + flow, smoothed * interest + flow
        smoothed = expected + (assets - expected) / SETTINGS.smoothing_years
        yield assets, rate


@pytest.mark.parametrize("policy", POLICIES)
def test_paths_and_events(policy, make_experiments):
    experiment = make_experiments(SETTINGS)[f"bootstrap/{policy}"]
    (draws,) = nominal_batches(experiment, SETTINGS)
    plain = [
        [list(plain_loop(policy, fund, steady, growth)) for growth in draws.mix(fund.risky_share).T]
        for fund, steady in zip(experiment.funds.values(), experiment.steady, strict=True)
    ]
    assets, rates = np.transpose(plain, (3, 2, 0, 1))  # [year, plan, path]
    for year, (held, rate) in enumerate(walk(experiment.group(), draws)):
        np.testing.assert_allclose(held, assets[year], rtol=1e-9, atol=1e-6)
        np.testing.assert_allclose(np.broadcast_to(rate, held.shape), rates[year], atol=1e-9)

    owed = np.transpose([fund.stated.liability[1:51] for fund in experiment.funds.values()])[..., None]
    rises = np.array([rates[year] - rates[max(year - 5, 0) : year + 1].min(axis=0) for year in range(50)])
    events = np.array([assets < 0, assets / owed <= 0.4, rates > 0.33, rises >= 0.1])
    tally = simulate(experiment, SETTINGS)
    assert events.any()
    for position, horizon in enumerate(HORIZONS):
        so_far = events[:, :horizon].any(axis=1)
        assert np.array_equal(tally.events[:, position], so_far.sum(axis=-1))
        members = so_far[0, 1:3].sum(axis=0)
        assert np.array_equal(tally.exhausted_members[position], np.bincount(members, minlength=3))


def test_a_higher_contribution_never_raises_the_risk(make_tables):
    both = ["lognormal/current", "bootstrap/current"]
    risks = [
        make_tables(both, {"contribution_rate": rate})["risk"]["exhaustion_probability"]
        for rate in np.linspace(0, 0.45, 10)
    ]
    steps = np.diff(risks, axis=0)
    assert (steps <= 0).all()
    assert (steps < 0).any()


def test_paying_the_solved_rate_gives_the_risk_asked_for(make_tables):
    solved = make_tables(["lognormal/current"], paths=4000)["risk_contributions"]
    for row in solved.query("plan_id == 'weak' and horizon_years == 30").itertuples():
        risk = make_tables(["lognormal/current"], {"contribution_rate": row.contribution_rate}, paths=4000)[
            "risk"
        ]
        found = risk.query("plan_id == 'weak' and horizon_years == 30")["exhaustion_probability"].item()
        assert found == pytest.approx(row.risk_limit, abs=0.003)


def test_breadth_counts_only_pooled_plans(make_tables):
    tables = make_tables(["lognormal/current"])
    alone = tables["risk"].query("horizon_years == 30").set_index("plan_id")["exhaustion_probability"]
    together = tables["risk_breadth"].query("horizon_years == 30").set_index("share_of_plans")["probability"]
    # The chance of at least one of two, plus that of both, is the sum of the two chances.
    assert together[0.5] + together[0.75] == pytest.approx(alone["weak"] + alone["strong"])
    assert together[0.5] > together[0.75] > 0
