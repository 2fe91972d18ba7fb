"""A grid of numbers with no header, from CSV or .xlsx."""

import re
from itertools import takewhile
from pathlib import Path

import numpy as np

from pensionlab.errors import InputError
from pensionlab.io.conventions import conventions_shown, settle
from pensionlab.io.numbers import DecimalMark, decimal_mark_shown, is_missing, parse_number
from pensionlab.io.rows import Row, read_rows

_WORDS = re.compile(r"[A-Za-z]{4}")


def read_grid(path: Path | str, *, in_percent: bool = False) -> np.ndarray:
    """A grid of numbers with no header. Blank cells are NaN; trailing blank rows and columns are dropped."""
    grid = read_rows(path)
    # An empty line is spacing, whereas a line of delimiters is a row of blank cells.
    rows = [row for row in _below_title(grid.rows) if len(row.cells) > 1 or not row.is_blank]
    cells = (cell for row in rows for cell in row.cells)
    shown: dict[DecimalMark, str] = conventions_shown(cells, decimal_mark_shown)
    decimal = settle(shown, (), grid.usual_decimal)
    values = np.full((len(rows), max((len(row.cells) for row in rows), default=0)), np.nan)
    for position, row in enumerate(rows):
        for column, text in enumerate(row.cells):
            try:
                if not is_missing(text):
                    values[position, column] = parse_number(text, decimal=decimal, in_percent=in_percent)
            except ValueError as error:
                raise InputError(f"{grid.source}, line {row.line}, column {column + 1}: {error}.") from None
    filled_rows, filled_columns = np.nonzero(~np.isnan(values))
    if not filled_rows.size:
        raise InputError(f"{grid.source}: the file holds no numbers.")
    return values[: filled_rows.max() + 1, : filled_columns.max() + 1]


def _below_title(rows: list[Row]) -> list[Row]:
    """A grid's rows after any title: lines with words in the first cell alone, and blank lines among them."""

    def is_title(row: Row) -> bool:
        return not row.is_blank and not any(row.cells[1:]) and bool(_WORDS.search(row.cells[0]))

    top = list(takewhile(lambda row: row.is_blank or is_title(row), rows))
    is_wide = any(any(row.cells[1:]) for row in rows)  # in a single column, words may be a bad value
    return rows[len(top) :] if is_wide and any(map(is_title, top)) else rows
