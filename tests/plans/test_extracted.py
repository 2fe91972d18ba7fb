import pandas as pd
import pytest

from pensionlab.io.parquet import conform

FOUND = {
    "actuarial_liability": 9e8,
    "market_assets": 7e8,
    "discount_rate": 0.07,
    "payroll": 1.2e8,
    "benefit_payments": 4.5e7,
    "contributions": 3e7,
}


def report(found, grids=(), date="2020-01-01"):
    cells = [{"field": field, "value": value, "text": None} for field, value in found.items()]
    cells.append({"field": "valuation_date", "value": None, "text": date})
    values = pd.DataFrame(cells).assign(
        report="town", unit="", page=3, evidence="", confidence=1.0, origin="extracted"
    )
    cells = pd.DataFrame(grids, columns=["grid", "age", "service", "value"]).assign(report="town", page=9)
    status = pd.DataFrame(
        [("town", "ok", "", 9, False), ("scan", "failed", "scan.pdf has no text layer.", 0, False)],
        columns=["report", "status", "message", "pages", "fictional"],
    )
    return conform(values, "report_values"), conform(cells, "report_grids"), status


def test_a_report_joins_the_plans_with_its_pages_and_tables(build):
    drafts, notes = build(reports=report(FOUND, [("active_count", 30, 0, 30), ("active_count", 50, 20, 10)]))
    town = drafts["town"]
    assert (town["fiscal_year"], town["contribution_rate"], "pooled" in town) == (2019, 0.25, False)
    assert town.origins["liability"] == ("own", "town.pdf, page 3") and town.inputs == "partly imputed"
    assert town.profile.active_share[10:15, :5].sum() == pytest.approx(0.75)
    assert [(note.action, note.reason) for note in notes if note.plan_name == "scan"] == [
        ("excluded", "scan.pdf has no text layer.")
    ]


def test_a_report_without_an_essential_field_says_what_to_add(build):
    drafts, notes = build(
        reports=report({name: value for name, value in FOUND.items() if name != "benefit_payments"})
    )
    (note,) = [note for note in notes if note.plan_name == "town"]
    assert "town" not in drafts and (note.action, note.field) == ("excluded", "benefit_payments")
    assert "town.corrections.csv" in note.reason


def test_a_gasb_report_is_valued_at_its_own_rate(build):
    found = {name: value for name, value in FOUND.items() if name != "actuarial_liability"}
    town = build(reports=report(found | {"total_pension_liability": 1e9, "gasb_discount_rate": 0.06}))[0][
        "town"
    ]
    assert (town["liability"], town["discount_rate"]) == (1e9, 0.06)
