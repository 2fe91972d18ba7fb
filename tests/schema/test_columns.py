from dataclasses import replace

import pytest
from made_up import OLD, plan
from pydantic import ValidationError

from pensionlab.errors import PlanFault
from pensionlab.io.parquet import contracts
from pensionlab.plans.draft import Draft
from pensionlab.schema.plan import PLAN_COLUMNS
from pensionlab.schema.tier import TIER_COLUMNS
from pensionlab.sources.own_plans import PLAN_FIELDS, TIER_FIELDS


@pytest.mark.parametrize(
    ("columns", "read", "table"),
    [(PLAN_COLUMNS, PLAN_FIELDS, "plans"), (TIER_COLUMNS, TIER_FIELDS, "plan_tiers")],
)
def test_one_definition_gives_the_readers_column_the_range_and_the_contract(columns, read, table):
    assert columns.items() <= contracts()[table].columns.items()
    assert {name for name, column in columns.items() if column.supplied} <= {field.name for field in read}
    for name, column in columns.items():
        if column.limits:
            with pytest.raises(PlanFault, match=name):
                Draft("1", "Fictional", "user", "plans.csv", {name: column.limits[0] - 1}).check()


def test_no_plan_or_tier_can_exist_outside_its_ranges():
    with pytest.raises(ValidationError, match="cola"):
        replace(OLD, cola=2)
    with pytest.raises(ValidationError, match="male_share"):
        plan(male_share=40)
