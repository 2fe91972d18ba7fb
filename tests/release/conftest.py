import shutil
import tarfile
from pathlib import Path

import pytest
from made_up import ROOT
from projects import Project

from pensionlab.extraction.specimen import typeset_specimen


@pytest.fixture(scope="session")
def stored():
    return Path(__file__).with_name("stored")


@pytest.fixture
def inputs(stored, tmp_path):
    """The stored inputs, with a report for the corrections to correct."""
    folder = shutil.copytree(stored / "inputs", tmp_path / "inputs")
    typeset_specimen(ROOT / "raw/specimen/specimen.typ", folder / "town.pdf")
    return folder


@pytest.fixture
def old_project(stored, tmp_path):
    with tarfile.open(stored / "init.tar.xz") as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)  # new in Python 3.11.4
        archive.extractall(tmp_path)
    project = Project(tmp_path)
    project.register_downloads()
    return project
