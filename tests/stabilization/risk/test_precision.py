import numpy as np
import pandas as pd

from pensionlab.stabilization.risk import walk


def test_single_precision_is_lost_in_the_sampling_error(make_tables, monkeypatch):
    single = make_tables(basis="actuarial")["risk"]
    monkeypatch.setattr(walk, "PRECISION", np.float64)
    double = make_tables(basis="actuarial")["risk"]
    pd.testing.assert_frame_equal(single.filter(like="probability"), double.filter(like="probability"))
    for name in ("assets_p5", "assets_p50", "assets_p95"):
        gaps = abs(single[name] - double[name])
        assert (gaps / double["stated_liability"]).quantile(0.95) < 1e-5
        assert (gaps <= double[f"{name}_se"] / 2).all()  # now and then a path is rounded into the next bin
