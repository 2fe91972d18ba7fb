"""A folder made by version 0.1.0's `init`, under today's code."""

import shutil

import pypdfium2
import pytest
from made_up import ROOT

from pensionlab import load_results
from pensionlab.pipeline.folder import create, upgrade


def append(path, text):
    path.write_text(path.read_text("utf-8") + text, "utf-8")


def files_in(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


def test_an_unedited_folder_becomes_a_new_one_but_keeps_its_own_register(old_project, tmp_path_factory):
    register = (old_project.folder / "raw/sources.csv").read_bytes()
    assert upgrade(old_project.folder)[0].startswith("Upgraded this folder")
    create(new := tmp_path_factory.mktemp("new"))
    upgraded = files_in(old_project.folder)
    upgraded.pop("raw/sources.csv.new", None)
    assert upgraded == files_in(new) | {"raw/sources.csv": register}
    assert upgrade(old_project.folder) == []


def test_edited_code_is_kept_and_named_at_every_run(old_project):
    script = old_project.folder / "scripts/value.py"
    append(script, "# mine\n")
    assert any("scripts/value.py is not used" in line for line in upgrade(old_project.folder))
    assert len(upgrade(old_project.folder)) == 1 and script.read_text().endswith("# mine\n")
    script.unlink()
    upgrade(old_project.folder)
    assert upgrade(old_project.folder) == []


@pytest.mark.slow
def test_a_users_study_builds_with_their_edits(old_project, inputs):
    folder = old_project.folder
    shutil.copy(inputs / "mine.yaml", folder / "workflow/config")
    append(folder / "paper/source/paper.typ", "\nMy own closing words.\n")
    append(folder / "Snakefile", '\nrule mine:\n    input: TARGETS\n    output: touch("done")\n')
    states = folder / "raw/published/nmr_states.csv"
    states.write_text(states.read_text("utf-8").replace("Alabama", "My Alabama"), "utf-8")

    told = old_project.build("mine", study="mine").stderr

    assert told.count("Upgraded this folder") == 1 and "Snakefile.old" in told and (folder / "done").exists()
    results = load_results("mine", folder)
    names = set(results["stabilization"]["plan_name"])
    assert {"Fictional Town", "Example City Employees", "Example County Police"} <= names
    assert results["plan_tiers"]["multiplier"].isin([0.022, 0.0175]).sum() >= 2
    assert "My Alabama" in set(results["liabilities"]["plan_name"])
    with pypdfium2.PdfDocument(folder / "paper/mine.pdf") as paper:
        assert "My own closing words." in paper[len(paper) - 1].get_textpage().get_text_range()
    compared = old_project.command(
        "compare", ROOT / "tests/release/stored/processed/printed", "processed/mine"
    )
    assert compared.returncode == 0 and "settings.mortality: RP-2014 -> Pub-2010" in compared.stdout
