"""Choosing each field's value, with the help of the arithmetic that ties a report's figures together."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, product

from pensionlab.reports.candidates import Candidate, Finding, Option, accepted_numbers
from pensionlab.reports.fields import FIELDS, unit_of
from pensionlab.reports.voting import decide, options_from

_CONTENDERS = 6
_CHECK_BONUS = 1.5
_CREDIBLE = 0.65
_ANCHORS = ("actuarial_liability", "total_pension_liability", "actives")

# Fields whose definitions differ a little within one report (with or without refunds, this year's payroll or
# next year's). Such values are not rivals.
_ALIKE = {
    "contributions": 0.02,
    "employer_contributions": 0.005,
    "payroll": 0.08,
    "benefit_payments": 0.08,
    "market_assets": 0.001,
    "actuarial_assets": 0.001,
}
# Benefit rules differ by tier, so they are taken only when one value all but stands alone.
_MARGINS = {"benefit_multiplier": 2.5, "cola": 2.5}

# Wide bounds on one field's ratio to another. They catch a wrong scale, a sub-plan or a mislabelled row.
# A field is tested against those above it.
_A_MEMBER = (3e3, 1.5e7)
_RATIOS: dict[str, dict[str, tuple[float, float]]] = {
    "actives": {},
    "beneficiaries": {"actives": (0.01, 60)},
    "inactive_vested": {"actives": (0.0005, 20)},
    "actuarial_liability": {"members": _A_MEMBER},
    "actuarial_assets": {"members": _A_MEMBER, "actuarial_liability": (0.08, 1.8)},
    "total_pension_liability": {"members": _A_MEMBER, "actuarial_liability": (0.75, 2.2)},
    "market_assets": {
        "members": _A_MEMBER,
        "actuarial_liability": (0.05, 1.9),
        "actuarial_assets": (0.62, 1.4),
        "total_pension_liability": (0.05, 1.9),
    },
    "payroll": {
        "actives": (6e3, 3e5),
        "actuarial_liability": (0.005, 1.5),
        "total_pension_liability": (0.005, 1.5),
    },
    "benefit_payments": {
        "beneficiaries": (1e3, 2.5e5),
        "actuarial_liability": (0.004, 0.16),
        "total_pension_liability": (0.004, 0.16),
    },
    "net_pension_liability": {"total_pension_liability": (-0.9, 1.0)},
    "employee_contributions": {"payroll": (0.001, 0.25)},
    "employer_contributions": {"payroll": (0.005, 3)},
    "contributions": {
        "payroll": (0.02, 3),
        "employee_contributions": (1, 1e3),
        "employer_contributions": (1, 50),
    },
}
# Narrower than a field's limits: beyond these a printed rate is almost surely something else.
_USUAL = {
    "discount_rate": (0.04, 0.095),
    "gasb_discount_rate": (0.02, 0.095),
    "inflation": (0.015, 0.06),
    "normal_cost_rate": (0.04, 0.6),
    "benefit_multiplier": (0.009, 0.04),
    "cola": (0.005, 0.05),
}

Options = dict[str, list[Option]]


def choose(candidates: Sequence[Candidate]) -> dict[str, Finding]:
    """Vote twice. The first vote shows which pages are about the whole plan, and they then count more."""
    weights = _page_weights(candidates, _vote(candidates))
    return _vote(c._replace(weight=c.weight * weights.get(c.source.page, 1.0)) for c in candidates)


def _page_weights(candidates: Sequence[Candidate], findings: dict[str, Finding]) -> dict[int, float]:
    known = accepted_numbers(findings)
    agree, differ = set(), set()
    for candidate in candidates:
        if candidate.field in _ANCHORS and known.get(candidate.field) and candidate.weight > 0.2:
            ratio = _number(candidate) / known[candidate.field]
            if abs(ratio - 1) < 1e-3:
                agree.add(candidate.source.page)
            elif 2e-3 < ratio < 0.9:  # anything smaller is a lost "in thousands"
                differ.add(candidate.source.page)
    return dict.fromkeys(differ, 0.5) | dict.fromkeys(agree, 1.4)


def _vote(candidates: Iterable[Candidate]) -> dict[str, Finding]:
    options = _options(candidates)
    for check, (fields, holds) in _IDENTITIES.items():
        _reward(options, fields, holds, check)
    findings: dict[str, Finding] = {}
    for field in dict.fromkeys([*_RATIOS, *FIELDS]):
        ranked = sorted(options.get(field, []), key=lambda option: -option.score)
        ranked = [option for option in ranked if option.score > 0]
        known = accepted_numbers(findings)
        plausible = [option for option in ranked if _is_in_proportion(field, option, known)]
        if field in (*_ANCHORS, "beneficiaries"):
            plausible = _favour_largest(plausible)
        if plausible:
            findings[field] = decide(plausible, _MARGINS.get(field, 1.35), _ALIKE.get(field, 0.0))
        elif ranked:
            findings[field] = Finding(tuple(ranked), 0.0, "it is out of proportion to the other values")
    return findings


def _options(candidates: Iterable[Candidate]) -> Options:
    by_field = defaultdict(list)
    for candidate in candidates:
        if _is_possible(candidate):
            by_field[candidate.field].append(candidate)
    options = {}
    for field, readings in by_field.items():
        unit = unit_of(field)
        unique = unit in ("dollars", "count")
        if unit == "dollars":
            readings = _with_missed_scales(readings)
        options[field] = options_from(readings, rounded=unit == "dollars", unique=unique)
        if unique:
            options[field] = _favour_whole_plan(options[field])
    return options


def _is_possible(candidate: Candidate) -> bool:
    if not isinstance(candidate.value, float) or candidate.field not in FIELDS:
        return True
    field = FIELDS[candidate.field]
    least, most = _USUAL.get(candidate.field, (field.least, field.most))
    return least <= candidate.value <= most


def _with_missed_scales(readings: Sequence[Candidate]) -> list[Candidate]:
    """A figure with the same digits as a finer one, a thousand times larger, lost its "in thousands"."""
    thousands = {round(_number(c) / 1e3) for c in readings if c.step < 1e3 and abs(_number(c)) > 1e7}
    return [
        c._replace(value=_number(c) * 1e3, step=1e3) if c.step == 1 and round(_number(c)) in thousands else c
        for c in readings
    ]


def _number(reading: Candidate | Option) -> float:
    return reading.value if isinstance(reading.value, float) else float("nan")


def _favour_whole_plan(options: list[Option]) -> list[Option]:
    """Where one value is the sum of others, it is the plan and they are its divisions.

    But if one of them is for health benefits, the sum is not the pension plan.
    """
    sound = [option for option in options[:_CONTENDERS] if option.score > 0]
    others = [option for option in options if "other benefit" in option.doubts and option.score < 0.5]
    factors: dict[Option, float] = {}
    for total in sound:
        rest = [option for option in sound if option is not total and _number(option) > 0]
        if any(_adds_up(total, (pension, other)) for pension in rest for other in others):
            factors[total] = 0.25
        elif "other benefit" not in total.doubts and _number(total) > 50:
            for parts in (parts for size in (2, 3, 4) for parts in combinations(rest, size)):
                if _adds_up(total, parts):
                    factors |= dict.fromkeys(parts, 0.3)
    return [option._replace(score=option.score * factors.get(option, 1.0)) for option in options]


def _favour_largest(options: list[Option]) -> list[Option]:
    """A report that covers several plans is taken to be about the largest."""
    largest = max((_number(option) for option in options if option.score >= _CREDIBLE), default=0.0)
    rescored = [
        option._replace(score=option.score * (_number(option) / largest) ** 0.35)
        if 0 < _number(option) < largest / 2
        else option
        for option in options
    ]
    return sorted(rescored, key=lambda option: -option.score)


def _adds_up(total: Option, parts: Sequence[Option]) -> bool:
    slack = sum(option.step for option in (total, *parts) if option.step > 1) / 2
    smallest = min(map(_number, parts))
    return smallest > 20 * slack and abs(sum(map(_number, parts)) - _number(total)) <= slack + (
        smallest > 1e5
    )


def _is_difference(whole: Option, part: Option, rest: Option) -> bool:
    slack = (whole.step + part.step + rest.step) * 0.6 + 1e-5 * _number(whole)
    return abs(abs(_number(whole) - _number(part)) - abs(_number(rest))) <= slack


def _is_ratio(whole: Option, part: Option, ratio: Option) -> bool:
    return abs(_number(part) / _number(whole) - _number(ratio)) <= 0.6 * ratio.step + 1e-4


_IDENTITIES = {
    "liability - assets = unfunded liability": (
        ("actuarial_liability", "actuarial_assets", "unfunded_liability"),
        _is_difference,
    ),
    "assets / liability = funded ratio": (
        ("actuarial_liability", "actuarial_assets", "funded_ratio"),
        _is_ratio,
    ),
    "total liability - net position = net liability": (
        ("total_pension_liability", "market_assets", "net_pension_liability"),
        _is_difference,
    ),
    "employer + employee = total contributions": (
        ("contributions", "employer_contributions", "employee_contributions"),
        _is_difference,
    ),
}


def _reward(options: Options, fields: Sequence[str], holds: Callable[..., bool], check: str) -> None:
    """Raise the score of each option that takes part in a true identity."""
    contenders = [[o for o in options.get(field, [])[:_CONTENDERS] if o.score > 0] for field in fields]
    passed = [triple for triple in product(*contenders) if holds(*triple)]
    for position, field in enumerate(fields):
        good = {triple[position] for triple in passed}
        options[field] = [
            o._replace(score=o.score * _CHECK_BONUS, checks=(*o.checks, check)) if o in good else o
            for o in options.get(field, [])
        ]


def _is_in_proportion(field: str, option: Option, known: dict[str, float]) -> bool:
    known = known | {"members": known.get("actives", 0.0) + known.get("beneficiaries", 0.0)}
    bounds = _RATIOS.get(field, {}).items()
    return all(
        low <= _number(option) / known[other] <= high for other, (low, high) in bounds if known.get(other)
    )
