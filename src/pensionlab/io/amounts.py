"""Amounts and rates typed by hand, one at a time. Each parser raises ValueError with the cause."""

import math
import re
from numbers import Real

from pensionlab.io.values import decimal_mark_shown, parse_number

_POWERS = {
    **dict.fromkeys(("k", "thousand"), 3),
    **dict.fromkeys(("m", "mm", "mn", "mil", "million"), 6),
    **dict.fromkeys(("b", "bn", "bil", "billion"), 9),
    **dict.fromkeys(("t", "tn", "trn", "trillion"), 12),
}
_SCALED = re.compile(rf"(?P<number>.*[0-9.])\s*(?P<word>{'|'.join(_POWERS)})s?", re.I)


def parse_dollars(value: object) -> float:
    """The value of `54576061024`, `$54,576,061,024`, `54.6bn` or `$54.6 billion`."""
    if not isinstance(value, str):
        return _finite(value)
    if "%" in value:
        raise ValueError("is a percentage, where an amount of dollars is needed")
    scaled = _SCALED.fullmatch(value.strip())
    if not scaled:
        return _number(value, "an amount such as $54,576,061,024 or 54.6bn")
    number, word = scaled.group("number", "word")
    if decimal_mark_shown(number) == ",":
        raise ValueError("is ambiguous: the comma may mark decimals or thousands. Mark decimals with a point")
    try:
        return float(f"{parse_number(number, decimal='.'):f}e{_POWERS[word.lower()]}")
    except ValueError:
        raise ValueError("is not an amount such as $54,576,061,024 or 54.6bn") from None


def parse_rate(value: object, lowest: float, highest: float) -> float:
    """The value of `8.25%` or `0.0825`. A bare `8.25` is refused rather than guessed at."""
    if isinstance(value, str) and "$" in value:
        raise ValueError("is an amount of dollars, where a rate is needed")
    rate = _number(value, "a rate such as 8.25% or 0.0825") if isinstance(value, str) else _finite(value)
    if lowest <= rate <= highest:
        return rate
    if "%" not in str(value) and lowest <= rate / 100 <= highest:
        raise ValueError(f"is ambiguous: as a fraction it is {rate:.0%}. Write {rate:g}% or {rate / 100:g}")
    raise ValueError(f"is not between {lowest:.0%} and {highest:.0%}")


def _number(text: str, expected: str) -> float:
    try:
        return parse_number(text)
    except ValueError as error:
        cause = str(error).removeprefix(f"{text!r} ")
        raise ValueError(f"is not {expected}" if cause == "is not a number" else cause) from None


def _finite(value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise ValueError("is not a finite number")
    return float(value)
