"""The valuation sample, with every plan's figures brought to one date (Novy-Marx and Rauh 2011, Section I)."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

import pandas as pd

from pensionlab.calibration.novy_marx_rauh import Rules
from pensionlab.curves.selection import fiscal_year_end
from pensionlab.errors import InputError
from pensionlab.io.notes import Note
from pensionlab.io.parquet import contracts
from pensionlab.plans.complete import ESSENTIAL
from pensionlab.plans.draft import Draft, keep_usable
from pensionlab.plans.own import add_own_tiers
from pensionlab.plans.panel import Panel
from pensionlab.plans.sample import Sources, extra_drafts
from pensionlab.sources import brookings
from pensionlab.sources.printed import read_averages, read_printed

_BILLION = 1e9
_YEAR = pd.Timedelta(days=365.25)
_TYPICAL_SERVICE = 15  # of tiers, the valuation takes the one in force this many years ago


@dataclass(frozen=True)
class Options:
    sample: Literal["printed", "state_plans", "ppd"]
    rules: Rules
    fiscal_year: int | None
    valuation_date: datetime.date | None
    benefit_growth: float | None
    ratings: Mapping[str, str]


def build_valuation_sample(sources: Sources, options: Options) -> tuple[list[Draft], list[Note]]:
    averages = read_averages(sources.published, "nmr_averages")
    if options.sample == "printed":
        year = round(averages["fiscal_year"])
        drafts = _printed_states(sources, averages)
    else:
        assert sources.panel is not None
        year = options.fiscal_year or sources.panel.newest_year
        drafts = ppd_drafts(sources.panel, year, options.sample)
    date = pd.Timestamp(options.valuation_date or fiscal_year_end(year))
    for draft in drafts:
        draft.values["in_totals"] = True
        if abs(date - fiscal_year_end(year)) > _YEAR:
            reason = f"The figures of FY{year} are valued as they stand, on the curves of {date:%Y-%m-%d}."
            draft.record("valuation_date", "imputed", reason)
    if sources.panel is not None and options.sample != "printed":
        harmonise(
            drafts,
            sources.panel,
            year,
            date if abs(date - fiscal_year_end(year)) <= _YEAR else fiscal_year_end(year),
        )

    extra, notes = extra_drafts(sources, None)
    for draft in extra:
        reason = (
            f"Valued as reported, on the study's curves of {date:%Y-%m-%d}, not on those of its own date."
        )
        draft.record("valuation_date", "imputed", reason)
    if sources.tiers_file:
        lenney = read_averages(sources.published, "lenney_averages")
        add_own_tiers(drafts + extra, sources.tiers_file, lenney, all_must_match=False)
    growth = options.benefit_growth
    if growth is None:
        assert sources.panel is not None
        growth = sources.panel.growth("benefits", year)
    states = read_printed(sources.published, "nmr_states")
    ratings = dict(zip(states["state"], states["rating"], strict=True)) | dict(options.ratings)
    usable, plan_notes = complete_drafts(drafts + extra, sources, options.rules, growth)
    for draft in usable:
        draft.values.update(valuation_date=date, rating=ratings.get(draft.values.get("state", "")))
    if not any(draft.values.get("in_totals") for draft in usable):
        raise InputError(f"No plan of FY{year} can be valued.")
    return usable, notes + plan_notes


def ppd_drafts(panel: Panel, year: int, sample: str) -> list[Draft]:
    return [draft for draft in panel.drafts(year) if sample == "ppd" or draft["state_run"]]


def harmonise(drafts: list[Draft], panel: Panel, year: int, date: pd.Timestamp) -> None:
    """Move liabilities and assets to `date` at the yearly growth of their totals (Table IA.I)."""
    for name, dated_by in (("liability", "valuation_date"), ("assets", "fiscal_year_end")):
        growth = panel.growth(name, year)
        for draft in drafts:
            if name not in draft:
                continue
            is_own = draft.origins[name][0] != "imputed"
            known = [draft[key] for key in (dated_by, "fiscal_year_end") if key in draft and is_own]
            # A date two years off is a slip in the database.
            reported = next((day for day in known if abs(day - date) < 2 * _YEAR), fiscal_year_end(year))
            draft.values |= {f"reported_{name}": draft[name], f"{name}_date": reported}
            if abs((date - reported).days) > 1:
                reason = f"Moved from {reported:%Y-%m-%d} to {date:%Y-%m-%d} at {growth:.1%} a year."
                draft.adjust(name, draft[name] * (1 + growth) ** ((date - reported) / _YEAR), reason)


def complete_drafts(
    drafts: list[Draft], sources: Sources, rules: Rules, benefit_growth: float
) -> tuple[list[Draft], list[Note]]:
    """Fill in what the valuation needs, and leave out the plans that cannot be valued."""
    national = read_averages(sources.published, "nmr_averages")
    defaults, whose = national, "Novy-Marx and Rauh's Table I mean"
    own_rules: dict[str, dict[str, Any]] = {}
    if rules == "lenney":
        defaults, whose = read_averages(sources.published, "lenney_averages"), "Lenney et al.'s mean"
        if sources.authors:
            own_rules = (
                brookings.read_plans(sources.authors)
                .set_index("plan_id")[["multiplier", "cola"]]
                .to_dict("index")
            )

    def prepare(draft: Draft) -> None:
        draft.require(*ESSENTIAL)
        for unused in (
            "contribution_rate",
            "employee_rate",
            "normal_cost_rate",
            "risky_share",
            "wage_growth",
        ):
            draft.forget(unused)
        draft.check()
        if draft.tiers:
            tier = [
                tier for tier in draft.tiers if tier.hired_from <= draft["fiscal_year"] - _TYPICAL_SERVICE
            ][-1]
            draft.take({"multiplier": tier.multiplier, "cola": tier.cola}, draft.origins["tiers"][1])
        elif draft.source == "ppd":
            draft.take(own_rules.get(draft.plan_id, {}), f"Lenney et al.'s {brookings.PLAN_FILE}")
        for name in ("multiplier", "cola"):
            draft.impute(name, defaults[name], f"Not given; {whose} is used.")
        if "ean_share" not in draft:
            draft.impute("cost_method", "EAN", "Not given; entry age normal, the commonest, is used.")
            draft.values["ean_share"] = float(draft["cost_method"] != "PUC")
        draft.impute(
            "actives",
            draft["payroll"] / national["average_salary"],
            "Not given; payroll over the national mean salary.",
        )
        draft.impute(
            "inactives",
            draft["actives"] * national["inactives"] / national["actives"],
            "Not given; the national ratio to actives is used.",
        )
        draft.values["first_year_benefits"] = draft["benefits"] * (1 + benefit_growth)

    return keep_usable(drafts, prepare)


def valuation_table(drafts: list[Draft]) -> pd.DataFrame:
    rows = [
        {
            "in_totals": False,
            "rolled_forward": False,
            "reported_liability": draft["liability"],
            "reported_assets": draft["assets"],
        }
        | draft.values
        | {
            "plan_id": draft.plan_id,
            "plan_name": draft.plan_name,
            "inputs": draft.inputs,
            "source": draft.source,
        }
        for draft in drafts
    ]
    return pd.DataFrame(rows).reindex(columns=list(contracts()["valuation_plans"].columns))


def _printed_states(sources: Sources, averages: Mapping[str, float]) -> list[Draft]:
    """Table IV gives each state's liability and assets. Everything else is the nation's, in proportion."""
    states = read_printed(sources.published, "nmr_states")
    national = {name: averages[name] for name in ("actives", "inactives", "beneficiaries")}
    national["payroll"] = averages["actives"] * averages["average_salary"]
    national["benefits"] = averages["beneficiaries"] * averages["average_benefit"]
    drafts = []
    for line, row in states.iterrows():
        where = f"{sources.published / 'nmr_states.csv'}, line {line}"
        draft = Draft(row["state"], row["state_name"], "printed", where, label="stylised")
        dollars = row[["liability", "assets", "debt", "tax_revenue", "gdp"]] * _BILLION
        draft.take(
            {"state": row["state"], "fiscal_year": averages["fiscal_year"], **dollars},
            "Novy-Marx and Rauh, Table IV",
        )
        for name, total in national.items():
            share = row["liability"] / states["liability"].sum()
            draft.impute(
                name, total * share, "Stylised: the national total, in proportion to the state's liability."
            )
        for name in ("discount_rate", "multiplier", "cola", "inflation"):
            draft.impute(
                name, averages[f"weighted_{name}"], "Stylised: the liability-weighted national mean."
            )
        draft.impute("ean_share", averages["ean_share"], "Stylised: the national mix of cost methods.")
        drafts.append(draft)
    return drafts
