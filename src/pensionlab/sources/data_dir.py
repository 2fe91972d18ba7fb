"""What a data directory already holds. The Snakefile imports this, so it must not import pandas."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from pathlib import Path

from pensionlab.io.dates import parse_date
from pensionlab.io.rows import heading_key, read_rows

PPD_DOWNLOAD = "ppd/ppd-data-latest.csv"
TREASURY_DOWNLOAD = "treasury/daily-treasury-rates-{year}.csv"

_YEARS_IN_NAME = re.compile(r"(?<!\d)((?:19|20)\d\d)(?:[-_](?:to[-_])?((?:19|20)\d\d))?(?!\d)")
_NOMINAL_TENOR = re.compile(r"\d+mo(nth)?s?|[123](yr|year)s?")  # real yields start at five years


def ppd_file(data_dir: Path | str) -> Path:
    """The newest release, by the date in its name or else the day it was saved; or the download's target."""
    releases = _tables(Path(data_dir) / "ppd", "ppd-data-*")
    return max(releases, key=_release_order, default=Path(data_dir) / PPD_DOWNLOAD)


def treasury_files(data_dir: Path | str, years: Iterable[int]) -> list[Path]:
    """Every table in treasury/, and a download target for each of `years` without nominal yields."""
    present = _tables(Path(data_dir) / "treasury", "*")
    absent = set(years).difference(*map(_nominal_years, present))
    return sorted({*present, *(Path(data_dir) / TREASURY_DOWNLOAD.format(year=year) for year in absent)})


def _tables(folder: Path, pattern: str) -> list[Path]:
    """The tables, without half-written downloads and Excel's lock files."""
    return [
        path
        for path in folder.glob(pattern)
        if path.suffix.lower() in (".csv", ".xlsx") and not path.name.startswith((".", "~$"))
    ]


def _release_order(path: Path) -> tuple[str, str]:
    dated = re.search(r"\d{4}(-\d\d){0,2}", path.stem)
    return (dated[0] if dated else date.fromtimestamp(path.stat().st_mtime).isoformat(), path.name)


def _nominal_years(path: Path) -> set[int]:
    if re.search("real|tips", path.stem, re.I):
        return set()
    if named := _YEARS_IN_NAME.search(path.stem):
        return set(range(int(named[1]), int(named[2] or named[1]) + 1))
    return _scan_for_years(path)


def _scan_for_years(path: Path) -> set[int]:
    years: set[int] = set()
    column = None
    for row in read_rows(path, headings={"date"}).rows:
        if column is not None:
            with suppress(ValueError, IndexError):  # the reader reports a bad row, with its place
                years.add(parse_date(row.cells[column], order="month_first").year)
        elif "date" in (headings := [heading_key(cell) for cell in row.cells]):
            if not any(map(_NOMINAL_TENOR.fullmatch, headings)):
                break
            column = headings.index("date")
    return years
