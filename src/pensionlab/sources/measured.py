"""The cost of imputing as it was last measured, for studies that lack the files to measure it."""

from pathlib import Path

import pandas as pd

from pensionlab.errors import InputError
from pensionlab.io.tabular import Field, read_table

_KINDS = {
    "text": ("basis", "imputed", "exercise", "returns"),
    "integer": ("delay_years", "plans"),
    "number": ("half_width", "bias", "coverage"),
}


def read_bands(path: Path | str, basis: str) -> pd.DataFrame:
    """The table `imputation_bands` on one basis."""
    fields = [Field(name, kind, filled=True) for kind, names in _KINDS.items() for name in names]  # type: ignore[arg-type]
    table = read_table(path, fields)
    if not (table["basis"] == basis).any():
        raise InputError(f"{path}: no row has the basis {basis}. Restore the file as it was shipped.")
    return table[table["basis"] == basis].drop(columns="basis")
