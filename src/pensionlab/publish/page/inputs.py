"""A plan's inputs in words and units."""

import pandas as pd

_DOLLARS, _PEOPLE, _RATE, _PLAIN = "${:,.0f}", "{:,.0f}", "{:.2%}", "{:.4g}"
_RULES = {
    "multiplier": ("benefit per year of service", _RATE),
    "cola": ("cost-of-living adjustment", _RATE),
    "normal_age": ("normal retirement age", _PLAIN),
    "vesting_years": ("years to vest", _PLAIN),
    "averaging_years": ("years in final pay", _PLAIN),
}
_FIELDS = {
    "fiscal_year": ("Fiscal year", _PLAIN),
    "liability": ("Stated liability", _DOLLARS),
    "retiree_liability": ("Liability to beneficiaries", _DOLLARS),
    "inactive_liability": ("Liability to inactive members", _DOLLARS),
    "assets": ("Market assets", _DOLLARS),
    "actuarial_assets": ("Smoothed assets", _DOLLARS),
    "start_assets": ("Assets when the exercises start", _DOLLARS),
    "payroll": ("Payroll", _DOLLARS),
    "benefits": ("Benefits paid", _DOLLARS),
    "actives": ("Active members", _PEOPLE),
    "inactives": ("Vested inactive members", _PEOPLE),
    "beneficiaries": ("Beneficiaries", _PEOPLE),
    "member_tables": ("Members by age and service", _PLAIN),
    "contribution_rate": ("Contributions over payroll", _RATE),
    "contribution_rate_2007": ("The same in FY2007", _RATE),
    "employee_rate": ("Members' contributions over payroll", _RATE),
    "normal_cost_rate": ("Normal cost over payroll", _RATE),
    "cost_method": ("Cost method", _PLAIN),
    "ean_share": ("Share valued by entry age normal", _RATE),
    "discount_rate": ("Discount rate", _RATE),
    "wage_growth": ("Wage growth", _RATE),
    "inflation": ("Inflation", _RATE),
    "tiers": ("Tiers", _PLAIN),
    **{name: (words.capitalize(), form) for name, (words, form) in _RULES.items()},
    **{f"new_{name}": (f"New hires' {words}", form) for name, (words, form) in _RULES.items()},
    "early_reduction": ("Cut per year of early retirement", _RATE),
    "male_share": ("Men", _RATE),
    "married_share": ("Married", _RATE),
    "survivor_share": ("Survivor's share of the pension", _RATE),
    "closed": ("Closed to new hires", _PLAIN),
    "growth_1_20": ("Workforce growth, years 1 to 20", _RATE),
    "growth_21_30": ("Workforce growth, years 21 to 30", _RATE),
    "growth_31_40": ("Workforce growth, years 31 to 40", _RATE),
    "growth_after": ("Workforce growth, later", _RATE),
    "risky_share": ("Risky share of assets", _RATE),
}


def shown_inputs(inputs: pd.DataFrame) -> pd.DataFrame:
    """From a table like `plan_inputs`, the inputs that the models use, in a fixed order."""
    order = inputs["field"].map({field: place for place, field in enumerate(_FIELDS)})
    rows = inputs.loc[order.dropna().sort_values(kind="stable").index]
    texts = rows["text"].replace({"True": "yes", "False": "no"}).fillna("")
    values = [
        text if pd.isna(value) else _FIELDS[field][1].format(value)
        for field, value, text in zip(rows["field"], rows["value"], texts, strict=True)
    ]
    names = [_FIELDS[field][0] for field in rows["field"]]
    return rows.assign(field=names, value=values)[["plan_id", "field", "value", "origin", "detail"]]
