"""What users add to their own tables: sheets, titles, totals, and other words for things."""

import openpyxl
import pytest

from pensionlab.errors import InputError, InputWarning
from pensionlab.io import tabular
from pensionlab.io.hints import misspelling_of
from pensionlab.io.ratings import rating_code
from pensionlab.io.states import STATE_BY_FIPS, state_code
from pensionlab.io.tabular import Field, read_table

FIELDS = [
    Field("plan_name", "text"),
    *(Field(name, "number") for name in ("liability", "assets", "payroll")),
    Field("cola", "number", required=False, none_means=0.0),
    Field("cola_type", "text", required=False),
]
HEADER = "plan_name,liability,assets,payroll\n"
TWO = "A,900000,700000,100000\nB,500000,200000,80000\n"
SUMS, OTHER = "1400000,900000,180000\n", "C,300000,250000,70000\n"


def read(path):
    return read_table(path, FIELDS, key="plan_name", strict=True)


def workbook(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append(line.split(","))
    book.save(path)
    return path


def test_two_sheets_that_could_be_the_table_are_refused_until_one_is_named(tmp_path):
    path = workbook(
        tmp_path / "a.xlsx", {"Template": HEADER.replace("\n", ",cola\n") + TWO, "My plans": HEADER + OTHER}
    )
    with pytest.raises(InputError, match=r"'Template' and 'My plans'.*a\.xlsx#My plans"):
        read(path)
    assert read(f"{path}#my plans")["plan_name"].tolist() == ["C"]
    with pytest.raises(InputError, match="no sheet is named 'Mine'"):
        read(f"{path}#Mine")


def test_another_sheet_with_a_table_is_named_and_an_empty_template_is_passed_over(tmp_path):
    sheets = {"Blank": HEADER, "Plans": HEADER + TWO, "Misspelt": HEADER.replace("assets", "asets") + OTHER}
    with pytest.warns(InputWarning, match="'Plans' is read, and not 'Misspelt'"):
        assert len(read(workbook(tmp_path / "a.xlsx", sheets))) == 2


@pytest.mark.parametrize(
    "title",
    [
        "Dollars in thousands",
        "# amounts in $ millions",
        ",,($000)",
        "Plans ($000s)",
        "USD bn",
        "(Thousands)",
        "$M",
        "In $1000s",
    ],
)
def test_a_title_that_changes_the_units_is_refused(saved, title):
    with pytest.raises(InputError, match=r"above line 2.*amounts are scaled"):
        read(saved(f"{title}\n{HEADER}{TWO}"))


def test_a_sheets_name_may_change_the_units_too(tmp_path):
    with pytest.raises(InputError, match="amounts are scaled"):
        read(workbook(tmp_path / "a.xlsx", {"In thousands": HEADER + TWO}))


@pytest.mark.parametrize(
    "title",
    [
        "Plans over $1 billion",
        "Thousand Oaks, FY2000",
        '"Over 10,000 members"',
        "# Whole dollars, not thousands",
    ],
)
def test_other_titles_pass(saved, title):
    assert len(read(saved(f"{title}\n{HEADER}{TWO}"))) == 2


@pytest.mark.parametrize(
    "rows",
    [
        f"Total,{SUMS}{TWO}",
        f'{TWO}"Total, all plans",1,1,1\n',
        f"{TWO}Ohio subtotal,{SUMS}{OTHER}",
        f"{OTHER}{TWO}Total Ohio,{SUMS}",
        f"{TWO}Statewide,{SUMS}",
        f"{TWO}Average,700000,450000,90000\n",
    ],
)
def test_a_row_of_totals_is_refused_wherever_it_is(saved, rows):
    with pytest.raises(InputError, match="a row of totals"):
        read(saved(HEADER + rows))


@pytest.mark.parametrize("name", ["Total Transit Plan", "Summit County", "Combined Plan", "Plans", "2022"])
def test_a_plan_whose_name_only_resembles_a_total_passes(saved, name):
    assert len(read(saved(HEADER + TWO + OTHER.replace("C", name)))) == 3


def test_none_is_an_answer_where_it_can_be_and_na_is_blank(saved):
    table = read(saved(HEADER.replace("\n", ",cola,cola_type\n") + "NA,1,1,none,None,none\nB,1,1,1,NA,NA\n"))
    assert table.loc[2, ["plan_name", "cola", "cola_type"]].tolist() == ["NA", 0, "none"]
    assert table.isna().sum()[["payroll", "cola", "cola_type"]].tolist() == [1, 1, 1]


def test_too_many_rows_are_refused(saved, monkeypatch):
    monkeypatch.setattr(tabular, "MAX_OWN_ROWS", 1)
    with pytest.raises(InputError, match="has 2 rows, and the limit is 1"):
        read(saved(HEADER + TWO))


def test_a_hint_corrects_spelling_and_never_names_another_quantity():
    valid = ["employeerate", "inactiveliability", "liability", "maleshare", "aal", "totalpensionliability"]
    others = ["employerrate", "activeliability", "netliability", "femaleshare", "uaal", "netpensionliability"]
    assert [misspelling_of(name, valid) for name in others] == [None] * len(others)
    assert [misspelling_of(name, valid) for name in ("liabiltiy", "emploeerate")] == [
        "liability",
        "employeerate",
    ]


def test_usual_names_of_states_and_ratings():
    names = {
        " ohio ": "OH",
        "State of New York": "NY",
        "Calif.": "CA",
        "W. Va.": "WV",
        "Washington, D.C.": "DC",
    }
    names |= {"Washington State": "WA", "pr": "PR"}
    assert {name: state_code(name) for name in names} == names
    assert [STATE_BY_FIPS[code] for code in (1, 6, 11, 39, 48, 56)] == ["AL", "CA", "DC", "OH", "TX", "WY"]
    assert [rating_code(text) for text in ("aa", "Aa1", "Baa3", "A minus", "Aaa")] == [
        "AA",
        "AA+",
        "BBB-",
        "A-",
        "AAA",
    ]
    for code_of in (state_code, rating_code):
        with pytest.raises(ValueError, match="'ZZ' is not a"):
            code_of("ZZ")
