"""Whether a re-run gives the committed headline results."""

from pathlib import Path

import numpy as np
import pandas as pd

from pensionlab.io.files import replacing
from pensionlab.io.tabular import Field, read_table

# Far wider than the differences between machines, and narrower than the last digit printed.
RELATIVE_TOLERANCE = 1e-4
ABSOLUTE_TOLERANCE = 1e-5


def write_expected(headlines: pd.DataFrame, path: Path) -> None:
    with replacing(path) as scratch:
        headlines[["key", "value", "unit", "inputs", "label"]].to_csv(
            scratch, index=False, float_format="%.8g", lineterminator="\n"
        )


def against_expected(headlines: pd.DataFrame, path: Path) -> pd.DataFrame:
    """A row for each result that either side has, with `matches`. A blank is "never" on both sides."""
    expected = read_table(path, [Field("key", "text"), Field("value", "number")], key="key")
    both = expected.merge(
        headlines[["key", "value"]], on="key", how="outer", suffixes=("_expected", ""), indicator="found"
    )
    close = np.isclose(
        both["value"], both["value_expected"], RELATIVE_TOLERANCE, ABSOLUTE_TOLERANCE, equal_nan=True
    )
    return both.assign(matches=close & (both["found"] == "both"))
