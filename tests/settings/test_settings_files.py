import json
from datetime import date

import pytest
from made_up import ROOT

from pensionlab.errors import InputError
from pensionlab.settings.loading import load_settings, read_settings_file

ALIASES = "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(8))


def loaded(path):
    # As JSON, which is how a file's values reach Snakemake.
    return load_settings(json.loads(json.dumps(read_settings_file(path))), ROOT / "workflow/config", [path])


@pytest.mark.parametrize(
    ("text", "name", "value"),
    [
        ("wage_growth: 3%", "wage_growth", 0.03),
        ("Wage growth: 3,1 %", "wage_growth", 0.031),
        ("wage_growth:\t3e-2", "wage_growth", 0.03),
        ("real_discount_rate: -0.5%", "real_discount_rate", -0.005),
        ("real_discount_rate: Market", "real_discount_rate", "market"),
        ("mortality: “pub-2010”", "mortality", "Pub-2010"),
        ("valuation_date: 6/30/2022", "valuation_date", date(2022, 6, 30)),
        ("valuation_date: June 30, 2022", "valuation_date", date(2022, 6, 30)),
        ("valuation_date: 20220630", "valuation_date", date(2022, 6, 30)),
        ("paths: 20,000", "paths", 20_000),
        ("paths: 2e4", "paths", 20_000),
        ("seed: 010", "seed", 10),
        ("specimen: No", "specimen", False),
        ("ratings: {Ohio: aa, tx: Aa1}", "ratings", {"OH": "AA", "TX": "AA+"}),
    ],
)
def test_settings_take_the_forms_that_tables_take(saved, text, name, value):
    assert getattr(loaded(saved(text, "mine.yaml")), name) == value


def test_scenarios_take_them_too_and_may_share_settings(saved):
    text = "scenarios:\n  COLA freeze: &a {cola: 0%}\n  no: {<<: *a, real_returns: {2031: -20%, 2032: 5%}}\n"
    scenarios = loaded(saved(text, "mine.yaml")).scenarios
    assert list(scenarios) == ["COLA_freeze", "no"]
    assert (scenarios["no"].cola, scenarios["no"].real_returns) == (0, {2031: -0.2, 2032: 0.05})


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8-sig", "utf-16", "utf-16-le"])
def test_any_common_encoding_is_read(saved, encoding):
    assert loaded(saved("# réforme\r\nwage_growth: 0.03\r\n", "mine.yaml", encoding)).wage_growth == 0.03


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("valuation_date: 2022-06-31", "valuation_date: .*no such day"),
        ("valuation_date: 7/1/2022", "ambiguous"),
        ("wage_growth: 3", "For a percentage write 3% or 0.03"),
        ("wage_growth: yes", "wage_growth is 'yes'"),
        ("seed: 100%", "seed is '100%'"),
        ("seed: 1\nseed: 2", "line 2: seed is given twice"),
        ("scenarios:\n  a: {cola: 0}\n  a: {cola: 1%}", "line 3: a is given twice"),
        ("ratings: {OH: AA, Ohio: A}", "OH, Ohio are the same"),
        ("ratings: {ZZ: AA}", "'ZZ' is not a state"),
        ("ratings: {OH: good}", "'good' is not a credit rating"),
        ("scenarios: {a: {real_returns: {2031: 5}}}", r"a\.real_returns\.2031 is 5.*write 5%"),
        ("scenarios: {a: {real_returns: {1: -0.2, 2031: 0.05}}}", "1 is not a calendar year"),
        ("scenarios: {a: {real_returns: {2031: -0.2}}}", "holds for ever"),
        ("scenarios: {a: {extra_contribution: 1}}", "write 1% or 0.01"),
        ("scenarios: {<b>: {cola: 0}}", "cannot be a name"),
        ("scenarios: [a]", "a group of `name: value`"),
        ("scenarios: {" + ", ".join(f"s{n}: {{cola: 0}}" for n in range(201)) + "}", "the limit is 200"),
        ("scenarios: " + "{a: " * 5000, "nested more than 10 deep"),
        ("scenarios: &a {a: *a}", "nested more than 10 deep"),
        (ALIASES, "the limit is 50,000 values"),
        ("# " + "x" * 300_000, "256 KB"),
        ("seed: 1\n---\nseed: 2", "a second document"),
        ("seed: [1", "line 1"),
        ("seed=1", "lines of `setting: value`"),
        ("seed: \x07", "control character"),
        ("discount_rate: 4%", "Unknown setting discount_rate. Choose from"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_file_is_refused_in_one_line_that_names_it(saved, text, message):
    with pytest.raises(InputError, match=rf"mine\.yaml.*{message}") as error:
        loaded(saved(text, "mine.yaml"))
    assert "\n" not in str(error.value)
