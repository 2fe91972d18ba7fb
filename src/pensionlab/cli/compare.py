"""`pensionlab compare OLD NEW`."""

import argparse
import sys
from pathlib import Path

import pandas as pd

from pensionlab.api.results import Results
from pensionlab.checks.provenance.differences import differences, manifest_differences
from pensionlab.checks.provenance.manifest import MANIFEST
from pensionlab.io.safe_text import as_cell, printable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("old", type=Path, help="a copy of processed/<study> from before a change")
    parser.add_argument("new", type=Path, help="the same folder after it, or another study's")
    parser.add_argument(
        "--tolerance", type=float, default=1e-9, help="relative change to ignore (default: 1e-9)"
    )
    parser.add_argument("--format", choices=("text", "csv"), default="text")


def run(args: argparse.Namespace) -> int:
    old, new = Results(args.old), Results(args.new)
    moved = differences(old, new, args.tolerance)
    if (args.old / MANIFEST).exists() and (args.new / MANIFEST).exists():
        moved = pd.concat([manifest_differences(old.manifest, new.manifest), moved])
    moved = moved.sort_values(["plan_id", "kind"], kind="stable")
    if args.format == "csv":
        moved.map(lambda value: as_cell(value) if isinstance(value, str) else value).to_csv(
            sys.stdout, index=False
        )
        return 0
    for (_, name), rows in moved.groupby(["plan_id", "plan_name"], sort=False):
        print(printable(name))
        for row in rows.itertuples():
            count = (
                f" ({row.cells:,} {'rows' if row.column == 'rows' else 'cells; the largest move'})"
                if row.cells > 1
                else ""
            )
            place = f" at {row.where}" if row.where else ""
            print(
                printable(
                    f"  {row.kind:<7}{row.table}.{row.column}{count}{place}: {_shown(row.old)} -> {_shown(row.new)}"
                )
            )
    plans = moved.loc[moved["plan_id"] != "", "plan_id"].nunique()
    print(f"Plans that moved: {plans}." if len(moved) else "Nothing moved.")
    return 0


def _shown(value: object) -> str:
    if pd.isna(value):
        return "blank"
    if isinstance(value, float):
        return f"{value:,.0f}" if abs(value) >= 1e5 else f"{value:.6g}"
    return str(value)
