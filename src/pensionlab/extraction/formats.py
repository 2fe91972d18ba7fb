"""Reports as text for a terminal, a spreadsheet or a program. Text from a PDF stays inert in each."""

import csv
import io
import json
from collections.abc import Sequence

from pensionlab.extraction.fields import FIELDS, display, spell
from pensionlab.extraction.report import Report
from pensionlab.io.safe_text import as_cell, printable

_EVIDENCE_WIDTH = 60
_VALUE_WIDTH = 18
_CANDIDATES = 3


def as_csv(reports: Sequence[Report]) -> str:
    """With several reports, a first column names the file."""
    first = 0 if len(reports) > 1 else 1
    output = io.StringIO()
    writer = csv.writer(output, lineterminator="\n")
    writer.writerow(("file", "field", "value", "page", "evidence")[first:])
    for report in reports:
        for field, found in report.values.items():
            value = as_cell(found.value) if isinstance(found.value, str) else spell(found.value)
            writer.writerow(
                (as_cell(report.path.name), field, value, found.page, as_cell(found.evidence))[first:]
            )
    return output.getvalue()


def as_json(reports: Sequence[Report]) -> str:
    return json.dumps([_record(report) for report in reports], indent=2, default=str) + "\n"


def _record(report: Report) -> dict[str, object]:
    values = {
        field: {
            "value": found.value,
            "unit": FIELDS[field].unit,
            "page": found.page,
            "evidence": found.evidence,
            "confidence": found.confidence,
            "origin": found.origin,
        }
        for field, found in report.values.items()
    }
    left_out = {
        field: {
            "reason": finding.left_out,
            "candidates": [
                {"value": option.value, "page": option.source.page, "evidence": option.source.line}
                for option in finding.options[:_CANDIDATES]
            ],
        }
        for field, finding in report.extraction.findings.items()
        if finding.left_out and field not in values
    }
    status = "failed" if report.error else "ok"
    return {
        "file": str(report.path),
        "status": status,
        "message": report.message,
        "values": values,
        "left_out": left_out,
    }


def as_table(reports: Sequence[Report]) -> str:
    return "\n".join(_table(report) for report in reports if report.values)


def _table(report: Report) -> str:
    width = max(map(len, FIELDS))
    lines = [f"{report.path}: {'from its corrections alone.' if report.error else report.message}"]
    lines.append(f"{'field':<{width}}  {'value':>{_VALUE_WIDTH}}  page  confidence  evidence")
    for field, found in report.values.items():
        confidence = "corrected" if found.origin == "corrected" else f"{found.confidence:.2f}"
        evidence = " ".join(found.evidence.split())
        if len(evidence) > _EVIDENCE_WIDTH:
            evidence = evidence[: _EVIDENCE_WIDTH - 3] + "..."
        start = f"{field:<{width}}  {display(field, found.value):>{_VALUE_WIDTH}}"
        if len(start) > width + 2 + _VALUE_WIDTH:  # a long name takes a line of its own
            lines.append(start)
            start = " " * (width + 2 + _VALUE_WIDTH)
        lines.append(f"{start}  {found.page or '':>4}  {confidence:>10}  {evidence}")
    for field, finding in report.extraction.findings.items():
        if finding.left_out and field not in report.values:
            options = (
                f"{display(field, o.value)} (page {o.source.page})" for o in finding.options[:_CANDIDATES]
            )
            lines.append(f"Left out {field}, as {finding.left_out}: {', '.join(options)}")
    return "".join(printable(line) + "\n" for line in lines)
