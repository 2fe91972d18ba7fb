import os
import subprocess
import sys
from datetime import datetime

from pensionlab.sources.data_dir import ppd_file, treasury_files


def test_the_newest_release_is_chosen_or_else_the_download(tmp_path, saved):
    assert ppd_file(tmp_path) == tmp_path / "ppd/ppd-data-latest.csv"
    saved("", "ppd/ppd-data-2021-01-01.csv")
    dated = saved("", "ppd/ppd-data-2023-07-28.csv")
    assert ppd_file(tmp_path) == dated
    downloaded = saved("", "ppd/ppd-data-latest.csv")
    for year, newest in ((2022, dated), (2024, downloaded)):
        os.utime(downloaded, (datetime(year, 6, 1).timestamp(),) * 2)
        assert ppd_file(tmp_path) == newest


def test_only_years_without_nominal_yields_are_downloaded(tmp_path, saved):
    present = [
        saved("", "treasury/yield-curve-rates-1990-2008.csv"),
        saved("", "treasury/daily-treasury-rates-2009.csv"),
        saved("", "treasury/real-2010.csv"),
        saved("Date,6 Mo,10 Yr\n1/3/11,1,2\n", "treasury/daily-treasury-rates.csv"),
        saved("Date,5 YR,10 YR\n1/3/12,1,2\n", "treasury/daily-treasury-rates (1).csv"),
    ]
    saved("", "treasury/.daily-treasury-rates-2010.7.partial.csv")
    wanted = [tmp_path / f"treasury/daily-treasury-rates-{year}.csv" for year in (2010, 2012)]
    assert treasury_files(tmp_path, range(2001, 2013)) == sorted(present + wanted)


def test_layout_does_not_import_pandas():
    code = "import sys, pensionlab.sources.data_dir; sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
