"""What the paper says about projections, required contributions and their regressions."""

from collections.abc import Iterator

import pandas as pd

from pensionlab.exhibits.drawing.style import TERMS
from pensionlab.exhibits.samples import Tables, current_rates, pool_members, pooled, sampled
from pensionlab.plans.labels import POOL_ID
from pensionlab.publish.paper.wording import counted, lasting, listed, percent, points, relative, rise_or_fall
from pensionlab.stabilization.indicators import benefit_change
from pensionlab.stabilization.ledger import TARGET_YEARS

_CRITICAL_T = 1.96


def in_brief(tables: Tables) -> Iterator[str]:
    required, years = _required(tables), _years(tables)
    yield (
        f"For {pool(tables)}, assets that earn 2.5% in real terms {lasting(years['2.5'])} at today's contribution "
        f"rate. Debt is stable in the long run if contributions {rise_or_fall(required['long_run', '2.5', 0])} of "
        f"payroll, and is paid off in {TARGET_YEARS} years if they {rise_or_fall(required['full_funding', '2.5', 0])}."
    )


def pool(tables: Tables) -> str:
    plans = pool_members(tables["plans"], tables["calibration"])
    return (
        "one composite plan"
        if plans["source"].eq("printed").all()
        else f"a pool of {counted(len(plans), 'plan')}"
    )


def outlook(tables: Tables) -> Iterator[str]:
    change, years = benefit_change(pooled(tables["projections"])), _years(tables)
    today = current_rates(tables["plans"], tables["exhaustion"])[POOL_ID]
    first, peak, last = change.index[0], change.idxmax(), change.index[-1]
    if peak == first:
        yield (
            f"Relative to the economy, benefits never pass their level of {first}, and end "
            f"{relative(change[last])} it."
        )
    elif peak == last:
        yield (
            f"Relative to the economy, benefits are still rising in {last}, at {relative(change[last])} "
            f"their level of {first}."
        )
    else:
        yield (
            f"Relative to the economy, benefits peak in {peak} at {relative(change[peak])} their level of {first}, "
            f"and end the projection {relative(change[last])} it."
        )
    rate = f"With contributions held at {percent(today, 1)} of payroll, pooled assets"
    if years.isna().all():
        yield f"{rate} outlast the projection on every path of returns."
    else:
        yield f"{rate} {listed(f'{lasting(years[path])} at {path}%' for path in ('0', '2.5', '5'))}, in real terms."


def contributions(tables: Tables) -> Iterator[str]:
    required = _required(tables)
    cases = (f"{rise_or_fall(required['long_run', path, 0])} at {path}%" for path in ("0", "2.5", "5"))
    yield f"For debt to be stable in the long run, contributions as a share of payroll would {listed(cases)}."
    if ("long_run", "market", 0) in required:
        rate = percent(tables["safe_rate"]["real_rate"].item(), 2)
        yield f"At the safe rate of {rate} they would {rise_or_fall(required['long_run', 'market', 0])}."
    now, later, funded = (
        required[exercise, "2.5", delay]
        for exercise, delay in (("long_run", 0), ("long_run", 10), ("full_funding", 0))
    )
    yield (
        f"At 2.5%, waiting ten years {'raises' if later > now else 'lowers'} the change to {points(later)} points. "
        f"Full funding needs {points(abs(funded - now))} points {'more' if funded > now else 'less'} than stability."
    )
    plans = sampled(tables["stabilization"], tables["plans"])
    changes = plans.query("exercise == 'long_run' and returns == '2.5' and delay_years == 0")[
        "contribution_change"
    ]
    yield (
        f"Taken one at a time at that return, {(changes > 0).sum()} of {counted(len(changes), 'plan')} need an "
        f"increase, and the middle half need changes of {points(changes.quantile(0.25))} to "
        f"{points(changes.quantile(0.75))} points."
    )


def regressions(tables: Tables) -> Iterator[str]:
    estimates = tables["regressions"].query("term != 'constant'")
    if estimates.empty:
        yield "This study has too few plans for a regression."
        return
    yield f"We regress the required change on plans' characteristics, across {counted(estimates['n'].max(), 'plan')}."
    for term, name in TERMS.items():
        if len(found := estimates[estimates["term"] == term]):
            sign = "positive" if 2 * (found["coefficient"] > 0).sum() >= len(found) else "negative"
            agreeing = found[(found["coefficient"] > 0) == (sign == "positive")]
            clear = (agreeing["coefficient"].abs() > _CRITICAL_T * agreeing["robust_std_error"]).sum()
            yield (
                f"The {name[0].lower()}{name[1:]} has a {sign} coefficient in {len(agreeing)} of {len(found)} "
                f"regressions, and {clear or 'none'} of those {'is' if clear <= 1 else 'are'} significant."
            )
        elif term != "constant":
            yield f"The {name[0].lower()}{name[1:]} is left out, because this study's data cannot identify it."
    yield "Significance is at 5%, with robust standard errors."


def _required(tables: Tables) -> pd.Series:
    changes = pooled(tables["stabilization"]).set_index(["exercise", "returns", "delay_years"])
    return changes["contribution_change"].sort_index()


def _years(tables: Tables) -> pd.Series:
    return pooled(tables["exhaustion"]).set_index("returns")["years"]
