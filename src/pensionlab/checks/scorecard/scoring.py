"""Set computed numbers beside the published ones, under tolerances fixed in raw/published/results/."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from pensionlab.errors import InputError
from pensionlab.io.tabular import Field, read_table, refuse_rows

Tables = Mapping[str, pd.DataFrame]
NEVER = float("inf")  # assets that do not run out


class Cell(NamedTuple):
    exhibit: str
    cell: str
    computed: float
    note: str = ""


def key(*parts: object) -> str:
    return " | ".join(map(str, parts))


def read_published(results: Path, paper: str) -> pd.DataFrame:
    """A paper's published numbers, each with its exhibit's tolerance in the number's own unit."""
    path, limits_path = results / f"{paper}.csv", results / f"{paper}_tolerances.csv"
    numbers = read_table(
        path, [Field("exhibit", "text"), Field("cell", "text"), Field("published", "number")]
    )
    columns = [
        Field("exhibit", "text"),
        Field("tolerance", "number"),
        Field("kind", "text"),
        Field("note", "text"),
    ]
    limits = read_table(limits_path, columns)
    refuse_rows(
        limits_path,
        limits,
        ~limits["kind"].isin(["absolute", "relative"]),
        "kind",
        "is not absolute or relative",
    )
    refuse_rows(path, numbers, ~numbers["exhibit"].isin(limits["exhibit"]), "exhibit", "{} has no tolerance")
    table = numbers.merge(limits, on="exhibit", how="left")
    table["tolerance"] *= np.where(table["kind"] == "relative", table["published"].abs(), 1.0)
    return table.drop(columns="kind").assign(paper=paper)


def score(published: pd.DataFrame, cells: Iterable[tuple], otherwise: str, caveat: str = "") -> pd.DataFrame:
    """Rows of the table `scorecard`. `otherwise` says why a published number has no computed one."""
    computed = pd.DataFrame(
        [Cell(*cell) for cell in cells], columns=["exhibit", "cell", "computed", "remark"]
    )
    if computed["computed"].isna().any():
        raise InputError(
            f"The scorecard cell {computed[computed['computed'].isna()].iloc[0, :2].tolist()} is not a number."
        )
    table = published.merge(
        computed.astype({"computed": float}), on=["exhibit", "cell"], how="left", validate="1:1"
    )
    missing = table["computed"].isna()
    theirs = table["published"].fillna(NEVER)
    close = (theirs == table["computed"]) | (
        (theirs - table["computed"]).abs() <= table["tolerance"] * (1 + 1e-9)
    )
    never = np.where(np.isinf(theirs) | np.isinf(table["computed"]), "A blank is never.", "")
    words = zip(table["note"].fillna(""), table["remark"].fillna(""), never, strict=True)
    return table.drop(columns="remark").assign(
        computed=table["computed"].replace(NEVER, np.nan),
        status=np.select([missing, close], ["not_computed", "match"], "miss"),
        note=np.where(missing, otherwise, [" ".join(filter(None, (caveat, *parts))) for parts in words]),
    )
