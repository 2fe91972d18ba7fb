"""Lenney et al.'s (2021) conclusions as tests on the pooled results. The thresholds are our reading of their words."""

from collections.abc import Callable

import pandas as pd

from pensionlab.stabilization.returns import PAPER_PATHS


def _now(results: pd.Series, exercise: str, returns: str) -> float:
    return results[f"{exercise} | {returns} | 0"]


def _cost_of_delay(results: pd.Series, returns: str) -> float:
    return results[f"long_run | {returns} | 10"] - _now(results, "long_run", returns)


_CONCLUSIONS: list[tuple[str, str, Callable[[pd.Series], bool]]] = [
    (
        "Benefits are near their peak",
        "They rise by less than a tenth as a share of the economy",
        lambda r: r["benefit_peak"] < 0.10,
    ),
    (
        "Benefits eventually fall",
        "They end below today's share of the economy",
        lambda r: r["benefit_long_run"] < 0,
    ),
    (
        "There is no imminent crisis",
        "Pooled assets last over 20 years at a 0% return",
        lambda r: not r["exhaustion | 0"] <= 20,
    ),
    (
        "Plans are not sustainable at low or moderate returns",
        "Long-run stability needs higher contributions at 0% and at 2.5%",
        lambda r: min(_now(r, "long_run", "0"), _now(r, "long_run", "2.5")) > 0,
    ),
    (
        "Plans are already stable at a 5% return",
        "Long-run stability needs no increase at 5%",
        lambda r: _now(r, "long_run", "5") <= 0,
    ),
    (
        "The adjustment is moderate at a 2.5% return",
        "Long-run stability needs at most 10 points of payroll",
        lambda r: _now(r, "long_run", "2.5") <= 0.10,
    ),
    (
        "Stabilizing costs much less than full funding",
        "Both kinds cost at least 10 points less, on all four return paths",
        lambda r: all(
            _now(r, "full_funding", path) - max(_now(r, "long_run", path), _now(r, "medium_run", path))
            >= 0.10
            for path in PAPER_PATHS
        ),
    ),
    (
        "Waiting a decade costs little",
        "It adds under 2 points to the long-run change, on all four return paths",
        lambda r: all(_cost_of_delay(r, path) < 0.02 for path in PAPER_PATHS),
    ),
    (
        "At a 0% return, waiting lowers the required change",
        "The long-run change is lower after ten years",
        lambda r: _cost_of_delay(r, "0") < 0,
    ),
]


def conclusion_table(robustness: pd.DataFrame) -> pd.DataFrame:
    """The table `conclusions`, from the table `robustness`."""
    names = robustness["assumption"].str.lower() + ": " + robustness["choice"]
    names = names.mask(robustness["variant"] == "baseline", "baseline")
    results = dict(iter(robustness.set_index("result")["value"].groupby(names.to_numpy(), sort=False)))
    rows = []
    for conclusion, test, holds in _CONCLUSIONS:
        failing = [name for name, values in results.items() if not holds(values)]
        rows.append(
            {
                "conclusion": conclusion,
                "test": test,
                "holds_at_baseline": "baseline" not in failing,
                "holds_throughout": not failing,
                "failures": len(failing),
                "fails_under": "; ".join(failing),
            }
        )
    return pd.DataFrame(rows).assign(variants=len(results), inputs=robustness["inputs"].iloc[0])
