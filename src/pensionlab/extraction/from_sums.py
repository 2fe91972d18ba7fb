"""Candidates for totals that a table lists only in parts."""

import re
from collections.abc import Callable, Iterator, Sequence

from pensionlab.extraction.candidates import Candidate
from pensionlab.extraction.columns import UNDATED, Reading, current_columns
from pensionlab.extraction.context import PageContext, Period
from pensionlab.extraction.entries import Entries, Entry
from pensionlab.extraction.from_tables import candidate_from, counts_money, fits
from pensionlab.extraction.vocabulary import (
    IN_PAY,
    NOT_A_CONTRIBUTION,
    NOT_IN_PAY,
    full_label,
    meanings,
    plain,
)


def _in_pay(label: str) -> set[str]:
    if NOT_IN_PAY.search(label) or len(label.split()) > 7:
        return set()
    kinds = {kind for kind, pattern in IN_PAY.items() if pattern.search(label)}
    is_kind_of_retiree = len(kinds) > 1 and "survivors" not in kinds  # "disabled retirees"
    return kinds - {"retired"} if is_kind_of_retiree else kinds


def _vesting(label: str) -> set[str]:
    if "active_part" not in dict(meanings(label)):
        return set()
    return {"unvested" if re.search(r"\bno[nt]", label) else "partly" if "partial" in label else "vested"}


def _payer(label: str) -> set[str]:
    if "contribut" not in label or NOT_A_CONTRIBUTION.search(label):
        return set()
    fields = {field for field, weight in meanings(label) if weight == 1}
    return fields & {"employee_contributions", "employer_contributions"} or {label}


# The kinds of part that a label names, the kinds that a sum needs, and the most lines between two parts.
_SUMS: dict[str, tuple[Callable[[str], set[str]], set[str], int]] = {
    "beneficiaries": (_in_pay, {"retired", "survivors"}, 8),
    "actives": (_vesting, {"vested", "unvested"}, 2),
    "contributions": (_payer, {"employee_contributions", "employer_contributions"}, 2),
}


def sum_candidates(rows: Sequence[Entries], context: PageContext, period: Period) -> Iterator[Candidate]:
    for field, (_, needed, _) in _SUMS.items():
        for kinds, parts in _runs(field, rows, period):
            if len(parts) < 2 or not needed <= kinds:
                continue
            first = parts[0]
            evidence = " + ".join(f"{_name(part)} {part.number.value:,.0f}" for part in parts)
            total = first._replace(
                number=first.number._replace(value=sum(part.number.value for part in parts)),
                source=first.source._replace(line=f"Sum: {evidence}"),
            )
            yield candidate_from(field, Reading(total, 0.5 if field == "contributions" else 0.9), context)
            yield from (candidate_from(field, Reading(part, 0.0, "part"), context) for part in parts)


def _name(part: Entry) -> str:
    label, headings = part.row.label, part.row.headings
    if headings and plain(headings[0]) == "contributions":
        return plain(f"contributions {label}")
    return full_label(label, headings)


def _runs(field: str, rows: Sequence[Entries], period: Period) -> Iterator[tuple[set[str], Entries]]:
    """Nearby rows that each hold a different kind of part."""
    kinds_of, _, reach = _SUMS[field]
    seen: set[str] = set()
    parts: Entries = []
    is_whole = True
    for entries in rows:
        kinds = kinds_of(_name(entries[0]))
        if not kinds or (field != "contributions" and counts_money(entries)):
            continue
        readings = current_columns([entry for entry in entries if fits(field, entry)], period)
        entry = next((reading.entry for reading in readings if reading.weight >= UNDATED), None)
        if not entry:
            continue
        gap = entry.row.line - parts[-1].row.line if parts else 0
        if kinds & seen or gap > reach:
            # A kind that comes again on the next line is one list by tier or sex, which cannot be cut in two.
            if gap > 1 and is_whole:
                yield seen, parts
            seen, parts, is_whole = set(), [], gap > 1
        seen |= kinds
        parts.append(entry)
    if is_whole:
        yield seen, parts
