"""Plans from the values that were read out of PDF reports."""

import numpy as np
import pandas as pd

from pensionlab.io.notes import Note
from pensionlab.plans.draft import Draft
from pensionlab.plans.grids import Bands
from pensionlab.plans.profiles import with_actives, with_retirees
from pensionlab.schema.profile import Profile

_REPORT_FIELD = {
    **{
        name: name
        for name in ("state", "actuarial_assets", "discount_rate", "inflation", "payroll", "actives")
    },
    **{
        name: name
        for name in ("beneficiaries", "cost_method", "cola", "retiree_liability", "inactive_liability")
    },
    "fiscal_year": "valuation_date",
    "liability": "actuarial_liability",
    "assets": "market_assets",
    "benefits": "benefit_payments",
    "inactives": "inactive_vested",
    "multiplier": "benefit_multiplier",
    "normal_cost_rate": "normal_cost_rate",
    "contribution_rate": "contributions",
    "employee_rate": "employee_contributions",
}


def report_drafts(
    values: pd.DataFrame, grids: pd.DataFrame, status: pd.DataFrame, average: Profile | None
) -> tuple[list[Draft], list[Note]]:
    """A draft for each report that gave any value, and a note for each that gave none.

    The reports' member tables are laid over the `average` profile, if there is one.
    """
    drafts, notes = [], []
    for report in status.itertuples():
        rows = values[values["report"] == report.report].set_index("field")
        if rows.empty:
            notes.append(Note(f"report:{report.report}", report.report, "report", "excluded", report.message))
            continue
        draft = _draft(report.report, rows)
        draft.label = "fictional" if report.fictional else ""
        if average is not None:
            _add_tables(draft, grids[grids["report"] == report.report], average)
        drafts.append(draft)
    return drafts, notes


def _draft(report: str, rows: pd.DataFrame) -> Draft:
    found = rows["value"].astype(object).where(rows["value"].notna(), rows["text"]).to_dict()
    draft = Draft(
        f"report:{report}", found.get("plan_name", report), "report", f"{report}.pdf", headings=_REPORT_FIELD
    )
    draft.remedy = (
        f" Give the right value as a `field,value` row of {report}.corrections.csv, beside the PDF."
    )

    def take(name: str, field: str, value: object) -> None:
        page, corrected = rows.at[field, "page"], rows.at[field, "origin"] == "corrected"
        file = f"{report}.corrections.csv" if corrected else f"{report}.pdf"
        draft.take({name: value}, file if pd.isna(page) else f"{file}, page {page}")

    for name, field in _REPORT_FIELD.items():
        if field not in found:
            continue
        if name == "fiscal_year":
            # A valuation of January 1 closes the year before.
            take(name, field, (pd.Timestamp(found[field]) - pd.Timedelta(days=1)).year)
        elif name not in ("contribution_rate", "employee_rate"):
            take(name, field, found[field])
        elif found.get("payroll"):
            take(name, field, found[field] / found["payroll"])

    if "liability" not in draft and "total_pension_liability" in found:
        take("liability", "total_pension_liability", found["total_pension_liability"])
        draft.record(
            "liability",
            "imputed",
            "No funding liability was found; the GASB total pension liability is used.",
        )
        if "gasb_discount_rate" in found:
            take("discount_rate", "gasb_discount_rate", found["gasb_discount_rate"])
    if "actuarial_assets" in draft:
        draft.impute(
            "assets", draft["actuarial_assets"], "No market value was found; the actuarial value is used."
        )
    if (
        "contribution_rate" not in draft
        and found.get("payroll")
        and {"employee_contributions", "employer_contributions"} <= found.keys()
    ):
        total = found["employee_contributions"] + found["employer_contributions"]
        take("contribution_rate", "employer_contributions", total / found["payroll"])
    return draft


def _add_tables(draft: Draft, cells: pd.DataFrame, average: Profile) -> None:
    if cells.empty:
        return
    table = cells.pivot(index=["age", "service"], columns="grid", values="value").reset_index()
    profile, missing = average, ["withdrawal and refund rates"]
    for count, dollars in (("active_count", "active_pay"), ("retiree_count", "retiree_benefit")):
        if count not in table:
            missing.append(f"{count.split('_')[0]}s' ages")
            continue
        rows = table[table[count] > 0]
        ages, counts = rows["age"].to_numpy(), rows[count].to_numpy()
        amounts = rows[dollars].to_numpy() if dollars in rows and np.any(rows[dollars] > 0) else None
        if amounts is None:
            missing.append(f"relative {dollars.split('_')[1]}")
        if count == "active_count":
            profile = with_actives(
                profile, Bands.five_year(ages, rows["service"].to_numpy()), counts, amounts
            )
        else:
            profile = with_retirees(profile, ages, counts, amounts)
    draft.profile = profile
    pages = ", ".join(str(page) for page in sorted(set(cells["page"])))
    draft.origins["member_tables"] = ("own", f"{draft.where}, page {pages}")
    draft.record(
        "member_tables", "imputed", f"Lenney et al.'s sample averages are used for: {'; '.join(missing)}."
    )
