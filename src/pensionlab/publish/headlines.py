"""A study's headline results: what a run prints, and what a re-run is checked against."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from pensionlab.exhibits.drawing.style import EXERCISES, RISK_HORIZON, Tables
from pensionlab.plans.labels import POOL_ID, weakest
from pensionlab.valuation.duration import effective_duration

Row = tuple[str, str, float, str]  # key, label, value, unit


def headline_table(tables: Tables) -> pd.DataFrame:
    pooled = weakest(tables["plans"].query("pooled")["inputs"])
    valued = weakest(tables["valuation_plans"].query("in_totals")["inputs"])
    sections = [
        ("valuation", valued, _valuation),
        ("sustainability", pooled, _sustainability),
        ("scorecard", pooled, _scorecard),
    ]
    rows = [(section, inputs, *row) for section, inputs, results in sections for row in results(tables)]
    return pd.DataFrame(rows, columns=["section", "inputs", "key", "label", "value", "unit"])


def _valuation(tables: Tables) -> Iterator[Row]:
    plans = tables["valuation_plans"].query("in_totals")
    totals = (
        tables["liabilities"]
        .query("in_totals and discounting == 'treasury'")
        .groupby("measure")["value"]
        .sum()
    )
    yield "plans_valued", "Plans", len(plans), "count"
    yield "stated_liability", "Stated liability", plans["liability"].sum(), "dollars"
    yield "assets", "Market assets", plans["assets"].sum(), "dollars"
    for measure in ("ABO", "EAN"):
        yield f"treasury_{measure}", f"{measure} at Treasury rates", totals[measure], "dollars"
    yield "market_funded_ratio", "Assets over that ABO", plans["assets"].sum() / totals["ABO"], "fraction"
    yield (
        "duration",
        "Effective duration from 4% to 8%",
        effective_duration(tables["durations"], 0.04, 0.08),
        "years",
    )


def _sustainability(tables: Tables) -> Iterator[Row]:
    def pooled(name: str) -> pd.DataFrame:
        return tables[name][tables[name]["plan_id"] == POOL_ID]

    calibrated = tables["calibration"].merge(tables["plans"].query("pooled")[["plan_id"]])
    yield "plans_pooled", "Plans pooled", len(calibrated), "count"
    errors = calibrated["uncalibrated_liability"] / calibrated["stated_liability"] - 1
    yield (
        "uncalibrated_error",
        "Mean absolute liability error before calibration",
        errors.abs().mean(),
        "fraction",
    )
    now = pooled("stabilization").query("delay_years == 0")
    for exercise, label in EXERCISES.items():
        for row in now[now["exercise"] == exercise].itertuples():
            yield (
                f"{exercise}_{row.returns}",
                f"{label}, {_returns(row.returns)}",
                row.contribution_change,
                "points",
            )
    for row in pooled("exhaustion").itertuples():
        years = np.nan if pd.isna(row.years) else row.years
        yield f"exhaustion_{row.returns}", f"Assets run out, {_returns(row.returns)}", years, "years"
    current = pooled("risk").query(f"policy == 'current' and horizon_years == {RISK_HORIZON}")
    for row in current.itertuples():
        label = f"Chance that they run out within {RISK_HORIZON} years, {row.return_model} returns"
        yield f"risk_{row.return_model}", label, row.exhaustion_probability, "fraction"
    conclusions = tables["conclusions"]
    label = f"Of {len(conclusions)} conclusions of Lenney et al., those that hold in every variant"
    yield "robust_conclusions", label, conclusions["holds_throughout"].sum(), "count"


def _scorecard(tables: Tables) -> Iterator[Row]:
    scorecard = tables["scorecard"]
    for status, label in (
        ("match", "Matches"),
        ("miss", "Misses"),
        ("not_computed", "Not computed by this study"),
    ):
        yield status, label, (scorecard["status"] == status).sum(), "count"
    lenney = scorecard.query("paper == 'lenney' and status != 'not_computed'")
    lenney = lenney.assign(error=(lenney["computed"] - lenney["published"]).abs())
    if len(pooled := lenney.query("exhibit == 'Table 4'")):
        yield (
            "table_4_error",
            "Lenney et al.'s Table 4, mean absolute error",
            pooled["error"].mean(),
            "points",
        )
    if len(by_plan := lenney.query("exhibit in ('Table A1', 'Table A2')")) > 1:
        yield (
            "tables_a_correlation",
            "Their Tables A1-A2, correlation",
            by_plan["computed"].corr(by_plan["published"]),
            "number",
        )
        yield (
            "tables_a_error",
            "Their Tables A1-A2, median absolute error",
            by_plan["error"].median(),
            "points",
        )


def _returns(name: str) -> str:
    return {"cbo": "CBO returns", "market": "market real return"}.get(name, f"{name}% real return")


def dollars(value: float) -> str:
    return f"${value / 1e12:,.2f} trillion" if value >= 1e12 else f"${value / 1e9:,.1f} billion"


def shown(value: float, unit: str) -> str:
    if pd.isna(value):
        return "never"
    return {
        "count": f"{value:,.0f}",
        "dollars": dollars(value),
        "fraction": f"{value:.1%}",
        "points": f"{100 * value:.1f} points of payroll",
        "years": f"{value:.3g} years",
        "number": f"{value:.3f}",
    }[unit]
