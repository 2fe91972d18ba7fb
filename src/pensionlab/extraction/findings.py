"""From a report's pages to its findings."""

from collections.abc import Sequence
from typing import NamedTuple

from pensionlab.extraction import grids, naming
from pensionlab.extraction.age_tables import age_tables
from pensionlab.extraction.candidates import Candidate, Finding, accepted_numbers, sure_finding
from pensionlab.extraction.choosing import choose
from pensionlab.extraction.context import page_context
from pensionlab.extraction.cost_method import cost_method_candidates
from pensionlab.extraction.entries import Entries, page_entries
from pensionlab.extraction.from_prose import prose_candidates
from pensionlab.extraction.from_sums import sum_candidates
from pensionlab.extraction.from_tables import table_candidates
from pensionlab.extraction.layout import Page
from pensionlab.extraction.member_groups import group_liabilities
from pensionlab.extraction.period import report_period, valuation_date
from pensionlab.extraction.prose import page_prose
from pensionlab.extraction.sensitivity import Sensitivity, page_sensitivities, sensitivity_findings

# How much of the plan's count a table must cover. Tables of retirees often leave out survivors.
_LEAST_SHARE_OF_ACTIVES = 0.95
_LEAST_SHARE_OF_RETIREES = 0.7
_LIABILITIES = ("actuarial_liability", "total_pension_liability")


class Extraction(NamedTuple):
    findings: dict[str, Finding]
    actives: grids.Grid | None = None
    retirees: grids.Grid | None = None


def extract(pages: Sequence[Page]) -> Extraction:
    proses = [page_prose(page) for page in pages]
    valued = valuation_date(proses)
    period = report_period(proses, valued)
    entries = [page_entries(page) for page in pages]

    candidates: list[Candidate] = []
    sensitivities: list[Sensitivity] = []
    for page, prose, rows in zip(pages, proses, entries, strict=True):
        context = page_context(page)
        candidates += table_candidates(rows, context, period)
        candidates += sum_candidates(rows, context, period)
        candidates += [c for c in prose_candidates(prose, context, period) if not _is_in_columns(c, rows)]
        candidates += cost_method_candidates(prose)
        sensitivities += page_sensitivities(page, rows, context)

    findings = choose(candidates)
    known = accepted_numbers(findings)
    findings |= sensitivity_findings(sensitivities, known)
    if "actuarial_liability" in known:
        findings |= group_liabilities(entries, known["actuarial_liability"])
    stating = {page for field in _LIABILITIES if field in known for page in findings[field].options[0].pages}
    name = naming.plan_name(pages, stating)
    state = naming.state(proses, str(name.options[0].value) if name else "")
    named = {"plan_name": name, "state": state, "valuation_date": valued}
    findings |= {field: finding for field, finding in named.items() if finding}

    actives, retirees = _member_grids(pages, known)
    if actives:
        check = "the table's cells add up to its printed totals"
        findings["age_service_total"] = sure_finding(actives.total, actives.source, 0.97, check)
    return Extraction(findings, actives, retirees)


def _is_in_columns(candidate: Candidate, rows: Sequence[Entries]) -> bool:
    """A row of several figures reads like a sentence, but only its headers say which figure is current."""
    box = candidate.source.box
    return any(
        entry.source.box.top == box.top and entry.source.box.overlap(box) > 0
        for entries in rows
        if len({entry.number.value for entry in entries}) > 1
        for entry in entries
    )


def _member_grids(
    pages: Sequence[Page], known: dict[str, float]
) -> tuple[grids.Grid | None, grids.Grid | None]:
    actives, retirees = [], []
    tables = [table for page in pages for table in age_tables(page)]
    for index, table in enumerate(tables):
        if grid := grids.active_grid(table, tables[index + 1 : index + 2]):
            actives.append(grid)
        elif grid := grids.retiree_grid(table):
            retirees.append(grid)
    actives = grids.whole_plan(actives, known.get("actives"), _LEAST_SHARE_OF_ACTIVES)
    retirees = grids.whole_plan(retirees, known.get("beneficiaries"), _LEAST_SHARE_OF_RETIREES)
    return grids.combined(actives) if actives else None, grids.combined(retirees) if retirees else None
