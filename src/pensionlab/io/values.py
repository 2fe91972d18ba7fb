"""Numbers and dates as people and spreadsheets spell them. Each parser raises ValueError with the cause."""

import math
import re
from datetime import date, timedelta
from typing import Literal

DecimalMark = Literal[".", ","]
DateOrder = Literal["month_first", "day_first"]

_MISSING = frozenset({"", ".", "-", "–", "—", "na", "n/a", "#n/a", "n.a.", "nan", "nat", "null", "none"})

_PLAIN = re.compile(r"-?[0-9]+(\.[0-9]+)?")
_DRESSED = re.compile(
    r"(?P<sign>[-+]?)\s*(?P<dollar>(?:US)?\$|USD)?\s*(?P<open>\(?)\s*(?P<late_sign>-?)\s*\$?\s*"
    r"(?P<digits>[0-9.,](?:[0-9.,' ]*[0-9.])?)(?:[eE](?P<exponent>[-+]?[0-9]{1,3}))?"
    r"\s*(?P<unit>%|\$|USD)?\s*(?P<close>\)?)(?P<last_sign>-?)"
)
_LOOKALIKES = str.maketrans({"−": "-", "–": "-", "’": "'", "\u00a0": " ", "\u202f": " ", "\u2009": " "})
_EITHER_MARK = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_WELL_GROUPED = {
    ".": re.compile(r"(?:[0-9]*|[1-9][0-9]{0,2}([,' ])[0-9]{3}(?:\1[0-9]{3})*)(?:\.[0-9]*)?"),
    ",": re.compile(r"(?:[0-9]*|[1-9][0-9]{0,2}([.' ])[0-9]{3}(?:\1[0-9]{3})*)(?:,[0-9]+)?"),
}

_MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_TIME = re.compile(r"[T ]\s*\d{1,2}:\d\d(:\d\d(\.\d+)?)?\s*([AP]M)?\s*(Z|UTC|[-+]\d\d:?\d\d)?$", re.I)
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+", re.I)
_YEAR_FIRST = re.compile(r"(\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d))")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)")
_DAY_THEN_NAME = re.compile(
    r"(?P<day>\d\d?)(?:st|nd|rd|th|\.)?[- /]*(?P<month>[a-z]{3,})\.?[-, /]*(?P<year>\d{4}|\d\d)"
)
_NAME_THEN_DAY = re.compile(
    r"(?P<month>[a-z]{3,})\.?[- /]*(?P<day>\d\d?)(?:st|nd|rd|th)?[-, /]+(?P<year>\d{4}|\d\d)"
)
_SPREADSHEET_SERIAL = re.compile(r"([1-6]\d{4})([.,]\d+)?")
_SPREADSHEET_EPOCH = date(1899, 12, 30)


def is_missing(text: str) -> bool:
    """Whether a cell of a number or date column says that there is no value."""
    return text.strip().lower() in _MISSING


def decimal_mark_shown(text: str) -> DecimalMark | None:
    """The decimal mark that `text` proves to be in use, if it proves one: 0,5 and 1.234.567 show a comma."""
    if "." not in text and "," not in text:
        return None
    match = _DRESSED.fullmatch(text.translate(_LOOKALIKES).strip())
    if not match or (_EITHER_MARK.fullmatch(match["digits"]) and not match["exponent"]):
        return None
    marks = _marks_that_fit(match["digits"], grouped=not match["exponent"])
    return marks[0] if len(marks) == 1 else None


def parse_number(text: str, *, decimal: DecimalMark | None = None, in_percent: bool = False) -> float:
    """The value of `0.075`, `7.5%`, `7,5 %`, `$1,234`, `(123)`, `1.234,5` and the like.

    `decimal` settles `1.234` and `1,234`, which are otherwise refused unless a sign of unit settles them.
    With `in_percent` the result is in percent, so that `7.5` and `7.5%` are both 7.5.
    """
    if decimal == "." and len(text) < 30 and _PLAIN.fullmatch(text):
        return float(text)
    match = _DRESSED.fullmatch(text.translate(_LOOKALIKES).strip())
    if not match or bool(match["open"]) != bool(match["close"]):
        raise ValueError(f"{text!r} is not a number")
    signs = "".join(match.group("sign", "open", "late_sign", "last_sign"))
    digits, is_percent = match["digits"], match["unit"] == "%"
    marks = _marks_that_fit(digits, grouped=not match["exponent"])
    if not marks or len(signs) > 1 or (is_percent and "$" in text):
        raise ValueError(f"{text!r} is not a number")
    mark = marks[0]
    if len(marks) > 1 and _EITHER_MARK.fullmatch(digits):
        looks_american = "$" in text and "," in digits  # thousands, unless the file has decimal commas
        if is_percent:  # no rate is in the thousands of percent
            mark = "," if "," in digits else "."
        elif decimal == "." or (decimal and not looks_american):
            mark = decimal
        elif decimal or not looks_american:
            whole, fraction = digits[:-4], digits[-3:]
            raise ValueError(
                f"{text!r} is ambiguous: {digits[-4]!r} may mark thousands or decimals. "
                f"Write {whole}{fraction} or {whole}.{fraction}0"
            )
    bare = re.sub(rf"[^0-9{mark}]", "", digits).replace(",", ".")
    # Shifting the exponent, unlike dividing by 100, makes 7.1% the very same float as 0.071.
    exponent = int(match["exponent"] or 0) - (2 if is_percent and not in_percent else 0)
    value = float(f"{bare}e{exponent}")
    if not math.isfinite(value):
        raise ValueError(f"{text!r} is too large")
    return -value if signs in ("-", "(") else value


def date_order_shown(text: str) -> DateOrder | None:
    """The order of day and month that `text` proves to be in use, if it proves one."""
    match = _YEAR_LAST.fullmatch(_without_time(text))
    if not match or (int(match[1]) > 12) == (int(match[3]) > 12):
        return None
    return "day_first" if int(match[1]) > 12 else "month_first"


def parse_date(text: str, *, order: DateOrder | None = None) -> date:
    """The date of `2009-06-30`, `6/30/09`, `30.06.2009`, `June 30, 2009`, `20090630` or a spreadsheet serial.

    `order` settles `01/02/2024`, which is otherwise refused. A time of day is dropped.
    """
    bare = _without_time(text).lower()
    if match := _YEAR_FIRST.fullmatch(bare):
        year, month, day = (part for part in match.groups() if part)
    elif match := _YEAR_LAST.fullmatch(bare):
        first, separator, second, year = match.groups()
        order = date_order_shown(bare) or order or ("day_first" if separator == "." else None)
        if order is None and int(first) != int(second) and int(first) <= 12:
            raise ValueError(
                f"{text!r} is ambiguous: the day or the month may be first. Write it as YYYY-MM-DD"
            )
        day, month = (first, second) if order == "day_first" else (second, first)
    elif match := _DAY_THEN_NAME.fullmatch(bare) or _NAME_THEN_DAY.fullmatch(bare):
        year, day = match["year"], match["day"]
        month = next((str(n) for n, name in enumerate(_MONTHS, 1) if name.startswith(match["month"])), "0")
    elif match := _SPREADSHEET_SERIAL.fullmatch(bare):
        return _SPREADSHEET_EPOCH + timedelta(days=int(match[1]))
    else:
        raise ValueError(f"{text!r} is not a date. Write it as YYYY-MM-DD")
    century = 0 if len(year) == 4 else 2000 if int(year) < 50 else 1900
    try:
        return date(century + int(year), int(month), int(day))
    except ValueError:
        raise ValueError(f"{text!r} is not a date: the calendar has no such day") from None


def _marks_that_fit(digits: str, *, grouped: bool) -> list[DecimalMark]:
    """The decimal marks under which `digits` is well formed."""
    marks: list[DecimalMark] = [".", ","]
    return [
        mark
        for mark in marks
        if digits != mark and (match := _WELL_GROUPED[mark].fullmatch(digits)) and (grouped or not match[1])
    ]


def _without_time(text: str) -> str:
    return _WEEKDAY.sub("", _TIME.sub("", " ".join(text.split()))).strip(" ,")
