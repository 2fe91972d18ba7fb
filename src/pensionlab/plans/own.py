"""Plans and tiers that users supply in tables."""

from collections.abc import Mapping, Sequence
from difflib import get_close_matches

import pandas as pd

from pensionlab.errors import InputError
from pensionlab.plans.cola import expected_cola
from pensionlab.plans.draft import Draft
from pensionlab.plans.imputation import SAMPLE_MEAN
from pensionlab.schema.plan import GROWTH
from pensionlab.schema.tier import ALWAYS, Tier, make_tier
from pensionlab.sources.own_plans import OwnTable


def own_drafts(table: OwnTable, averages: Mapping[str, float]) -> list[Draft]:
    path, drafts = table.path, []
    for line, row in table.rows.iterrows():
        values = row.to_dict()
        name = values.pop("plan_name")
        draft = Draft(
            f"own:{name}",
            name,
            "user",
            f"{path}, line {line}",
            headings=dict.fromkeys(GROWTH, "workforce_growth"),
        )
        draft.label = "fictional" if values.pop("fictional") is True else ""
        draft.take(
            values | dict.fromkeys(GROWTH, values.pop("workforce_growth")), f"{path.name}, line {line}"
        )
        if "cola_type" in draft:
            draft.impute("inflation", averages["inflation"], SAMPLE_MEAN)
            _apply_cola_rule(draft, draft["inflation"])
        drafts.append(draft)
    return drafts


def add_own_tiers(
    drafts: Sequence[Draft], table: OwnTable, averages: Mapping[str, float], *, all_must_match: bool
) -> None:
    """Replace the rules of each plan that the tier table names. A user's own plan wins a shared name."""
    by_name = {
        draft.plan_name.casefold(): draft
        for draft in sorted(drafts, key=lambda draft: draft.source == "user")
    }
    path, ordered = table.path, table.rows.sort_values("hired_from", na_position="first", kind="stable")
    for name, rows in ordered.groupby(ordered["plan_name"].str.casefold(), sort=False):
        if name not in by_name:
            if not all_must_match:
                continue
            close = get_close_matches(name, by_name, n=1)
            hint = f" Did you mean {by_name[close[0]].plan_name}?" if close else ""
            raise InputError(
                f"{path}, line {rows.index[0]}, column plan_name: no plan is named {rows['plan_name'].iloc[0]!r}.{hint}"
            )
        draft = by_name[name]
        tiers: list[Tier] = []
        for line, row in rows.iterrows():
            rules = Draft(draft.plan_id, draft.plan_name, "user", f"{path}, line {line}")
            rules.take(row.to_dict(), "")
            if "cola_type" in rules:
                _apply_cola_rule(rules, draft.values.get("inflation", averages["inflation"]))
            rules.require("cola", *(["early_reduction"] if "claim_age" in rules else []))
            rules.check()
            if rules.values.get("claim_age", 0) > rules["normal_age"]:
                raise rules.refuse("claim_age", "must not be above normal_age")
            hired_from = row["hired_from"] if tiers and pd.notna(row["hired_from"]) else ALWAYS
            tiers.append(make_tier(hired_from, rules.values))
        draft.tiers = tuple(tiers)
        draft.origins["tiers"] = ("own", path.name)


def _apply_cola_rule(draft: Draft, inflation: float) -> None:
    try:
        cola = expected_cola(draft["cola_type"], draft.values.get("cola"), inflation)
    except ValueError as error:
        raise draft.refuse("cola_type", str(error)) from None
    draft.take({"cola": cola}, f"{draft['cola_type']} rule at {inflation:.2%} inflation")
