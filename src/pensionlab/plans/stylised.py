"""Illustrative plans made from the figures that Lenney et al. print. None is a real plan's data."""

from collections.abc import Mapping
from pathlib import Path

from pensionlab.plans.draft import Draft
from pensionlab.sources.printed import read_printed

COMPOSITE = "composite"


def stylised_drafts(published: Path, averages: Mapping[str, float]) -> list[Draft]:
    """One composite US plan, which alone makes up the pool, and a plan of average size for each row of Table B1."""
    benefits = averages["total_beneficiaries"] * averages["average_benefit"]
    composite = Draft(
        COMPOSITE, "US composite", "printed", str(published / "lenney_averages.csv"), label="stylised"
    )
    totals = ("liability", "assets", "payroll", "actives", "inactives", "beneficiaries")
    composite.take({name: averages[f"total_{name}"] for name in totals}, "Lenney et al., Table B2 totals")
    composite.take({"contribution_rate": averages["contribution_rate"]}, "Lenney et al., Table 1")
    composite.impute("benefits", benefits, "Stylised: total beneficiaries times the plans' mean benefit.")
    composite.values.update(state="US", pooled=True, in_sample=False)
    drafts = [composite]

    for number, (line, row) in enumerate(read_printed(published, "lenney_plans").iterrows(), start=1):
        where = f"{published / 'lenney_plans.csv'}, line {line}"
        draft = Draft(f"stylised-{number:02}", row["plan_name"], "printed", where, label="stylised")
        draft.take(row[["state", "contribution_rate"]].to_dict(), "Lenney et al., Table B1")
        draft.take(
            dict.fromkeys(("growth_1_20", "growth_21_30"), row["workforce_growth"]), "Lenney et al., Table B1"
        )
        if row["funded_ratio"] == 1 or row["actives_per_beneficiary"] <= 0:
            raise draft.refuse(
                "funded_ratio", "must not be exactly 1, and actives_per_beneficiary must be above zero"
            )
        for name in ("payroll", "actives"):
            draft.impute(
                name,
                composite[name] / averages["plans"],
                "Stylised: Table B1 gives no size, so it is the mean.",
            )
        from_ratios = "Stylised: from Table B1's ratios and the mean payroll."
        liability = draft["payroll"] * row["unfunded_to_payroll"] / (1 - row["funded_ratio"])
        draft.impute("liability", liability, from_ratios)
        draft.impute("assets", liability * row["funded_ratio"], from_ratios)
        draft.impute("beneficiaries", draft["actives"] / row["actives_per_beneficiary"], from_ratios)
        draft.impute(
            "benefits",
            liability * benefits / composite["liability"],
            "Stylised: the sample's ratio to liability.",
        )
        draft.values.update(pooled=False, in_sample=True)
        drafts.append(draft)

    for draft in drafts:
        draft.take(
            {name: averages[name] for name in ("fiscal_year", "start_year")}, "Lenney et al., Section IV.C"
        )
        draft.impute(
            "discount_rate", averages["discount_rate"], "Stylised: the mean of Lenney et al.'s 40 plans."
        )
        growth = (1 + averages["real_asset_growth"]) * (1 + averages["deflator"]) ** (
            draft["start_year"] - draft["fiscal_year"]
        )
        draft.impute(
            "start_assets", draft["assets"] * growth, "Stylised: grown by the paper's average, read as real."
        )
    return drafts
