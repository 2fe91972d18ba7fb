"""Score the extractor against the labelled reports, and print the tables of docs/extraction.md.

python benchmarks/score_extraction.py DATA_DIR [--reports all|development|set-aside]
"""

import argparse
import csv
import math
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from pensionlab.extraction.fields import FIELDS, Value, spell
from pensionlab.extraction.report import read_report

# Chosen before any report was opened: two valuations, a financial report and a GASB 68 report, of four plans
# that have no other report in the set.
SET_ASIDE = (
    "ak-trs-2021-valuation.pdf",
    "ct-trs-2016-gasb68.pdf",
    "fl-cape-coral-general-2016-valuation.pdf",
    "ms-pers-2014-cafr.pdf",
)
DOLLAR_TOLERANCE = 0.001


class Outcome(NamedTuple):
    file: str
    field: str
    label: str
    returned: Value | None

    @property
    def is_right(self) -> bool:
        """A label lists its defensible values as `a|b`."""
        accepted = self.label.split("|")
        if not isinstance(self.returned, float):
            return self.returned is not None and str(self.returned) in accepted
        tolerance = DOLLAR_TOLERANCE if FIELDS[self.field].unit == "dollars" else 1e-9
        return any(math.isclose(self.returned, float(value), rel_tol=tolerance) for value in accepted)


def outcomes(folder: Path, which: str) -> Iterator[Outcome]:
    labels: dict[str, dict[str, str]] = defaultdict(dict)
    with (folder / "labels.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            labels[row["file"]][row["field"]] = row["value"]
    for name, fields in sorted(labels.items()):
        if which != "all" and (name in SET_ASIDE) != (which == "set-aside"):
            continue
        report = read_report(folder / name)
        print(report.error or f"{name}: {report.message}", file=sys.stderr)
        if "no text layer" in report.error:
            continue  # any other failure counts as a miss of every label
        for field, label in fields.items():
            yield Outcome(name, field, label, report.values[field].value if field in report.values else None)


def table_row(name: str, results: Sequence[Outcome]) -> str:
    returned = sum(result.returned is not None for result in results)
    right = sum(result.is_right for result in results)
    precision = f"{right / returned:.1%}" if returned else "-"
    return f"| {name} | {len(results)} | {returned} | {right} | {precision} | {right / len(results):.1%} |"


def main() -> None:
    parser = argparse.ArgumentParser(description="Score the extractor against reports/labels.csv.")
    parser.add_argument("data_dir", type=Path)
    parser.add_argument("--reports", choices=("all", "development", "set-aside"), default="all")
    args = parser.parse_args()
    if not (args.data_dir / "reports" / "labels.csv").is_file():
        parser.error(f"{args.data_dir} has no reports/labels.csv")
    results = list(outcomes(args.data_dir / "reports", args.reports))
    print("| Field | Labels | Returned | Right | Right of returned | Labels found |")
    print("|---|--:|--:|--:|--:|--:|")
    for field in FIELDS:
        if of_field := [result for result in results if result.field == field]:
            print(table_row(f"`{field}`", of_field))
    print(table_row(f"All, {len({result.file for result in results})} reports", results), end="\n\n")
    for result in results:
        if not result.is_right:
            got = "nothing" if result.returned is None else spell(result.returned)
            print(f"{result.file}, {result.field}: returned {got}, labelled {result.label}")


if __name__ == "__main__":
    main()
