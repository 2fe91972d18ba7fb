"""What people add to a table for a reader's eye, and a program would misread: units in a title, and totals."""

import re
from collections.abc import Iterable

import numpy as np
import pandas as pd

_SCALE = r"(?:thousand|million|billion)s?"
_SCALE_NOTE = re.compile(
    rf"\bin\s+(?:US)?\$?\s*{_SCALE}\b|(?:\$|\bUSD|\bdollars|\()[\s,]*{_SCALE}\b"
    r"|\b(?:thousand|million|billion)s\b"
    r"|(?<![\d,.])['’]?000(?![\d,.])|\$\s?1,?000['’]?s|\bin \$?1,?000\b"
    r"|(?:\$|\bUSD)\s?(?:k|m|mm|mn|mil|b|bn)\b|\b[km]\$",
    re.I,
)
_SCALE_UNDONE = re.compile(r"\bnot (in )?(thousand|million|billion)|\bwhole dollars\b|\bconverted\b", re.I)
_TOTAL_WORDS = {
    "total",
    "totals",
    "subtotal",
    "sum",
    "all",
    "aggregate",
    "overall",
    "average",
    "mean",
    "median",
}
_FILLER_WORDS = {"grand", "sub", "weighted", "combined", "of", "the", "for", "plans", "systems", "funds"}
_HAS_TOTAL = re.compile(r"\b(?:sub)?totals?\b", re.I)
_FEWEST_SUMS = 3  # columns that must add up, so that chance is ruled out
_SMALLEST_AMOUNT = 10_000  # above any year, age or rate
_ROUNDING = 1e-3


def scale_note(titles: Iterable[str]) -> str | None:
    """The first title that says that amounts are in thousands or the like."""
    return next(
        (text for text in titles if _SCALE_NOTE.search(text) and not _SCALE_UNDONE.search(text)), None
    )


def named_as_total(name: str) -> bool:
    """Whether the name is such as `Total`, `All plans` or `Ohio subtotal`."""
    words = re.findall(r"[^\W\d]+", name.lower())
    is_only_that = bool(_TOTAL_WORDS.intersection(words)) and set(words) <= _TOTAL_WORDS | _FILLER_WORDS
    return is_only_that or any(map(_HAS_TOTAL.fullmatch, words[-1:]))


def summing_row(names: list[str], numbers: pd.DataFrame) -> int | None:
    """The position of a row whose amounts are the sums of other rows' amounts."""
    amounts = numbers.loc[:, numbers.max() >= _SMALLEST_AMOUNT].fillna(0).to_numpy(dtype=float)
    if len(amounts) < 3 or amounts.shape[1] < _FEWEST_SUMS:
        return None

    def adds_up(row: np.ndarray, sums: np.ndarray) -> np.ndarray:
        return ((row > 0) & np.isclose(row, sums, rtol=_ROUNDING)).sum(axis=-1) >= _FEWEST_SUMS

    for position in (position for position, name in enumerate(names) if _HAS_TOTAL.search(name)):
        above, below = amounts[:position][::-1], amounts[position + 1 :]
        if any(adds_up(amounts[position], np.cumsum(run, axis=0)).any() for run in (above, below)):
            return position
    # Under any name, the sum of all the others; but of one plan scaled by 1, 2 and 3, the third is no total.
    shares = amounts / amounts.sum(axis=0)
    if np.allclose(shares, shares[:, :1]):
        return None
    return next(iter(np.flatnonzero(adds_up(amounts, amounts.sum(axis=0) - amounts)).tolist()), None)
