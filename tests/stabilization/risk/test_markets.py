import numpy as np
import pytest
from scipy.stats import norm

from pensionlab.errors import InputError
from pensionlab.settings.study import Settings
from pensionlab.stabilization.ledger import Outlook
from pensionlab.stabilization.risk.funds import Fund
from pensionlab.stabilization.risk.markets import Bootstrap, Draws, Lognormal, moments, real_history
from pensionlab.stabilization.risk.results import risk_tables
from pensionlab.stabilization.risk.simulation import experiments, simulate


def test_lognormal_parameters_are_arithmetic():
    mean, geometric, volatility = moments(Lognormal(0.01, 0.06, 0.2), 1.0)
    assert (mean, volatility) == pytest.approx((0.07, 0.2), abs=1e-12)
    assert geometric == pytest.approx(1.07 / np.sqrt(1 + (0.2 / 1.07) ** 2) - 1, abs=1e-12)


@pytest.mark.parametrize("model", ["lognormal", "bootstrap"])
def test_draws_have_the_stated_moments(model, history):
    market = Lognormal(0.01, 0.06, 0.2) if model == "lognormal" else Bootstrap(real_history(history), 4)
    gross = market.draw(np.random.default_rng(1), 50, 8000).mix(0.7)
    drawn = (gross.mean() - 1, np.expm1(np.log(gross).mean()), gross.std())
    assert drawn == pytest.approx(moments(market, 0.7), abs=1e-3)


def test_bootstrap_keeps_runs_and_pairs_together():
    drawn = Bootstrap(Draws(np.arange(7.0), -np.arange(7.0)), 4).draw(np.random.default_rng(1), 10, 200)
    follows = (np.diff(drawn.safe, axis=0) % 7 == 1).all(axis=1)
    assert follows.tolist() == [True, True, True, False, True, True, True, False, True]
    assert np.array_equal(drawn.safe, -drawn.excess)


def test_history_is_deflated_without_its_first_year(history):
    risky, second = real_history(history).mix(1.0), history.iloc[1]
    assert len(risky) == len(history) - 1
    assert risky[0] == pytest.approx((1 + second["market_return"]) / (1 + second["inflation"]))


def test_history_with_a_gap_is_refused(history):
    with pytest.raises(InputError, match="consecutive years"):
        real_history(history.drop(index=5))


def test_without_cash_flows_assets_are_lognormal():
    settings, none, one = Settings(paths=20_000), np.zeros(101), np.ones(101)
    outlook = Outlook(2021, none, none, one, none, one, one, 1.0)
    funds = {"idle": Fund(outlook, outlook, 0.07, 1.0, False)}
    experiment = next(experiments(funds, {"lognormal": Lognormal(0.01, 0.04, 0.18)}, settings))
    risk = risk_tables([(experiment, simulate(experiment, settings))])["risk"]
    variance, years = np.log1p((0.18 / 1.05) ** 2), risk["horizon_years"]
    drift = np.log(1.05 * (1 + settings.deflator)) - variance / 2
    for percentile in (5, 25, 50, 75, 95):
        score, share = norm.ppf(percentile / 100), percentile / 100
        exact = np.exp(drift * years + score * np.sqrt(variance * years))
        error = exact * np.sqrt(variance * years * share * (1 - share) / settings.paths) / norm.pdf(score)
        assert (abs(risk[f"assets_p{percentile}"] - exact) < 4 * error).all()
        assert risk[f"assets_p{percentile}_se"].to_numpy() == pytest.approx(error.to_numpy(), rel=0.3)
    assert not risk["exhaustion_probability"].any()
