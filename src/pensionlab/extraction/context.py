"""What surrounds a value: the period that the report covers, and what its page is about."""

import re
from typing import NamedTuple

from pensionlab.extraction.layout import Page
from pensionlab.extraction.vocabulary import OTHER_BENEFIT

_PENSION = re.compile(r"pensions?\b|retirement (?:benefits?|plan)|defined benefit", re.IGNORECASE)
_SUMMARY = re.compile(r"summary|highlights|principal (?:valuation )?results|key (?:valuation )?results", re.I)
_HYPOTHETICAL = re.compile(
    r"projection|stress test|scenario|low.default.risk|impact of|prior (?:method|assumptions)"
    r"|proportionate share|\btier (?:\d|[ivx]+)\b",
    re.IGNORECASE,
)
# The year just ended is measured against the rates that were assumed at its start.
_LOOKS_BACK = re.compile(r"value of assets|experience|\bgains?\b|asset valuation|history|historical", re.I)
_ASSUMED = ("discount_rate", "inflation")
_TITLE_LINES = 6
_TITLE_LENGTH = 110


class Period(NamedTuple):
    """The years whose figures are current. A report may value one year and account for the next."""

    first: int
    last: int


class PageContext(NamedTuple):
    weight: float
    weight_of_assumptions: float
    other_benefit_from: tuple[tuple[float, bool], ...]  # where the subject changes, from the top down

    def weight_of(self, field: str) -> float:
        return self.weight * (self.weight_of_assumptions if field in _ASSUMED else 1.0)

    def is_other_benefit(self, top: float) -> bool:
        """Whether this part of the page is about health benefits or a savings plan."""
        return next((other for start, other in reversed(self.other_benefit_from) if start <= top), False)


def page_context(page: Page) -> PageContext:
    titles = " ".join(line.text for line in page.lines[:_TITLE_LINES] if _is_title(line.text))
    weight = 0.4 if _HYPOTHETICAL.search(titles) else 1.3 if _SUMMARY.search(titles) else 1.0
    assumptions = 1.4 if "assumptions" in titles.lower() else 0.5 if _LOOKS_BACK.search(titles) else 1.0
    text = page.text
    other, pension = len(OTHER_BENEFIT.findall(text)), len(_PENSION.findall(text))
    changes = [(0.0, other > 2 * pension + 2)]
    for line in page.lines:
        subject = line.cells[0].text
        only_years = all(re.search(r"(?:19|20)\d\d$", cell.text) for cell in line.cells[1:])
        if only_years and _is_title(subject):
            names_other, names_pension = OTHER_BENEFIT.search(subject), _PENSION.search(subject)
            if names_other or names_pension:
                changes.append((line.box.top, not names_pension))
    return PageContext(weight, assumptions, tuple(changes))


def _is_title(text: str) -> bool:
    words = re.findall(r"[A-Za-z][a-z]{3,}|[A-Z]{3,}", text)
    capitalised = sum(word[0].isupper() for word in words)
    return len(text) < _TITLE_LENGTH and not text.endswith(".") and capitalised >= 0.6 * max(len(words), 1)
