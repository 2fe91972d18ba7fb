"""Stated and market funding in every year of the PPD, each year on its own Treasury curve."""

import pandas as pd

from pensionlab.calibration.novy_marx_rauh import ABO, EAN, NationalModel, Rules, under_measure
from pensionlab.curves.selection import fiscal_year_end
from pensionlab.io.notes import Note
from pensionlab.plans.labels import labelled
from pensionlab.plans.sample import Sources
from pensionlab.valuation.discounting import discount, zero_rates_on
from pensionlab.valuation.flows import calibrate_row
from pensionlab.valuation.sample import complete_drafts, harmonise, ppd_drafts

NATION = "US"
_SUMMED = ["liability", "actuarial_assets", "assets", "market_abo", "market_ean"]


def funding_history(
    sources: Sources, sample: str, rules: Rules, model: NationalModel, zero_curves: pd.DataFrame
) -> tuple[pd.DataFrame, list[Note]]:
    """The table `history`: the plans that reported in each year, through the PPD's newest."""
    panel = sources.panel
    assert panel is not None
    frames, notes = [], []
    for year in range(panel.fields["liability"].columns[0], panel.newest_year + 1):
        date = fiscal_year_end(year)
        rates = zero_rates_on(zero_curves, date).get("treasury")
        if rates is None:
            notes.append(
                Note(
                    "history",
                    "Funding history",
                    str(year),
                    "excluded",
                    f"There are no Treasury yields for {date:%Y-%m-%d}.",
                )
            )
            continue
        drafts = [draft for draft in ppd_drafts(panel, year, sample) if "rolled_forward" not in draft]
        for draft in drafts:  # the stated ratio keeps the plan's own dates
            draft.values["stated_ratio"] = draft.values.get("actuarial_assets", float("nan")) / (
                draft.values.get("liability") or float("nan")
            )
        harmonise(drafts, panel, year, date)
        usable, _ = complete_drafts(drafts, sources, rules, panel.growth("benefits", year))
        usable = [draft for draft in usable if "actuarial_assets" in draft]
        rows = []
        for draft in usable:
            flows = calibrate_row(draft.values, model).flows
            abo, ean = (float(discount(under_measure(flows, measure), rates)) for measure in (ABO, EAN))
            smoothed = draft["stated_ratio"] * draft["liability"]
            rows.append(
                (draft.plan_id, draft["state"], year, draft["liability"], smoothed, draft["assets"], abo, ean)
            )
        names = pd.DataFrame(
            [(d.plan_id, d.plan_name, d.inputs) for d in usable], columns=["plan_id", "plan_name", "inputs"]
        )
        frames.append(labelled(pd.DataFrame(rows, columns=["plan_id", "state", "year", *_SUMMED]), names))
    return (_with_ratios(pd.concat(frames)) if frames else pd.DataFrame()), notes


def history_totals(history: pd.DataFrame) -> pd.DataFrame:
    """The table `history_totals`: by state, and for the nation."""
    if history.empty:
        return history
    areas = pd.concat([history.assign(area=NATION), history.assign(area=history["state"])]).assign(plans=1)
    return _with_ratios(areas.groupby(["area", "year"], as_index=False)[["plans", *_SUMMED]].sum())


def _with_ratios(table: pd.DataFrame) -> pd.DataFrame:
    return table.assign(
        stated_funded_ratio=table["actuarial_assets"] / table["liability"],
        market_funded_ratio=table["assets"] / table["market_abo"],
    )
