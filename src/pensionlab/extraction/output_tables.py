"""One report as the pipeline's tables and a review page."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from pensionlab.extraction.fields import FIELDS
from pensionlab.extraction.grids import ACTIVE_AGES, RETIREE_AGES, SERVICES
from pensionlab.extraction.report import Report, read_report
from pensionlab.extraction.review import write_review
from pensionlab.io.parquet import conform, contracts


def process_report(pdf: Path, corrections: Path | None, review_page: Path) -> dict[str, pd.DataFrame]:
    """`report_values`, `report_grids` and `report_status`. A bad file gives the status `failed`."""
    report = read_report(pdf, corrections)
    write_review(report, review_page)
    status = ("failed" if report.error else "ok", report.message, len(report.turns), report.fictional)
    rows = {
        "report_values": _value_rows(report),
        "report_grids": _grid_rows(report),
        "report_status": [status],
    }
    return {
        name: conform(
            pd.DataFrame([(pdf.stem, *row) for row in table], columns=list(contracts()[name].columns)), name
        )
        for name, table in rows.items()
    }


def _value_rows(report: Report) -> Iterator[tuple]:
    for field, found in report.values.items():
        number, text = (found.value, None) if isinstance(found.value, float) else (None, str(found.value))
        yield field, number, text, FIELDS[field].unit, *found[1:]


def _grid_rows(report: Report) -> Iterator[tuple]:
    for grid, ages, count_name, dollars_name in (
        (report.extraction.actives, ACTIVE_AGES, "active_count", "active_pay"),
        (report.extraction.retirees, RETIREE_AGES, "retiree_count", "retiree_benefit"),
    ):
        if grid is None:
            continue
        for row, column in np.argwhere(grid.counts > 0):
            count, cell = grid.counts[row, column], (ages[row], SERVICES[column])
            yield count_name, *cell, count, grid.source.page
            if grid.dollars is not None:
                yield dollars_name, *cell, grid.dollars[row, column] / count, grid.source.page
