import datetime
import json

import pytest

from pensionlab.api.market_value import value_plan
from pensionlab.cli import main
from pensionlab.errors import InputError
from pensionlab.io.numbers import parse_dollars

PLAN = {"liability": "$54,576,061,024", "assets": "$34,838,211,259", "discount_rate": "8.25%"}


@pytest.fixture(autouse=True)
def no_data(monkeypatch, tmp_path):
    monkeypatch.delenv("PENSIONLAB_DATA", raising=False)
    monkeypatch.chdir(tmp_path)


def command(**flags):
    return main(["value", *(f"--{name.replace('_', '-')}={text}" for name, text in (PLAN | flags).items())])


def test_the_command_prints_norcrosss_figure_and_what_it_assumed(capsys):
    assert command(**{"yield": "3.5%"}) == 0
    printed = capsys.readouterr().out
    assert "$106,983,183,277" in printed
    assert all(word in printed for word in ("cost method", "COLA is", "Benefits paid"))


def test_json_has_the_functions_values(capsys):
    command(date="June 30, 2009", format="json")
    printed = json.loads(capsys.readouterr().out)
    assert printed["curve_date"] == "2009-06-30"
    assert printed["cash_flow"]["liability"] == value_plan(**PLAN, date="2009-06-30").cash_flow.liability


@pytest.mark.parametrize("text", ["54.6bn", "$54.6 billion", "54,600m", "0.0546T", "54600000000", "5.46e10"])
def test_spellings_of_an_amount(text):
    assert parse_dollars(text) == 54.6e9


def test_numbers_and_text_agree():
    typed = value_plan("54.6bn", "30bn", "8.25%", cola="2%", market_yield="3.5%")
    assert typed == value_plan(54.6e9, 30_000_000_000, 0.0825, cola=0.02, market_yield=0.035)


@pytest.mark.parametrize(
    ("flag", "text", "cause"),
    [
        ("discount-rate", "8.25", "8.25% or 0.0825"),
        ("discount-rate", "0.0825%", "not between"),
        ("discount-rate", "$8", "dollars"),
        ("liability", "54,6bn", "ambiguous"),
        ("liability", "54,576", "ambiguous"),
        ("liability", "54.6", "not between"),
        ("liability", "54,576,061", "thousands or millions"),
        ("liability", "nan", "not an amount"),
        ("assets", "34.8m", "thousands or millions"),
        ("assets", "-3bn", "negative"),
        ("assets", "64%", "percentage"),
        ("benefits-paid", "(3,000,000,000)", "not above zero"),
        ("benefits-paid", "40bn", "outside"),
        ("cola", "2", "ambiguous"),
        ("cola", "yes", "'cpi'"),
        ("inflation", "3%", "no effect"),
        ("method", "aggregate", "EAN"),
        ("yield", "3.5", "ambiguous"),
        ("date", "01/02/2010", "ambiguous"),
        ("data-dir", "nowhere", "not a folder"),
    ],
)
def test_a_bad_value_is_named_with_its_flag(capsys, flag, text, cause):
    assert command(**{flag.replace("-", "_"): text}) == 1
    message = capsys.readouterr().err
    assert f"--{flag} {text!r}" in message
    assert cause in message


@pytest.mark.parametrize("value", [float("nan"), float("inf"), None, True])
def test_the_function_names_its_argument(value):
    with pytest.raises(InputError, match=r"^assets .* is not a finite number"):
        value_plan(5e9, value, 0.08)


def test_a_date_and_a_yield_conflict():
    with pytest.raises(InputError, match=r"date .* and market_yield"):
        value_plan(**PLAN, date="2009-06-30", market_yield=0.03)


@pytest.mark.parametrize("method", ["entry age normal", "puc"])
@pytest.mark.parametrize("benefits", [None, "3bn", "12bn"])
def test_a_yield_at_the_stated_rate_returns_the_stated_liability(method, benefits):
    value = value_plan(**PLAN, method=method, benefits_paid=benefits, market_yield="8.25%")
    assert value.cash_flow_stated_method.liability == pytest.approx(value.stated.liability)
    assert value.cash_flow.liability < value.stated.liability
    assert any("No mix" in text for text in value.assumptions) == (benefits == "12bn")


def test_a_plan_without_assets_is_wholly_unfunded():
    estimate = value_plan("1bn", 0, 0.07, market_yield=0.04).cash_flow
    assert (estimate.funded_ratio, estimate.unfunded) == (0, estimate.liability)


def test_a_holiday_uses_the_last_trading_day_and_says_so():
    value = value_plan(**PLAN, date=datetime.date(2021, 2, 15))
    assert value.curve_date == datetime.date(2021, 2, 12)
    assert "no yields on 2021-02-15" in value.assumptions[0]


def test_a_date_further_off_gives_the_dates_covered():
    with pytest.raises(InputError, match=r"2021-02-20.*covered are 2008-03-31, 2009-06-30"):
        value_plan(**PLAN, date="2021-02-20")


def test_indexed_pensions_use_tips_where_there_are_any():
    fixed = value_plan(**PLAN, cola="3%", date="2008-03-31")
    indexed = value_plan(**PLAN, cola="cpi", inflation="3%", date="2008-03-31")
    assert indexed.cash_flow == fixed.cash_flow
    assert indexed.gold_latter != fixed.gold_latter
    assert "no TIPS curve" in " ".join(value_plan(**PLAN, cola="CPI", market_yield=0.04).assumptions)


def test_the_newest_day_of_the_data_directory_is_the_default(tmp_path, monkeypatch):
    monkeypatch.setenv("PENSIONLAB_DATA", str(tmp_path))
    with pytest.raises(InputError, match=r"PENSIONLAB_DATA .* has no yields"):
        value_plan(**PLAN)
    (tmp_path / "treasury").mkdir()
    (tmp_path / "treasury" / "rates.csv").write_text("Date,1 Yr,10 Yr,30 Yr\n06/28/2024,4,4,4\n")
    value = value_plan(**PLAN)
    assert value.curve_date == datetime.date(2024, 6, 28)
    flat = value_plan(**PLAN, market_yield=1.02**2 - 1)
    assert value.cash_flow.liability == pytest.approx(flat.cash_flow.liability)


SHIFTED = {"liability_minus_1pct": "61.6bn", "liability_plus_1pct": "48.7bn"}


def test_the_fourth_method_appears_only_with_its_figures(capsys):
    command(format="json")
    without = json.loads(capsys.readouterr().out)
    command(format="json", **SHIFTED)
    printed = json.loads(capsys.readouterr().out)
    assert printed.pop("giesecke_rauh")["liability"] == value_plan(**PLAN, **SHIFTED).giesecke_rauh.liability
    assert "duration of 11.8 years" in printed["assumptions"].pop()
    assert printed == without


@pytest.mark.parametrize(
    ("figures", "cause"),
    [
        ({"liability_plus_1pct": "48.7bn"}, "go together"),
        (
            {"liability_minus_1pct": "26.8bn", "liability_plus_1pct": "13.9bn"},
            "'26.8bn' .* add the plan's assets",
        ),
        (SHIFTED | {"market_yield": "19%"}, "too far above"),
    ],
)
def test_shifted_liabilities_that_cannot_be_used(figures, cause):
    with pytest.raises(InputError, match=cause):
        value_plan(**PLAN, **figures)
