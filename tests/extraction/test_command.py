import argparse
import csv
import json

import pytest

from pensionlab.cli import extract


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
