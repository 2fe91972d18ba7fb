"""The inputs printed by Gold and Latter (2009), as kept in raw/published/."""

from pathlib import Path

import pandas as pd

from pensionlab.io.tabular import Field, read_table, refuse_rows

_MILLION = 1e6
_MONEY = (
    *("member_contributions", "retiree_liability", "employer_liability"),
    *("actuarial_assets", "assets", "payroll", "disclosed_active_abo"),
)
_OTHERS = (
    *("actives_thousands", "average_age", "average_service", "retirement_age"),
    *("cola", "discount_rate", "salary_growth", "inflation", "conversion_factor"),
    *("retiree_nominal", "retiree_treasury", "retiree_real", "retiree_tips"),
    *("active_nominal", "active_treasury", "active_real", "active_tips"),
)
_NEVER_NEEDED = ("average_age", "average_service", "cola", "disclosed_active_abo")


def read_four_plans(folder: Path | str) -> pd.DataFrame:
    """The plans of Table 3-1, in dollars. `indexed` plans follow the CPI and have no `cola`."""
    path, numbers = Path(folder) / "gold_latter_plans.csv", (*_MONEY, *_OTHERS)
    fields = [Field("location", "text"), *(Field(name, "number") for name in numbers)]
    table = read_table(path, fields, key="location")
    indexed = table["cola"].isna()
    needed = dict.fromkeys(("inflation", "retiree_real", "active_real"), indexed)
    needed["conversion_factor"] = table["disclosed_active_abo"].isna()
    for name in numbers:
        blank = table[name].isna() & needed.get(name, name not in _NEVER_NEEDED)
        refuse_rows(path, table, blank, name, "is blank", key="location")
    table[list(_MONEY)] *= _MILLION
    return table.assign(indexed=indexed)
