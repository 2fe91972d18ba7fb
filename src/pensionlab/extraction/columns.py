"""Which figure on a row is the one wanted: this year's, for the whole plan, for pensions alone."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pensionlab.extraction.candidates import Doubt
from pensionlab.extraction.context import Period
from pensionlab.extraction.dates import years_in
from pensionlab.extraction.entries import Entries, Entry
from pensionlab.extraction.vocabulary import OTHER_BENEFIT

UNDATED = 0.75  # the weight of a figure whose table names no year

_SUPERSEDED = re.compile(r"\b(?:prior|previous|old|before|last year|expected|preceding)\b", re.IGNORECASE)
_NOT_A_LEVEL = re.compile(
    r"change|increase|decrease|difference|variance|average|\bmale|female", re.IGNORECASE
)
_AFTER_A_CHANGE = re.compile(r"\b(?:after|new|with|reflecting)\b", re.IGNORECASE)
_TOTAL = re.compile(r"\b(?:totals?|combined|aggregate|all (?:plans|groups|members))\b", re.IGNORECASE)


class Reading(NamedTuple):
    entry: Entry
    weight: float
    doubt: Doubt = ""


def current_columns(entries: Entries, period: Period) -> Iterator[Reading]:
    entries = [entry for entry in entries if _is_level(entry.column)]
    years = {entry.year for entry in entries if entry.year}
    if max(years, default=0) > period.last + 2:
        return  # a projection
    latest = max((year for year in years if year <= period.last), default=min(years, default=0))
    current = []
    for entry in entries:
        is_old = entry.year and entry.year < max(latest, period.first)
        if is_old or (len(entries) > 1 and _SUPERSEDED.search(entry.column)):
            yield Reading(entry, 0.0, "earlier")
        elif entry.year and entry.year > latest:
            yield Reading(entry, 0.3)
        else:
            current.append(entry)
    dated = 0.5 if latest > period.last else 1.0
    if entries and not latest:
        named = years_in(" ".join(entries[0].row.headings[:1]))  # "Membership at June 30, 2015:"
        dated = 0.45 if max(named, default=period.first) < period.first else UNDATED
    for reading in _whole_plan(current):
        yield reading._replace(weight=reading.weight * dated)


def _is_level(column: str) -> bool:
    """`Change` heads differences, but `Before changes` and `After changes` head amounts."""
    return not _NOT_A_LEVEL.search(column) or bool(
        _SUPERSEDED.search(column) or _AFTER_A_CHANGE.search(column)
    )


def _whole_plan(entries: Entries) -> Iterator[Reading]:
    others = [entry for entry in entries if OTHER_BENEFIT.search(f"{entry.column} {entry.spanner}")]
    if any(entry.number.value for entry in others):
        others += [entry for entry in entries if _is_sum_of_rest(entry, entries)]
    yield from (Reading(entry, 0.0, "other benefit") for entry in others)
    entries = [entry for entry in entries if entry not in others]
    totals = [entry for entry in entries if _is_sum_of_rest(entry, entries)] or [
        entry for entry in entries if _TOTAL.search(f"{entry.column} {entry.spanner}")
    ]
    whole = totals or _dominant(entries)
    values = {entry.number.value for entry in whole}
    parts = [entry for entry in entries if entry.number.value not in values]
    largest = max(parts if totals else [], key=lambda entry: abs(entry.number.value), default=None)
    for entry in entries:
        if entry in whole:
            yield Reading(entry, 1 / len(values))
        elif entry in parts:
            # The largest keeps its weight, in case the report turns out to be about that plan.
            yield Reading(entry, float(entry is largest), "part")


def _dominant(entries: Entries) -> Entries:
    """Of several plans side by side, one that dwarfs the rest; failing that, all of them."""
    total = sum(abs(entry.number.value) for entry in entries)
    return [entry for entry in entries if abs(entry.number.value) > 0.95 * total] or entries


def _is_sum_of_rest(entry: Entry, entries: Entries) -> bool:
    total = sum(other.number.value for other in entries)
    slack = entry.number.step * (len(entries) // 2)
    return len(entries) > 2 and abs(total - 2 * entry.number.value) <= slack
