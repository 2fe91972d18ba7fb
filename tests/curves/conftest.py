import pandas as pd
import pytest


@pytest.fixture(scope="session")
def quotes():
    """Tidy par yields of one curve from {date: {tenor: yield}}."""

    def make(days, curve="treasury"):
        rows = [
            (curve, pd.Timestamp(day), *quote) for day, tenors in days.items() for quote in tenors.items()
        ]
        return pd.DataFrame(rows, columns=["curve", "date", "maturity_years", "par_yield"])

    return make
