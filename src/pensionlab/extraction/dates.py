"""Dates and years in a report's text. Reports are American: the month comes first."""

import re
from calendar import monthrange
from datetime import date

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
MONTH = (
    r"\b(?:january|february|march|april|may|june|july|august|september|october|november|december"
    r"|(?:jan|feb|mar|apr|jun|jul|aug|sept?|oct|nov|dec)\b\.?)"
)
DATE = rf"(?:{MONTH} ?\d{{1,2}}(?:st|th)? ?,? ?\d{{4}}|\b\d{{1,2}}[/-]\d{{1,2}}[/-](?:\d{{4}}|\d\d)\b)"
YEAR = r"(?<![\d,.$])(?:19[6-9]\d|20[0-9]\d)(?![\d%]|[,.]\d)"
_MOMENT = re.compile(rf"{DATE}|{YEAR}", re.IGNORECASE)


def parse_date(text: str) -> date | None:
    """The date that `text`, a match of DATE, spells."""
    if text[0].isalpha():
        digits = re.sub(r"\D", "", text)
        month, day, year = _MONTHS.index(text[:3].lower()) + 1, int(digits[:-4]), int(digits[-4:])
    else:
        month, day, year = map(int, re.findall(r"\d+", text))
        year += 0 if year > 99 else 1900 if year > 69 else 2000
    try:
        return date(year, month, day)
    except ValueError:
        return None


def years_in(text: str) -> list[int]:
    """The year of each date or bare year, in the order printed."""
    years = []
    for moment in _MOMENT.findall(text):
        if moment.isdigit():
            years.append(int(moment))
        elif day := parse_date(moment):
            years.append(day.year)
    return years


def without_dates(text: str) -> str:
    return re.sub(rf"{MONTH} ?\d{{1,2}}\b", " ", _MOMENT.sub(" ", text), flags=re.IGNORECASE)


def ends_or_starts_month(day: date) -> bool:
    return day.day in (1, monthrange(day.year, day.month)[1])
