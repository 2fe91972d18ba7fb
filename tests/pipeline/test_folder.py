"""Upgrades to releases yet to come. tests/release has those from the first."""

import pytest

from pensionlab.errors import InputError
from pensionlab.pipeline import folder as folders
from pensionlab.pipeline.folder import RECORD, create, upgrade

STUDY, TABLE, ADDED = (
    "workflow/config/latest.yaml",
    "raw/published/norcross.csv",
    "workflow/config/added.yaml",
)


@pytest.fixture
def project(tmp_path, monkeypatch):
    """A folder made today, with a release installed that changes a study, adds one and drops a table."""
    create(tmp_path)
    copies = folders._copies() | {STUDY: b"new: 1\n", ADDED: b"new: 2\n"}
    del copies[TABLE]
    monkeypatch.setattr(folders, "_copies", lambda: copies)
    return tmp_path


def test_unedited_copies_follow_the_release_whatever_their_line_endings(project):
    (project / STUDY).write_bytes((project / STUDY).read_bytes().replace(b"\n", b"\r\n"))
    assert upgrade(project) == ["Upgraded this folder: renewed 3 of pensionlab's own files, and kept yours."]
    assert (project / STUDY).read_text() == "new: 1\n" and (project / ADDED).exists()
    assert not (project / TABLE).exists() and upgrade(project) == []


@pytest.mark.parametrize("name", [STUDY, ADDED])
def test_a_users_file_is_kept_with_the_new_one_beside_it(project, name):
    (project / name).write_text("mine: 1\n")
    assert name in upgrade(project)[1] and upgrade(project) == []
    assert (project / name).read_text() == "mine: 1\n" and "new" in (project / f"{name}.new").read_text()


def test_a_deleted_file_stays_deleted(project):
    (project / STUDY).unlink()
    upgrade(project)
    assert not (project / STUDY).exists()


def test_a_clone_of_pensionlab_is_left_alone(project):
    (project / "src/pensionlab").mkdir(parents=True)
    assert upgrade(project) == [] and (project / TABLE).exists()


def test_a_damaged_record_is_named_and_can_be_deleted(project):
    (project / RECORD).write_text("[1")
    with pytest.raises(InputError, match=r"copied\.json: is damaged"):
        upgrade(project)
    (project / RECORD).unlink()
    assert upgrade(project) and (project / RECORD).exists()


def test_nothing_is_made_over_an_existing_project(project):
    with pytest.raises(InputError, match="nothing was copied"):
        create(project)
    assert not (project / ADDED).exists()
