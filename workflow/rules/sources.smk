# Third parties' files: getting them, and reading the Public Plans Database.

import datetime
import re

from pensionlab.sources.data_dir import ppd_file, treasury_files

FIRST_YEAR = 2001
USES_PPD = SETTINGS.uses_data
USES_AUTHORS = SETTINGS.sustainability_sample != "printed" and SETTINGS.use_author_files


def yield_files():
    """Years to download are those of the study; with no year set, all of them if none is there yet."""
    years = {SETTINGS.fiscal_year, SETTINGS.valuation_date and SETTINGS.valuation_date.year} - {None}
    if not treasury_files(DATA, []):
        years |= set(range(FIRST_YEAR, datetime.date.today().year))
    return treasury_files(DATA, years)


def data(needed, *paths):
    return [as_input(path) for path in paths] if needed else []


try:
    PPD = data(USES_PPD, ppd_file(DATA))
    TREASURY = data(True, *yield_files()) if USES_PPD else []
except InputError as error:
    refuse(error)
FRED = data(USES_PPD, *(DATA / f"fred/DFII{tenor}.csv" for tenor in (5, 7, 10, 20, 30)))
CENSUS = data(
    USES_PPD,
    *(
        DATA / "census" / name
        for name in ("sasrh90.txt", "st-est00int-agesex.csv", "sc-est2024-agesex-civ.csv")
    ),
)
GDP = data(USES_PPD, DATA / "gdp/year.csv")
AUTHORS = data(USES_AUTHORS, DATA / "brookings/PPD_planlevel_main.csv")
MATRICES = tables_under(DATA / "brookings/matrices") if AUTHORS else []
PANEL = tables("ppd") if USES_PPD else {}

# The rule covers absent files only, so that Snakemake never deletes or replaces one that is there.
ABSENT = [Path(path) for path in PPD + TREASURY + FRED + CENSUS + GDP + AUTHORS if not Path(path).exists()]
TARGETS += map(str, ABSENT)  # or a file that was deleted to refresh it would not be missed

if ABSENT:

    rule download:
        output:
            f"{DATA}/{{file}}",
        log:
            log_of("download/{file}"),
        wildcard_constraints:
            file="|".join(re.escape(path.relative_to(DATA).as_posix()) for path in ABSENT),
        localrule: True
        params:
            data_dir=str(DATA),
            register="raw/sources.csv",
        script:
            "../../scripts/download.py"


if USES_PPD:

    rule ppd:
        input:
            ppd=PPD,
            gdp=GDP,
            code=code("ppd"),
        output:
            **tables("ppd", "gdp"),
        log:
            log_of("ppd"),
        priority: LONGEST_CHAIN
        resources:
            **SMALL_JOB,
        script:
            "../../scripts/ppd.py"
