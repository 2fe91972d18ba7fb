"""The one reading layer for the tables that users supply. docs/reading-files.md lists the accepted forms."""

import re
from collections.abc import Callable, Sequence
from difflib import get_close_matches
from functools import partial
from itertools import takewhile
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from pensionlab.errors import InputError
from pensionlab.io.conventions import conventions_shown, settle
from pensionlab.io.dates import DateOrder, date_order_shown, parse_date
from pensionlab.io.numbers import DecimalMark, decimal_mark_shown, is_missing, parse_number
from pensionlab.io.rows import HEADER_SEARCH_ROWS, Row, Rows, count_headings, heading_key, read_rows

Parser = Callable[[str], Any]

_DTYPES = {"text": "str", "number": "float64", "integer": "Int64", "date": "datetime64[us]"}
_WORDS = re.compile(r"[A-Za-z]{4}")
_TOTAL = re.compile(r"(grand |sub-?)?totals?:?|sum", re.I)


class Field(NamedTuple):
    name: str
    kind: Literal["text", "number", "integer", "date"]
    required: bool = True  # the column must be there; its cells may still be blank
    aliases: tuple[str, ...] = ()
    in_percent: bool = False  # the column is in percent, so 4.4 and 4.4% both read as 4.4
    date_order: DateOrder | None = None  # the publisher's, used where no date in the file shows the order
    filled: bool = False  # no cell may be blank, and there must be a row


def read_table(
    path: Path | str,
    fields: Sequence[Field],
    *,
    key: str | None = None,
    sheet: str | None = None,
    strict: bool = False,
) -> pd.DataFrame:
    """The `fields` of a CSV or .xlsx table, indexed by line number. Blank cells are missing.

    Messages name a row by its value of the field `key`. With `strict`, any other column is refused, and
    so is a last row whose `key` calls it a total.
    """
    by_heading = _by_heading(fields)
    table = read_rows(path, sheet=sheet, headings=by_heading)
    header, body = _split_at_header(table, by_heading)
    positions = _column_positions(table.source, header, by_heading, strict)
    lines = [row.line for row in body]
    cells = {field.name: _column(body, positions.get(field.name)) for field in fields}

    def place(row: int) -> str:
        label = f" ({cells[key][row]})" if key and cells[key][row] else ""
        return f"{table.source}, line {lines[row]}{label}"

    _check_stray_cells(header, body, place, strict)
    if strict and key and body and _TOTAL.fullmatch(cells[key][-1]):
        raise InputError(f"{place(-1)}: a row of totals would be counted twice. Remove it.")
    if not body and any(field.filled for field in fields):
        raise InputError(f"{table.source}: has a header but no rows.")
    columns = {
        field.name: _parse_column(field, cells[field.name], parse, place)
        for field, parse in zip(fields, _parsers(fields, cells, table, place), strict=True)
    }
    return pd.DataFrame(columns, index=pd.Index(lines, dtype="int64", name="line"))


def read_headings(path: Path | str, fields: Sequence[Field]) -> list[str]:
    """The header as written, for a format whose columns vary. The known `fields` serve to find it."""
    by_heading = _by_heading(fields)
    header, _ = _split_at_header(read_rows(path, headings=by_heading), by_heading)
    return [heading.strip() for heading in header.cells if heading.strip()]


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


def refuse_rows(
    path: Path | str, table: pd.DataFrame, bad: pd.Series, column: str, cause: str, *, key: str | None = None
) -> None:
    """Raise InputError for the first `bad` row of a table from `read_table`. `{}` in `cause` is its value."""
    lines = table.index[bad.fillna(False).to_numpy(dtype=bool)]
    if len(lines):
        row = table.loc[lines[0]]
        label = f" ({row[key]})" if key and pd.notna(row[key]) else ""
        others = f" ({len(lines) - 1} more like it)" if len(lines) > 1 else ""
        cause = cause.format(table.at[lines[0], column])
        raise InputError(f"{path}, line {lines[0]}{label}, column {column}: {cause}{others}.")


def _below_title(rows: list[Row]) -> list[Row]:
    """A grid's rows after any title: lines with words in the first cell alone, and blank lines among them."""

    def is_title(row: Row) -> bool:
        return not row.is_blank and not any(row.cells[1:]) and bool(_WORDS.search(row.cells[0]))

    top = list(takewhile(lambda row: row.is_blank or is_title(row), rows))
    is_wide = any(any(row.cells[1:]) for row in rows)  # in a single column, words may be a bad value
    return rows[len(top) :] if is_wide and any(map(is_title, top)) else rows


def _by_heading(fields: Sequence[Field]) -> dict[str, Field]:
    return {heading_key(name): field for field in fields for name in (field.name, *field.aliases)}


def _split_at_header(table: Rows, by_heading: dict[str, Field]) -> tuple[Row, list[Row]]:
    """The row that names the most fields, and the rows of data below it."""
    rows = [row for row in table.rows if not row.is_blank]
    if not rows:
        raise InputError(f"{table.source}: the file is empty.")
    header = max(rows[:HEADER_SEARCH_ROWS], key=lambda row: count_headings(row.cells, by_heading))
    body = [row for row in rows if row.line > header.line and row.cells != header.cells]
    return header, [row for row in body if not all(map(is_missing, row.cells))]


def _column_positions(source: str, header: Row, by_heading: dict[str, Field], strict: bool) -> dict[str, int]:
    where = f"{source}, line {header.line}"
    positions: dict[str, int] = {}
    unknown = {}
    for position, heading in enumerate(header.cells):
        field = by_heading.get(heading_key(heading))
        if field is None:
            if heading.strip():
                unknown[heading_key(heading)] = heading.strip()
        elif positions.setdefault(field.name, position) != position:
            columns = f"{positions[field.name] + 1} and {position + 1}"
            raise InputError(f"{where}: columns {columns} are both {field.name}. Remove one.")
    names = list(dict.fromkeys(field.name for field in by_heading.values()))
    if strict and unknown and positions:
        key, heading = next(iter(unknown.items()))
        nearest = get_close_matches(key, by_heading, n=1)
        hint = f"Did you mean {by_heading[nearest[0]].name}?" if nearest else f"Valid: {', '.join(names)}."
        raise InputError(f"{where}: unknown column {heading!r}. {hint}")
    absent = [name for name in names if by_heading[heading_key(name)].required and name not in positions]
    if absent or not positions:
        absent = absent or names
        nearest = get_close_matches(heading_key(absent[0]), unknown, n=1, cutoff=0.75)
        hint = f" Is {unknown[nearest[0]]!r} meant to be {absent[0]}?" if nearest else ""
        raise InputError(f"{where}: the header has no column {', '.join(absent)}.{hint}")
    return positions


def _column(rows: list[Row], position: int | None) -> list[str]:
    if position is None:
        return [""] * len(rows)
    return [row.cells[position].strip() if position < len(row.cells) else "" for row in rows]


def _check_stray_cells(header: Row, body: list[Row], place: Callable[[int], str], strict: bool) -> None:
    """A value past the last heading means that a delimiter inside a value has shifted the row."""
    named = [position for position, heading in enumerate(header.cells) if heading.strip()]
    unnamed = [position for position in range(named[0], named[-1]) if position not in named] if strict else []
    for number, row in enumerate(body):
        for position in (*unnamed, *range(named[-1] + 1, len(row.cells))):
            if position < len(row.cells) and row.cells[position].strip():
                raise InputError(
                    f"{place(number)}: {row.cells[position].strip()!r} is in column {position + 1}, which "
                    "has no heading. If a value in this row holds a comma, put it in quotation marks."
                )


def _parsers(
    fields: Sequence[Field], cells: dict[str, list[str]], table: Rows, place: Callable[[int], str]
) -> list[Parser]:
    """A parser for each field, set to the conventions that its column, or else the file, shows."""
    marks: dict[str, dict[DecimalMark, str]] = {
        f.name: conventions_shown(cells[f.name], decimal_mark_shown) for f in fields if _is_numeric(f)
    }
    orders: dict[str, dict[DateOrder, str]] = {
        f.name: conventions_shown(cells[f.name], date_order_shown) for f in fields if f.kind == "date"
    }
    file_marks = {mark for shown in marks.values() for mark in shown}
    file_orders = {order for shown in orders.values() for order in shown}
    parsers: list[Parser] = []
    for field in fields:
        if field.kind == "date":
            shown = orders[field.name]
            if len(shown) > 1:
                first, second = shown.values()
                raise InputError(
                    f"{place(cells[field.name].index(second))}, column {field.name}: {second!r} and "
                    f"{first!r} put the day and the month in different orders. Write dates as YYYY-MM-DD."
                )
            parsers.append(partial(parse_date, order=settle(shown, file_orders, field.date_order)))
        elif _is_numeric(field):
            decimal = settle(marks[field.name], file_marks, table.usual_decimal)
            parse = partial(parse_number, decimal=decimal, in_percent=field.in_percent)
            parsers.append(partial(_whole_number, parse) if field.kind == "integer" else parse)
        else:
            parsers.append(lambda text: " ".join(text.split()))
    return parsers


def _parse_column(field: Field, cells: list[str], parse: Parser, place: Callable[[int], str]) -> Any:
    values: dict[str, Any] = {}
    for text in dict.fromkeys(cells):
        is_blank = not text or (field.kind != "text" and is_missing(text))
        try:
            if is_blank and field.filled:
                raise ValueError("is blank")
            values[text] = None if is_blank else parse(text)
        except ValueError as error:
            raise InputError(f"{place(cells.index(text))}, column {field.name}: {error}.") from None
    return pd.array([values[text] for text in cells], dtype=_DTYPES[field.kind])


def _is_numeric(field: Field) -> bool:
    return field.kind in ("number", "integer")


def _whole_number(parse: Callable[[str], float], text: str) -> int:
    value = parse(text)
    if not value.is_integer() or abs(value) > 2**53:
        raise ValueError(f"{text!r} is not a whole number")
    return int(value)
