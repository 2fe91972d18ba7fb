"""Print the values that a plan's reports (PDF) state, each with its page."""

import argparse
import sys
from pathlib import Path


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files",
        nargs="+",
        type=Path,
        metavar="FILE.pdf",
        help="a valuation, financial or GASB 67/68 report; FILE.corrections.csv beside it is applied",
    )
    parser.add_argument("--format", choices=("table", "csv", "json"), default="table", help="default: table")
    parser.add_argument(
        "--review", type=Path, metavar="DIR", help="also write a review page for each file, as DIR/FILE.html"
    )


def run(args: argparse.Namespace) -> int:
    from pensionlab.errors import InputError
    from pensionlab.extraction import formats
    from pensionlab.extraction.report import corrections_beside, read_report

    if args.review and len({pdf.stem for pdf in args.files}) < len(set(args.files)):
        raise InputError("Two files have the same name, so they would share a review page. Rename one.")
    reports = []
    for position, pdf in enumerate(args.files, 1):
        if len(args.files) > 1:
            print(formats.printable(f"[{position}/{len(args.files)}] {pdf}"), file=sys.stderr, flush=True)
        corrections = corrections_beside(pdf)
        report = read_report(pdf, corrections if corrections.exists() else None)
        if report.error:
            print(formats.printable(f"error: {report.error}"), file=sys.stderr)
        elif report.warning:
            print(formats.printable(f"warning: {pdf}: {report.warning}"), file=sys.stderr)
        if args.review:
            from pensionlab.extraction.review import write_review

            page = args.review / f"{pdf.stem}.html"
            try:
                write_review(report, page)
            except OSError as error:
                raise InputError(f"{page}: cannot be written ({error.strerror}).") from error
        reports.append(report)
    write = {"table": formats.as_table, "csv": formats.as_csv, "json": formats.as_json}[args.format]
    # A terminal that lacks a character from the PDF shows its code instead.
    encoding = sys.stdout.encoding or "utf-8"
    sys.stdout.write(write(reports).encode(encoding, "backslashreplace").decode(encoding))
    return int(any(report.error for report in reports))
