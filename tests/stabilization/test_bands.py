import numpy as np
import pandas as pd
import pytest
from made_up import ROOT

from pensionlab.errors import InputError
from pensionlab.sources.measured import read_bands
from pensionlab.stabilization.bands import band_table, with_bands
from pensionlab.stabilization.ledger import TARGETS
from pensionlab.stabilization.returns import PAPER_PATHS

KEYS = {"exercise": "long_run", "delay_years": 0}


def measured(plans, seed=0):
    """Errors that grow with the plan's liability, with what is imputed, and as returns fall."""
    random = np.random.default_rng(seed)
    sizes, errors = random.uniform(4, 20, plans), random.normal(0, 0.01, plans)
    frames = []
    for returns, scale in (("0", 2), ("2.5", 1)):
        trials = {"with_imputed_inputs": 1, "with_imputed_members": 0.5, "with_imputed_split": 0.1}
        columns = {name: 0.1 + share * scale * sizes * errors for name, share in trials.items()}
        columns |= {
            "plan_id": np.arange(plans).astype(str),
            "with_own_inputs": 0.1,
            "liability_to_payroll": sizes,
        }
        frames.append(pd.DataFrame(KEYS | columns | {"returns": returns}))
    return pd.concat(frames)


def test_bands_from_forty_plans_hold_four_fifths_of_others():
    fresh = measured(4000, seed=99).query("returns == '2.5'")
    errors = abs(fresh["with_imputed_inputs"] - 0.1) / fresh["liability_to_payroll"]
    bands = pd.concat(band_table(measured(40, seed)) for seed in range(30)).query(
        "imputed == 'rules' and returns == '2.5'"
    )
    assert np.mean([(errors <= width).mean() for width in bands["half_width"]]) == pytest.approx(
        0.8, abs=0.03
    )
    assert bands["coverage"].between(0.7, 0.9).all()


def test_a_plans_band_follows_what_it_lacks():
    imputed = ["multiplier, member_tables", "member_tables", "risky_share", "", "multiplier"]
    plans = pd.DataFrame(
        {"plan_id": list("abcde"), "imputed_inputs": imputed, "liability": 10.0, "payroll": 1.0}
    )
    plans = plans.assign(inputs=["partly imputed"] * 3 + ["own", "stylised"], retiree_liability=5.0)
    plans["pooled"] = [True, True, False, False, False]
    results = pd.DataFrame(
        KEYS | {"plan_id": plan, "returns": returns, "contribution_change": 0.05}
        for plan in ("US", *"abcde")
        for returns in ("2.5", "market", "scenario")
    )
    bands = band_table(measured(40))
    table = with_bands(results, plans, bands, safe_rate=0.0125).set_index(["returns", "plan_id"])
    assert (table["change_low"] + table["change_high"]).dropna().to_numpy() == pytest.approx(0.1)
    widths, rules = (
        table["change_high"] - 0.05,
        bands.query("imputed == 'rules' and returns == '2.5'").iloc[0],
    )
    full = 10 * rules["half_width"]
    assert widths["2.5"][list("abcd")].tolist() == pytest.approx([full, full / 2, full / 10, 0])
    assert widths["market", "a"] == pytest.approx(1.5 * full)
    assert widths["2.5", "US"] == pytest.approx((15 * abs(rules["bias"]) + np.hypot(full, full / 2)) / 2)
    assert np.isnan(widths["2.5", "e"]) and np.isnan(widths["scenario", "a"])


@pytest.mark.parametrize("basis", ["papers", "actuarial"])
def test_the_shipped_measurements_cover_every_result(basis):
    bands = read_bands(ROOT / "raw/measured/imputation_bands.csv", basis)
    assert len(bands.drop_duplicates(["imputed", "exercise", "returns", "delay_years"])) == 3 * len(
        TARGETS
    ) * len(PAPER_PATHS)
    assert set(bands["returns"]) == set(PAPER_PATHS) and (bands["half_width"] > 0).all()


def test_measurements_for_another_basis_are_not_used():
    with pytest.raises(InputError, match="no row has the basis other"):
        read_bands(ROOT / "raw/measured/imputation_bands.csv", "other")
