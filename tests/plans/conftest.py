import made_up_data
import pytest
from made_up import PUBLISHED

from pensionlab.plans.panel import Panel
from pensionlab.plans.sample import Options, Sources, build_sample
from pensionlab.sources.ppd import read_ppd


@pytest.fixture
def panel_of(tmp_path):
    def read(rows):
        rows.to_csv(tmp_path / "ppd.csv", index=False)
        return Panel(read_ppd(tmp_path / "ppd.csv"))

    return read


@pytest.fixture
def authors(tmp_path):
    made_up_data.write_authors(tmp_path / "brookings")
    return tmp_path / "brookings"


@pytest.fixture
def build(panel_of):
    """The drafts by name, and the notes, of a sample."""

    def build(sample="printed", ppd=None, **sources):
        panel = None if sample == "printed" else panel_of(made_up_data.ppd_rows() if ppd is None else ppd)
        built = build_sample(
            Sources(PUBLISHED, panel, **sources), Options(sample, 2012, "interpolation", 0.75)
        )
        return {draft.plan_name: draft for draft in built.drafts}, built.notes

    return build
