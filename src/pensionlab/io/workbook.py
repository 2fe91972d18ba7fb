"""The cells of an .xlsx workbook, as the text that a CSV file would hold."""

import io
import re
import warnings
import zipfile
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any

from pensionlab.errors import InputError

Sheets = dict[str, list[list[str]]]

MAX_UNPACKED_MB = 256

# A formula with no stored result, which would otherwise read as a blank cell.
_UNCALCULATED = re.compile(rb'<c r="(\w+)"(?![^>]*t="str")[^>]*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')


def read_sheets(content: bytes, path: Path | str) -> Sheets:
    """The rows of each visible sheet, by its name."""
    import openpyxl  # slow to import, and most inputs are CSV

    try:
        _check_archive(content, path)
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, never values
            workbook = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            sheets = {}
            for sheet in workbook.worksheets:
                if sheet.sheet_state == "visible":
                    sheet.reset_dimensions()  # some programs store wrong ones
                    sheets[sheet.title] = [[_cell_text(cell) for cell in row] for row in sheet.iter_rows()]
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML parsers raise
        raise InputError(
            f"{path}: not a readable .xlsx workbook ({error}). Save it again as .xlsx."
        ) from error
    if not sheets:
        raise InputError(f"{path}: the workbook has no visible sheet.")
    return sheets


def _check_archive(content: bytes, path: Path | str) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        size_mb = sum(member.file_size for member in archive.infolist()) / 2**20
        if size_mb > MAX_UNPACKED_MB:
            raise InputError(
                f"{path}: the workbook unpacks to {size_mb:,.0f} MB and the limit is {MAX_UNPACKED_MB} MB. "
                "Save the sheet as CSV."
            )
        for name in archive.namelist():
            sheet = archive.read(name) if name.startswith("xl/worksheets/") else b""
            if b"</f>" in sheet and (match := _UNCALCULATED.search(sheet)):
                raise InputError(
                    f"{path}, cell {match[1].decode()}: a formula that was never calculated. "
                    "Open the workbook in a spreadsheet program and save it."
                )


def _cell_text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, date):
        return f"{value:%Y-%m-%d}"
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    is_percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or "")  # a quoted % does not scale
    text = f"{Decimal(repr(value)).scaleb(2 if is_percent else 0).normalize():f}"
    if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text):
        text += "0"  # a stored number must not be taken for one with a thousands mark
    return text + "%" if is_percent else text
