"""Every setting of a study. A study's file gives its defaults; `--config` and `--configfile` override them."""

import datetime
import os
from collections.abc import Container, Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Annotated, Any, Literal, Self

import yaml
from pydantic import Field, ValidationError, model_validator

from pensionlab.assumptions import BUILT_IN_SCENARIOS, Assumptions, Scenario, StrictModel
from pensionlab.errors import InputError
from pensionlab.risk_settings import RiskSettings

DEFAULT_STUDY = "printed"
Name = Annotated[str, Field(pattern=r"^[A-Za-z][A-Za-z0-9_-]*$")]
RealRate = Annotated[float, Field(ge=-0.05, le=0.1)]


class Settings(RiskSettings, Assumptions):
    study: Name = Field(
        DEFAULT_STUDY, description="Names the file in workflow/config/ and the output folders."
    )
    data_dir: str = Field(
        "raw/external", description="Where third parties' data is kept. Also `PENSIONLAB_DATA`."
    )

    sustainability_sample: Literal["printed", "authors", "ppd"] = Field(
        "printed",
        description="Stylised plans from `printed` tables, the `authors`' 40 plans, or every `ppd` plan.",
    )
    valuation_sample: Literal["printed", "state_plans", "ppd"] = Field(
        "printed", description="The 50 `printed` states, the PPD's `state_plans`, or every `ppd` plan."
    )
    fiscal_year: int | None = Field(
        None,
        ge=2002,
        le=2100,
        description="The year of samples from the PPD. Unset: the newest that most plans report.",
    )
    valuation_date: datetime.date | None = Field(
        None, description="The date of the market valuation. Unset: June 30 of the valuation sample's year."
    )

    use_author_files: bool = Field(
        True,
        description="Whether PPD plans that Lenney et al. studied take their matrices and rules from those files.",
    )

    reports_dir: str = Field(
        "raw/reports", description="Every PDF in this folder is extracted and joins the plans."
    )
    specimen: bool = Field(False, description="Whether the fictional specimen report joins them too.")
    plans_file: str | None = Field(None, description="Your own plans, as CSV or Excel.")
    tiers_file: str | None = Field(
        None, description="Benefit tiers for your own plans or any others, as CSV or Excel."
    )
    par_curves_file: str | None = Field(
        None, description="Your own par curves, such as `muni_AA` or `muni_CA`."
    )
    scenarios: dict[Name, Scenario] = Field(
        {}, description="Reforms to report against the baseline, by name."
    )

    new_tier_year: int = Field(
        2012, ge=1950, le=2100, description="First hire year with a plan's new-hire rules."
    )
    withdrawal_smoothing: Literal["interpolation", "regression"] = Field(
        "interpolation",
        description="How the authors' withdrawal tables become single years: see docs/methods.md.",
    )
    real_discount_rate: RealRate | Literal["market"] = Field(
        0.0,
        description="Real rate for pension debt. `market` is the 20-year TIPS zero rate, and adds a return path.",
    )
    fallback_real_rate: RealRate = Field(
        0.0, description="Stands in for `market` on a date with no real yields."
    )
    robustness_plans: int = Field(
        40, ge=1, description="Robustness re-runs the pool's largest plans, up to this many."
    )

    valuation_rules: Literal["novy_marx_rauh", "lenney"] = Field(
        "novy_marx_rauh",
        description="Multiplier, COLA and mortality for plans that state none: the 2009 means with RP-2000, or "
        "the plan's own 2017 rules (else their means) with RP-2014.",
    )
    benefit_growth: float | None = Field(
        0.07,
        ge=-0.1,
        le=0.2,
        description="Growth of benefits paid in the valuation's first year. Unset: the PPD's last.",
    )
    muni_tax_rate: float = Field(0.25, ge=0, lt=0.7, description="Tax rate that grosses up municipal yields.")
    wage_risk_premium: float = Field(
        0.0051,
        ge=0,
        le=0.05,
        description="Added to rates for wage-linked benefits: 6.5% × 0.05 × 0.25 / 0.16.",
    )
    ratings: dict[Annotated[str, Field(pattern="^[A-Z]{2}$")], str] = Field(
        {}, description="Credit ratings by state, in place of those of June 2009."
    )

    default_risky_share: float = Field(
        0.75, ge=0, le=1, description="Risky share of assets for plans that give none."
    )

    @property
    def uses_data(self) -> bool:
        return (self.sustainability_sample, self.valuation_sample) != ("printed", "printed")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        from_ppd = self.sustainability_sample == "ppd" or self.valuation_sample != "printed"
        if self.fiscal_year is not None and not from_ppd:
            raise ValueError(
                "fiscal_year has no effect, because neither sample is from the PPD. Try study=latest"
            )
        if self.valuation_sample == "printed" and self.valuation_rules != "novy_marx_rauh":
            raise ValueError("valuation_rules has no effect on the printed states")
        if self.benefit_growth is None and self.valuation_sample == "printed":
            raise ValueError("benefit_growth must be set, because the valuation sample is not from the PPD")
        if not self.use_author_files and self.sustainability_sample != "ppd":
            raise ValueError("use_author_files has no effect unless sustainability_sample is ppd")
        if taken := sorted(self.scenarios.keys() & {"baseline", *BUILT_IN_SCENARIOS}):
            raise ValueError(f"scenarios: the name {taken[0]} is taken by a built-in one")
        return self


def load_settings(overrides: Mapping[str, Any], studies: Path) -> Settings:
    """The settings of the study that `overrides` names, from its file in the folder `studies`."""
    study = str(overrides.get("study", DEFAULT_STUDY))
    known = sorted(path.stem for path in studies.glob("*.yaml"))
    if study not in known:
        raise InputError(f"There is no study {study!r} in {studies}.{_nearest(study, known)}")
    path = studies / f"{study}.yaml"
    try:
        values = yaml.safe_load(path.read_bytes()) or {}
    except yaml.YAMLError as error:
        raise InputError(f"{path}: is not valid YAML. {error}") from None
    if not isinstance(values, dict):
        raise InputError(f"{path}: must be lines of `setting: value`.")
    if folder := os.environ.get("PENSIONLAB_DATA"):
        values["data_dir"] = folder
    # On the command line, `setting=null` arrives as text, and a folder called 2024 as a number.
    for name, value in overrides.items():
        is_path = name.endswith(("_dir", "_file"))
        values[name] = None if value in (None, "null", "None") else str(value) if is_path else value
    try:
        return Settings(**{str(name): value for name, value in values.items()} | {"study": study})
    except ValidationError as error:
        raise InputError(explain(error, Settings, path, overrides)) from None


def explain(
    error: ValidationError, model: type[StrictModel], path: Path | None = None, given: Container[str] = ()
) -> str:
    """One line for each faulty setting. Those not in `given` came from the file at `path`."""
    lines: dict[str, str] = {}
    for problem in error.errors():
        # Pydantic adds a step for each member of a union, and for a mapping's keys.
        steps = [str(step) for step in problem["loc"] if str(step).replace("-", "_").isidentifier()]
        name = ".".join(step for step in steps if step not in ("float", "constrained-float"))
        source = f"{path}: " if path and steps and steps[0] not in given else ""
        if problem["type"] == "extra_forbidden":
            valid = Scenario.model_fields if len(steps) > 1 else model.model_fields
            message = f"Unknown setting {name or problem['loc'][-1]}.{_nearest(str(problem['loc'][-1]), list(valid))}"
        elif problem["type"] == "value_error":
            message = f"Setting {name + ': ' if name else ''}{problem['msg'].removeprefix('Value error, ')}."
        else:
            message = (
                f"Setting {name} is {problem['input']!r}: {problem['msg'][0].lower()}{problem['msg'][1:]}."
            )
        lines.setdefault(name, source + message)
    return "\n".join(lines.values())


def _nearest(name: str, valid: list[str]) -> str:
    close = get_close_matches(name.lower(), valid, n=1, cutoff=0.4)
    return f" Did you mean {close[0]}?" if close else f" Choose from: {', '.join(valid)}."
