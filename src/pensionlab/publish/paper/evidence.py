"""What the paper says about its data, its accuracy and its limits."""

from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from pensionlab.exhibits.catalog import PAPERS
from pensionlab.exhibits.extensions.accuracy import backtest_errors
from pensionlab.exhibits.samples import Tables, inputs_of, pool_members, pooled, valued_plans
from pensionlab.publish.paper import sustainability, value
from pensionlab.publish.paper.wording import counted, listed, percent, points

_VALUED = {
    "printed": "Each state's liability and assets are those printed by Novy-Marx and Rauh (2011). Its members and "
    "rules are stylised: they are the nation's, in proportion.",
    "ppd": "They are from the Public Plans Database, which has no tables of members, so all plans share the "
    "national tables of Novy-Marx and Rauh (2011).",
}
_PROJECTED = {
    "printed": "It is stylised, being built from averages printed by Lenney et al. (2021). So are the individual "
    "plans, which have their printed ratios and average rules.",
    "authors": "The inputs are those of Lenney et al. (2021), who collected them from the plans' reports.",
    "ppd": "They are from the Public Plans Database, with workforce growth projected from Census estimates.",
}


def warning(tables: Tables) -> Iterator[str]:
    samples = {
        "valuation": valued_plans(tables),
        "projection": tables["plans"].query("pooled"),
    }
    if stylised := [name for name, plans in samples.items() if inputs_of(plans) == "stylised"]:
        yield (
            f"The inputs to the {listed(stylised)} are stylised: they are built from figures printed in the papers. "
            "The results illustrate the methods, and are not estimates for real plans."
        )
    if samples["projection"]["source"].eq("ppd").any():
        yield f"Required contributions rest on imputed benefit rules and tables of members, and {_bias(tables)}."


def samples(tables: Tables) -> Iterator[str]:
    valued = valued_plans(tables)
    plans = pool_members(tables["plans"], tables["calibration"])
    first = plans.iloc[0]
    yield (
        f"We value {value.sample(tables)}, on figures for FY{valued['fiscal_year'].iloc[0]}. "
        f"{_VALUED[valued['source'].iloc[0]]}"
    )
    yield (
        f"We project {sustainability.pool(tables)}, from figures for FY{first['fiscal_year']}. "
        f"{_PROJECTED[first['source']]}"
    )
    if first["source"] == "ppd":
        averaged = plans["profile_id"].eq("average").sum()
        yield (
            f"For {counted(averaged, 'plan')}, the tables of members are imputed from the averages of Lenney "
            f"et al. (2021). For {plans['rolled_forward'].sum()}, the liability or assets are rolled forward "
            "from an earlier year."
        )
    if first["start_year"] != first["fiscal_year"]:
        yield f"Assets are rolled forward to the end of FY{first['start_year']}, when the exercises start."
    yield "Yields are the US Treasury's, and mortality tables the Society of Actuaries'."
    if added := len(tables["plans"].query("source in ('user', 'report')")):
        fictional = tables["plans"]["inputs"].eq("fictional").sum()
        yield (
            "Users' tables and reports add "
            f"{counted(added, 'plan')}{f' ({fictional} fictional)' * bool(fictional)}, which no total "
            "includes."
        )


def assumptions(tables: Tables, settings: Mapping[str, Any]) -> Iterator[str]:
    yield (
        f"Wages grow by {percent(settings['wage_growth'], 1)} a year and prices by "
        f"{percent(settings['deflator'], 1)}. Mortality follows {settings['mortality']}, and improves by "
        f"scale MP-2016 until {settings['improvement_ends']}. The projection runs for "
        f"{settings['terminal_years']} years."
    )
    yield f"For debt we use a safe real rate. {tables['safe_rate']['note'].item()}"
    error = tables["headlines"].set_index("key").at["uncalibrated_error", "value"]
    yield f"Before calibration, the model's mean absolute error in the stated liability is {percent(error, 1)}."


def backtest(tables: Tables) -> Iterator[str]:
    if "backtest" not in tables or tables["backtest"].empty:
        return
    errors = backtest_errors(tables["backtest"])["median"].unstack("method")
    better = [str(year) for year in errors.index[errors["model"] < errors["trend"]]]
    yield (
        "We compare benefits projected from the inputs of Lenney et al. with those that their plans went on to pay. "
        f"From FY{errors.index[0]} to FY{errors.index[-1]}, the median plan's error is between "
        f"{percent(errors['model'].min(), 1)} and {percent(errors['model'].max(), 1)}."
    )
    yield f"That beats carrying on each plan's past growth in {listed(better) if better else 'no year'}."


def limits(tables: Tables) -> Iterator[str]:
    """One item of a list each."""
    plans = tables["plans"].query("pooled")
    yield (
        f"Each plan's contribution rate of FY{plans['fiscal_year'].iloc[0]} is taken to last, even if that year had a "
        "one-off payment. The results move one for one with that rate."
    )
    if plans["source"].eq("ppd").any():
        yield _imputation(tables)
    yield (
        "Where a plan's tiers are not given, it has two, and the date that divides them is assumed. Members retire "
        "at the normal age, and hybrid plans are treated as ordinary pensions."
    )


def _bias(tables: Tables) -> str:
    if "imputation_cost" in tables:
        gaps = pooled(tables["imputation_cost"]).query("delay_years == 0")["difference"]
        if (gaps < 0).all() or (gaps > 0).all():
            return f"are probably too {'low' if gaps.iloc[0] < 0 else 'high'}"
    return "may be off in either direction"


def _imputation(tables: Tables) -> str:
    if "imputation_cost" not in tables:
        return "Benefit rules and tables of members are imputed, at a cost that this study does not measure."
    now = tables["imputation_cost"].query("delay_years == 0")
    gaps, by_plan = pooled(now)["difference"], now.drop(pooled(now).index)["difference"]
    return (
        f"When we run {counted(now['plan_id'].nunique() - 1, 'plan')} both ways, average "
        f"inputs move the pool's required change by {points(gaps.min())} to {points(gaps.max())} points, and a single "
        f"plan's by a median of {points(by_plan.abs().median())} in size."
    )


def scorecard(tables: Tables) -> Iterator[str]:
    cells = tables["scorecard"]
    scored = cells[cells["status"] != "not_computed"]
    yield (
        f"Of {len(cells):,} published numbers, this study computes {len(scored):,}. It matches {_matches(scored):,} "
        f"within the tolerance of their exhibit, and misses {len(scored) - _matches(scored):,}."
    )
    by_paper = (
        f"{_matches(rows):,} of {len(rows):,} for {PAPERS[paper]}"
        for paper, rows in scored.groupby("paper", sort=False)
    )
    yield f"The matches are {listed(by_paper)}."
    headlines = tables["headlines"].set_index("key")["value"]
    if "table_4_error" in headlines:
        yield (
            "In Lenney et al.'s pooled Table 4, our mean absolute error is "
            f"{points(headlines['table_4_error'])} points of payroll."
        )
    else:
        yield "Lenney et al.'s results are for another year, and so are not scored."
    if "tables_a_error" in headlines:
        yield (
            f"Plan by plan, our changes have a correlation of {headlines['tables_a_correlation']:.2f} with theirs, and "
            f"a median absolute error of {points(headlines['tables_a_error'])} points."
        )


def provenance(manifest: Mapping[str, Any]) -> Iterator[str]:
    commit = f", commit {manifest['commit'][:10]}" if manifest["commit"] else ""
    changed = " with uncommitted changes" if manifest["uncommitted_changes"] else ""
    yield f"Built by pensionlab {manifest['pensionlab']}{commit}{changed}, with seed {manifest['seed']}."
    yield (
        "The build's manifest.json has its settings, package versions and the hashes of "
        f"{counted(len(manifest['inputs']), 'input file')}."
    )


def _matches(cells: pd.DataFrame) -> int:
    return int((cells["status"] == "match").sum())
