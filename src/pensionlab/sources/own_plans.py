"""Users' own plan and tier tables. raw/templates/ has an example of each."""

from pathlib import Path

import pandas as pd

from pensionlab.errors import InputError
from pensionlab.io.safe_text import printable
from pensionlab.io.tabular import Field, read_table, refuse_rows

_NEEDED = ("liability", "assets", "discount_rate", "payroll", "benefits")
_RULES = ("multiplier", "cola", "normal_age", "vesting_years", "averaging_years")
_OPTIONAL = (
    *("contribution_rate", "employee_rate", "actives", "inactives", "beneficiaries", "actuarial_assets"),
    *(
        "retiree_liability",
        "inactive_liability",
        "wage_growth",
        "inflation",
        "workforce_growth",
        "risky_share",
    ),
    *("normal_cost_rate", "male_share", "married_share", "survivor_share", *_RULES),
)
PLAN_FIELDS = [
    Field("plan_name", "text"),
    Field("fiscal_year", "integer"),
    *(Field(name, "number") for name in _NEEDED),
    *(
        Field(name, "text", required=False)
        for name in ("state", "cost_method", "cola_type", "closed", "fictional")
    ),
    *(Field(name, "number", required=False) for name in _OPTIONAL),
]
TIER_FIELDS = [
    Field("plan_name", "text"),
    Field("hired_from", "integer"),
    *(Field(name, "number") for name in _RULES),
    Field("cola_type", "text", required=False),
    *(Field(name, "number", required=False) for name in ("claim_age", "early_reduction")),
]
_FLAGS = {
    "yes": True,
    "y": True,
    "true": True,
    "1": True,
    "no": False,
    "n": False,
    "false": False,
    "0": False,
}


def read_own_plans(path: Path | str) -> pd.DataFrame:
    table = _read(path, PLAN_FIELDS, ["plan_name", "fiscal_year", *_NEEDED])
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
    return table


def read_own_tiers(path: Path | str) -> pd.DataFrame:
    """The oldest tier of a plan may leave `hired_from` blank."""
    table = _read(path, TIER_FIELDS, ["plan_name", *(name for name in _RULES if name != "cola")])
    repeated = table.assign(plan_name=table["plan_name"].str.casefold()).duplicated(
        ["plan_name", "hired_from"]
    )
    refuse_rows(
        path, table, repeated, "hired_from", "the plan already has a tier from this year", key="plan_name"
    )
    not_a_year = table["hired_from"].notna() & ~table["hired_from"].between(1900, 2200)
    refuse_rows(path, table, not_a_year, "hired_from", "{} is not a year", key="plan_name")
    return table


def _read(path: Path | str, fields: list[Field], needed: list[str]) -> pd.DataFrame:
    remarks = Field("notes", "text", required=False, aliases=("note", "remarks", "comment", "comments"))
    table = read_table(path, [*fields, remarks], key="plan_name", strict=True).drop(columns="notes")
    if table.empty:
        raise InputError(f"{path}: has a header but no rows.")
    for name in needed:
        refuse_rows(path, table, table[name].isna(), name, "is blank", key="plan_name")
    table["plan_name"] = table["plan_name"].str.normalize("NFC").map(printable)
    table["cola_type"] = table["cola_type"].str.lower().str.replace(r"[\s-]+", "_", regex=True)
    return table
