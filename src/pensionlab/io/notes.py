"""Records of every repair, imputation and exclusion: the rows of data_notes.parquet."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

import pandas as pd

Action = Literal["imputed", "repaired", "excluded"]


class Note(NamedTuple):
    plan_id: str
    plan_name: str
    field: str
    action: Action
    reason: str


def notes_table(notes: Iterable[Note]) -> pd.DataFrame:
    return pd.DataFrame(list(dict.fromkeys(notes)), columns=list(Note._fields), dtype="str")
