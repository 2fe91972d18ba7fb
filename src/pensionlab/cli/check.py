"""`pensionlab check [STUDY]`."""

import argparse
from pathlib import Path

from pensionlab.api.results import load_results
from pensionlab.checks.provenance.expected import (
    ABSOLUTE_TOLERANCE,
    RELATIVE_TOLERANCE,
    against_expected,
    write_expected,
)
from pensionlab.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "study", nargs="?", default="printed", help="a study that is built here (default: printed)"
    )
    parser.add_argument(
        "--update", action="store_true", help="record this build's results as the expected ones"
    )


def run(args: argparse.Namespace) -> int:
    results, path = load_results(args.study), Path("raw/expected") / f"{args.study}.csv"
    if "headlines" not in results:
        raise InputError(f"The study {args.study} is only partly built. Finish it with `pensionlab run`.")
    if args.update:
        write_expected(results["headlines"], path)
        print(f"Wrote {path}.")
        return 0
    if not path.is_file():
        raise InputError(f"{path} is not there. Record it with `pensionlab check {args.study} --update`.")
    rows = against_expected(results["headlines"], path)
    for row in rows[~rows["matches"]].itertuples():
        expected = "no such result" if row.found == "right_only" else f"{row.value_expected:.8g}"
        computed = "no such result" if row.found == "left_only" else f"{row.value:.8g}"
        print(f"{row.key}: expected {expected}, got {computed}".replace(" nan", " never"))
    verdict = "Match" if rows["matches"].all() else "No match"
    within = f"{RELATIVE_TOLERANCE:.2%} plus {ABSOLUTE_TOLERANCE:g}"
    print(
        f"{verdict}: {rows['matches'].sum()} of {len(rows)} headline results are within {within} of {path}."
    )
    return 0 if rows["matches"].all() else 1
