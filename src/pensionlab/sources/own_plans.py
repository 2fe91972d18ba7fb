"""Users' own plan and tier tables. raw/templates/ has an example of each."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from pensionlab.errors import InputError
from pensionlab.io.safe_text import printable
from pensionlab.io.tabular import Field, read_table, refuse_rows
from pensionlab.schema.columns import Column
from pensionlab.schema.plan import PLAN_COLUMNS
from pensionlab.schema.tier import RULES, TIER_COLUMNS

_REMARKS = Field("notes", "text", required=False, aliases=("note", "remarks", "comment", "comments"))
_COLA_TYPE = Field("cola_type", "text", required=False)


def _fields(columns: Mapping[str, Column]) -> list[Field]:
    """Ages and periods may be fractions, as averages are; only a year must be whole."""
    return [
        Field(
            name,
            "integer" if column.unit == "year" else "number" if column.unit else "text",
            column.supplied == "required",
        )
        for name, column in columns.items()
        if column.supplied
    ]


TIER_FIELDS = [Field("plan_name", "text"), *_fields(TIER_COLUMNS), _COLA_TYPE]
PLAN_FIELDS = [
    Field("plan_name", "text"),
    *_fields(PLAN_COLUMNS),
    *(Field(name, "number", required=False) for name in ("workforce_growth", *RULES)),
    Field("fictional", "text", required=False),
    _COLA_TYPE,
]
_FLAGS = dict.fromkeys(("yes", "y", "true", "1"), True) | dict.fromkeys(("no", "n", "false", "0"), False)


class OwnTable(NamedTuple):
    path: Path
    rows: pd.DataFrame  # by line number


def read_own_plans(path: Path) -> OwnTable:
    table = _read(path, PLAN_FIELDS)
    repeated = table["plan_name"].str.casefold().duplicated()
    refuse_rows(path, table, repeated, "plan_name", "{} is listed twice")
    for name in ("closed", "fictional"):
        flags = table[name].str.lower().map(_FLAGS)
        refuse_rows(
            path, table, table[name].notna() & flags.isna(), name, "{!r} is not yes or no", key="plan_name"
        )
        table[name] = flags
    for name, pattern, valid in (
        ("state", "[A-Z]{2}", "a postal code"),
        ("cost_method", "EAN|PUC", "EAN or PUC"),
    ):
        table[name] = table[name].str.upper()
        wrong = table[name].notna() & ~table[name].str.fullmatch(pattern, na=False)
        refuse_rows(path, table, wrong, name, f"{{!r}} is not {valid}", key="plan_name")
    return OwnTable(path, table)


def read_own_tiers(path: Path) -> OwnTable:
    """The oldest tier of a plan may leave `hired_from` blank."""
    table = _read(path, TIER_FIELDS, may_be_blank=("hired_from", "cola"))
    repeated = table.assign(plan_name=table["plan_name"].str.casefold()).duplicated(
        ["plan_name", "hired_from"]
    )
    refuse_rows(
        path, table, repeated, "hired_from", "the plan already has a tier from this year", key="plan_name"
    )
    not_a_year = table["hired_from"].notna() & ~table["hired_from"].between(1900, 2200)
    refuse_rows(path, table, not_a_year, "hired_from", "{} is not a year", key="plan_name")
    return OwnTable(path, table)


def _read(path: Path, fields: list[Field], may_be_blank: tuple[str, ...] = ()) -> pd.DataFrame:
    table = read_table(path, [*fields, _REMARKS], key="plan_name", strict=True).drop(columns="notes")
    if table.empty:
        raise InputError(f"{path}: has a header but no rows.")
    for name in (field.name for field in fields if field.required and field.name not in may_be_blank):
        refuse_rows(path, table, table[name].isna(), name, "is blank", key="plan_name")
    table["plan_name"] = table["plan_name"].str.normalize("NFC").map(printable)
    table["cola_type"] = table["cola_type"].str.lower().str.replace(r"[\s-]+", "_", regex=True)
    return table
