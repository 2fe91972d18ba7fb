import pandas as pd
import pytest
from in_process import InProcess


@pytest.mark.slow
def test_a_setting_chooses_a_workbooks_sheet(new_project):
    project = new_project()
    plans = pd.read_csv(project.folder / "raw/templates/plans.csv")
    with pd.ExcelWriter(project.folder / "mine.xlsx") as book:
        for sheet, row in (("First", 0), ("Second one", 1)):
            plans.iloc[[row]].to_excel(book, sheet_name=sheet, index=False)
    builds = InProcess(project.folder)
    for sheet, name in zip(("First", "Second one"), plans["plan_name"], strict=True):
        built = builds.table("plans", "printed", plans_file=f"mine.xlsx#{sheet}", specimen=False)
        assert set(built["plan_name"]) & set(plans["plan_name"]) == {name}
