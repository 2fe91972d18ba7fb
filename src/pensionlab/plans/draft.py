"""A plan while its inputs are being gathered, with a record of where each came from."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import pandas as pd

from pensionlab.errors import PlanFault
from pensionlab.io.notes import Action, Note
from pensionlab.schema.plan import Profile, Tier

Source = Literal["printed", "authors", "ppd", "user", "report"]
# One faulty plan among hundreds, or one unreadable report, should not stop a study.
LEFT_OUT_IF_FAULTY = ("ppd", "report")

_POSITIVE = (1e-9, float("inf"))
_NOT_NEGATIVE = (0.0, float("inf"))
_RULES = {
    "multiplier": (0.0, 0.06),
    "cola": (0.0, 0.08),
    "normal_age": (40, 75),
    "vesting_years": (0, 30),
    "averaging_years": (1, 40),
}
RANGES: dict[str, tuple[float, float]] = {
    **dict.fromkeys(("liability", "payroll", "benefits", "retiree_liability"), _POSITIVE),
    **dict.fromkeys(("actives", "beneficiaries"), (1, float("inf"))),
    **dict.fromkeys(("assets", "actuarial_assets", "inactives", "inactive_liability"), _NOT_NEGATIVE),
    **dict.fromkeys(("male_share", "married_share", "survivor_share"), (0.0, 1.0)),
    **dict.fromkeys(("growth_1_20", "growth_21_30", "growth_31_40", "growth_after"), (-0.05, 0.05)),
    **_RULES,
    **{f"new_{name}": limits for name, limits in _RULES.items()},
    "fiscal_year": (1990, 2100),
    "discount_rate": (0.005, 0.15),
    "wage_growth": (0.0, 0.1),
    "inflation": (0.0, 0.1),
    "contribution_rate": (0.0, 5.0),
    "employee_rate": (0.0, 0.4),
    "normal_cost_rate": (0.0, 1.0),
    "risky_share": (0.0, 1.5),
    "claim_age": (40, 75),
    "early_reduction": (0.0, 0.2),
}
# Ratios that a slip of units pushes far out: numerator, denominator, lowest, highest.
_RATIOS = (
    ("payroll", "actives", 2e3, 5e5),
    ("benefits", "beneficiaries", 3e2, 5e5),
    ("liability", "benefits", 2, 1e3),
    ("assets", "liability", 0, 5),
)


@dataclass
class Draft:
    plan_id: str
    plan_name: str
    source: Source
    where: str  # the file and place, for messages
    values: dict[str, Any] = field(default_factory=dict)
    origins: dict[str, tuple[str, str]] = field(
        default_factory=dict
    )  # field: (own, imputed or repaired; detail)
    notes: list[Note] = field(default_factory=list)
    headings: Mapping[str, str] = field(default_factory=dict)  # the file's name for a field, if not ours
    remedy: str = ""  # appended to messages
    tiers: tuple[Tier, ...] = ()
    profile: Profile | None = None
    label: Literal["", "stylised", "fictional"] = ""

    def __getitem__(self, name: str) -> Any:
        return self.values[name]

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def take(self, values: Mapping[str, Any], detail: str) -> None:
        """Accept the plan's own values. Missing ones are passed over."""
        for name, value in values.items():
            if not pd.isna(value):
                self.values[name] = value
                self.origins[name] = ("own", detail)

    def forget(self, name: str) -> None:
        """Drop a value that will not be used, with whatever was noted about it."""
        self.values.pop(name, None)
        self.origins.pop(name, None)
        self.notes = [note for note in self.notes if note.field != name]

    def record(self, name: str, action: Action, reason: str) -> None:
        self.notes.append(Note(self.plan_id, self.plan_name, name, action, reason))

    def impute(self, name: str, value: Any, reason: str) -> None:
        """Supply a value if the plan has none."""
        if name not in self:
            self._change(name, value, "imputed", reason)

    def repair(self, name: str, value: Any, reason: str) -> None:
        self._change(name, value, "repaired", reason)

    def adjust(self, name: str, value: Any, reason: str) -> None:
        """Replace a value by an estimate that is made from it."""
        source = self.origins[name][1].removesuffix(".")
        self._change(name, value, "imputed", reason)
        self.origins[name] = ("imputed", f"{source}. {reason}")

    def _change(self, name: str, value: Any, action: Action, reason: str) -> None:
        self.values[name] = value
        self.origins[name] = (action, reason)
        self.record(name, action, reason)

    def refuse(self, name: str, cause: str) -> PlanFault:
        heading = self.headings.get(name, name)
        return PlanFault(f"{self.where}, plan {self.plan_name}, {heading}: {cause}.{self.remedy}", heading)

    @property
    def inputs(self) -> str:
        """The word that goes with this plan's results wherever they appear."""
        imputed = any(origin == "imputed" for origin, _ in self.origins.values())
        return self.label or ("partly imputed" if imputed else "own")

    def require(self, *names: str) -> None:
        if missing := [name for name in names if name not in self]:
            others = (
                f" (so are {', '.join(self.headings.get(name, name) for name in missing[1:])})"
                if missing[1:]
                else ""
            )
            raise self.refuse(missing[0], f"is missing{others}")

    def check(self) -> None:
        for name, (low, high) in RANGES.items():
            if name in self and not low <= self[name] <= high:
                raise self.refuse(name, f"{self[name]:,.6g} {describe_range(low, high)}")
        for top, bottom, low, high in _RATIOS:
            if top in self and bottom in self and not low <= self[top] / self[bottom] <= high:
                ratio = f"{top} / {bottom} is {self[top] / self[bottom]:,.4g}"
                raise self.refuse(top, f"{ratio}, outside {low:,g} to {high:,g}. Money must be in dollars")


def keep_usable(drafts: list[Draft], prepare: Callable[[Draft], None]) -> tuple[list[Draft], list[Note]]:
    """Prepare each draft. Returns those that can be used, and the notes on all of them."""
    usable, notes = [], []
    for draft in drafts:
        try:
            prepare(draft)
        except PlanFault as fault:
            if draft.source not in LEFT_OUT_IF_FAULTY:
                raise
            notes.append(Note(draft.plan_id, draft.plan_name, fault.field, "excluded", str(fault)))
        else:
            usable.append(draft)
            notes += draft.notes
    return usable, notes


def describe_range(low: float, high: float) -> str:
    if high == float("inf"):
        return "must not be negative" if low == 0 else "must be above zero"
    hint = " (write a rate as 0.075 or 7.5%)" if high <= 5 else ""
    return f"is outside {low:g} to {high:g}{hint}"
