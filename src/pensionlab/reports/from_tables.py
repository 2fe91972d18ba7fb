"""Candidates from the figures of one page's tables."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from pensionlab.reports.candidates import Candidate, Doubt
from pensionlab.reports.context import Period, Setting
from pensionlab.reports.fields import FIELDS
from pensionlab.reports.figures import Figure, Figures
from pensionlab.reports.vocabulary import IN_PAY, NOT_IN_PAY, OTHER_BENEFIT, full_label, meanings, plain

_UNITS: dict[str, str] = {name: field.unit for name, field in FIELDS.items()} | {
    "unfunded_liability": "dollars",
    "funded_ratio": "fraction",
    "active_part": "count",
}
_SIGNED = ("unfunded_liability", "net_pension_liability")
_SUPERSEDED = re.compile(r"\b(?:prior|previous|old|before|last year|expected|preceding)\b", re.IGNORECASE)
_NOT_A_LEVEL = re.compile(
    r"change|increase|decrease|difference|variance|average|\bmale|female", re.IGNORECASE
)
_TOTAL = re.compile(r"\b(?:totals?|combined|aggregate|all (?:plans|groups|members))\b", re.IGNORECASE)
_CLOSING_ROW = re.compile(r"(?:balances?|total)(?: as of| at)?(?: end of year)?")
_NOT_A_FLOW = re.compile(r"present value|liabilit(?:y|ies)$|normal cost|receivable|payable|reserve", re.I)
_FLOWS = ("benefit_payments", "contributions", "employee_contributions", "employer_contributions")

Reading = tuple[Figure, float, Doubt]


def table_candidates(rows: Sequence[Figures], setting: Setting, period: Period) -> list[Candidate]:
    found = []
    for field, (figure, weight, doubt) in [*_by_row(rows, period), *_by_column(rows, period)]:
        if field in _FLOWS and _is_not_a_flow(figure):
            continue
        found.append(_candidate(field, (figure, weight, doubt), setting))
    return found + list(_summed_counts(rows, setting, period))


def _is_not_a_flow(figure: Figure) -> bool:
    headings = [heading for heading in figure.row.headings[:2] if "pension liability" not in heading.lower()]
    return any(_NOT_A_FLOW.search(heading.rstrip(":")) for heading in headings)


def _candidate(field: str, reading: Reading, setting: Setting) -> Candidate:
    figure, weight, doubt = reading
    about = f"{figure.row.label} {figure.column} {figure.spanner}"
    says_pension = re.search(r"pension|defined benefit", about, re.IGNORECASE)
    if not says_pension and (OTHER_BENEFIT.search(about) or setting.is_other_benefit(figure.source.box.top)):
        doubt = doubt if doubt == "earlier" else "other benefit"
    value, step = figure.number.value, figure.number.step
    if _UNITS[field] == "dollars":
        # A note such as "in thousands" may belong to another table on the page.
        if abs(figure.dollars) < FIELDS["market_assets"].most:
            value, step = figure.dollars, figure.dollar_step
        value = value if field in _SIGNED else abs(value)
    return Candidate(field, value, weight * setting.weight, figure.source, step, doubt)


def fits(field: str, figure: Figure) -> bool:
    """Whether a figure is printed in the way that the field's values are."""
    number, unit = figure.number, _UNITS[field]
    if unit == "fraction":
        return number.percent and number.value > 0
    if number.percent or re.search(r"%|percent|ratio\b", figure.column, re.IGNORECASE):
        return False
    if unit == "dollars":
        return abs(figure.dollars) >= 5000
    is_money = number.dollar or re.search(r"amount|benefits?$|payroll|salar|liabilit|\$", figure.column, re.I)
    return number.step == 1 and not is_money and not number.scale and 0 < number.value < 2e6


def _by_row(rows: Sequence[Figures], period: Period) -> Iterator[tuple[str, Reading]]:
    """Tables with an item on each row, and years or plans across."""
    for figures in rows:
        row = figures[0].row
        if row.dated:
            continue
        label = full_label(row.label, row.headings)
        for field, weight in meanings(label):
            if _UNITS[field] == "count" and _counts_money(figures):
                continue
            if field == "normal_cost_rate" and not re.search("total|gross", label):
                weight *= 0.6  # may be the employer's share alone
            for figure, share, doubt in current_columns([f for f in figures if fits(field, f)], period):
                yield field, (figure, weight * share, doubt)


def _counts_money(figures: Figures) -> bool:
    """Rows of liabilities and of payroll by group have the same labels as rows of members."""
    heading = " ".join(figures[0].row.headings[:2])
    about_money = re.search(
        r"liabilit|present value|payroll|salar|average|annual|reserve|cost", heading, re.I
    )
    about_people = re.search(
        r"number|count\b|membership|participant|census|consisted|covered by", heading, re.I
    )
    return figures[0].number.dollar or bool(about_money and not about_people)


def current_columns(figures: Figures, period: Period) -> Iterator[Reading]:
    """Of the figures on a row, the latest; and of several plans or tiers, their total."""
    figures = [f for f in figures if not _NOT_A_LEVEL.search(f.column) or _SUPERSEDED.search(f.column)]
    years = {figure.year for figure in figures if figure.year}
    if max(years, default=0) > period.last + 2:
        return  # a projection
    latest = max((year for year in years if year <= period.last), default=min(years, default=0))
    current = []
    for figure in figures:
        if figure.year and (figure.year < latest or figure.year < period.first):
            yield figure, 0.0, "earlier"
        elif _SUPERSEDED.search(figure.column) and len(figures) > 1:
            yield figure, 0.0, "earlier"
        elif figure.year and figure.year > latest:
            yield figure, 0.3, ""
        else:
            current.append(figure)
    if current:
        dated = 0.75 if not latest else 0.5 if latest > period.last else 1.0
        yield from ((figure, share * dated, doubt) for figure, share, doubt in _whole_plan(current))


def _whole_plan(figures: Figures) -> Iterator[Reading]:
    others = [f for f in figures if OTHER_BENEFIT.search(f"{f.column} {f.spanner}")]
    if others:
        # Then a grand total includes what is not a pension.
        totals = [f for f in figures if _is_sum_of_rest(f, figures) and any(o.number.value for o in others)]
        yield from ((figure, 0.0, "other benefit") for figure in others + totals)
        figures = [figure for figure in figures if figure not in others + totals]
    totals = [figure for figure in figures if _is_sum_of_rest(figure, figures)] or [
        figure for figure in figures if _TOTAL.search(f"{figure.column} {figure.spanner}")
    ]
    whole = totals or figures
    values = {figure.number.value for figure in whole}
    for figure in figures:
        if figure in whole:
            yield figure, 1 / len(values), ""
        elif figure.number.value not in values:
            yield figure, 0.0, "part"


def _is_sum_of_rest(figure: Figure, figures: Figures) -> bool:
    total = sum(other.number.value for other in figures)
    return len(figures) > 2 and abs(total - 2 * figure.number.value) <= figure.number.step * (
        len(figures) // 2
    )


def _by_column(rows: Sequence[Figures], period: Period) -> Iterator[tuple[str, Reading]]:
    """Tables with a year on each row, such as the schedule of funding progress."""
    tables = defaultdict(list)
    for figures in rows:
        if figures[0].row.dated or _CLOSING_ROW.fullmatch(plain(figures[0].row.label)):
            tables[figures[0].table].append(figures)
    for table in tables.values():
        years = [figures[0].year for figures in table if figures[0].year]
        if max(years, default=0) > period.last + 2:
            continue
        latest = max((year for year in years if year <= period.last), default=0)
        current = [f for f in table if not f[0].year or f[0].year == latest >= period.first]
        for figures in table:
            is_current = figures in current
            if not is_current and (figures[0].year or 0) > latest:
                continue
            for figure in figures:
                for field, weight in _column_meanings(figure):
                    if not fits(field, figure):
                        continue
                    share = weight / len(current) * (1.0 if figure.year else 0.6) if is_current else 0.0
                    yield field, (figure, share, "" if is_current else "earlier")


def _column_meanings(figure: Figure) -> tuple[tuple[str, float], ...]:
    column = plain(figure.column)
    if found := meanings(column):
        return found
    if re.fullmatch(r"(?:total )?(?:number|no|count|members)(?: of members)?|total", column):
        subject = plain(f"{figure.spanner} {' '.join(figure.row.headings[-1:])}")
        if re.search(r"(?<!in)active member", subject):
            return (("actives", 0.7),)
        if re.search(r"retir\w+ and beneficiar", subject) and not re.search(
            "added|removed", plain(figure.spanner)
        ):
            return (("beneficiaries", 0.5),)
    return ()


def _summed_counts(rows: Sequence[Figures], setting: Setting, period: Period) -> Iterator[Candidate]:
    """Members who are listed by kind with no total: retired, disabled and survivors; vested and not."""
    parts: dict[tuple[str, int], list[tuple[frozenset[str], Figure]]] = defaultdict(list)
    for figures in rows:
        row = figures[0].row
        label = full_label(row.label, row.headings)
        kinds = frozenset(kind for kind, pattern in IN_PAY.items() if pattern.search(label))
        if "active_part" in dict(meanings(label)):
            field, kinds = "actives", frozenset({"unvested" if re.search(r"\bno[nt]", label) else "vested"})
        elif kinds and not NOT_IN_PAY.search(label) and len(label.split()) < 8:
            field = "beneficiaries"
            if not {"retired", "survivors"} <= kinds and len(kinds) > 1:
                kinds -= {"retired"}  # "disabled retirees"
        else:
            continue
        if not row.dated and not _counts_money(figures):
            counts = [figure for figure in figures if fits(field, figure)]
            for figure, share, _ in current_columns(counts, period):
                if share >= 0.75:
                    parts[field, figure.table].append((kinds, figure))
    for (field, _), listed in parts.items():
        every = [kind for kinds, _ in listed for kind in kinds]
        needed = {"vested", "unvested"} if field == "actives" else {"retired", "survivors"}
        if len(listed) > 1 and needed <= set(every) and len(every) == len(set(every)):
            first = listed[0][1]
            evidence = " + ".join(f"{f.row.label} {f.number.value:,.0f}" for _, f in listed)
            total = first._replace(
                number=first.number._replace(value=sum(figure.number.value for _, figure in listed)),
                source=first.source._replace(line=f"Sum: {evidence}"),
            )
            yield _candidate(field, (total, 0.9, ""), setting)
