"""US nominal GDP by year, from the BEA's figures as the `datasets/gdp-us` package lays them out."""

from pathlib import Path

import pandas as pd

from pensionlab.errors import InputError
from pensionlab.io.tabular import Field, read_table, refuse_rows

_YEAR, _BILLIONS = "date", "level-current"  # the file's change columns sit a year early, so are not read
_PLAUSIBLE_BILLIONS = (10, 1_000_000)


def read_gdp(path: Path | str) -> pd.DataFrame:
    """Year and GDP in dollars (contract `gdp`)."""
    table = read_table(path, [Field(_YEAR, "integer", aliases=("year",)), Field(_BILLIONS, "number")])
    if table.empty:
        raise InputError(f"{path}: the file has a header and no rows.")
    for column in table:
        refuse_rows(path, table, table[column].isna(), column, "is blank")
    refuse_rows(path, table, ~table[_YEAR].between(1900, 2200), _YEAR, "{} is not a year")
    refuse_rows(path, table, table[_YEAR].duplicated(), _YEAR, "{} appears twice")
    implausible = ~table[_BILLIONS].between(*_PLAUSIBLE_BILLIONS)
    refuse_rows(path, table, implausible, _BILLIONS, "{:g} is not US GDP in billions of dollars")
    gdp = pd.DataFrame({"year": table[_YEAR].astype("int64"), "gdp": table[_BILLIONS] * 1e9})
    return gdp.sort_values("year", ignore_index=True)
