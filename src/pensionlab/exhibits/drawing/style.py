"""The colours and words that mean the same in every exhibit."""

from collections.abc import Iterable

import pandas as pd

BLUE, RED, GREEN, PURPLE, ORANGE, SKY = "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"
BLACK, GREY, LIGHT_GREY = "#222222", "#6b6b6b", "#c8c8c8"
RETURN_COLOURS = {"0": RED, "2.5": BLUE, "5": GREEN, "cbo": PURPLE, "market": ORANGE}
MEASURE_COLOURS = {"ABO": BLUE, "PBO": GREEN, "EAN": RED, "PVB": PURPLE}
MEASURES = {
    "ABO": "Accumulated benefit obligation",
    "PBO": "Projected benefit obligation",
    "EAN": "Entry age normal",
    "PVB": "Projected value of benefits",
}
MEASURES_NOTE = "; ".join(f"{measure}: {name.lower()}" for measure, name in MEASURES.items()) + "."
EXERCISES = {
    "long_run": "Stabilize debt in the long run",
    "medium_run": "Return debt to today's in 30 years",
    "full_funding": "Fund fully in 30 years",
}
POLICIES = {
    "current": "Current rate",
    "stabilizing": "Stabilizing rate, fixed",
    "stabilizing_reset": "Stabilizing rate, reset",
    "open_amortization": "Open amortization",
    "closed_amortization": "Closed amortization",
    "layered_amortization": "Layered amortization",
}
RETURN_MODELS = {"lognormal": "Lognormal returns", "bootstrap": "Bootstrapped history"}
RISK_HORIZON = 30  # years, where only one is shown
TERMS = {
    "contribution_change": "Contribution change since 2007",
    "benefit_reforms": "Effect of benefit reforms",
    "retiree_ratio_change": "Change in beneficiaries per worker",
    "funding_ratio": "Starting funded ratio",
    "constant": "Constant",
}
_SCENARIOS = {
    "no_cola": "No COLA",
    "full_cola": "Full COLA",
    "no_reforms": "No new-hire reforms",
    "no_reforms_full_cola": "No new-hire reforms, full COLA",
    "rates_2007": "Contribution rates of 2007",
    "no_reforms_rates_2007": "No new-hire reforms, rates of 2007",
}
CAVEATS = {
    "fictional": "Fictional inputs: includes an invented plan.",
    "stylised": "Stylised inputs: an illustration, not an estimate for real plans.",
    "partly imputed": "Inputs are partly imputed.",
    "own": "",
}


def returns_name(returns: str) -> str:
    return {"cbo": "CBO path", "market": "Market rate"}.get(returns, f"{returns}% real")


def delay_name(years: int) -> str:
    return f"In {years} years" if years else "Now"


def scenario_name(scenario: str) -> str:
    """A built-in counterfactual in words; a user's scenario keeps its own name."""
    return _SCENARIOS.get(scenario, scenario)


def return_paths(present: Iterable[str]) -> list[str]:
    """The return paths among these, in their usual order."""
    return sorted(set(present), key=list(RETURN_COLOURS).index)


def by_returns(results: pd.DataFrame) -> list[tuple[str, pd.DataFrame]]:
    """Each return path with its rows, in the usual order."""
    return [(path, results[results["returns"] == path]) for path in return_paths(results["returns"])]


def caveat(inputs: str) -> str:
    """What an exhibit says on its face about plans with this `inputs` label."""
    return CAVEATS[inputs]
