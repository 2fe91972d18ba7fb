"""What users stored with version 0.1.0 still opens whole."""

import json
import shutil

import pandas as pd
import pytest
from release.surface import printed_by

import pensionlab
from pensionlab.settings.loading import load_settings


@pytest.fixture(scope="module")
def results(stored):
    return pensionlab.load_results("printed", stored)


def test_every_table_and_the_manifest_load(results):
    assert len(results) == 15 and all(len(table) for table in results.values())
    assert results.manifest["schema_version"] == 1


@pytest.mark.parametrize("plan", ["Texas Teachers", "Florida RS"])
@pytest.mark.parametrize(
    ("rerun", "table"), [(pensionlab.project, "projections"), (pensionlab.stabilize, "stabilization")]
)
def test_a_stored_plan_gives_its_stored_results_again(results, plan, rerun, table):
    before = results[table].query("plan_name == @plan").reset_index(drop=True)
    pd.testing.assert_frame_equal(rerun(results, plan)[before.columns], before, check_dtype=False, rtol=1e-6)


def test_the_stored_pool_can_be_reformed(results):
    baseline, frozen = (
        pensionlab.project(results, "US Aggregate", scenario=scenario, mortality="Pub-2010")["benefits"]
        for scenario in (None, {"cola": 0})
    )
    assert 0 < frozen.sum() < baseline.sum()


def test_stored_results_compare(results, stored, tmp_path):
    old = stored / "processed/printed"
    new = shutil.copytree(old, tmp_path / "new")
    assert printed_by("compare", old, new) == "Nothing moved.\n"
    plans = results["plans"]
    plans.loc[plans["plan_name"] == "Florida RS", "contribution_rate"] = 0.2
    plans.assign(added_later=1).to_parquet(new / "plans.parquet")
    assert "Florida RS\n  input  plans.contribution_rate: 0.128 -> 0.2\n" in printed_by("compare", old, new)


def test_stored_settings_load(results, stored):
    study = load_settings({"study": "mine"}, stored / "inputs")
    assert study.mortality == "Pub-2010" and set(study.scenarios) == {"freeze", "later", "slump"}
    recorded = results.manifest["settings"]
    assert load_settings(recorded | {"study": "mine"}, stored / "inputs").wage_growth == 0.034


def test_stored_corrections_apply(inputs):
    values = json.loads(printed_by("extract", inputs / "town.pdf", "--format=json"))[0]["values"]
    assert (values["plan_name"]["value"], values["discount_rate"]["value"]) == ("Fictional Town", 0.07)
    assert "inflation" not in values
