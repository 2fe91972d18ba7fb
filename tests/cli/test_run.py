"""What `pensionlab run` shows, with a Snakefile of a few lines in place of the workflow."""

import errno
import os
import signal
import subprocess
import time
from functools import partial

import pytest
from projects import Project

from pensionlab.cli import main, run
from pensionlab.cli.progress import show_progress


@pytest.fixture
def with_rule(tmp_path):
    def create(command):
        project = Project.create(tmp_path)
        (tmp_path / "Snakefile").write_text(
            "from pensionlab.pipeline.messages import tell\n"
            "for number in range(config.get('warnings', 0)):\n    tell(f'Warning: number {number}')\n"
            f"rule mine:\n    output: 'made'\n    shell: {command!r}\n"
        )
        return project

    return create


def test_off_a_terminal_each_stage_is_named_once(capsys):
    jobs = [
        "total   4",
        "localrule extract:",
        "1 of 4 steps (25%) done",
        "rule extract:",
        "localrule exhibits_risk:",
    ]
    show_progress([*jobs, "localrule all:"])
    assert capsys.readouterr().err == "[0/4] Reading reports\n[1/4] Drawing exhibits\n"


def test_a_folder_that_cannot_be_written_to_is_refused_in_a_line(with_rule, monkeypatch, capsys):
    def refuse(**options):  # permissions would not stop root, as whom CI runs
        raise OSError(errno.EROFS, os.strerror(errno.EROFS))

    monkeypatch.chdir(with_rule("touch made").folder)
    monkeypatch.setattr(run, "TemporaryFile", refuse)
    assert main(["run"]) == 1
    assert "cannot be written to (Read-only file system)" in capsys.readouterr().err


@pytest.mark.slow
def test_snakemakes_output_is_in_the_log_and_a_flag_away(with_rule):
    project = with_rule("touch made")
    lines = project.build(warnings=100).stderr.splitlines()
    assert len(lines) == 16 and lines[-1] == "85 more warnings are in logs/warnings.log."
    assert "Warning: number 99" in (project.folder / "logs/warnings.log").read_text()
    assert "localrule mine" in (project.folder / "logs/snakemake.log").read_text()
    assert "localrule mine" in project.build("--snakemake-output", "--forceall").stderr
    assert "No rule to produce mien" in project.run("mien").stderr.splitlines()[-1]


@pytest.mark.slow
def test_jobs_start_afresh_where_they_cannot_be_forked(tmp_path):
    project, scratch = Project.create(tmp_path), tmp_path / ("long" * 40)
    scratch.mkdir()
    project.environment["TMPDIR"] = str(scratch)
    project.build("safe_rate")
    assert (tmp_path / "processed/printed/safe_rate.parquet").exists()


@pytest.mark.slow
def test_an_interrupted_build_leaves_no_lock_and_is_done_again(with_rule):
    project = with_rule("touch made; sleep 60")
    heed_ctrl_c = partial(
        signal.signal, signal.SIGINT, signal.SIG_DFL
    )  # tests run in the background ignore it
    build = project.start("run", stderr=subprocess.PIPE, start_new_session=True, preexec_fn=heed_ctrl_c)
    while not (project.folder / "made").exists() and build.poll() is None:
        time.sleep(0.1)
    os.killpg(build.pid, signal.SIGINT)  # as Ctrl-C does
    assert build.communicate()[1].startswith("Stopped.") and build.returncode == 130
    assert not list(project.folder.glob(".snakemake/locks/*")) and project.planned() == {"mine": 1}
