"""How reports state each field in a sentence or in a list of assumptions."""

import re
from typing import NamedTuple

from pensionlab.extraction.dates import DATE, YEAR
from pensionlab.extraction.fields import FIELDS

_DIGITS = r"\d{1,2}(?:\.\d{1,3}|[ -]?[½¼¾]|[ -][13]/[24])?"
PERCENT = r" ?(?:%|percent\b|per cent\b)"
_RATE = rf"(?<![\d.,])(?<![\d%][/-])(?P<value>{_DIGITS}){PERCENT}"
_DOLLARS = r"(?P<value>\$ ?\d[\d,]*\d(?:\.\d+)?(?: [mb]illion)?|\$ ?\d(?:\.\d+)? [mb]illion)"
_COUNT = r"(?<![\d$.,])(?P<value>\d{1,3}(?:,\d{3})*)"
_WHEN = rf"(?:,? (?:as of|at|on|for the (?:fiscal |plan )?years? end\w+) {DATE}(?:,? and {YEAR})?,?)?"
_IS = rf"{_WHEN} (?:is|was|were|are|of|totall?ed|totals|amounted to|equals)(?: approximately)? "
_TIE = r"[^%\d.;]"  # the words that tie a name to its rate
_RETURN = (
    r"(?:investment (?:rate of )?returns?|rate of (?:investment )?return|discount rate|interest rate"
    r"|rate of interest|investment (?:earnings|yield)|valuation (?:interest )?rate)"
)
_FINAL_PAY = r"(?:final|average|highest|FA[SCE]\b|AFC|AMC)"
_INFLATION_WORDS = (
    "rates?|assumption|component|of|at|is|was|assumed|to|be|an?|annual|the|increases?|CPI|will|average|in"
    "|this|valuation|used|for|currently|remains?|price|inflation|are"
)
_COLA = r"(?:cost.of.living (?:adjustment|increase|allowance)|\bCOLA|post.?retirement (?:\w+ )?increase)s?"
_COLA_WORDS = "COLA|of|is|are|at|have|has|been|assumed|to|be|rate|assumption"


class Phrase(NamedTuple):
    field: str
    pattern: re.Pattern[str]
    weight: float


def _phrases(field: str, *patterns: tuple[float, str]) -> list[Phrase]:
    return [Phrase(field, re.compile(pattern, re.IGNORECASE), weight) for weight, pattern in patterns]


PHRASES = (
    *_phrases(
        "discount_rate",
        (1.0, rf"(?:assumed|actuarial|expected|valuation) (?:[\w-]+ ){{0,3}}?{_RETURN}{_TIE}{{0,70}}{_RATE}"),
        (1.0, rf"(?:{_RETURN}|interest) assumption{_TIE}{{0,50}}{_RATE}"),
        (0.8, rf"(?:investment rate of return|discount rate){_TIE}{{0,70}}{_RATE}"),
        (
            1.0,
            rf"(?:{_RETURN}|\binterest)[^%\d]{{0,110}}{_RATE},? \(?(?:per (?:annum|year)|compounded|net of)",
        ),
        (0.6, rf"{_RATE} (?:assumed (?:\w+ )?{_RETURN}|{_RETURN} assumption|discount rate)"),
        (0.5, rf"(?-i:(?:Net )?Investment [Rr]eturn|Net investment return|Interest(?: [Rr]ate)?):? {_RATE}"),
    ),
    *_phrases(
        "gasb_discount_rate",
        (1.0, rf"used to measure the (?:\w+ )?(?:total pension liability|TPL){_WHEN}{_TIE}{{0,40}}{_RATE}"),
        (1.0, rf"single (?:equivalent )?(?:discount|interest) rate{_TIE}{{0,20}}{_RATE}"),
        (1.0, rf"calculated using (?:the|a) (?:current )?discount rate of {_RATE}"),
    ),
    *_phrases(
        "inflation",
        (
            1.0,
            rf"(?:inflation|\bCPI\b|consumer price index)"
            rf"(?:[ :*(),]+(?:{_INFLATION_WORDS}))*[ :*()-]+{_RATE}",
        ),
        (
            0.7,
            rf"{_RATE} (?:per (?:year|annum) )?(?:for |assumed |expected |annual |general |rate of )*"
            r"(?:price )?(?-i:inflation|Inflation(?=\)))(?! (?:rate )?(?:of |at )?\d)",
        ),
    ),
    *_phrases("normal_cost_rate", (0.6, rf"normal cost(?: rate)?{_IS}{_RATE}")),
    *_phrases(
        "benefit_multiplier",
        (
            1.0,
            rf"{_RATE} (?:of|times|x|multiplied by) {_TIE}{{0,25}}{_FINAL_PAY}[^%.]{{0,90}}"
            r"(?:each|per|times|multiplied by|x) [^%.]{0,25}(?:years?|service)",
        ),
        (
            1.0,
            rf"{_RATE} (?:times|x|multiplied by|for each|per) (?:the )?(?:number of )?"
            r"(?:years?(?: of| for the first)|credited service|service credit)",
        ),
        (1.0, rf"(?:benefit|formula) (?:multiplier|accrual rate){_TIE}{{0,15}}{_RATE}"),
    ),
    *_phrases(
        "cola",
        (1.0, rf"{_COLA}(?:[ :*()]+(?:{_COLA_WORDS}))*[ :*()]+{_RATE}"),
        (0.6, rf"{_RATE} (?:annual |automatic |compound(?:ed)? )+(?:cost.of.living|COLA)"),
    ),
    *_phrases(
        "actuarial_liability",
        (0.6, rf"actuarial (?:accrued )?liability(?: \(AAL\))?(?: for benefits)?{_IS}{_DOLLARS}"),
    ),
    *_phrases("actuarial_assets", (0.6, rf"actuarial value of (?:plan )?assets(?: \(AVA\))?{_IS}{_DOLLARS}")),
    *_phrases(
        "market_assets",
        (0.5, rf"(?:(?:market|fair) value of (?:plan )?assets|fiduciary net position){_IS}{_DOLLARS}"),
    ),
    *_phrases("total_pension_liability", (0.5, rf"total pension liability(?: \(TPL\))?{_IS}{_DOLLARS}")),
    *_phrases("payroll", (0.5, rf"(?:covered|total|annual|valuation) payroll(?: \([^)]*\))?{_IS}{_DOLLARS}")),
    *_phrases(
        "actives", (0.4, rf"{_COUNT} (?-i:active) (?:plan |contributing )?(?:members|participants|employees)")
    ),
    *_phrases(
        "beneficiaries",
        (0.4, rf"{_COUNT} (?-i:retirees|retired members|annuitants) and (?:their )?beneficiaries"),
    ),
)

# "... was lowered from 7.50% to 7.25%"
_FROM_TO = rf"[^%.;]{{0,80}}?from (?P<old>{_DIGITS}){PERCENT}(?: per \w+)? to {_RATE}"
CHANGES = (
    *_phrases("discount_rate", (0.7, rf"(?<!real ){_RETURN}{_FROM_TO}")),
    *_phrases("inflation", (0.7, rf"(?<!wage )(?<!salary )inflation{_FROM_TO}")),
)

_NOT_NOW = r"\bprior\b|previous|last (?:year|valuation)|formerly|\bfrom\W*$|\bif\b"
_SOMETHING_ELSE = {
    "discount_rate": r"\breal\b|actual|money.weighted|time.weighted|municipal|bond|lower|higher|decrease"
    r"|increase|credit|refund|(?:member|employee) contributions|accumulated"
    r"|account|\bDROP\b|earned|market value|compared|than"
    r"|equivalen\w+ (?:basis|factor)|actuarial value|(?<!assumed )actuarial rate of return (?:of|was|for)",
    "inflation": r"(?:wage|salary|pay|payroll|medical|care) (?:\w+ )?inflation|inflation (?:\w+ )?plus|actual"
    r"|(?:above|over|plus|than|exceed\w*) (?:the )?(?:rate of )?(?:inflation|CPI)|including inflation\W*$",
    "normal_cost_rate": r"employer|member|employee|\bnet\b|\btier\b",
    "benefit_multiplier": r"disab|death|surviv|reduc",
    "cola": r"equivalen|ad hoc|granted",
    "actuarial_liability": r"unfunded|increase|decrease",
}
# Words before a value that rule it out.
VETOES = {
    field: re.compile(rf"{_NOT_NOW}|{_SOMETHING_ELSE.get(field, '(?!)')}", re.IGNORECASE) for field in FIELDS
}
