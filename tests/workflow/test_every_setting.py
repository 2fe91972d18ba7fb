"""Every setting changes a result of the real workflow. tests/stabilization/risk does the same for the simulation's.

settings/ has a file of cases for each stage, all tried on the fictional `latest` study. A case is either

    setting: { to: a value, changes: a table, beside: { other settings that it needs } }
    setting: { tested_in: the file under tests/ that proves it }
"""

import shutil
from pathlib import Path

import pytest
import yaml
from in_process import InProcess

from pensionlab.settings.risk import RiskSettings
from pensionlab.settings.study import Settings

FOLDER = Path(__file__).with_name("settings")
CASES = [case for path in sorted(FOLDER.glob("*.yaml")) for case in yaml.safe_load(path.read_bytes()).items()]
TRIED = [pytest.param(name, case, id=name) for name, case in CASES if "tested_in" not in case]


@pytest.fixture(scope="module")
def workflow(new_fictional_project):
    project = new_fictional_project()
    shutil.copytree(FOLDER / "files", project.folder / "files")
    return InProcess(project.folder)


def test_no_setting_is_left_untried():
    assert {"study", *dict(CASES), *RiskSettings.model_fields} == Settings.model_fields.keys()
    for name, case in CASES:
        if "tested_in" in case:
            tests = FOLDER.parents[1] / case["tested_in"]
            stored = tests.parent.glob("stored/inputs/*.yaml")
            assert any(name in path.read_text("utf-8") for path in (tests, *stored)), name


@pytest.mark.parametrize(("name", "case"), TRIED)
def test_the_setting_changes_a_result(workflow, name, case):
    before, after = (
        workflow.table(case["changes"], study="latest", **case.get("beside", {}) | change).select_dtypes(
            "number"
        )
        for change in ({}, {name: case["to"]})
    )
    assert not before.equals(after)
