"""The whole scorecard of a study."""

from pathlib import Path

import pandas as pd

from pensionlab.checks.scorecard import lenney, novy_marx_rauh
from pensionlab.checks.scorecard.scoring import Tables, read_published, score
from pensionlab.checks.scorecard.shortcuts import gold_latter_cells, norcross_cells

_NO_COUNTERPART = "This study has no counterpart, or takes the number as an input."
_STYLISED = "From stylised plans."


def scorecard_tables(tables: Tables, results: Path) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The tables `scorecard` and `implied_spreads`. A study of another year is not scored against a paper."""
    pooled = tables["plans"].query("pooled").iloc[0]
    published = read_published(results, "lenney")
    if pooled["fiscal_year"] == lenney.FISCAL_YEAR:
        parts = [score(published, lenney.lenney_cells(tables), _NO_COUNTERPART, _caveat(pooled))]
    else:
        parts = [
            score(
                published,
                [],
                f"The paper is for FY{lenney.FISCAL_YEAR}, and this study for FY{pooled['fiscal_year']}.",
            )
        ]

    valued = tables["valuation_plans"].query("in_totals").iloc[0]
    published, date = read_published(results, "novy_marx_rauh"), novy_marx_rauh.VALUATION_DATE
    about_wages = published["exhibit"] == "Note 31"
    parts.append(score(published[about_wages], novy_marx_rauh.wage_cells(tables), _NO_COUNTERPART))
    spreads = pd.DataFrame()
    if (valued["valuation_date"], valued["fiscal_year"]) == (date, date.year):
        parts.append(
            score(
                published[~about_wages],
                novy_marx_rauh.valuation_cells(tables),
                _NO_COUNTERPART,
                _caveat(valued),
            )
        )
        spreads = novy_marx_rauh.implied_spreads(tables, published)
    else:
        other = f"FY{valued['fiscal_year']} at {valued['valuation_date']:%Y-%m-%d}"
        parts.append(
            score(
                published[~about_wages],
                [],
                f"The paper values FY{date.year} at {date:%Y-%m-%d}, and this study {other}.",
            )
        )

    for paper, cells in (("gold_latter", gold_latter_cells), ("norcross", norcross_cells)):
        parts.append(score(read_published(results, paper), cells(tables), _NO_COUNTERPART))
    return pd.concat(parts), spreads


def _caveat(plan: pd.Series) -> str:
    return _STYLISED if plan["inputs"] == "stylised" else ""
