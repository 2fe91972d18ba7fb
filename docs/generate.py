"""Rewrite the parts of the docs that follow from the code. Run: python docs/generate.py"""

import ast
import json
import re
import subprocess
import sys
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal, get_args, get_origin

from pydantic.fields import FieldInfo

from pensionlab.exhibits.catalog import PAPERS, areas
from pensionlab.io.parquet import contracts
from pensionlab.pipeline.imports import PACKAGE
from pensionlab.settings.assumptions import Assumptions
from pensionlab.settings.risk import RiskSettings
from pensionlab.settings.scenario import Scenario
from pensionlab.settings.study import Settings

DOCS = Path(__file__).parent
_BLOCK = re.compile(r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)", re.S)
_EQUATION = re.compile(r"^(.+ \(\d{4}\)), equation ([^:]+): (.*(?:\n +.*)*)", re.M)
_BOUNDS = {"ge": "≥", "gt": ">", "le": "≤", "lt": "<"}


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "".join("| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |\n" for line in lines)


def settings() -> Iterator[str]:
    shared = Assumptions.model_fields.keys() | RiskSettings.model_fields.keys()
    groups = {
        "Samples, inputs and valuation": {
            name: field for name, field in Settings.model_fields.items() if name not in shared
        },
        "The sustainability model": Assumptions.model_fields,
        "Stochastic returns": RiskSettings.model_fields,
        "Inside a scenario": Scenario.model_fields,
    }
    for title, fields in groups.items():
        rows = [
            (f"`{name}`", _default(field.default), _allowed(field), field.description or "")
            for name, field in fields.items()
        ]
        yield f"## {title}\n\n{table(('Setting', 'Default', 'Allowed', 'Meaning'), rows)}"


def _default(value: Any) -> str:
    return "unset" if value in (None, {}) else f"`{value if isinstance(value, str) else json.dumps(value)}`"


def _allowed(field: FieldInfo) -> str:
    if get_origin(field.annotation) is Literal:
        return ", ".join(f"`{choice}`" for choice in get_args(field.annotation))
    bounds = (
        (sign, getattr(rule, key))
        for rule in field.metadata
        for key, sign in _BOUNDS.items()
        if hasattr(rule, key)
    )
    return ", ".join(f"{sign} {limit}" for sign, limit in bounds)


def tables() -> Iterator[str]:
    yield ", ".join(f"[{name}](#{name})" for name in sorted(contracts())) + "\n"
    for name, contract in sorted(contracts().items()):
        key = (
            f" One row for each {', '.join(f'`{column}`' for column in contract.key)}."
            if contract.key
            else ""
        )
        rows = [
            (f"`{column}`", spec.kind + " or null" * spec.nullable, spec.unit, spec.meaning)
            for column, spec in contract.columns.items()
        ]
        yield f"### {name}\n\n{contract.about}{key}\n\n{table(('Column', 'Type', 'Unit', 'Meaning'), rows)}"


def exhibits() -> Iterator[str]:
    for paper, title in (*PAPERS.items(), (None, "Our own")):
        made = [
            (
                exhibit.label or exhibit.kind.title(),
                exhibit.title,
                f"`exhibits_{area.name}`",
                f"`{exhibit.name}`",
                ", ".join(exhibit.tables),
            )
            for area in areas().values()
            for exhibit in area.exhibits
            if exhibit.paper == paper
        ]
        omitted = [
            (omission.label, f"**Not reproduced.** {omission.reason}", "", "", "")
            for area in areas().values()
            for omission in area.not_reproduced
            if omission.paper == paper
        ]
        rows = sorted(made + omitted, key=lambda row: _in_number_order(row[0].replace("Figures", "Figure")))
        yield f"### {title}\n\n{table(('Exhibit', 'Shows', 'Rule', 'File', 'From the tables'), rows)}"


def equations() -> Iterator[str]:
    """A docstring line of the form `Author (year), equation N: formula` is a row."""
    papers: dict[str, list[tuple[str, str, str]]] = {}
    for path in sorted(PACKAGE.rglob("*.py")):
        module = path.relative_to(PACKAGE).as_posix()
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                for paper, number, formula in _EQUATION.findall(ast.get_docstring(node) or ""):
                    place = f"[`{node.name}`](../src/pensionlab/{module})"
                    papers.setdefault(paper, []).append((number, " ".join(formula.split()), place))
    for paper, rows in sorted(papers.items()):
        rows.sort(key=lambda row: _in_number_order(row[0]))
        yield f"## {paper}\n\n{table(('Equation', 'Formula', 'Code'), rows)}"


def _in_number_order(label: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(3), label)


def rule_graph() -> Iterator[str]:
    """The study with the most rules. `--rulegraph` runs no job, so the data may be absent."""
    with TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "pensionlab"]
        subprocess.run([*command, "init", folder], check=True, capture_output=True)
        graph = [
            "run",
            "--dry-run",
            "--rulegraph",
            "--config",
            "study=latest",
            "specimen=true",
            "data_dir=absent",
        ]
        dot = subprocess.run(
            [*command, *graph], cwd=folder, check=True, capture_output=True, text=True
        ).stdout
    names = dict(re.findall(r'(\d+)\[label = "(\w+?)(?:(?<=exhibits)_\w+)?"', dot))
    edges = {
        (names[start], names[end]) for start, end in re.findall(r"(\d+) -> (\d+)", dot) if names[end] != "all"
    }
    edges -= {("download", "download")}  # the PPD waits for the yields

    @cache
    def later(rule: str) -> frozenset[str]:
        return frozenset(found for start, end in edges if start == rule for found in (end, *later(end)))

    direct = [
        (start, end) for start, end in sorted(edges) if not any(end in later(via) for via in later(start))
    ]
    yield (
        "```mermaid\nflowchart TD\n" + "".join(f"    {start} --> {end}\n" for start, end in direct) + "```\n"
    )


def refreshed(text: str) -> str:
    parts = {part.__name__: part for part in (settings, tables, exhibits, equations, rule_graph)}
    return _BLOCK.sub(lambda block: block[1] + "\n".join(parts[block[2]]()) + block[3], text)


if __name__ == "__main__":
    for page in DOCS.glob("*.md"):
        page.write_text(refreshed(page.read_text("utf-8")), "utf-8")
