"""Which plan a report is about, at what date, and by what cost method."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from pensionlab.reports.candidates import Candidate, Finding, Source
from pensionlab.reports.context import Period
from pensionlab.reports.dates import DATE, ends_or_starts_month, parse_date
from pensionlab.reports.fields import STATES
from pensionlab.reports.layout import Page
from pensionlab.reports.prose import Prose
from pensionlab.reports.voting import decide, options_from

_COVER_PAGES = 3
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

_METHODS = (
    ("other", r"frozen (?:entry age|initial liability|attained age)|attained age normal"),
    ("EAN", r"(?<!frozen )entry.age(?! (?:and|\d|is|of))"),
    ("PUC", r"projected.unit.credit"),
    ("aggregate", r"aggregate (?:actuarial )?(?:cost|funding|method)|(?<=method) ?:? aggregate"),
)

_WORD = r"(?:[A-Z][\w'.&-]*,?|of|and|for|the|&)"
_KIND_OF_PLAN = (
    r"(?:retirement|pension|annuity and benefit|defined benefit)(?: and relief| trust| income)?"
    r" (?:system|plan|fund|association|trust fund)s?|fund for retirement"
)
_PLAN_NAME = re.compile(rf"(?:{_WORD} ){{0,9}}?(?i:{_KIND_OF_PLAN})\b(?: (?i:of|for)(?: {_WORD}){{1,8}})?")
_NOT_NAME = re.compile(
    r"^.*\b(?:report|valuation|summary|information|statements?|results|trustees|board|section|schedules?)\b"
    r"(?: (?:of|for|on))?(?: the)? |^(?:(?:the|of|for|and) )+"
    r"|(?:,|\.| (?:and|of|for|the|as|actuarial|notes)\b(?: (?:valuation|report).*)?)+$",
    re.IGNORECASE,
)
_GENERIC = re.compile(
    r"(?i)\b(?:retirement|pension|defined|benefit|annuity|and|trust|system|plan|fund|total|the)s?\b"
)


def valuation_date(proses: Sequence[Prose]) -> Finding | None:
    """The latest well-supported date: reports also cite the valuations before theirs."""
    cover = _cover_date(proses)
    found = [cover] if cover else []
    for prose in proses:
        for pattern, weight in _VALUATION_DATES:
            for match in re.finditer(pattern, prose.text, re.IGNORECASE):
                day = parse_date(match["date"])
                other = re.search(r"next|prior|previous|last|will", prose.before(match.start(), 60), re.I)
                if day and not other and ends_or_starts_month(day):
                    found.append(Candidate("valuation_date", day, weight, prose.source(*match.span("date"))))
    options = options_from(found)
    if not options:
        return None
    if cover:
        return decide(options)
    end = _year_end(proses)
    possible = [
        option for option in options if not end or str(option.value) <= str(end + timedelta(1))
    ] or options
    if end and all(str(option.value) < str(end - _OLDEST_VALUATION) for option in possible):
        return Finding(tuple(options), 0.0, "it is too long before the year of the report")
    credible = [option for option in possible if option.score >= min(0.4 * possible[0].score, 1.5)]
    latest = max(credible, key=lambda option: str(option.value))
    # June 30 and July 1 are one date to an actuary, so the commoner spelling stands.
    same = [option for option in credible if _days_apart(option.value, latest.value) <= 1]
    rest = [
        option._replace(score=min(option.score, same[0].score / 3)) for option in options if option != same[0]
    ]
    return decide([same[0], *rest])


def _days_apart(one: object, other: object) -> int:
    return abs((date.fromisoformat(str(one)) - date.fromisoformat(str(other))).days)


def _cover_date(proses: Sequence[Prose]) -> Candidate | None:
    """The date under the title of a funding valuation."""
    cover = next((prose for prose in proses[:_COVER_PAGES] if len(prose.text) > 20), None)
    if not cover or len(cover.text) > _MOST_COVER_CHARACTERS:
        return None
    title = cover.text[:400]
    if not re.search(r"valuation", title.replace(" ", ""), re.I) or re.search(
        r"\bGASB?\b|financial report", title, re.I
    ):
        return None
    for match in re.finditer(DATE, title, re.IGNORECASE):
        day = parse_date(match[0])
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
            if day := parse_date(match["date"]):
                pages[day].add(prose.page)
    most = max(map(len, pages.values()), default=0)
    often = [day for day, where in pages.items() if len(where) >= most / 2]
    cover = " ".join(prose.text[:400] for prose in proses[:1])
    on_cover = [day for text in re.findall(DATE, cover, re.IGNORECASE) if (day := parse_date(text))]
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


def cost_method_candidates(prose: Prose) -> Iterator[Candidate]:
    mentions = [
        (method, match)
        for method, pattern in _METHODS
        for match in re.finditer(pattern, prose.text, re.IGNORECASE)
    ]
    # A glossary names several methods. GASB prescribes entry age for accounts, whatever a plan funds by.
    is_glossary = len({method for method, _ in mentions}) > 2 or re.search("(?i)glossary", prose.text[:200])
    is_accounts = re.search(r"GASB|total pension liability", prose.text, re.IGNORECASE)
    for method, match in mentions:
        before, after = prose.before(match.start()), prose.after(match.end())
        source = prose.source(*match.span())
        if re.search(
            r"(?:from|previous\w*|prior|instead of|rather than)(?: \w+){0,3} $", before, re.IGNORECASE
        ):
            yield Candidate("cost_method", method, 0.0, source, doubt="replaced" if "chang" in before else "")
            continue
        declared = re.search(r"(?:cost|funding) method\W{0,3}(?:\w+\W+){0,4}$", before, re.IGNORECASE)
        if declared or re.search(r"method|actuarial cost", before[-60:] + match[0] + after, re.IGNORECASE):
            weight = (1.0 if declared else 0.6) * (0.75 if is_accounts and method == "EAN" else 1.0)
            yield Candidate("cost_method", method, weight * (0.3 if is_glossary else 1.0), source)


def plan_name(pages: Sequence[Page], stating_liability: set[int]) -> Finding | None:
    """The name that heads the most pages, above all the cover and those that state the liability."""
    found = []
    spellings: dict[str, str] = {}
    for page in pages:
        for text, source in _title_texts(page):
            for match in _PLAN_NAME.finditer(text):
                name = _NOT_NAME.sub("", match[0]).strip()
                own_words = _GENERIC.sub("", name).split()
                if not own_words or not re.search(r"(?i)system|plan|fund|association", name):
                    continue
                key = re.sub(r"[^a-z]", "", name.lower())
                if spellings.setdefault(key, name).isupper():
                    spellings[key] = name
                is_key_page = page.number <= _COVER_PAGES or page.number in stating_liability
                weight = (4.0 if is_key_page else 1.0) * min(len(own_words), 3) / 3
                found.append(Candidate("plan_name", key, weight, source))
    options = options_from(found)
    if not options:
        return None
    # Shorter forms of a name are no rivals to it.
    best = next(o for o in sorted(options, key=lambda o: -len(str(o.value)))
                if str(options[0].value) in str(o.value) and o.score >= 0.7 * options[0].score)  # fmt: skip
    rivals = [option for option in options if str(option.value) not in str(best.value)]
    named = [
        option._replace(value=_in_title_case(spellings[str(option.value)])) for option in [best, *rivals]
    ]
    return decide(named, margin=0.0)


def _title_texts(page: Page) -> Iterator[tuple[str, Source]]:
    """The lines at the head and foot of a page, alone and joined to the next, for names that take two."""
    lines = page.lines if page.number <= _COVER_PAGES else (*page.lines[:5], *page.lines[5:][-3:])
    for index, line in enumerate(lines):
        for cell in line.cells:
            yield cell.text, Source(page.number, line.text, cell.box)
        for more in (2, 3):
            run = lines[index : index + more]
            if len(run) == more and all(len(part.cells) == 1 and len(part.text) < 50 for part in run):
                text = " ".join(part.text for part in run)
                yield text, Source(page.number, text, line.box)


def _in_title_case(name: str) -> str:
    if not name.isupper():
        return name
    small = ("of", "and", "for", "the")
    return " ".join(word if word in small else word.capitalize() for word in name.lower().split())


def state(proses: Sequence[Prose], name: str) -> Finding | None:
    """The state in the plan's name, or else the one that is named far more than any other."""
    codes = {full.lower(): code for code, full in STATES.items()}
    names = "|".join(sorted(codes, key=len, reverse=True))
    pattern = re.compile(
        rf"\b({names})\b(?! (?:city|county|street|avenue|stock|\d{{5}})|,? D\.?C)", re.IGNORECASE
    )
    in_name = {match.lower() for match in pattern.findall(name)}
    found = []
    for prose in proses:
        for match in pattern.finditer(prose.text):
            official = re.search(
                r"(?:state|commonwealth) of $", prose.before(match.start(), 20), re.I
            ) or re.match(
                r" (?:\w+ )?(?:statute|code|law|legislature|constitution)", prose.after(match.end()), re.I
            )
            weight = 3.0 if match[1].lower() in in_name else 1.0 if official else 0.3
            found.append(Candidate("state", codes[match[1].lower()], weight, prose.source(*match.span())))
    return decide(options_from(found), margin=2.0) if found else None
