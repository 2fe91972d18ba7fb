"""A table as CSV, LaTeX, PDF and PNG. In each, text stays text."""

import csv
import io
import json
import re
from pathlib import Path
from typing import Any

import pandas as pd
import typst

from pensionlab.exhibits.drawing.table import Cell, Table
from pensionlab.io.safe_text import as_cell

TYPST_LIBRARY = Path(__file__).parent / "table.typ"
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


def table_files(table: Table) -> dict[str, bytes]:
    printed = table.printed()
    return {"csv": as_csv(table).encode(), "tex": as_latex(printed).encode(), **typeset(printed)}


def as_csv(table: Table) -> str:
    """Unrounded values under one row of headings. Panels, and any caveat on the inputs, become columns."""
    if not table.columns:
        return f"note\n{_csv_lines([[as_cell(table.note)]])}"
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
    columns = printed["columns"]
    title, note = _escaped(printed["title"]), _escaped(printed["note"])
    if not columns:
        return f"\\noindent\\textbf{{{title}.}} {note}\n"
    prose = f"p{{{0.6 / max(1, sum(column['wrap'] for column in columns)):.2f}\\linewidth}}"
    layout = "".join(prose if column["wrap"] else "l" if column["left"] else "r" for column in columns)
    head = [
        r"\toprule",
        *_latex_groups(printed["groups"]),
        _latex_row([c["heading"] for c in columns]),
        r"\midrule",
    ]
    lines = [
        r"% Needs \usepackage{booktabs,longtable}.",
        f"\\begin{{longtable}}{{{layout}}}",
        f"\\caption{{{title}}} \\\\",
        *head,
        r"\endfirsthead",
        *head,
        r"\endhead",
        *(
            f"\\addlinespace\\multicolumn{{{len(columns)}}}{{l}}{{\\emph{{{_escaped(row)}}}}} \\\\*"
            if isinstance(row, str)
            else _latex_row(row)
            for row in printed["rows"]
        ),
        r"\bottomrule",
        r"\end{longtable}",
        f"\\noindent{{\\footnotesize {note}\\par}}",
    ]
    return "\n".join(lines) + "\n"


def _escaped(text: str) -> str:
    return text.translate(_LATEX)


def _latex_row(cells: list[str]) -> str:
    return " & ".join(map(_escaped, cells)) + r" \\"


def _latex_groups(groups: list[dict[str, Any]]) -> list[str]:
    cells, rules, end = [], "", 0
    for group in groups:
        start, end = end + 1, end + group["span"]
        cells.append(f"\\multicolumn{{{group['span']}}}{{c}}{{{_escaped(group['heading'])}}}")
        rules += f"\\cmidrule(lr){{{start}-{end}}}" if group["heading"] else ""
    return [" & ".join(cells) + r" \\", rules] if groups else []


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
