import pytest
from made_up import ROOT

from pensionlab.errors import InputError
from pensionlab.settings.loading import load_settings

STUDIES = ROOT / "workflow/config"


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"fiscal_yaer": 2012}, "Unknown setting fiscal_yaer. Did you mean fiscal_year?"),
        ({"study": "replicaton"}, "Did you mean replication?"),
        ({"wage_growth": 3.4}, "Setting wage_growth is 3.4: input should be less than or equal to 0.1"),
        ({"wage_growth": float("nan")}, "Setting wage_growth is nan"),
        ({"real_discount_rate": "tips"}, "Setting real_discount_rate is 'tips'"),
        ({"fiscal_year": 2012}, "fiscal_year has no effect"),
        ({"scenarios": {"cut": {"colas": 0}}}, "scenarios.cut.colas. Did you mean cola?"),
        ({"scenarios": {"cut": {}}}, "scenarios.cut: the scenario changes nothing"),
        ({"scenarios": {"no_cola": {"cola": 0}}}, "taken by a built-in"),
    ],
)
def test_a_bad_setting_is_refused_by_name(overrides, message):
    with pytest.raises(InputError) as error:
        load_settings(overrides, STUDIES)
    assert message in str(error.value) and "\n" not in str(error.value)


def test_a_fault_in_a_study_names_its_file(tmp_path):
    (tmp_path / "mine.yaml").write_text("deflater: 0.02\n")
    with pytest.raises(InputError, match=r"mine\.yaml: Unknown setting deflater\. Did you mean deflator"):
        load_settings({"study": "mine"}, tmp_path)


def test_the_command_line_beats_the_environment_and_the_study(monkeypatch):
    monkeypatch.setenv("PENSIONLAB_DATA", "there")
    assert load_settings({}, STUDIES).data_dir == "there"
    chosen = load_settings({"study": "replication", "data_dir": 2024, "benefit_growth": "null"}, STUDIES)
    assert (chosen.data_dir, chosen.benefit_growth, chosen.fiscal_year) == ("2024", None, 2009)
