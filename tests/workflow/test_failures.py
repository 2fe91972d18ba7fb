import contextlib
import os
import shutil
import signal
import subprocess
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest

from pensionlab.io.parquet import load_table

pytestmark = pytest.mark.slow

AUTHORS = "raw/external/brookings/PPD_planlevel_main.csv"
CALIBRATION = "processed/replication/calibration.parquet"


@pytest.fixture(scope="module")
def project(new_fictional_project):
    return new_fictional_project()


def last_error(result):
    assert result.returncode != 0 and "Traceback" not in result.stderr
    last = result.stderr.splitlines()[-1]
    assert last.startswith("Error: ")
    return last


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"wage_grwth": 0.03}, "Did you mean wage_growth?"),
        ({"paths": 0}, "Setting paths is 0"),
        ({"plans_file": "nowhere.csv"}, "plans_file names nowhere.csv"),
        ({"study": "latest", "data_dir": "data{1}"}, "cannot use a path with braces"),
    ],
)
def test_a_bad_setting_is_refused_in_one_line_before_any_job(project, settings, message):
    result = project.run(**settings)
    assert message in last_error(result) and len(result.stderr.splitlines()) <= 2
    assert not (project.folder / "processed/printed").exists()


def with_cell(column, value):
    def change(text):
        header, first, *rest = (line.split(",") for line in text.splitlines())
        first[header.index(column)] = value
        return "".join(",".join(row) + "\n" for row in (header, first, *rest))

    return change


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (with_cell("liability", "lots"), ["TX01_2017", "liability", "lots"]),
        (lambda text: text.replace("payroll", "wages"), ["no column payroll"]),
        (
            with_cell("ret_liability", "5000"),
            ["Fictional Plan 1", "retiree_liability", "cannot be calibrated"],
        ),
    ],
)
def test_bad_input_stops_the_run_and_leaves_no_output(project, change, words):
    with project.edited(AUTHORS, change):
        message = last_error(project.run(CALIBRATION, study="replication"))
    assert all(word in message for word in ("PPD_planlevel_main.csv", *words))
    assert not (project.folder / CALIBRATION).exists() and not list(project.folder.rglob("*.partial.*"))


def test_a_weekend_uses_fridays_yields_and_a_distant_date_is_an_error(project):
    target = "processed/latest/liabilities.parquet"
    project.build(target, study="latest", valuation_date="2022-07-03")
    notes = load_table(project.folder / "processed/latest/notes/value.parquet")
    assert notes["reason"].str.contains("no yields on 2022-07-03; those of 2022-07-01").any()
    assert "2022-12-30" in last_error(project.run(target, study="latest", valuation_date="2091-10-01"))


def test_an_absent_file_is_downloaded_or_else_named_with_its_address(project, tmp_path):
    gdp, target = project.folder / "raw/external/gdp/year.csv", "processed/latest/gdp.parquet"
    shutil.move(gdp, tmp_path / "year.csv")
    (project.folder / target).unlink(missing_ok=True)
    project.environment["no_proxy"] = "127.0.0.1"
    with HTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        try:
            address = f"http://127.0.0.1:{server.server_port}"
            project.register_downloads(f"gdp/year.csv,Test,{address}/gone.csv,none,,")
            message = last_error(project.run(target, study="latest"))
            project.register_downloads(f"gdp/year.csv,Test,{address}/year.csv,none,,")
            project.build(target, study="latest")
        finally:
            server.shutdown()
    assert f"{address}/gone.csv" in message and "raw/external/gdp/year.csv" in message
    assert gdp.read_bytes() == (tmp_path / "year.csv").read_bytes()
    assert project.planned(target, study="latest") == {}


def test_a_build_killed_at_several_points_finishes_with_the_same_results(new_project, default_build):
    project = new_project()
    for steps in (2, 6, 9):
        build = project.start(
            "run",
            "--snakemake-output",
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            start_new_session=True,
        )
        assert any(line.startswith(f"{steps} of ") for line in build.stderr)
        assert "Another build is running" in project.run().stderr
        with contextlib.suppress(ProcessLookupError):
            os.killpg(build.pid, signal.SIGKILL)
        build.communicate()
    assert "Clearing the lock" in project.build().stderr
    assert project.differs_from(default_build) == []
