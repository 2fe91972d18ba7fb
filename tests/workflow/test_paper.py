"""The paper's findings follow the results, and every exhibit is made and labelled."""

import json

import pypdfium2
import pytest
from pdflatex import overflows

from pensionlab.exhibits.catalog import areas
from pensionlab.publish.paper.typeset import findings


def text_of(path):
    with pypdfium2.PdfDocument(path) as pdf:
        return " ".join(" ".join(page.get_textpage().get_text_range() for page in pdf).split())


def test_the_paper_has_its_sections_and_the_builds_numbers(default_build, printed):
    text = text_of(default_build.folder / "paper/printed.pdf")
    headlines = printed["headlines"].set_index("key")["value"]
    sections = (
        "Abstract",
        "2 Data",
        "3 Methods",
        "4 Results",
        "5 Risk",
        "7 Limits",
        "8 Scorecard",
        "References",
    )
    numbers = (
        f"${headlines['treasury_ABO'] / 1e12:.2f} trillion",
        f"rise by {100 * headlines['long_run_2.5']:.1f} points",
        f"misses {headlines['miss']:,.0f}",
    )
    assert [part for part in (*sections, *numbers, "are stylised") if part not in text] == []


def negated(column):
    return lambda table: table.assign(**{column: -table[column]})


@pytest.mark.parametrize(
    ("name", "change", "paragraph", "before", "after"),
    [
        (
            "stabilization",
            negated("contribution_change"),
            "abstract",
            "contributions rise",
            "contributions fall",
        ),
        ("stabilization", negated("contribution_change"), "contributions", "years raises", "years lowers"),
        ("exhaustion", lambda table: table.assign(years=None), "outlook", "run out in", "on every path"),
        (
            "valuation_plans",
            lambda table: table.assign(assets=9 * table["assets"]),
            "totals",
            "shortfall",
            "surplus",
        ),
        (
            "liabilities",
            lambda table: table.query("curve != 'muni_AAA'"),
            "totals",
            "upper bound",
            "no total",
        ),
        (
            "regressions",
            negated("coefficient"),
            "regressions",
            "worker has a positive",
            "worker has a negative",
        ),
        ("regressions", lambda table: table[:0], "regressions", "We regress", "too few plans"),
        ("shortcut_groups", negated("median"), "shortcuts", "below accrued", "above accrued"),
        (
            "projections",
            lambda table: table.assign(benefits=table["benefits"] * 1.02 ** (table["year"] - 2017)),
            "outlook",
            "peak in",
            "still rising",
        ),
        (
            "conclusions",
            lambda table: table.assign(holds_at_baseline=False, holds_throughout=False),
            "robustness",
            "9 hold",
            "contradicts",
        ),
        (
            "plans",
            lambda table: table.assign(inputs="own"),
            "warning",
            "valuation and projection",
            "valuation are",
        ),
    ],
)
def test_findings_turn_with_the_results(printed, name, change, paragraph, before, after):
    usual = findings(printed, printed.manifest)[paragraph]
    turned = findings({**printed, name: change(printed[name])}, printed.manifest)[paragraph]
    assert before in usual and after not in usual
    assert after in turned and before not in turned


def test_exhibits_of_stylised_plans_say_so_in_every_format(default_build):
    folder = default_build.folder / "figures/printed"
    made = {
        entry["name"]: entry
        for path in (folder / "index").iterdir()
        for entry in json.loads(path.read_bytes())
    }
    of_plans = {
        "plans",
        "projections",
        "stabilization",
        "liabilities",
        "risk",
        "risk_fans",
        "robustness",
        "scenarios",
    }
    checked = 0
    for exhibit in (exhibit for area in areas().values() for exhibit in area.exhibits):
        if of_plans & set(exhibit.tables) and exhibit.name in made and not made[exhibit.name]["placeholder"]:
            texts = [text_of(folder / f"{exhibit.name}.pdf")]
            texts += [
                (folder / file).read_text("utf-8") for file in exhibit.files if file.endswith(("csv", "tex"))
            ]
            assert all("stylised" in text.lower() or "fictional" in text.lower() for text in texts), (
                exhibit.name
            )
            checked += 1
    assert checked > 25


def test_a_tables_csv_holds_the_parquets_values(default_build, printed):
    rows = (default_build.folder / "figures/printed/lenney_table_3.csv").read_text().splitlines()
    pooled = printed["stabilization"].query("plan_id == 'US' and exercise == 'long_run' and returns == '2.5'")
    name, *values, inputs, _ = rows[2].split(",")
    assert (name, inputs) == ("2.5% real", "stylised")
    assert list(map(float, values)) == pytest.approx((100 * pooled["contribution_change"]).tolist())


def test_every_latex_table_fits_a_letter_page(default_build, tmp_path):
    tables = [path.read_text("utf-8") for path in (default_build.folder / "figures/printed").glob("*.tex")]
    assert len(tables) > 30 and overflows(tables, tmp_path) == []
