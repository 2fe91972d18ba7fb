"""The inputs and results that moved between two builds."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from pensionlab.io.parquet import contracts

INPUT_TABLES = (
    "plans",
    "plan_tiers",
    "active_grids",
    "retiree_grids",
    "valuation_plans",
    "safe_rate",
    "zero_curves",
)
RESULT_TABLES = (
    "calibration",
    "liabilities",
    "exhaustion",
    "stabilization",
    "risk",
    "regressions",
    "headlines",
)
COLUMNS = ["kind", "plan_id", "plan_name", "table", "column", "cells", "where", "old", "new"]
# Descriptions; and percentiles and sampling errors, which move by the dozen and would bury the rest.
_IGNORED = re.compile(r"plan_name|origin|imputed_inputs|label|.*_(p\d+|se)")
_STUDY = ("", "The study")


def differences(
    old: Mapping[str, pd.DataFrame], new: Mapping[str, pd.DataFrame], tolerance: float
) -> pd.DataFrame:
    """For each plan, table and column that moved: how many cells did, and the largest move."""
    names = {"average": "Sample average"}
    for run in (old, new):
        for table in ("valuation_plans", "calibration", "stabilization"):
            names |= (
                dict(zip(run[table]["plan_id"], run[table]["plan_name"], strict=True)) if table in run else {}
            )
    rows = [
        (kind, plan_id, names.get(plan_id, plan_id) if plan_id else _STUDY[1], table, *moved)
        for kind, tables in (("input", INPUT_TABLES), ("result", RESULT_TABLES))
        for table in tables
        if table in old and table in new
        for plan_id, *moved in _moves(old[table], new[table], contracts()[table].key, tolerance)
    ]
    return pd.DataFrame(rows, columns=COLUMNS, dtype=object)


def manifest_differences(old: Mapping[str, Any], new: Mapping[str, Any]) -> pd.DataFrame:
    rows = [
        (
            "input",
            *_STUDY,
            part,
            name,
            1,
            "",
            *(str(run[part].get(name, "absent"))[: 12 if part == "inputs" else None] for run in (old, new)),
        )
        for part in ("settings", "inputs", "packages")
        for name in sorted(old[part].keys() | new[part].keys())
        if old[part].get(name) != new[part].get(name)
    ]
    return pd.DataFrame(rows, columns=COLUMNS, dtype=object)


def _moves(
    old: pd.DataFrame, new: pd.DataFrame, key: list[str], tolerance: float
) -> Iterator[tuple[Any, ...]]:
    owner = next((name for name in ("plan_id", "profile_id") if name in key), None)
    within = [name for name in key if name != owner]
    old, new = (
        table.assign(owner=table[owner] if owner else _STUDY[0]).set_index(["owner", *within])
        for table in (old, new)
    )
    for rows, before, after in (
        (old.index.difference(new.index), "present", "absent"),
        (new.index.difference(old.index), "absent", "present"),
    ):
        for plan_id, count in rows.get_level_values("owner").value_counts(sort=False).items():
            yield plan_id, "rows", count, "", before, after
    shared = old.index.intersection(new.index)
    old, new = old.loc[shared].reset_index(), new.loc[shared].reset_index()
    for column in old:
        if column not in new or column in ("owner", *key) or _IGNORED.fullmatch(column):
            continue
        before_values, after_values = old[column], new[column]
        if pd.api.types.is_numeric_dtype(before_values) and pd.api.types.is_numeric_dtype(after_values):
            a, b = (values.to_numpy(dtype=float, na_value=np.nan) for values in (before_values, after_values))
            size = np.where(
                np.isclose(a, b, tolerance, 1e-12, equal_nan=True),
                0.0,
                np.nan_to_num(np.abs(a - b), nan=np.inf),
            )
        else:
            size = (before_values.astype(str).fillna("") != after_values.astype(str).fillna("")).to_numpy(
                dtype=float
            )
        for plan_id, sizes in pd.Series(size)[size > 0].groupby(old["owner"]):
            row = sizes.idxmax()
            where = ", ".join(f"{name}={old.at[row, name]}" for name in within)
            yield plan_id, column, len(sizes), where, before_values[row], after_values[row]
