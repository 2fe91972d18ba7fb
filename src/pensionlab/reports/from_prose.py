"""Candidates from sentences, and from lists of assumptions, which read like sentences."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pensionlab.reports.candidates import Candidate
from pensionlab.reports.context import Period, Setting
from pensionlab.reports.dates import DATE, YEAR, years_in
from pensionlab.reports.fields import FIELDS
from pensionlab.reports.numbers import parse_number
from pensionlab.reports.prose import Prose
from pensionlab.reports.vocabulary import OTHER_BENEFIT

_RATE = r"(?<![\d.,/-])(?P<value>\d{1,2}(?:\.\d{1,3}|[ -]?[½¼¾]|[ -][13]/[24])?) ?(?:%|percent\b|per cent\b)"
_DOLLARS = r"(?P<value>\$ ?\d[\d,]*\d(?:\.\d+)?(?: [mb]illion)?|\$ ?\d(?:\.\d+)? [mb]illion)"
_COUNT = r"(?<![\d$.,])(?!(?:19|20)\d\d)(?P<value>\d{1,3}(?:,\d{3})*)"
_WHEN = rf"(?:,? (?:as of|at|on|for the (?:fiscal |plan )?years? end\w+) {DATE}(?:,? and {YEAR})?,?)?"
_IS = r" (?:is|was|were|are|of|totall?ed|totals|amounted to|equals)(?: approximately)? "
_TIE = r"[^%\d.;]"  # words that tie a name to its rate
_RETURN = (
    r"(?:investment (?:rate of )?returns?|rate of (?:investment )?return|discount rate|interest rate"
    r"|rate of interest|investment (?:earnings|yield)|valuation (?:interest )?rate)"
)
_FRACTIONS = {"½": ".5", "¼": ".25", "¾": ".75", "1/2": ".5", "1/4": ".25", "3/4": ".75"}


class Phrase(NamedTuple):
    field: str
    pattern: re.Pattern[str]
    weight: float


def _phrase(field: str, pattern: str, weight: float = 1.0) -> Phrase:
    return Phrase(field, re.compile(pattern, re.IGNORECASE), weight)


_PAY = r"(?:final|average|highest|FA[SCE]\b|AFC|AMC)"
PHRASES = (
    _phrase("discount_rate", rf"(?:assumed|actuarial|expected|valuation) (?:\w+ ){{0,3}}?{_RETURN}{_TIE}{{0,70}}{_RATE}"),
    _phrase("discount_rate", rf"{_RETURN} assumption{_TIE}{{0,50}}{_RATE}"),
    _phrase("discount_rate", rf"(?:investment rate of return|discount rate){_TIE}{{0,70}}{_RATE}", 0.8),
    _phrase("discount_rate", rf"(?:{_RETURN}|\binterest)[^%\d]{{0,110}}{_RATE},? \(?(?:per (?:annum|year)|compounded|net of)"),
    _phrase("discount_rate", rf"{_RATE} (?:assumed (?:\w+ )?{_RETURN}|{_RETURN} assumption|discount rate)", 0.6),
    _phrase("discount_rate", rf"(?-i:Investment Return|Interest Rate|Interest):? {_RATE}", 0.4),
    _phrase("gasb_discount_rate", rf"rate used to measure the (?:\w+ )?(?:total pension liability|TPL){_WHEN}{_TIE}{{0,40}}{_RATE}"),
    _phrase("gasb_discount_rate", rf"single (?:equivalent )?(?:discount|interest) rate{_TIE}{{0,20}}{_RATE}"),
    _phrase("gasb_discount_rate", rf"calculated using (?:the|a) (?:current )?discount rate of {_RATE}"),
    _phrase("inflation", rf"(?:inflation|\bCPI\b|consumer price index)(?:[ :*()]+(?:rates?|assumption|component|of|at|is|was"
            rf"|assumed|to|be|an?|annual|the|increases?|CPI|will|average))*[ :*()-]+{_RATE}"),
    _phrase("inflation", rf"{_RATE} (?:per (?:year|annum) )?(?:for |assumed |expected |annual |general |rate of )*"
            r"(?:price )?inflation(?! (?:rate )?(?:of |at )?\d)", 0.7),
    _phrase("normal_cost_rate", rf"normal cost(?: rate)?{_IS}{_RATE}", 0.6),
    _phrase("benefit_multiplier", rf"{_RATE} (?:of|times|x|multiplied by) {_TIE}{{0,25}}{_PAY}[^%.]{{0,90}}"
            r"(?:each|per|times|multiplied by|x) [^%.]{0,25}(?:years?|service)"),
    _phrase("benefit_multiplier", rf"{_RATE} (?:times|x|multiplied by|for each|per) (?:the )?(?:number of )?"
            r"(?:years?(?: of| for the first)|credited service|service credit)"),
    _phrase("benefit_multiplier", rf"(?:benefit|formula) (?:multiplier|accrual rate){_TIE}{{0,15}}{_RATE}"),
    _phrase("cola", r"(?:cost.of.living (?:adjustments?|increases?|allowances?)|\bCOLAs?|post.?retirement (?:benefit )?increases?)"
            rf"(?:[ :*()]+(?:COLA|of|is|are|at|have|has|been|assumed|to|be|rate|assumption))*[ :*()]+{_RATE}"),
    _phrase("cola", rf"{_RATE} (?:annual |automatic |compound(?:ed)? )+(?:cost.of.living|COLA)", 0.6),
    _phrase("actuarial_liability", rf"actuarial (?:accrued )?liability(?: \(AAL\))?(?: for benefits)?{_WHEN}{_IS}{_DOLLARS}", 0.6),
    _phrase("actuarial_assets", rf"actuarial value of (?:plan )?assets(?: \(AVA\))?{_WHEN}{_IS}{_DOLLARS}", 0.6),
    _phrase("market_assets", rf"(?:(?:market|fair) value of (?:plan )?assets|fiduciary net position){_WHEN}{_IS}{_DOLLARS}", 0.5),
    _phrase("total_pension_liability", rf"total pension liability(?: \(TPL\))?{_WHEN}{_IS}{_DOLLARS}", 0.5),
    _phrase("payroll", rf"(?:covered|total|annual|valuation) payroll(?: \([^)]*\))?{_WHEN}{_IS}{_DOLLARS}", 0.5),
    _phrase("actives", rf"{_COUNT} active (?:plan |contributing )?(?:members|participants|employees)", 0.4),
    _phrase("beneficiaries", rf"{_COUNT} (?:retirees|retired members|annuitants) and (?:their )?beneficiaries", 0.4),
)  # fmt: skip

_PAST = r"\bprior\b|previous|last (?:year|valuation)|formerly|\bfrom\W*$|\bif\b"
_NOT_THIS = {
    "discount_rate": r"\breal\b|actual|money.weighted|time.weighted|municipal|bond|lower|higher|decrease|increase"
    r"|credit|refund|member contributions|account|\bDROP\b|earned|market value|equivalen\w+ (?:basis|factor)",
    "inflation": r"(?:wage|salary|pay|payroll|medical|care) (?:\w+ )?inflation|inflation (?:\w+ )?plus|actual"
    r"|(?:above|over|plus|than|exceed\w*) (?:the )?(?:rate of )?(?:inflation|CPI)|(?:including|includes) inflation\W*$",
    "normal_cost_rate": r"employer|member|employee|\bnet\b|\btier\b",
    "benefit_multiplier": r"disab|death|surviv|reduc",
    "actuarial_liability": r"unfunded|increase|decrease",
}
_VETOES = {field: re.compile(rf"{_PAST}|{_NOT_THIS.get(field, '(?!)')}", re.IGNORECASE) for field in FIELDS}
# Notes to the ten-year schedule of contributions give the assumptions of an earlier valuation.
_EARLIER_VALUATION = re.compile(r"used to determine (?:the )?(?:\w+ ){0,4}contribution", re.IGNORECASE)


def prose_candidates(prose: Prose, setting: Setting, period: Period) -> Iterator[Candidate]:
    for phrase in PHRASES:
        for match in phrase.pattern.finditer(prose.text):
            start, end = match.span("value")
            lead = prose.before(match.start(), 30) + prose.text[match.start() : start]
            if _VETOES[phrase.field].search(_without_other_items(lead, match)):
                continue
            if re.match(r" ?(?:%|percent) ?(?:to|-) ?\d", prose.text[end : end + 16]):
                continue  # a range, or the old one of two rates
            is_rate = FIELDS[phrase.field].unit == "fraction"
            number = parse_number(_decimal(match["value"]) + "%" if is_rate else match["value"])
            if not number:
                continue
            sentence = prose.before(start) + prose.after(start)
            source = prose.source(start, end + is_rate)
            weight = phrase.weight * setting.weight
            if max(years_in(sentence), default=period.first) < period.first:
                weight *= 0.25
            if _EARLIER_VALUATION.search(prose.text, max(0, start - 700), start):
                weight *= 0.6
            if setting.is_other_benefit(source.box.top) or (not is_rate and OTHER_BENEFIT.search(sentence)):
                weight *= 0.2
            scale = number.scale or 1.0
            value = number.value if is_rate else float(round(number.value * scale))
            yield Candidate(phrase.field, value, weight, source, number.step * scale)


def _without_other_items(lead: str, match: re.Match[str]) -> str:
    """In a list, the words before a capitalised name belong to the item above."""
    name = match.string[match.start() : match.start("value")]
    if name[:1].isupper() and not re.search(
        r"(?:Wage|Salary|Real|Prior|Pay\w*|Unfunded|Employer) $", lead[: -len(name)]
    ):
        return name
    return lead


def _decimal(rate: str) -> str:
    return re.sub(r"[ -]?([½¼¾]|[13]/[24])", lambda match: _FRACTIONS.get(match[1], "?"), rate)
