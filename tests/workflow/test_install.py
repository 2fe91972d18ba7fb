"""Installing into a new environment outside the checkout. These need the package index."""

import subprocess
import sys

import pytest
from made_up import ROOT
from projects import Project

from pensionlab import load_results

pytestmark = pytest.mark.slow


def call(*words):
    result = subprocess.run(list(map(str, words)), capture_output=True, text=True)
    assert result.returncode == 0, result.stdout[-2000:] + result.stderr[-2000:]
    return result.stdout.strip()


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """Installs a requirement, then makes a project with its `pensionlab init`."""
    environment = tmp_path_factory.mktemp("install") / "new env"
    python = environment / "bin/python"
    call(sys.executable, "-m", "venv", environment)

    def install(requirement):
        call(python, "-m", "pip", "uninstall", "--yes", "pensionlab")
        lock = ROOT / "requirements.lock"
        call(python, "-m", "pip", "install", "--no-compile", "--constraint", lock, requirement)
        project = Project(tmp_path_factory.mktemp("installed") / "my project", python)
        call(environment / "bin/pensionlab", "init", project.folder)
        project.register_downloads()
        return project

    return install


def test_a_wheel_builds_the_same_bytes_on_one_core_in_eight_blocks(installed, default_build, tmp_path):
    call(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT)
    project = installed(next(tmp_path.glob("*.whl")))
    project.build("--cores", "1", blocks=8)
    assert project.differs_from(default_build) == []
    assert "resource_tracker" not in (project.folder / "logs/snakemake.log").read_text(), "no warm start"
    assert (project.folder / "paper/printed.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="needs a git checkout")
def test_a_git_install_builds_the_paper_and_records_its_commit(installed):
    project = installed(f"git+{ROOT.as_uri()}")
    project.build()
    assert project.command("check").returncode == 0 and (project.folder / "paper/printed.pdf").exists()
    assert load_results("printed", project.folder).manifest["commit"] == call(
        "git", "-C", ROOT, "rev-parse", "HEAD"
    )
    assert "nothing was copied" in project.command("init", ".").stderr
