"""A table as CSV, LaTeX, PDF and PNG. In each, text stays text."""

import csv
import io
import json
import re
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd
import typst

from pensionlab.exhibits.drawing.table import Cell, Table
from pensionlab.io.safe_text import as_cell

TYPST_LIBRARY = Path(__file__).parent / "table.typ"
_LATEX_TEMPLATE = Path(__file__).parent / "latex_table.j2"
_PAGE = b"\n#exhibit-page(json(bytes(sys.inputs.table)))"
# Typst's own fonts cover Latin, Greek, Cyrillic and punctuation.
_OTHER_SCRIPTS = re.compile("[^\u0000-\u052f\u1e00-\u22ff]")
_LATEX = str.maketrans(
    {character: f"\\{character}" for character in "&%$#_{}"}
    # After `\\`, a bracket or a star would be read as its argument.
    | {character: f"{{{character}}}" for character in "[]*"}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "−": "$-$",
        "–": "--",
        "×": r"$\times$",
    }
)


def table_files(table: Table, title: str) -> dict[str, bytes]:
    printed = table.printed(title)
    return {"csv": as_csv(table).encode(), "tex": as_latex(printed).encode(), **typeset(printed)}


def as_csv(table: Table) -> str:
    """Unrounded values under one row of headings. Panels, and any caveat on the inputs, become columns."""
    if not table.columns:
        return _csv_lines([["note"], [as_cell(table.note)]])
    panel = [""] * any(isinstance(row, str) for row in table.rows)
    inputs = [table.inputs] * (table.inputs != "own")
    headings = [as_cell(": ".join(filter(None, (column.group, column.heading)))) for column in table.columns]
    lines = [["panel"] * len(panel) + headings + ["inputs"] * len(inputs)]
    for row in table.rows:
        if isinstance(row, str):
            panel = [as_cell(row)]
        else:
            lines.append(panel + [_csv_value(cell) for cell in table.cells(row)] + inputs)
    return _csv_lines(lines)


def _csv_value(cell: Cell) -> str:
    if pd.isna(cell.value):
        return ""
    return as_cell(cell.value) if isinstance(cell.value, str) else f"{cell.value / cell.format.unit:.12g}"


def _csv_lines(lines: list[list[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(lines)
    return text.getvalue()


def as_latex(printed: dict[str, Any]) -> str:
    # LaTeX needs Jinja's usual braces for itself.
    jinja = jinja2.Environment("<%", "%>", "<<", ">>", "<#", "#>", trim_blocks=True, finalize=_escaped)
    return jinja.from_string(_LATEX_TEMPLATE.read_text("utf-8")).render(printed)


def _escaped(value: object) -> str:
    return str(value).translate(_LATEX)


def needs_system_fonts(text: str) -> bool:
    """Otherwise they are ignored, so that every machine sets the same pages."""
    return bool(_OTHER_SCRIPTS.search(text))


def typeset(printed: dict[str, Any]) -> dict[str, bytes]:
    """One page as PDF and PNG."""
    data = json.dumps(printed, ensure_ascii=False)
    source = TYPST_LIBRARY.read_bytes() + _PAGE
    options: dict[str, Any] = {
        "ignore_system_fonts": not needs_system_fonts(data),
        "sys_inputs": {"table": data},
    }
    # A table of hundreds of plans would otherwise make a picture of tens of megapixels.
    ppi = 150 if len(printed["rows"]) <= 80 else 100
    files: dict[str, Any] = {
        "pdf": typst.compile(source, format="pdf", **options),
        "png": typst.compile(source, format="png", ppi=ppi, **options),
    }
    return files
