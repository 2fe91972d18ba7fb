"""The arithmetic of stripping, on arrays whose first axis is the day."""

import numpy as np

COUPON_YEARS = 0.5


def coupon_dates(last_tenor: float) -> np.ndarray:
    """Half years up to the last tenor."""
    return COUPON_YEARS * np.arange(1, int(last_tenor / COUPON_YEARS + 1e-9) + 1)


def interpolate(knots: np.ndarray, values: np.ndarray, points: np.ndarray) -> np.ndarray:
    """Each row of `values` [day, knot] at `points`: linear between the knots and flat outside them."""
    position = np.interp(points, knots, np.arange(len(knots)))
    below = position.astype(int)
    above = np.minimum(below + 1, len(knots) - 1)
    return values[:, below] + (position - below) * (values[:, above] - values[:, below])


def bootstrap(tenors: np.ndarray, par_yields: np.ndarray) -> np.ndarray:
    """Discount factors [day, coupon date] from par yields [day, tenor], interpolated linearly.

    A par bond with half-yearly coupon c_n has 1 = c_n (d_1 + ... + d_n) + d_n, which gives d_n.

    Novy-Marx and Rauh (2011), note 22: d_n = (1 - c_n (d_1 + ... + d_(n-1))) / (1 + c_n), the cost of
        the long-short portfolio of par bonds that pays one dollar at date n and nothing else.
    """
    coupons = COUPON_YEARS * interpolate(tenors, par_yields, coupon_dates(tenors[-1]))
    factors = np.empty_like(coupons)
    annuity = np.zeros(len(coupons))
    for period in range(coupons.shape[1]):
        factors[:, period] = (1 - coupons[:, period] * annuity) / (1 + coupons[:, period])
        annuity += factors[:, period]
    return factors


def factors_at(factors: np.ndarray, maturities: np.ndarray) -> np.ndarray:
    """Factors at any maturity: log-linear between coupon dates, and a flat zero rate past the last.

    Novy-Marx and Rauh (2011), note 22: d(t) = d(T) ^ (t / T) for a maturity t past the last tenor T.
    """
    knots = COUPON_YEARS * np.arange(factors.shape[1] + 1)
    logs = np.pad(np.log(factors), ((0, 0), (1, 0)))
    return np.exp(interpolate(knots, logs, maturities) * np.maximum(maturities / knots[-1], 1))
