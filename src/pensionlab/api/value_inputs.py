"""The few figures that `value_plan` takes, read and checked."""

import datetime
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Literal

from pensionlab.errors import InputError
from pensionlab.io.dates import parse_date
from pensionlab.io.numbers import parse_dollars, parse_rate
from pensionlab.schema.plan import CostMethod

_METHODS: dict[str, CostMethod] = {
    **dict.fromkeys(("ean", "entry age", "entry age normal"), "EAN"),
    **dict.fromkeys(("puc", "pbo", "projected unit credit"), "PUC"),
}
_LIABILITIES = (1e5, 1e14)
# As shares of the liability. Outside these, one of the two was copied in thousands or millions.
_SHARES = {"assets": (0.005, 5.0), "benefits_paid": (0.001, 0.5)}


@dataclass(frozen=True)
class Figures:
    """None is for what the user left out."""

    liability: float
    assets: float
    discount_rate: float
    method: CostMethod | None = None
    cola: float | Literal["cpi"] | None = None
    inflation: float | None = None
    benefits_paid: float | None = None
    date: datetime.date | None = None
    market_yield: float | None = None
    data_dir: Path | None = None


def read_figures(given: Mapping[str, object], spell: Callable[[str], str] = str) -> Figures:
    """Messages call each input `spell(name)`, so that the command can name its flags."""

    def quoted(name: str) -> str:
        return f"{spell(name)} {given[name]!r}"

    values: dict[str, Any] = {}
    for name, parse in _PARSERS.items():
        if given.get(name) is not None or name in ("liability", "assets", "discount_rate"):
            try:
                values[name] = parse(given[name])
            except ValueError as error:
                raise InputError(f"{quoted(name)} {str(error).removeprefix(f'{given[name]!r} ')}.") from None
    for name, (lowest, highest) in _SHARES.items():
        share = values.get(name, 0.0) / values["liability"]
        if share and not lowest <= share <= highest:
            raise InputError(
                f"{quoted(name)} is {share:.3g} times {quoted('liability')}, outside {lowest:g} to {highest:g}. "
                "Is one of them in thousands or millions?"
            )
    if "date" in values and "market_yield" in values:
        raise InputError(f"{quoted('date')} and {quoted('market_yield')} both set the market rate. Give one.")
    if "inflation" in values and values.get("cola") != "cpi":
        raise InputError(f"{quoted('inflation')} has no effect unless {spell('cola')} is 'cpi'.")
    return Figures(**values)


def _liability(value: object) -> float:
    dollars, (lowest, highest) = parse_dollars(value), _LIABILITIES
    if not lowest <= dollars <= highest:
        raise ValueError(
            f"is not between ${lowest:,.0f} and ${highest / 1e12:g} trillion. Write it in full, or as in 54.6bn"
        )
    return dollars


def _assets(value: object) -> float:
    if (dollars := parse_dollars(value)) < 0:
        raise ValueError("is negative")
    return dollars


def _benefits(value: object) -> float:
    if (dollars := parse_dollars(value)) <= 0:
        raise ValueError("is not above zero. Give the year's payments without a minus sign or brackets")
    return dollars


def _method(value: object) -> CostMethod:
    if method := _METHODS.get(re.sub(r"[\s_-]+", " ", str(value)).strip().lower()):
        return method
    raise ValueError("is not EAN (entry age normal) or PUC (projected unit credit)")


def _cola(value: object) -> float | Literal["cpi"]:
    word = str(value).strip().lower()
    if word == "cpi":
        return "cpi"
    if word.isalpha() and word != "none":
        raise ValueError("is not a rate such as 2%, nor 'cpi' or 'none'")
    return 0.0 if word == "none" else parse_rate(value, 0.0, 0.08)


def _folder(value: object) -> Path:
    folder = Path(str(value)).expanduser()
    if not str(value) or not folder.is_dir():
        raise ValueError("is not a folder")
    return folder


_PARSERS: dict[str, Callable[[object], object]] = {
    "liability": _liability,
    "assets": _assets,
    "discount_rate": partial(parse_rate, lowest=0.01, highest=0.15),
    "method": _method,
    "cola": _cola,
    "inflation": partial(parse_rate, lowest=0.0, highest=0.08),
    "benefits_paid": _benefits,
    "date": lambda value: parse_date(str(value)),
    "market_yield": partial(parse_rate, lowest=-0.02, highest=0.2),
    "data_dir": _folder,
}
