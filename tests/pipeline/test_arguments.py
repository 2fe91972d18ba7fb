import json
from pathlib import Path

import pytest

from pensionlab.errors import InputError, InputWarning
from pensionlab.pipeline.arguments import ORIGINALS, repeats_a_flag, snakemake_arguments


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("--config study=latest --config seed=1", "--config study=latest seed=1"),
        ("--config=study=latest seed=1 -n -C cpi=3%", "-n --config study=latest seed=1 cpi=3%"),
        ("--config study=latest stabilize --cores 1", "stabilize --cores 1 --config study=latest"),
        ("--config seed=1 seed=1 -- paper", "--config seed=1 -- paper"),
        ("plans --forcerun curves -c2", "plans --forcerun curves -c2"),
    ],
)
def test_every_setting_and_target_reaches_snakemake(typed, meant):
    assert snakemake_arguments(typed.split()) == meant.split()


def test_a_setting_given_twice_is_named():
    with pytest.warns(InputWarning, match="sets seed twice"):
        assert snakemake_arguments(["--config", "seed=1", "-C", "seed=2"]) == ["--config", "seed=2"]


@pytest.mark.parametrize("typed", ["--config", "--config study latest", "--config 2x=1", "--configfile"])
def test_a_malformed_flag_is_refused(typed):
    with pytest.raises(InputError, match="--config"):
        snakemake_arguments(typed.split())


def test_plain_snakemake_can_tell_a_flag_that_it_would_drop():
    assert repeats_a_flag(["--config", "seed=1", "-C", "paths=100"])
    assert not repeats_a_flag(["--config", "seed=1", "paths=100", "--configfile", "a.yaml", "b.yaml"])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_every_settings_file_counts_in_any_encoding(saved, tmp_path, monkeypatch, encoding):
    monkeypatch.chdir(tmp_path)
    saved("plans_file: café.csv\r\n", "a.yaml", encoding)
    saved("mortality: Pub-2010\n", "b.yaml")
    target, flag, *copies = snakemake_arguments(["--configfile", "a.yaml", "plans", "--configfile", "b.yaml"])
    first, second = (json.loads(Path(copy).read_text("ascii")) for copy in copies)
    assert (target, flag, first["plans_file"], second["mortality"]) == (
        "plans",
        "--configfile",
        "café.csv",
        "Pub-2010",
    )
    assert second[ORIGINALS] == ["a.yaml", "b.yaml"]
