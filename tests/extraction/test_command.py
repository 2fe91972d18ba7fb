import argparse
import csv
import json
from pathlib import Path

import pytest

from pensionlab.cli import extract

TWO_PLANS = Path(__file__).parent / "cases" / "4-plans-on-separate-pages.pdf"


@pytest.fixture
def command(capsys):
    def run(*arguments):
        parser = argparse.ArgumentParser()
        extract.add_arguments(parser)
        code = extract.run(parser.parse_args([str(argument) for argument in arguments]))
        return code, *capsys.readouterr()

    return run


def test_csv_of_one_file(command, specimen):
    code, output, errors = command(specimen, "--format", "csv")
    header, *rows = csv.reader(output.splitlines())
    assert (code, errors, header) == (0, "", ["field", "value", "page", "evidence"])
    values = {field: value for field, value, *_ in rows}
    assert values["actuarial_liability"] == "2014236419"
    assert (values["discount_rate"], values["valuation_date"], values["cost_method"]) == (
        "0.0725",
        "2017-06-30",
        "EAN",
    )


def test_its_csv_can_serve_as_a_corrections_file(command, specimen, tmp_path):
    copy = tmp_path / "copy.pdf"
    copy.write_bytes(specimen.read_bytes())
    first = command(copy, "--format", "csv")[1]
    (tmp_path / "copy.corrections.csv").write_text(first, "utf-8")
    second = command(copy, "--format", "csv")[1]
    assert second.split() == first.split()


def test_a_bad_file_does_not_stop_the_rest(command, specimen, tmp_path):
    code, output, errors = command(
        tmp_path / "absent.pdf", specimen, "--format", "json", "--review", tmp_path
    )
    assert code == 1
    assert [report["status"] for report in json.loads(output)] == ["failed", "ok"]
    assert "absent.pdf: no such file" in errors
    assert "[2/2]" in errors
    assert {page.name for page in tmp_path.glob("*.html")} == {"absent.html", "specimen.html"}


def test_csv_of_several_files_names_each(command, specimen, typeset):
    rows = csv.DictReader(command(specimen, typeset("Active members|900"), "--format", "csv")[1].splitlines())
    assert {row["file"]: row["value"] for row in rows if row["field"] == "actives"} == {
        "specimen.pdf": "6042",
        "plan.pdf": "900",
    }


def test_no_formula_or_control_code_gets_out(command, typeset, tmp_path):
    pdf = typeset("=(1+1) Active members|900")
    (tmp_path / "plan.corrections.csv").write_text("field,value,note\nplan_name,@SUM(A1),red\x1b[31m")
    rows = {row["field"]: row for row in csv.DictReader(command(pdf, "--format", "csv")[1].splitlines())}
    assert rows["actives"]["evidence"].startswith("'=")
    assert rows["plan_name"]["value"] == "'@SUM(A1)"
    table = command(pdf)[1]
    assert "corrected" in table
    assert "\x1b" not in table


def test_every_format_says_which_of_several_plans_it_gives(command):
    table = command(TWO_PLANS)[1]
    assert "these are for Police Pension Plan, the largest" in table
    assert "$600,000  General Employees Pension Plan" in table
    assert "the largest" in command(TWO_PLANS, "--format", "csv")[2]
    (record,) = json.loads(command(TWO_PLANS, "--format", "json")[1])
    assert [plan["size"] for plan in record["plans"]] == [14e6, 600e3]


def test_choosing_plans_and_pages(command):
    def liabilities(*arguments):
        rows = csv.DictReader(command(TWO_PLANS, "--format", "csv", *arguments)[1].splitlines())
        return [(row.get("plan"), row["value"]) for row in rows if row["field"] == "total_pension_liability"]

    assert liabilities("--plan", "general") == liabilities("--pages", "1,2-3") == [(None, "600000")]
    assert liabilities("--all-plans") == [
        ("Police Pension Plan", "14000000"),
        ("General Employees Pension Plan", "600000"),
    ]
    code, _, errors = command(TWO_PLANS, "--plan", "judges")
    assert code == 1
    assert "Write one of: Police Pension Plan; General" in errors


@pytest.mark.parametrize("pages", ["0", "5-2", "one", "", "1-99999"])
def test_pages_that_make_no_sense(command, pages):
    with pytest.raises(SystemExit):
        command(TWO_PLANS, "--pages", pages)


def test_a_doubtful_value_is_flagged_in_every_format(command, typeset):
    pdf = typeset("|2020\nActive union members|900", *["|2020\nRetirees and beneficiaries|400"] * 3)
    flagged = {"actives": True, "beneficiaries": False}
    rows = csv.DictReader(command(pdf, "--format", "csv")[1].splitlines())
    assert {row["field"]: row["evidence"].endswith("[check]") for row in rows} == flagged
    rows = csv.DictReader(command(pdf, "--format", "csv", "--details")[1].splitlines())
    assert {row["field"]: row["check"] == "true" for row in rows} == flagged
    values = json.loads(command(pdf, "--format", "json")[1])[0]["values"]
    assert {field: found["check"] for field, found in values.items()} == flagged
    assert {line.split()[0]: " check " in line for line in command(pdf)[1].splitlines()[2:]} == flagged


@pytest.mark.parametrize(
    "name",
    [
        "plan.correction.csv",
        "plan_corrections.csv",
        "plan.pdf.corrections.csv",
        "plan.corrections.xlsx",
        "paln.corections.csv",
    ],
)
def test_a_nearly_named_corrections_file_is_named(command, typeset, tmp_path, name):
    (tmp_path / name).write_text("field,value\nactives,5")
    errors = command(typeset("Active members|900"))[2]
    assert f"{name}: is not read. To correct plan.pdf, save it as plan.corrections.csv" in errors
