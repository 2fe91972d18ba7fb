"""What the page knows about each plan, as plain lists and numbers."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import pandas as pd

from pensionlab.exhibits.drawing import style
from pensionlab.exhibits.samples import Tables, current_rates, named
from pensionlab.plans.labels import POOL_ID, weakest
from pensionlab.publish.page.inputs import shown_inputs

_TIER = ["hired_from", "multiplier", "cola", "normal_age", "vesting_years", "averaging_years"]
_LEFT_OUT = "left out"
_DIGITS = 5  # more than the page shows, and half the size of full precision


def plan_records(tables: Tables) -> list[dict[str, Any]]:
    """A record for each plan that was valued, projected or left out, and one for the pool."""
    excluded = tables["data_notes"].query(
        "action == 'excluded' and field not in ('matrices', 'taxable_muni')"
    )
    known = pd.concat([tables["exhaustion"], tables["plans"], tables["valuation_plans"], excluded])
    parts: defaultdict[str, dict[str, Any]] = defaultdict(dict)
    for name, plan_id, value in _parts(tables):
        parts[plan_id][name] = value
    by_plan = known.groupby("plan_id", sort=False)
    labels = by_plan["inputs"].agg(lambda inputs: weakest(inputs) if inputs.notna().any() else _LEFT_OUT)
    plans = named(by_plan[["plan_name", "state"]].first().assign(inputs=labels)).fillna({"state": ""})
    return [
        {
            "id": plan.Index,
            "name": plan.plan_name,
            "state": plan.state,
            "label": plan.inputs,
            "caveat": "" if plan.inputs == _LEFT_OUT else style.caveat(plan.inputs),
            "pool": plan.Index == POOL_ID,
            **parts[plan.Index],
        }
        for plan in plans.itertuples()
    ]


def _parts(tables: Tables) -> Iterator[tuple[str, str, Any]]:
    """The name of a part, its plan, and its value."""
    flows, risk = tables["valuation_flows"], tables["risk"]
    former = flows["separated"] + flows["annuitant"]
    values = tables["liabilities"].query("discounting in ('stated', 'treasury', 'taxable_muni')")
    listed = {
        "valued": tables["valuation_plans"][["plan_id", "liability", "assets", "in_totals", "fiscal_year"]],
        "values": values.groupby(["plan_id", "measure", "discounting"], as_index=False)["value"].sum(),
        "promised": flows[["plan_id"]].assign(
            ABO=flows["active_ABO"] + former, PVB=flows["active_PVB"] + former
        ),
        "projected": tables["projections"][["plan_id", "year"]].assign(
            benefits=tables["projections"]["benefits"] / tables["projections"]["economy"]
        ),
        "required": tables["stabilization"][
            ["plan_id", "exercise", "returns", "delay_years", "contribution_change"]
        ],
        "exhaustion": tables["exhaustion"][["plan_id", "returns", "years"]],
        "risk": risk.loc[
            risk["return_model"] == "lognormal",
            ["plan_id", "policy", "horizon_years", "exhaustion_probability"],
        ],
        "tiers": tables["plan_tiers"][["plan_id", *_TIER]],
        "inputs": shown_inputs(tables["plan_inputs"]),
        "valuationInputs": shown_inputs(tables["valuation_inputs"]),
        "notes": tables["data_notes"][["plan_id", "action", "field", "reason"]],
    }
    for name, table in listed.items():
        rows: defaultdict[str, list[list[Any]]] = defaultdict(list)
        for plan_id, *cells in zip(*(table[column].tolist() for column in table), strict=True):
            rows[plan_id].append([_plain(cell) for cell in cells])
        yield from ((name, plan_id, own) for plan_id, own in rows.items())
    for plan_id, rate in current_rates(tables["plans"], tables["exhaustion"]).items():
        yield "rate", plan_id, _plain(rate)


def _plain(cell: Any) -> Any:
    if isinstance(cell, float):
        return float(f"{cell:.{_DIGITS}g}") if cell == cell else None
    return None if cell is pd.NA else cell
