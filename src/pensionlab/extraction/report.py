"""One report, read and corrected."""

from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from pensionlab.errors import InputError
from pensionlab.extraction.candidates import accepted_numbers
from pensionlab.extraction.document import is_readable, read_pages
from pensionlab.extraction.fields import FIELDS, Value
from pensionlab.extraction.findings import Extraction, extract
from pensionlab.extraction.layout import Page

if TYPE_CHECKING:
    from pensionlab.extraction.corrections import Correction

# Values that were accepted because they agree with another, and so fall when that one is changed.
_RESTS_ON = {"actuarial_liability": ("active_liability", "inactive_liability", "retiree_liability")}


class Accepted(NamedTuple):
    value: Value
    page: int | None
    evidence: str
    confidence: float
    origin: Literal["extracted", "corrected"]


class Report(NamedTuple):
    path: Path
    values: dict[str, Accepted]  # in the order of FIELDS
    extraction: Extraction
    turns: tuple[int, ...] = ()  # of each page that was read
    error: str = ""
    warning: str = ""
    fictional: bool = False

    @property
    def message(self) -> str:
        found = f"{len(self.values)} of {len(FIELDS)} fields from {len(self.turns):,} pages."
        return self.error or f"{found} {self.warning}".strip()


def corrections_beside(pdf: Path) -> Path:
    return pdf.parent / f"{pdf.stem}.corrections.csv"


def read_report(pdf: Path, corrections: Path | None = None) -> Report:
    """Never raises for a bad file: the report's `error` says what is wrong with it."""
    if corrections is None:
        return _extracted(pdf)
    from pensionlab.extraction.corrections import (
        read_corrections,  # brings in pandas, which is slow to import
    )

    try:
        changes = read_corrections(corrections)
    except InputError as error:
        return Report(pdf, {}, Extraction({}), error=str(error))
    report = _extracted(pdf)
    for field, change in changes.items():
        # Most often the thousands of a value, cut off by its comma.
        if report.turns and (change.page or 0) > len(report.turns):
            cause = (
                f"{corrections}, line {change.line} ({field}): page {change.page} is past the report's last, "
                f"{len(report.turns)}. If the value holds a comma, put it in quotation marks."
            )
            return Report(pdf, {}, Extraction({}), error=cause)
    return _corrected(report, changes, corrections.name)


def _extracted(pdf: Path) -> Report:
    try:
        pages = read_pages(pdf)
    except InputError as error:
        return Report(pdf, {}, Extraction({}), error=str(error))
    try:
        extraction = extract(pages)
    except (ArithmeticError, LookupError, ValueError) as error:  # one odd report must not stop the others
        cause = f"{pdf}: its layout broke the extractor ({error!r}). Please report this as a bug."
        return Report(pdf, {}, Extraction({}), error=cause)
    turns = tuple(page.turn for page in pages)
    if not accepted_numbers(extraction.findings):
        cause = f"{pdf}: no pension figures were found. Is it a valuation or a plan's financial report?"
        return Report(pdf, {}, Extraction({}), turns, f"{cause} {_unread_pages(pages)}".strip())
    values = {}
    for field in FIELDS:
        if (finding := extraction.findings.get(field)) and (best := finding.accepted):
            page, line = best.source.page, best.source.line
            values[field] = Accepted(best.value, page, line, finding.confidence, "extracted")
    fictional = all("FICTIONAL" in page.text for page in pages)
    return Report(pdf, values, extraction, turns, "", _unread_pages(pages), fictional)


def _unread_pages(pages: list[Page]) -> str:
    unread = sum(not is_readable(page) for page in pages)
    if unread < len(pages) / 3:
        return ""
    return (
        f"{unread} pages have little or no text; if they are scans, run `ocrmypdf --redo-ocr IN.pdf OUT.pdf`."
    )


def _corrected(report: Report, corrections: "dict[str, Correction]", file_name: str) -> Report:
    values = dict(report.values)
    for field, correction in corrections.items():
        before = values.pop(field, None)
        if before and before.value != correction.value:
            for dependent in set(_RESTS_ON.get(field, ())) - set(corrections):
                values.pop(dependent, None)
        if correction.value is not None:
            evidence = correction.note or f"{file_name}, line {correction.line}"
            values[field] = Accepted(correction.value, correction.page, evidence, 1.0, "corrected")
    extraction = report.extraction
    total = values.get("age_service_total")
    if extraction.actives and (not total or total.value != extraction.actives.total):
        extraction = extraction._replace(actives=None)
    return report._replace(
        values={field: values[field] for field in FIELDS if field in values}, extraction=extraction
    )
