"""Which figure on a row is the one wanted: this year's, for the whole plan, for pensions alone."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pensionlab.extraction.candidates import Doubt
from pensionlab.extraction.context import Period
from pensionlab.extraction.dates import years_in
from pensionlab.extraction.figures import Figure, Figures
from pensionlab.extraction.vocabulary import OTHER_BENEFIT

UNDATED = 0.75  # the weight of a figure whose table names no year

_SUPERSEDED = re.compile(r"\b(?:prior|previous|old|before|last year|expected|preceding)\b", re.IGNORECASE)
_NOT_A_LEVEL = re.compile(
    r"change|increase|decrease|difference|variance|average|\bmale|female", re.IGNORECASE
)
_AFTER_A_CHANGE = re.compile(r"\b(?:after|new|with|reflecting)\b", re.IGNORECASE)
_TOTAL = re.compile(r"\b(?:totals?|combined|aggregate|all (?:plans|groups|members))\b", re.IGNORECASE)


class Reading(NamedTuple):
    figure: Figure
    weight: float
    doubt: Doubt = ""


def current_columns(figures: Figures, period: Period) -> Iterator[Reading]:
    figures = [figure for figure in figures if _is_level(figure.column)]
    years = {figure.year for figure in figures if figure.year}
    if max(years, default=0) > period.last + 2:
        return  # a projection
    latest = max((year for year in years if year <= period.last), default=min(years, default=0))
    current = []
    for figure in figures:
        is_old = figure.year and figure.year < max(latest, period.first)
        if is_old or (len(figures) > 1 and _SUPERSEDED.search(figure.column)):
            yield Reading(figure, 0.0, "earlier")
        elif figure.year and figure.year > latest:
            yield Reading(figure, 0.3)
        else:
            current.append(figure)
    dated = 0.5 if latest > period.last else 1.0
    if figures and not latest:
        named = years_in(" ".join(figures[0].row.headings[:1]))  # "Membership at June 30, 2015:"
        dated = 0.45 if max(named, default=period.first) < period.first else UNDATED
    for reading in _whole_plan(current):
        yield reading._replace(weight=reading.weight * dated)


def _is_level(column: str) -> bool:
    """`Change` heads differences, but `Before changes` and `After changes` head amounts."""
    return not _NOT_A_LEVEL.search(column) or bool(
        _SUPERSEDED.search(column) or _AFTER_A_CHANGE.search(column)
    )


def _whole_plan(figures: Figures) -> Iterator[Reading]:
    others = [figure for figure in figures if OTHER_BENEFIT.search(f"{figure.column} {figure.spanner}")]
    if any(figure.number.value for figure in others):
        others += [figure for figure in figures if _is_sum_of_rest(figure, figures)]
    yield from (Reading(figure, 0.0, "other benefit") for figure in others)
    figures = [figure for figure in figures if figure not in others]
    totals = [figure for figure in figures if _is_sum_of_rest(figure, figures)] or [
        figure for figure in figures if _TOTAL.search(f"{figure.column} {figure.spanner}")
    ]
    whole = totals or _dominant(figures)
    values = {figure.number.value for figure in whole}
    parts = [figure for figure in figures if figure.number.value not in values]
    largest = max(parts if totals else [], key=lambda figure: abs(figure.number.value), default=None)
    for figure in figures:
        if figure in whole:
            yield Reading(figure, 1 / len(values))
        elif figure in parts:
            # The largest keeps its weight, in case the report turns out to be about that plan.
            yield Reading(figure, float(figure is largest), "part")


def _dominant(figures: Figures) -> Figures:
    """Of several plans side by side, one that dwarfs the rest; failing that, all of them."""
    total = sum(abs(figure.number.value) for figure in figures)
    return [figure for figure in figures if abs(figure.number.value) > 0.95 * total] or figures


def _is_sum_of_rest(figure: Figure, figures: Figures) -> bool:
    total = sum(other.number.value for other in figures)
    slack = figure.number.step * (len(figures) // 2)
    return len(figures) > 2 and abs(total - 2 * figure.number.value) <= slack
