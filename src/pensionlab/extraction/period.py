"""A report's valuation date, and the years whose figures are current."""

import re
from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta

from pensionlab.extraction.candidates import Candidate, Finding, Option
from pensionlab.extraction.context import Period
from pensionlab.extraction.dates import DATE, ends_or_starts_month, printed_date
from pensionlab.extraction.prose import Prose
from pensionlab.extraction.voting import decide, options_from

COVER_PAGES = 3
_MOST_COVER_CHARACTERS = 1200
_OLDEST_VALUATION = timedelta(days=31 * 31)  # GASB allows 30 months and a day
_VALUATION_DATES = (
    (rf"valuation date:? {DATE} (?P<date>{DATE})", 1.0),  # over two columns
    (rf"valuation date(?: \(VD\))?:?(?: of| is| was)? (?P<date>{DATE})", 1.0),
    (
        rf"valuations?(?: report| results)?(?: performed| prepared)?,? (?:as of|dated|at) (?P<date>{DATE})",
        1.0,
    ),
    (rf"valuation (?:report )?(?:of|for) [^.]{{5,90}}? as of (?P<date>{DATE})", 0.7),
    (rf"(?P<date>{DATE}),? (?:annual )?(?:actuarial |funding )?valuation(?! date)", 0.6),
    (rf"(?P<date>{DATE}),? the (?:date of the )?(?:most recent|latest) actuarial valuation", 1.0),
)
_YEAR_END = re.compile(
    rf"(?:years? end(?:ed|ing)|measurement date(?: of)?:?) (?P<date>{DATE})", re.IGNORECASE
)


def valuation_date(proses: Sequence[Prose]) -> Finding | None:
    """The latest well-supported date: reports also cite the valuations before theirs."""
    cover = _cover_date(proses)
    found = [cover] if cover else []
    for prose in proses:
        for pattern, weight in _VALUATION_DATES:
            for match in re.finditer(pattern, prose.text, re.IGNORECASE):
                day = printed_date(match["date"])
                other = re.search(r"next|prior|previous|last|will", prose.before(match.start(), 60), re.I)
                if day and not other and ends_or_starts_month(day):
                    found.append(Candidate("valuation_date", day, weight, prose.source(*match.span("date"))))
    options = options_from(found)
    if not options:
        return None
    if cover:
        return decide(options)
    end = _year_end(proses)
    possible = [option for option in options if not end or _day(option) <= end + timedelta(1)] or options
    if end and all(_day(option) < end - _OLDEST_VALUATION for option in possible):
        return Finding(tuple(options), 0.0, "it is too long before the year of the report")
    credible = [option for option in possible if option.score >= min(0.4 * possible[0].score, 1.5)]
    latest = max(map(_day, credible))
    # June 30 and July 1 are one date to an actuary, so the commoner spelling stands.
    best = next(option for option in credible if (latest - _day(option)).days <= 1)
    rest = [option._replace(score=min(option.score, best.score / 3)) for option in options if option != best]
    return decide([best, *rest])


def _day(option: Option) -> date:
    return date.fromisoformat(str(option.value))


def _cover_date(proses: Sequence[Prose]) -> Candidate | None:
    """The date under the title of a funding valuation."""
    cover = next((prose for prose in proses[:COVER_PAGES] if len(prose.text) > 20), None)
    if not cover or len(cover.text) > _MOST_COVER_CHARACTERS:
        return None
    title = cover.text[:400]
    is_accounts = re.search(r"\bGASB?\b|financial report", title, re.IGNORECASE)
    if is_accounts or "valuation" not in title.replace(" ", "").lower():  # covers space their letters out
        return None
    for match in re.finditer(DATE, title, re.IGNORECASE):
        day = printed_date(match[0])
        is_contribution_year = re.search(
            r"year (?:end|beginn)|through|\bto $", title[: match.start()][-25:], re.I
        )
        if day and ends_or_starts_month(day) and not is_contribution_year:
            return Candidate("valuation_date", day, 6.0, cover.source(*match.span()))
    return None


def _year_end(proses: Sequence[Prose]) -> date | None:
    """The end of the year that a financial report covers: the latest of those that it often names."""
    pages = defaultdict(set)
    for prose in proses:
        for match in _YEAR_END.finditer(prose.text):
            if day := printed_date(match["date"]):
                pages[day].add(prose.page)
    most = max(map(len, pages.values()), default=0)
    often = [day for day, where in pages.items() if len(where) >= most / 2]
    cover = " ".join(prose.text[:400] for prose in proses[:1])
    on_cover = [day for text in re.findall(DATE, cover, re.IGNORECASE) if (day := printed_date(text))]
    return max(often + [day for day in on_cover[:1] if ends_or_starts_month(day)], default=None)


def report_period(proses: Sequence[Prose], valued: Finding | None) -> Period:
    end = _year_end(proses)
    day = valued.options[0].value if valued and valued.confidence else None
    if not isinstance(day, date):
        return Period(end.year - 1, end.year) if end else Period(0, date.max.year)
    # A valuation at January 1 has the accounts of the year before.
    first = (day - timedelta(1)).year
    if not end or _cover_date(proses):
        return Period(first, day.year)
    return Period(first, min(max(day.year, end.year), day.year + 2))
